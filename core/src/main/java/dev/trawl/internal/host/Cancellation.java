package dev.trawl.internal.host;

import java.util.concurrent.CancellationException;

/** Tells work that nobody waits for it any more. Any thread may cancel, and the work looks between its steps. */
public final class Cancellation {
    private volatile boolean cancelled;

    public void cancel() {
        cancelled = true;
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Throws {@link CancellationException} once it is cancelled. */
    public void check() {
        if (cancelled) {
            throw new CancellationException("cancelled");
        }
    }
}
