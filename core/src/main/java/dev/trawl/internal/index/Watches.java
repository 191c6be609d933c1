package dev.trawl.internal.index;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One inotify instance. Any thread may use it.
 *
 * <p>Each file has a watch of its own, because a directory's watch hears nothing of a write through a hard link
 * elsewhere, nor of that link being made. Every watch ends at its first event, so a busy file cannot flood the queue.
 */
final class Watches implements AutoCloseable {
    private static final long INIT = Libc.find("inotify_init1");
    private static final long ADD = Libc.find("inotify_add_watch");
    private static final long REMOVE = Libc.find("inotify_rm_watch");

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
    private static final int IN_IGNORED = 0x8000;
    private static final int IN_DONT_FOLLOW = 0x2000000;
    private static final int IN_MASK_ADD = 0x20000000;
    private static final int IN_ONESHOT = 0x80000000;

    /** Replacing the mask of a watch that exists would leave it deaf for a moment, so the mask is added. */
    private static final int ALWAYS = IN_ONESHOT | IN_MASK_ADD | IN_ATTRIB | IN_DELETE_SELF;

    private static final int OF_DIRECTORY = ALWAYS | IN_CREATE | IN_DELETE | IN_MOVED_FROM | IN_MOVED_TO;
    /** Writes through a memory map make no event until the map and the file are closed. */
    private static final int OF_FILE = ALWAYS | IN_DONT_FOLLOW | IN_MODIFY | IN_CLOSE_WRITE | IN_MOVE_SELF;

    // The layout of struct inotify_event.
    private static final int MASK = 4;
    private static final int NAME_LENGTH = 12;
    private static final int NAME = 16;

    private final Libc libc = new Libc();
    private final Map<Integer, Watch> byDescriptor = new HashMap<>();
    private final Shortfalls shortfalls;
    private int inotify;
    private int allowance;
    private int held;
    private long events;

    Watches(int allowance, Shortfalls shortfalls) throws IOException {
        this.allowance = allowance;
        this.shortfalls = shortfalls;
        inotify = libc.call(INIT, Libc.O_NONBLOCK | Libc.O_CLOEXEC, 0, 0, 0, 0);
        if (inotify < 0) {
            libc.close();
            throw Errno.exception(-inotify, "inotify");
        }
    }

    /** Whether every change to this open file or directory makes an event here. */
    synchronized boolean canTrust(int descriptor) {
        boolean local = inotify >= 0 && libc.isLocal(descriptor);
        if (!local && inotify >= 0) {
            shortfalls.add(Shortfalls.FOREIGN_FILE_SYSTEM);
        }
        return local;
    }

    /** Null if it cannot be watched. The caller must {@link #release} the watch. */
    synchronized @Nullable Watch onDirectory(int directory) {
        return hasRoom(allowance, Shortfalls.UNWATCHED_DIRECTORIES)
                ? add(directory, new byte[0], OF_DIRECTORY, Shortfalls.UNWATCHED_DIRECTORIES)
                : null;
    }

    /** A file can do with a stamp, so a tenth of the watches is kept for directories. */
    synchronized @Nullable Watch onFile(int directory, byte[] name) {
        return hasRoom(allowance - allowance / 10, Shortfalls.UNWATCHED_FILES)
                ? add(directory, name, OF_FILE, Shortfalls.UNWATCHED_FILES)
                : null;
    }

    private boolean hasRoom(int most, String shortfall) {
        if (held >= most) {
            shortfalls.add(shortfall);
        }
        return held < most && inotify >= 0;
    }

    /** Going through the descriptor reaches the very directory that is open, however long its path. */
    private @Nullable Watch add(int directory, byte[] name, int mask, String shortfall) {
        byte[] prefix = ("/proc/self/fd/" + directory + "/").getBytes(US_ASCII);
        byte[] path = Arrays.copyOf(prefix, prefix.length + name.length);
        System.arraycopy(name, 0, path, prefix.length, name.length);
        int descriptor = libc.call(ADD, inotify, libc.string(path, 0, path.length), mask, 0, 0);
        if (descriptor == -Errno.ENOSPC) {
            allowance = held;
            shortfalls.add(shortfall);
        }
        if (descriptor < 0) {
            return null;
        }
        Watch watch = byDescriptor.computeIfAbsent(descriptor, Watch::new);
        held += watch.users++ == 0 && !watch.fired ? 1 : 0;
        return watch;
    }

    synchronized void release(@Nullable Guard guard) {
        if (guard instanceof Watch watch && --watch.users == 0 && !watch.fired) {
            fire(watch);
            libc.call(REMOVE, inotify, watch.descriptor, 0, 0, 0);
        }
    }

    private void fire(Watch watch) {
        held -= watch.fired ? 0 : 1;
        watch.fired = true;
    }

    /** Fires the watch of everything that has changed. The kernel queues an event before the change returns. */
    synchronized void drain() {
        boolean lost = false;
        int size = 0;
        while (inotify >= 0 && (size = libc.read(inotify, Libc.RESULT_SIZE)) > 0) {
            ByteBuffer queue = libc.results();
            for (int at = 0; at < size; at += NAME + queue.getInt(at + NAME_LENGTH)) {
                int mask = queue.getInt(at + MASK);
                lost |= (mask & IN_Q_OVERFLOW) != 0;
                // Until the kernel says that a watch is gone, asking for another may give the same one.
                Watch watch = (mask & IN_IGNORED) == 0
                        ? byDescriptor.get(queue.getInt(at))
                        : byDescriptor.remove(queue.getInt(at));
                if (watch != null) {
                    fire(watch);
                }
                events++;
            }
        }
        if (lost || (inotify >= 0 && size != -Errno.EAGAIN)) {
            fireAll();
        }
    }

    /** Starts afresh, for when anything may have changed unheard. */
    synchronized void fireAll() {
        if (inotify >= 0) {
            end();
            inotify = libc.call(INIT, Libc.O_NONBLOCK | Libc.O_CLOEXEC, 0, 0, 0, 0);
            if (inotify < 0) {
                shortfalls.add(Shortfalls.UNWATCHED_DIRECTORIES);
            }
        }
    }

    private void end() {
        byDescriptor.values().forEach(this::fire);
        byDescriptor.clear();
        events++;
        Libc.closeDescriptor(inotify);
        inotify = -1;
    }

    /** A number that grows whenever a watch fires. */
    synchronized long events() {
        return events;
    }

    synchronized int held() {
        return held;
    }

    @Override
    public synchronized void close() {
        if (inotify >= 0) {
            end();
        }
        libc.close();
    }
}
