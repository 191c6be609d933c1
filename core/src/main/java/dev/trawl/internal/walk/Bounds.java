package dev.trawl.internal.walk;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a run starts, and what may cut it short.
 *
 * @param startAt a relative path; what comes before it in the walk's order is left out
 */
@SuppressWarnings("ArrayRecordComponent")
public record Bounds(
        byte @Nullable [] startAt,
        long limit,
        long maxBytes,
        @Nullable Duration timeout) {
    /** The value of a number that is not set. */
    public static final long UNSET = Long.MAX_VALUE;

    public static final Bounds NONE = new Bounds(null, UNSET, UNSET, null);

    public boolean countsBytes() {
        return maxBytes != UNSET;
    }

    public Bounds withStart(byte @Nullable [] path) {
        return new Bounds(path, limit, maxBytes, timeout);
    }

    public Bounds withLimit(long results) {
        return new Bounds(startAt, results, maxBytes, timeout);
    }

    public Bounds withMaxBytes(long bytes) {
        return new Bounds(startAt, limit, bytes, timeout);
    }

    public Bounds withTimeout(@Nullable Duration time) {
        return new Bounds(startAt, limit, maxBytes, time);
    }

    /** What is left after an earlier run has used some time and some bytes. */
    public Bounds afterSpending(long nanos, long bytes) {
        Duration left = timeout == null ? null : timeout.minusNanos(nanos);
        return new Bounds(
                startAt,
                limit,
                countsBytes() ? Math.max(0, maxBytes - bytes) : UNSET,
                left != null && left.isNegative() ? Duration.ZERO : left);
    }
}
