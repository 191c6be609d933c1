package dev.trawl.internal.walk;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Frees what a walk holds: when it is closed or, if its stream was dropped unclosed, when a later walk starts. A
 * {@link java.lang.ref.Cleaner} would do that sooner, but leaves a thread behind.
 */
final class LeakGuard extends PhantomReference<Object> {
    private static final ReferenceQueue<Object> DROPPED = new ReferenceQueue<>();
    private static final Set<LeakGuard> OPEN = ConcurrentHashMap.newKeySet();

    private final Runnable release;

    private LeakGuard(Object owner, Runnable release) {
        super(owner, DROPPED);
        this.release = release;
    }

    /** The action must not refer to the owner. */
    static LeakGuard watch(Object owner, Runnable release) {
        LeakGuard watched = new LeakGuard(owner, release);
        OPEN.add(watched);
        return watched;
    }

    static void closeAll() {
        while (DROPPED.poll() instanceof LeakGuard dropped) {
            dropped.release();
        }
    }

    /** Runs the action once; a second caller waits until it is done. */
    synchronized void release() {
        if (OPEN.remove(this)) {
            clear();
            release.run();
        }
    }
}
