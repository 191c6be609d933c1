package dev.trawl.internal.archive;

import java.time.Instant;

/**
 * One entry of an archive, whatever its format.
 *
 * @param mode the permission bits, {@link #NO_MODE} or {@link #READ_ONLY}
 */
public record Member(EntryName name, Type type, int mode, Instant modified) {
    /** Zips made on Windows carry no mode, so the umask decides. */
    public static final int NO_MODE = -1;

    /** As {@link #NO_MODE}, but nobody may write. */
    public static final int READ_ONLY = -2;

    public static final int PERMISSION_BITS = 07777;

    public sealed interface Type {}

    public record File(long size) implements Type {}

    public record Directory() implements Type {}

    public record SymbolicLink(EntryName target) implements Type {}

    /** Another name for an earlier member. */
    public record HardLink(EntryName original) implements Type {}

    /** A pipe or a device. */
    public record Special() implements Type {}
}
