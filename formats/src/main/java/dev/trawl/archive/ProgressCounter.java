package dev.trawl.archive;

import java.io.InterruptedIOException;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Counts the work done and tells the listener. Each step is also where an interrupt of the thread is noticed. */
final class ProgressCounter {
    private final Consumer<? super ArchiveProgress> listener;
    private final Supplier<OptionalDouble> fraction;
    private long entries;
    private long bytes;

    ProgressCounter(Consumer<? super ArchiveProgress> listener, Supplier<OptionalDouble> fraction) {
        this.listener = listener;
        this.fraction = fraction;
    }

    long entries() {
        return entries;
    }

    long bytes() {
        return bytes;
    }

    void addEntry() throws InterruptedIOException {
        entries++;
        report();
    }

    void addBytes(long count) throws InterruptedIOException {
        bytes += count;
        report();
    }

    void report() throws InterruptedIOException {
        listener.accept(new ArchiveProgress(entries, bytes, fraction.get()));
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }
}
