package dev.trawl.internal.walk;

import dev.trawl.internal.pipeline.Pipeline;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Frees what a walk holds, when it is closed or when it is collected unclosed. One thread waits for the collector, and
 * ends with the last open walk. The thread of a {@link java.lang.ref.Cleaner} would stay behind.
 */
final class LeakGuard extends PhantomReference<Object> {
    private static final ReferenceQueue<Object> DROPPED = new ReferenceQueue<>();

    /** It is also the lock for the thread. */
    private static final Set<LeakGuard> OPEN = new HashSet<>();

    private static @Nullable Thread cleaner;

    private @Nullable Runnable release;

    private LeakGuard(Object owner, Runnable release) {
        super(owner, DROPPED);
        this.release = release;
    }

    /** Guards a walk, and frees those that were dropped. The action must not refer to the owner. */
    static LeakGuard watch(Object owner, Runnable release) {
        while (DROPPED.poll() instanceof LeakGuard dropped) {
            dropped.release();
        }
        LeakGuard guard = new LeakGuard(owner, release);
        synchronized (OPEN) {
            OPEN.add(guard);
        }
        return guard;
    }

    /** Sees to it that a dropped walk is freed even if no other follows. */
    static void startCleaner() {
        synchronized (OPEN) {
            if (cleaner == null && !OPEN.isEmpty()) {
                Thread thread = new Thread(null, new Cleaning(), "trawl-cleaner", 0, false);
                thread.setDaemon(true);
                thread.start();
                cleaner = thread;
            }
        }
    }

    /** Runs the action once; a second caller waits until it is done. */
    void release() {
        try {
            releaseOnce();
        } finally {
            Thread ending = null;
            synchronized (OPEN) {
                if (OPEN.remove(this) && OPEN.isEmpty()) {
                    ending = cleaner;
                    cleaner = null;
                }
            }
            if (ending != null) {
                end(ending);
            }
        }
    }

    private synchronized void releaseOnce() {
        Runnable action = release;
        release = null;
        clear();
        if (action != null) {
            action.run();
        }
    }

    private static void end(Thread thread) {
        thread.interrupt();
        if (!thread.equals(Thread.currentThread())) {
            Pipeline.awaitEnd(thread);
        }
    }

    private static final class Cleaning implements Runnable {
        @Override
        public void run() {
            try {
                while (!Thread.interrupted()) {
                    ((LeakGuard) DROPPED.remove()).release();
                }
            } catch (InterruptedException lastWalkEnded) {
                // A later walk starts another thread.
            }
        }
    }
}
