package dev.trawl.internal.feed;

import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * One fanotify group of the kind that needs no privilege, for one thread at a time. Linux has that since 5.13. An event
 * names its file by a handle, which is kept here as a hash.
 */
final class Fanotify implements AutoCloseable {
    /** Told of each event. */
    interface Listener {
        /** Returns false if the handle is unknown. A file that is gone has lost its mark. */
        boolean changed(long handle, boolean gone);
    }

    private static final long INIT = Libc.find("fanotify_init");
    private static final long MARK = Libc.find("fanotify_mark");
    private static final long NAME_TO_HANDLE = Libc.find("name_to_handle_at");

    private static final int FAN_CLOEXEC = 0x1;
    private static final int FAN_NONBLOCK = 0x2;
    private static final int FAN_REPORT_FID = 0x200;
    private static final int FAN_MARK_ADD = 0x1;
    private static final int FAN_MARK_DONT_FOLLOW = 0x4;

    private static final int FAN_MODIFY = 0x2;
    private static final int FAN_ATTRIB = 0x4;
    private static final int FAN_CLOSE_WRITE = 0x8;
    private static final int FAN_DELETE_SELF = 0x400;
    private static final int FAN_MOVE_SELF = 0x800;
    private static final int FAN_Q_OVERFLOW = 0x4000;
    private static final int EVENTS = FAN_MODIFY | FAN_ATTRIB | FAN_CLOSE_WRITE | FAN_DELETE_SELF | FAN_MOVE_SELF;

    // The layout of struct fanotify_event_metadata, and of the struct fanotify_event_info_fid after it.
    private static final int MASK = 8;
    private static final int HANDLE = 36;

    // The layout of struct file_handle.
    private static final int HANDLE_HEADER = 8;
    private static final int MAX_HANDLE = 128;

    private final Libc libc = new Libc();
    private final int descriptor;

    Fanotify() throws IOException {
        descriptor = INIT == 0 || MARK == 0 || NAME_TO_HANDLE == 0
                ? -Errno.ENOSYS
                : libc.call(INIT, FAN_CLOEXEC | FAN_NONBLOCK | FAN_REPORT_FID, 0, 0, 0, 0);
        if (descriptor < 0) {
            libc.close();
            throw Errno.exception(-descriptor, "fanotify");
        }
    }

    boolean isOverlay(int open) {
        return Inotify.isOverlay(libc, open);
    }

    /** The handle of a file in an open directory, which is never negative, or minus the error. */
    long handle(int directory, byte[] name) {
        libc.results().putInt(0, MAX_HANDLE);
        long handle = libc.resultsAddress();
        long mount = handle + HANDLE_HEADER + MAX_HANDLE;
        int result = libc.call(NAME_TO_HANDLE, directory, libc.string(name, 0, name.length), handle, mount, 0);
        return result < 0 ? result : hash(libc.results(), 0);
    }

    private static long hash(ByteBuffer bytes, int handle) {
        long hash = 0;
        for (int at = handle, end = handle + HANDLE_HEADER + bytes.getInt(handle); at < end; at++) {
            hash = Long.rotateLeft((hash + bytes.get(at)) * 0x9E37_79B9_7F4A_7C15L, 29);
        }
        return hash >>> 1;
    }

    /** Returns 0 or minus the error. */
    int mark(int directory, byte[] name) {
        long path = libc.string(name, 0, name.length);
        return libc.call(MARK, descriptor, FAN_MARK_ADD | FAN_MARK_DONT_FOLLOW, EVENTS, directory, path);
    }

    /** Gives each queued event, and returns false if one was lost or was not understood. */
    boolean drain(Listener listener) {
        boolean whole = true;
        int size;
        while (whole && (size = libc.read(descriptor, Libc.RESULT_SIZE)) != -Errno.EAGAIN) {
            ByteBuffer queue = libc.results();
            whole = size > 0;
            for (int at = 0; at < size; at += queue.getInt(at)) {
                long mask = queue.getLong(at + MASK);
                whole &= (mask & FAN_Q_OVERFLOW) == 0
                        && queue.getInt(at) > HANDLE + HANDLE_HEADER
                        && listener.changed(hash(queue, at + HANDLE), (mask & FAN_DELETE_SELF) != 0);
            }
        }
        return whole;
    }

    @Override
    public void close() {
        Libc.closeDescriptor(descriptor);
        libc.close();
    }
}
