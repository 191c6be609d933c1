package dev.trawl.archive;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Computes on several threads, and hands the results to a sink in the order of submission, on the caller's thread. */
final class OrderedTasks<T> implements AutoCloseable {
    interface Sink<T> {
        void accept(T result) throws IOException;
    }

    private final Queue<Future<T>> pending = new ArrayDeque<>();
    private final Queue<Thread> started = new ConcurrentLinkedQueue<>();
    private final ExecutorService workers;
    private final int maxPending;
    private final Sink<T> sink;

    /** {@code maxPending} bounds the tasks that are waiting, running or not yet handed over. */
    OrderedTasks(int threads, int maxPending, Sink<T> sink) {
        this.workers = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = Thread.ofPlatform().name("trawl-deflate").daemon().unstarted(work);
            started.add(thread);
            return thread;
        });
        this.maxPending = maxPending;
        this.sink = sink;
    }

    void submit(Supplier<T> task) throws IOException {
        if (pending.size() == maxPending) {
            handOverOldest();
        }
        pending.add(workers.submit(task::get));
    }

    void drain() throws IOException {
        while (!pending.isEmpty()) {
            handOverOldest();
        }
    }

    private void handOverOldest() throws IOException {
        try {
            sink.accept(pending.remove().get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("compression failed", e);
        }
    }

    /** Drops what was not drained, and waits for the workers to stop. */
    @Override
    public void close() {
        workers.shutdownNow();
        workers.close();
        try {
            // A pool counts as stopped a moment before its threads have ended.
            for (Thread thread : started) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
