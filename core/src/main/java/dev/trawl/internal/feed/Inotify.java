package dev.trawl.internal.feed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/** One inotify instance, for one thread at a time. Every watch ends at its first event, so none can flood the queue. */
final class Inotify implements AutoCloseable {
    private static final long INIT = Libc.find("inotify_init1");
    private static final long ADD = Libc.find("inotify_add_watch");
    private static final long REMOVE = Libc.find("inotify_rm_watch");
    private static final long FSTATFS = Libc.find("fstatfs");
    private static final int OVERLAYFS_SUPER_MAGIC = 0x794C7630;

    private static final int IN_MODIFY = 0x2;
    private static final int IN_ATTRIB = 0x4;
    private static final int IN_CLOSE_WRITE = 0x8;
    private static final int IN_MOVED_FROM = 0x40;
    private static final int IN_MOVED_TO = 0x80;
    private static final int IN_CREATE = 0x100;
    private static final int IN_DELETE = 0x200;
    private static final int IN_DELETE_SELF = 0x400;
    private static final int IN_MOVE_SELF = 0x800;
    private static final int IN_Q_OVERFLOW = 0x4000;
    private static final int IN_DONT_FOLLOW = 0x2000000;
    private static final int IN_MASK_ADD = 0x20000000;
    private static final int IN_ONESHOT = 0x80000000;

    /** Replacing the mask of a watch that exists would leave it deaf for a moment, so the mask is added. */
    private static final int ALWAYS = IN_ONESHOT | IN_MASK_ADD | IN_ATTRIB | IN_DELETE_SELF | IN_MOVE_SELF;

    private static final int OF_DIRECTORY = ALWAYS | IN_CREATE | IN_DELETE | IN_MOVED_FROM | IN_MOVED_TO;
    /** Writes through a memory map make no event until the map and the file are closed. */
    private static final int OF_FILE = ALWAYS | IN_DONT_FOLLOW | IN_MODIFY | IN_CLOSE_WRITE;

    // The layout of struct inotify_event.
    private static final int MASK = 4;
    private static final int NAME_LENGTH = 12;
    private static final int NAME = 16;

    private final Libc libc = new Libc();
    private final int descriptor;

    Inotify() throws IOException {
        descriptor = libc.call(INIT, Libc.O_NONBLOCK | Libc.O_CLOEXEC, 0, 0, 0, 0);
        if (descriptor < 0) {
            libc.close();
            throw Errno.exception(-descriptor, "inotify");
        }
    }

    boolean isOverlay(int open) {
        return isOverlay(libc, open);
    }

    static boolean isOverlay(Libc libc, int open) {
        return libc.call(FSTATFS, open, libc.resultsAddress(), 0, 0, 0) != 0
                || libc.results().getInt(0) == OVERLAYFS_SUPER_MAGIC;
    }

    /** Watches a file in an open directory or, with no name, the directory. Returns the watch or minus the error. */
    int add(int directory, byte[] name) {
        // Going through the descriptor reaches the very directory that is open, however long its path.
        byte[] prefix = ("/proc/self/fd/" + directory + "/").getBytes(US_ASCII);
        byte[] path = Names.concat(prefix, name);
        return add(path, name.length == 0 ? OF_DIRECTORY : OF_FILE);
    }

    private int add(byte[] path, int mask) {
        return libc.call(ADD, descriptor, libc.string(path, 0, path.length), mask, 0, 0);
    }

    void remove(int watch) {
        libc.call(REMOVE, descriptor, watch, 0, 0, 0);
    }

    /** Whether the user has no watch left, which only asking for one tells. */
    boolean isExhausted() {
        int watch = add("/proc/version".getBytes(US_ASCII), IN_DELETE_SELF);
        if (watch >= 0) {
            remove(watch);
        }
        return watch == -Errno.ENOSPC;
    }

    /** Gives the watch of each queued event, and returns false if events were lost. */
    boolean drain(IntConsumer fired) {
        boolean whole = true;
        int size;
        while ((size = libc.read(descriptor, Libc.RESULT_SIZE)) > 0) {
            ByteBuffer queue = libc.results();
            for (int at = 0; at < size; at += NAME + queue.getInt(at + NAME_LENGTH)) {
                whole &= (queue.getInt(at + MASK) & IN_Q_OVERFLOW) == 0;
                fired.accept(queue.getInt(at));
            }
        }
        return whole && size == -Errno.EAGAIN;
    }

    @Override
    public void close() {
        Libc.closeDescriptor(descriptor);
        libc.close();
    }
}
