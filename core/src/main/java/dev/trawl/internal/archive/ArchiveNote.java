package dev.trawl.internal.archive;

/** Something about an archive that did not stop the reading. Its reason has the name of the public warning's. */
public record ArchiveNote(ArchiveNote.Reason reason, String text) {
    public enum Reason {
        NO_END_MARKER,
        DATA_LEFT_OUT,
        ENCODING_GUESSED
    }
}
