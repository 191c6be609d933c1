package dev.trawl.internal.os;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Calls libc on 64-bit Linux, for one thread at a time. Check {@link Platform#hasLibc} first.
 *
 * <p>Calls return what the function does, or minus the error number. Each instance owns native memory for arguments
 * and results until it is closed.
 *
 * <p>Catching {@code errno} makes a call dearer, so only one that has failed is made again to catch it. A failed call
 * must therefore have no effect.
 */
public final class Libc implements AutoCloseable {
    public static final int AT_FDCWD = -100;
    public static final int O_NOCTTY = 0x100;
    public static final int O_NONBLOCK = 0x800;
    public static final int O_DIRECTORY = Platform.IS_ARM64 ? 0x4000 : 0x10000;
    public static final int O_NOFOLLOW = Platform.IS_ARM64 ? 0x8000 : 0x20000;
    public static final int O_CLOEXEC = 0x80000;
    public static final int O_PATH = 0x200000;
    /** The size of the longest path that one call takes, with its NUL. */
    public static final int PATH_MAX = 4096;
    /** The size of {@link #results}. */
    public static final int RESULT_SIZE = 128 * 1024;

    private static final int AT_SYMLINK_NOFOLLOW = 0x100;
    private static final int AT_NO_AUTOMOUNT = 0x800;
    private static final int AT_EMPTY_PATH = 0x1000;
    private static final int STATX_BASIC_STATS_AND_BTIME = 0xFFF;
    // glibc before 2.43 has no wrapper for openat2. Calls added since Linux 5.1 have one number on every architecture.
    private static final int SYS_OPENAT2 = 437;
    // Nor has it one for getdents64 before 2.30.
    private static final int SYS_GETDENTS64 = Platform.IS_ARM64 ? 61 : 217;
    private static final int RESOLVE_NO_XDEV = 1;
    private static final int RESOLVE_NO_SYMLINKS = 4;
    private static final int OPEN_HOW_SIZE = 24;
    private static final int RUSAGE_THREAD = 1;
    private static final int RU_INBLOCK = 88;

    private static final int OPEN_HOW = 8;
    private static final int PATH = 64;
    private static final int RESULTS = PATH + PATH_MAX;

    private static final long MALLOC = find("malloc");
    private static final long FREE = find("free");
    private static final long SYSCALL = find("syscall");
    private static final long OPENAT = find("openat");
    private static final long CLOSE = find("close");
    private static final long READ = find("read");
    private static final long PREAD = find("pread");
    private static final long STATX = find("statx");
    private static final long FSTATFS = find("fstatfs");
    private static final long GETRUSAGE = find("getrusage");
    private static final long READLINKAT = find("readlinkat");

    private static final AtomicInteger UNCLOSED = new AtomicInteger();

    private final long address;
    private final ByteBuffer arguments;
    private final ByteBuffer results;
    private boolean closed;

    public Libc() {
        // An arena would tie the memory to one thread, or stop every thread to free it.
        address = NativeCalls.call(MALLOC, 0, RESULTS + RESULT_SIZE, 0, 0, 0, 0);
        if (address == 0) {
            throw new OutOfMemoryError("no native memory");
        }
        arguments = NativeCalls.memory(address, RESULTS + RESULT_SIZE).order(ByteOrder.LITTLE_ENDIAN);
        results = arguments.slice(RESULTS, RESULT_SIZE).order(ByteOrder.LITTLE_ENDIAN);
        UNCLOSED.incrementAndGet();
    }

    /** How many instances hold native memory, which none of the JVM's own gauges counts. */
    public static int unclosed() {
        return UNCLOSED.get();
    }

    /** Whether this libc has the newest function that is called: glibc has since 2.28. */
    static boolean isLinked() {
        return STATX != 0;
    }

    /** A function for {@link #call}, or 0 if libc has none of that name. */
    public static long find(String name) {
        return NativeCalls.find(name);
    }

    static String describe(int errno) {
        return NativeCalls.string(NativeCalls.call(find("strerror"), 0, errno, 0, 0, 0, 0));
    }

    /** What the last call wrote at {@link #resultsAddress}. */
    public ByteBuffer results() {
        return results;
    }

    public long resultsAddress() {
        return address + RESULTS;
    }

    /** Makes a C string that lasts until the next one. One that is too long becomes empty, and so names nothing. */
    public long string(byte[] bytes, int from, int to) {
        int length = to - from < PATH_MAX ? to - from : 0;
        arguments.put(PATH, bytes, from, length).put(PATH + length, (byte) 0);
        return address + PATH;
    }

    public int open(int directory, byte[] path, int from, int to, int flags) {
        return call(OPENAT, directory, string(path, from, to), flags | O_CLOEXEC, 0, 0);
    }

    /** Opens a path only if no part of it is a link. Linux has this since 5.6, and some sandboxes forbid it. */
    public int openWithoutLinks(int directory, byte[] path, int from, int to, int flags) {
        return openat2(directory, string(path, from, to), flags, RESOLVE_NO_SYMLINKS);
    }

    /** As {@link #openWithoutLinks}, and only if the file is no mount of its own. */
    public int openOnSameMount(int directory, byte[] name, int flags) {
        return openat2(directory, string(name, 0, name.length), flags, RESOLVE_NO_SYMLINKS | RESOLVE_NO_XDEV);
    }

    private int openat2(int directory, long path, int flags, int resolve) {
        arguments.putLong(OPEN_HOW, flags | O_CLOEXEC);
        arguments.putLong(OPEN_HOW + 8, 0);
        arguments.putLong(OPEN_HOW + 16, resolve);
        return call(SYSCALL, SYS_OPENAT2, directory, path, address + OPEN_HOW, OPEN_HOW_SIZE);
    }

    public static void closeDescriptor(int descriptor) {
        // Linux frees the descriptor even when close fails, so it is never tried again.
        NativeCalls.call(CLOSE, 0, descriptor, 0, 0, 0, 0);
    }

    /** Reads into {@link #results}. */
    public int read(int descriptor, int most) {
        return call(READ, descriptor, resultsAddress(), Math.min(most, RESULT_SIZE), 0, 0);
    }

    /** As {@link #read}, at a place, and without moving the descriptor's own. */
    public int readAt(int descriptor, int most, long position) {
        return call(PREAD, descriptor, resultsAddress(), Math.min(most, RESULT_SIZE), position, 0);
    }

    /** Reads {@code linux_dirent64} records into {@link #results}. */
    public int readDirectory(int descriptor, int most) {
        return call(SYSCALL, SYS_GETDENTS64, descriptor, resultsAddress(), Math.min(most, RESULT_SIZE), 0);
    }

    /** Reads a {@code struct statx} into {@link #results}, without following a link. No name means the descriptor. */
    public int stat(int directory, byte[] name) {
        int flags = AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT | AT_EMPTY_PATH;
        if (name.length >= PATH_MAX) {
            return -Errno.ENAMETOOLONG;
        }
        return call(
                STATX, directory, string(name, 0, name.length), flags, STATX_BASIC_STATS_AND_BTIME, resultsAddress());
    }

    /** Whether it is on a file system that keeps real files, which only this kernel changes. */
    public boolean isLocal(int descriptor) {
        return call(FSTATFS, descriptor, resultsAddress(), 0, 0, 0) == 0
                && switch (results.getInt(0)) {
                    // ext2 to 4, XFS, Btrfs, tmpfs, F2FS, ZFS, bcachefs and overlay.
                    case 0xEF53, 0x58465342, 0x9123683E, 0x01021994, 0xF2F52010, 0x2FC12FC1, 0xCA451A4E, 0x794C7630 ->
                        true;
                    default -> false;
                };
    }

    /** How many blocks the calling thread has had to fetch, because the page cache did not hold them. */
    public long blocksFetched() {
        return call(GETRUSAGE, RUSAGE_THREAD, resultsAddress(), 0, 0, 0) == 0 ? results.getLong(RU_INBLOCK) : 0;
    }

    /** Reads a link's target into {@link #results}. */
    public int readLink(int directory, byte[] name) {
        return call(READLINKAT, directory, string(name, 0, name.length), resultsAddress(), RESULT_SIZE, 0);
    }

    /** Calls a function whose result fits an int and is -1 on failure, again if a signal interrupts it. */
    public int call(long function, long a, long b, long c, long d, long e) {
        int result = (int) NativeCalls.call(function, 0, a, b, c, d, e);
        return result != -1 ? result : callAgain(function, a, b, c, d, e);
    }

    private int callAgain(long function, long a, long b, long c, long d, long e) {
        while (true) {
            int result = (int) NativeCalls.call(function, address, a, b, c, d, e);
            if (result != -1) {
                return result;
            }
            int errno = arguments.getInt(0);
            if (errno != Errno.EINTR) {
                return -errno;
            }
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            UNCLOSED.decrementAndGet();
            NativeCalls.call(FREE, 0, address, 0, 0, 0, 0);
        }
    }
}
