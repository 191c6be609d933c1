package dev.trawl.archive;

import dev.trawl.internal.archive.RefusedArchive;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A refusal to pack or unpack an archive. Nothing was changed. The message names the archive and the cause.
 *
 * {@snippet :
 * try {
 *     Archives.unpack(Path.of("upload.zip"), Path.of("upload"));
 * } catch (ArchiveException e) {
 *     int status = e.reason() == ArchiveException.Reason.TOO_LARGE ? 413 : 400;
 * }
 * }
 */
public final class ArchiveException extends IOException {
    private static final long serialVersionUID = 1;

    /** Why an archive was refused. */
    public enum Reason {
        /** The format, a feature such as encryption, or a name is one that cannot be handled. */
        UNSUPPORTED,
        /** The archive is cut short, fails a checksum or contradicts itself. */
        DAMAGED,
        /** An entry's name is absolute, holds {@code ..} or passes through a link. */
        ENTRY_OUTSIDE,
        /** A link points outside the target. See {@link UnpackOptions#allowOutsideLinks}. */
        LINK_OUTSIDE,
        /** A file or link would be replaced. See {@link UnpackOptions#overwrite}. */
        EXISTS,
        /** A directory would be replaced, which no option allows. */
        DIRECTORY_IN_THE_WAY,
        /** The contents exceed {@link UnpackOptions#maxBytes(long)}. */
        TOO_LARGE,
        /** The entries exceed {@link UnpackOptions#maxEntries}. */
        TOO_MANY_ENTRIES,
        /** The query found nothing to pack. */
        NOTHING_TO_PACK,
        /** A file became shorter while it was being packed, or was longer than its size and the header that gave it. */
        FILE_CHANGED,
        /** A pattern of {@link UnpackOptions#matching} matches no entry, or a hard link was chosen without its file. */
        NO_MATCH
    }

    /** Why the archive was refused. */
    private final Reason reason;

    ArchiveException(Path archive, Reason reason, String cause) {
        super(Names.text(archive) + ": " + cause);
        this.reason = reason;
    }

    static ArchiveException of(Path archive, RefusedArchive refusal) {
        ArchiveException named = new ArchiveException(
                archive, Reason.valueOf(refusal.reason().name()), String.valueOf(refusal.getMessage()));
        named.initCause(refusal.getCause());
        return named;
    }

    /** Why the archive was refused. */
    public Reason reason() {
        return reason;
    }
}
