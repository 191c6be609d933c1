package dev.trawl.internal.index;

import dev.trawl.internal.os.Libc;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What the index needs of a file's metadata.
 *
 * @param stamp a hash of its identity, size and change time. No program can set that time back.
 * @param changed the inode's change time, in milliseconds
 * @param isMount whether it is mounted over the name that it was reached by, where Linux tells (since 5.8)
 */
record FileState(long stamp, long inode, long size, long changed, boolean regular, boolean linked, boolean isMount) {
    /** File systems keep time in ticks of up to a second, and a second change in one tick would not show. */
    private static final long SETTLED_MILLIS = 2000;

    // The layout of struct statx.
    private static final int ATTRIBUTES = 8;
    private static final int LINKS = 16;
    private static final int MODE = 28;
    private static final int INODE = 32;
    private static final int SIZE = 40;
    private static final int CHANGED = 96;
    private static final int DEVICE = 136;
    private static final int STATX_ATTR_MOUNT_ROOT = 0x2000;
    private static final int REGULAR = 8;

    /** Null if it cannot be looked at. The name may also be an absolute path. */
    static @Nullable FileState of(Libc libc, int directory, byte[] name) {
        if (libc.stat(directory, name) < 0) {
            return null;
        }
        ByteBuffer statx = libc.results();
        long inode = statx.getLong(INODE);
        long size = statx.getLong(SIZE);
        long seconds = statx.getLong(CHANGED);
        int nanos = statx.getInt(CHANGED + Long.BYTES);
        return new FileState(
                mix(mix(mix(mix(mix(0, statx.getLong(DEVICE)), inode), size), seconds), nanos),
                inode,
                size,
                seconds * 1000 + nanos / 1_000_000,
                statx.getChar(MODE) >> 12 == REGULAR,
                statx.getInt(LINKS) > 1,
                (statx.getLong(ATTRIBUTES) & STATX_ATTR_MOUNT_ROOT) != 0);
    }

    /** Each step can be undone, so a change in only one field always shows. */
    private static long mix(long hash, long field) {
        long mixed = (hash ^ field) * 0x9E37_79B9_7F4A_7C15L;
        return mixed ^ (mixed >>> 32);
    }

    boolean isSettledAt(long millis) {
        return changed < millis - SETTLED_MILLIS;
    }

    /**
     * Whether a watch on it would hear of changes. An overlay makes a new inode for a lower file with several links each
     * time that it looks the name up afresh, and the watch stays with the old one.
     */
    boolean isWatchable(Libc libc, int directory) {
        return !isMount && !(linked && Inotify.isOverlay(libc, directory));
    }
}
