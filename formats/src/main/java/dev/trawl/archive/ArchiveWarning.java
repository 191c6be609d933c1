package dev.trawl.archive;

import dev.trawl.internal.archive.ArchiveNote;
import dev.trawl.internal.name.Names;
import java.nio.file.Path;

/**
 * Something about an archive that did not stop the work, but that its user should know.
 *
 * {@snippet :
 * UnpackOptions options = UnpackOptions.defaults().onWarning(warning -> System.err.println(warning.message()));
 * }
 *
 * @param reason what happened
 * @param message one line, which names the archive
 */
public record ArchiveWarning(ArchiveWarning.Reason reason, String message) {
    /** What happened. More may be added. */
    public enum Reason {
        /** A tar ends after a whole entry, without its end marker. Some programs write it so, but it may be cut. */
        NO_END_MARKER,
        /** There are entries after a tar's end marker, or a zip gives a directory contents. tar and unzip skip them too. */
        DATA_LEFT_OUT,
        /** A zip's names are not UTF-8, and were read as CP437. See {@link UnpackOptions#encoding}. */
        ENCODING_GUESSED,
        /** A file grew while it was being packed, and the archive holds it at its earlier length. */
        FILE_GREW,
        /** An entry changed or vanished after it was listed, or was rewritten while it was being packed. */
        FILE_CHANGED,
        /** A temporary file of another run of Trawl was left out. That run may have been killed. */
        UNFINISHED_FILE
    }

    static ArchiveWarning of(Path archive, ArchiveNote note) {
        return of(archive, Reason.valueOf(note.reason().name()), note.text());
    }

    static ArchiveWarning of(Path archive, Reason reason, String what) {
        return new ArchiveWarning(reason, Names.text(archive) + ": " + what);
    }
}
