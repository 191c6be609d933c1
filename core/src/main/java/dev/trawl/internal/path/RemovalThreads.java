package dev.trawl.internal.path;

import dev.trawl.internal.os.Platform;
import dev.trawl.internal.pipeline.Pipeline;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * The extra threads of one removal. Work is handed over only when a thread is free for it, so tasks may wait for each
 * other, and few directories are open at once.
 */
final class RemovalThreads implements AutoCloseable {
    /** Not tied to the processors: on a real disk, much of a deletion is waiting. */
    private static final int COUNT = 7;

    private final Semaphore free = new Semaphore(COUNT);
    private final Queue<Thread> started = new ConcurrentLinkedQueue<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(COUNT, task -> {
        Thread thread = new Thread(task, "trawl-remove");
        started.add(thread);
        return thread;
    });

    private volatile boolean abandoned;

    /** Whether a thread is free. If so, {@link #start} or {@link #cancel} must follow. */
    boolean reserve() {
        return Platform.hasDescriptorsToSpare() && free.tryAcquire();
    }

    /** Whether the caller has left with an exception, so that nothing more should be deleted. */
    boolean isAbandoned() {
        return abandoned;
    }

    void cancel() {
        free.release();
    }

    <T> CompletableFuture<T> start(Supplier<T> task) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return task.get();
                    } finally {
                        free.release();
                    }
                },
                threads);
    }

    /** Waits, through interrupts, and runs {@code tick} ten times a second meanwhile. */
    static <T> T await(CompletableFuture<T> result, Runnable tick) {
        try {
            while (true) {
                try {
                    return result.get(100, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    tick.run();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return result.join();
        } catch (ExecutionException e) {
            return result.join();
        }
    }

    @Override
    public void close() {
        abandoned = true;
        // A thread that holds a reservation may still start a task.
        free.acquireUninterruptibly(COUNT);
        threads.close();
        started.forEach(Pipeline::awaitEnd);
    }
}
