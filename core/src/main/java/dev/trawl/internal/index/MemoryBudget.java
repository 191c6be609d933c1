package dev.trawl.internal.index;

import java.util.concurrent.atomic.AtomicLong;

/** The heap that an index may hold. It is changed under the catalog's lock. */
final class MemoryBudget {
    final long limit;
    private final AtomicLong used = new AtomicLong();
    private volatile boolean full;

    MemoryBudget(long limit) {
        this.limit = limit;
    }

    /** Takes the bytes if they fit. */
    boolean take(long bytes) {
        if (bytes > room()) {
            full = isNearlyUsed();
            return false;
        }
        used.addAndGet(bytes);
        return true;
    }

    void free(long bytes) {
        used.addAndGet(-bytes);
        full = full && isNearlyUsed();
    }

    /** Lets new things be tried again: columns have come free in blocks that stay. */
    void reopen() {
        full = false;
    }

    /** Trying again for every few bytes that come free would read the rest of the tree for nothing. */
    private boolean isNearlyUsed() {
        return used() > limit - limit / 10;
    }

    /** Whether only what is already known should be renewed. */
    boolean isFull() {
        return full;
    }

    long room() {
        return limit - used();
    }

    long used() {
        return used.get();
    }
}
