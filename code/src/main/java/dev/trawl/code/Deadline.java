package dev.trawl.code;

import dev.trawl.internal.host.Cancellation;
import java.time.Duration;

/** When the work on one file must stop. */
final class Deadline {
    private final Cancellation cancellation;
    private final Duration allowed;
    private final long start = System.nanoTime();

    Deadline(Cancellation cancellation) {
        this(cancellation, Duration.ofSeconds(5));
    }

    Deadline(Cancellation cancellation, Duration allowed) {
        this.cancellation = cancellation;
        this.allowed = allowed;
    }

    /** For calls from native code, through which no exception may pass. */
    boolean hasPassed() {
        return cancellation.isCancelled() || System.nanoTime() - start >= allowed.toNanos();
    }

    void check() throws NotParsed {
        if (hasPassed()) {
            cancellation.check();
            throw new NotParsed(Outline.Reason.TOO_LARGE, tooSlow());
        }
    }

    /** How long to wait for work that should have stopped by itself. */
    long patienceMillis() {
        return allowed.toMillis() + 2000;
    }

    String tooSlow() {
        return "too slow to parse: the limit is " + allowed.toSeconds() + " seconds";
    }
}
