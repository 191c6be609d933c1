package dev.trawl.internal.source;

import dev.trawl.walk.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file or directory: its identity, and metadata that any change moves.
 *
 * @param changed the inode's change time in nanoseconds, which no program can set back
 * @param linked whether it has several names
 * @param trusted whether it is on a file system that only this kernel changes, and that keeps such times
 * @param encrypted whether a key decides what it shows, where the source can tell
 */
public record Stamp(
        Inode inode, long size, long changed, Kind kind, boolean linked, boolean trusted, boolean encrypted) {
    /** File systems keep time in ticks of up to a second, and a second change in one tick would not show. */
    public static final long SETTLED_MILLIS = 2000;

    /** Whether every change after this moment gives another stamp. */
    public boolean isSettledAt(long millis) {
        return changed / 1_000_000 < millis - SETTLED_MILLIS;
    }

    /** Whether it is a regular file whose contents stay the same for as long as its stamp does. */
    public boolean isPlainFile() {
        return kind == Kind.FILE && trusted && !encrypted;
    }

    public boolean isSameAs(@Nullable Stamp other) {
        return other != null && inode.equals(other.inode) && size == other.size && changed == other.changed;
    }
}
