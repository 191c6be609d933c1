package dev.trawl.internal.archive;

import java.io.IOException;

/** An archive that cannot be read. The message is the cause alone, and the reason has the name of the public one. */
public final class RefusedArchive extends IOException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        UNSUPPORTED,
        DAMAGED,
        TOO_LARGE,
        TOO_MANY_ENTRIES
    }

    private final Reason reason;

    public RefusedArchive(Reason reason, String cause) {
        super(cause);
        this.reason = reason;
    }

    public static RefusedArchive damaged(String detail) {
        return new RefusedArchive(Reason.DAMAGED, "the archive is corrupt (" + detail + "); get a new copy");
    }

    static RefusedArchive noArchive() {
        return new RefusedArchive(Reason.UNSUPPORTED, "this is not a zip or tar archive");
    }

    public Reason reason() {
        return reason;
    }
}
