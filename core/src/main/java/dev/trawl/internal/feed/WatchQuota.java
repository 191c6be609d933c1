package dev.trawl.internal.feed;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;

/**
 * An index's part of the watches that all of a user's Trawl processes may hold together.
 *
 * <p>Those are divided into shares, and a share is held by locking one byte of a file that every process can open. So
 * nothing is written anywhere, and the shares of a process that dies come free at once. Only a read lock can be had on
 * such a file, and those do not exclude each other, so a process locks first and then gives way if it finds another's.
 */
final class WatchQuota implements AutoCloseable {
    /** The limit for the whole system, which is also the file that is locked. */
    static final Path SYSTEM_LIMIT = Path.of("/proc/sys/fs/inotify/max_user_watches");

    static final Path SYSTEM_MARK_LIMIT = Path.of("/proc/sys/fs/fanotify/max_user_marks");

    private static final int MAX_SHARES = 256;

    /** Earlier versions lock one more byte, and may be running beside this one. */
    private static final int BYTES_PER_USER = MAX_SHARES + 1;

    private static final long RETRY_NANOS = 1_000_000_000;

    private static final long FCNTL = Libc.find("fcntl");
    private static final long GETUID = Libc.find("geteuid");
    private static final int F_OFD_GETLK = 36;
    private static final int F_OFD_SETLK = 37;
    private static final int F_RDLCK = 0;
    private static final int F_WRLCK = 1;
    private static final int F_UNLCK = 2;

    private final Libc libc = new Libc();
    private final int file;
    private final long firstByte;
    private final int shares;
    private final int shareSize;
    private final BitSet held = new BitSet();
    private long refusedAt = System.nanoTime() - RETRY_NANOS;
    private boolean refusedEssential;

    /** @param total the watches for all who lock the same file */
    WatchQuota(int total, Path lockFile) throws IOException {
        shareSize = Math.max(1, Math.ceilDiv(total, MAX_SHARES));
        shares = total / shareSize;
        byte[] path = Names.bytes(lockFile);
        file = libc.open(Libc.AT_FDCWD, path, 0, path.length, 0);
        firstByte = Integer.toUnsignedLong(libc.call(GETUID, 0, 0, 0, 0, 0)) * BYTES_PER_USER;
        if (file < 0) {
            libc.close();
            throw Errno.exception(-file, lockFile.toString());
        }
    }

    /** Half of the user's limit, since that is for all of their programs. */
    static int halfOfLimit(Path system, String nameInNamespace) throws IOException {
        int limit = read(system);
        Path namespace = Path.of("/proc/sys/user", nameInNamespace);
        return (Files.exists(namespace) ? Math.min(limit, read(namespace)) : limit) / 2;
    }

    private static int read(Path setting) throws IOException {
        return Integer.parseInt(Files.readAllLines(setting).getFirst());
    }

    /**
     * Whether so many watches may be held, if need be by taking another share. A file can do with a stamp, so the last
     * tenth of the shares is kept for essential watches, and for the first share of a newcomer.
     */
    boolean allows(int watches, boolean essential) {
        boolean mayUseReserve = essential || held.isEmpty();
        int usable = mayUseReserve ? shares : shares - shares / 10;
        if (watches <= Math.min(held.cardinality(), usable) * shareSize) {
            return true;
        } else if (watches > usable * shareSize
                || (System.nanoTime() - refusedAt < RETRY_NANOS && (refusedEssential || !mayUseReserve))) {
            return false;
        }
        for (int share = held.nextClearBit(0); share < usable; share = held.nextClearBit(share + 1)) {
            if (take(share)) {
                return true;
            }
        }
        refusedAt = System.nanoTime();
        refusedEssential = mayUseReserve;
        return false;
    }

    private boolean take(int share) {
        if (isTaken(share)) {
            return false;
        }
        lock(F_OFD_SETLK, F_RDLCK, share);
        if (isTaken(share)) {
            lock(F_OFD_SETLK, F_UNLCK, share);
            return false;
        }
        held.set(share);
        return true;
    }

    /** A sandbox that has no such locks says nothing, which leaves only the limit on this one process. */
    private boolean isTaken(int share) {
        return lock(F_OFD_GETLK, F_WRLCK, share) && libc.results().getShort(0) != F_UNLCK;
    }

    private boolean lock(int command, int type, int share) {
        // A struct flock: the type and whence, the start, the length and a process.
        libc.results()
                .putLong(0, type)
                .putLong(8, firstByte + share)
                .putLong(16, 1)
                .putLong(24, 0);
        return libc.call(FCNTL, file, command, libc.resultsAddress(), 0, 0) == 0;
    }

    /** Frees the shares that so many watches do not need. */
    void shrinkTo(int watches) {
        while ((held.cardinality() - 1) * shareSize >= watches) {
            int last = held.length() - 1;
            lock(F_OFD_SETLK, F_UNLCK, last);
            held.clear(last);
        }
    }

    @Override
    public void close() {
        Libc.closeDescriptor(file);
        libc.close();
    }
}
