package dev.trawl.internal.walk;

import dev.trawl.internal.host.Cancellation;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The time and the bytes that one run has left, and whether it has been told to stop. */
final class RunLimits {
    private final long start = System.nanoTime();
    private final long nanos;
    private final Cancellation cancellation;
    private long bytesLeft;
    private volatile boolean stopped;

    RunLimits(QueryOptions options) {
        Duration timeout = options.bounds().timeout();
        nanos = timeout == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout);
        cancellation = options.invocation().cancellation();
        bytesLeft = options.bounds().maxBytes();
    }

    void stop() {
        stopped = true;
    }

    boolean isStopped() {
        return stopped;
    }

    boolean isOutOfTime() {
        return nanos != Long.MAX_VALUE && System.nanoTime() - start >= nanos;
    }

    boolean isStopping() {
        return stopped
                || cancellation.isCancelled()
                || isOutOfTime()
                || Thread.currentThread().isInterrupted();
    }

    long bytesLeft() {
        return bytesLeft;
    }

    void spend(long bytes) {
        if (bytesLeft != Bounds.UNSET) {
            bytesLeft -= bytes;
        }
    }
}
