package dev.trawl.archive;

import java.time.Instant;

/**
 * One entry of an archive, whatever its format.
 *
 * @param mode the permission bits, {@link #NO_MODE} or {@link #READ_ONLY}
 */
record Member(EntryName name, Type type, int mode, Instant modified) {
    /** Zips made on Windows carry no mode, so the umask decides. */
    static final int NO_MODE = -1;

    /** As {@link #NO_MODE}, but nobody may write. */
    static final int READ_ONLY = -2;

    static final int PERMISSION_BITS = 07777;

    sealed interface Type {}

    record File(long size) implements Type {}

    record Directory() implements Type {}

    record SymbolicLink(EntryName target) implements Type {}

    /** Another name for an earlier member. */
    record HardLink(EntryName original) implements Type {}

    /** A pipe or a device. */
    record Special() implements Type {}
}
