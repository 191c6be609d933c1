package dev.trawl.internal.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a growing tree of steps on several threads, and gives their results in depth-first order.
 *
 * <p>Unfinished steps form a ring in that order, and a free thread takes the earliest. The consumer is one of the
 * threads: when its next result is not ready it runs a step itself, so a small job starts no thread and a large one
 * rarely waits. Work done ahead stops at {@link #WINDOW}; only the step that the consumer needs runs regardless.
 */
public final class Pipeline<L extends Lane<L>> implements AutoCloseable {
    /** What {@link #next} gives when it has no result yet, so that its caller can look at the clock. */
    public static final Object NOT_YET = new Object();

    /** The most bytes of results that wait for the consumer, give or take one step's for each thread. */
    static final long WINDOW = 8 << 20;

    private static final int STEPS_BEFORE_THREADS = 4;
    private static final long CONSUMER_WAIT_MILLIS = 20;
    /** Idle threads end, so that a stream that is never closed keeps none. */
    private static final long WORKER_WAIT_MILLIS = 500;

    private record Failure(Throwable cause) {}

    private final Supplier<L> lanes;
    private final Node<L> ring = new Node<>(null, false);
    /** Steps that wait for the consumer to reach them, in no order. */
    private final Node<L> parked = new Node<>(null, false);

    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean closed;

    // The consumer's own.
    private final Deque<Node<L>> reading = new ArrayDeque<>();
    private final L consumerLane;
    private @Nullable Node<L> needed;
    /** Whether the caller was told that nothing is ready. It hears that before each step, and so can stop there. */
    private boolean warned;

    // Guarded by this.
    private long buffered;
    private long stepsRun;
    private int unclaimed;
    private int workers;
    private int maxWorkers;
    private int spareWorkers;
    private int idleWorkers;
    private boolean consumerWaits;
    private @Nullable Thread consumerAtWork;

    /** @param spareThreads how many more it may start, one for each step that {@link Lane#wasBlocked} */
    public Pipeline(Step<L> first, Supplier<L> lanes, int threadCount, int spareThreads) {
        this.lanes = lanes;
        maxWorkers = threadCount - 1;
        spareWorkers = spareThreads;
        consumerLane = lanes.get();
        needed = new Node<>(first, true);
        needed.linkBefore(parked);
    }

    /** The next result, {@link #NOT_YET}, or null at the end. What a step threw is thrown here, in its place. */
    public @Nullable Object next() throws InterruptedException {
        while (!closed) {
            if (needed != null) {
                if (!take(needed)) {
                    warned = !warned;
                    if (warned) {
                        return NOT_YET;
                    }
                    work(needed);
                    continue;
                }
                warned = false;
                reading.push(needed);
                needed = null;
            }
            Node<L> node = reading.peek();
            if (node == null) {
                return null;
            }
            Object item = node.position < node.items.length ? node.items[node.position++] : null;
            // Leaving a node before its last fork keeps a long chain of remainders from piling up.
            if (node.position == node.items.length) {
                reading.pop();
            } else {
                node.items[node.position - 1] = null;
            }
            if (item instanceof Node<?>) {
                needed = asNode(item);
            } else if (item instanceof Failure(Throwable cause)) {
                throw rethrown(cause);
            } else if (item != null) {
                return item;
            }
        }
        return null;
    }

    /** The step that the consumer is waiting for, if its next result is not ready. */
    public synchronized @Nullable Step<L> awaited() {
        return needed == null ? null : needed.step;
    }

    private synchronized boolean take(Node<L> node) {
        if (node.step != null) {
            return false;
        }
        buffered -= node.weight;
        wake();
        return true;
    }

    /** Runs the needed step, or a later one while another thread has that, or waits a moment. */
    private void work(Node<L> wanted) throws InterruptedException {
        Node<L> node;
        synchronized (this) {
            if (closed || wanted.step == null) {
                return;
            }
            node = wanted.claimed ? earliest() : wanted;
            if (node == null) {
                consumerWaits = true;
                try {
                    pause(CONSUMER_WAIT_MILLIS);
                } finally {
                    consumerWaits = false;
                }
                return;
            }
            if (node.parked) {
                node.unlink();
                node.linkBefore(ring.next);
                unclaimed++;
            }
            claim(node);
            consumerAtWork = Thread.currentThread();
        }
        run(node, consumerLane);
    }

    private @Nullable Node<L> earliest() {
        if (closed || unclaimed == 0 || buffered >= WINDOW) {
            return null;
        }
        Node<L> node = ring.next;
        while (node.claimed) {
            node = node.next;
        }
        return node;
    }

    private void claim(Node<L> node) {
        node.claimed = true;
        unclaimed--;
    }

    private void run(Node<L> node, L lane) {
        boolean blocked = false;
        try {
            if (node.step != null) {
                node.step.run(lane);
                lane.flush();
                blocked = lane.wasBlocked();
            }
        } catch (RuntimeException | Error failure) {
            lane.items.add(new Failure(failure));
        } finally {
            finish(node, lane, blocked);
        }
    }

    private synchronized void finish(Node<L> node, L lane, boolean blocked) {
        if (blocked && spareWorkers > 0) {
            spareWorkers--;
            maxWorkers++;
        }
        for (int i = 0; i < lane.forks.size(); i++) {
            Node<L> fork = lane.forks.get(i);
            fork.linkBefore(fork.parked ? parked : node);
            unclaimed += fork.parked ? 0 : 1;
        }
        node.unlink();
        node.step = null;
        node.items = lane.items.toArray();
        node.weight = lane.weight;
        buffered += lane.weight;
        lane.items.clear();
        lane.forks.clear();
        lane.weight = 0;
        stepsRun++;
        if (lane.equals(consumerLane)) {
            consumerAtWork = null;
        }
        if (consumerWaits || closed) {
            notifyAll();
        }
        wake();
    }

    private void wake() {
        // One waiting step is left to the thread that just became free.
        if (closed || unclaimed < 2 || buffered >= WINDOW) {
            return;
        }
        if (idleWorkers > 0) {
            notifyAll();
        } else if (workers < maxWorkers && stepsRun >= STEPS_BEFORE_THREADS) {
            Thread thread = new Thread(new Worker(), "trawl-worker");
            thread.setDaemon(true);
            try {
                thread.start();
                workers++;
                threads.add(thread);
            } catch (OutOfMemoryError noMoreThreads) {
                maxWorkers = workers;
                spareWorkers = 0;
            }
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller looks at the state again.
    private void pause(long millis) throws InterruptedException {
        wait(millis);
    }

    private final class Worker implements Runnable {
        @Override
        public void run() {
            L lane = lanes.get();
            try {
                for (Node<L> node = await(); node != null; node = await()) {
                    Pipeline.this.run(node, lane);
                }
            } finally {
                lane.close();
            }
        }
    }

    private synchronized @Nullable Node<L> await() {
        Node<L> node = earliest();
        if (node == null) {
            long end = System.nanoTime() + WORKER_WAIT_MILLIS * 1_000_000;
            idleWorkers++;
            try {
                while (node == null && !closed && end - System.nanoTime() > 0) {
                    pause(WORKER_WAIT_MILLIS);
                    node = earliest();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            idleWorkers--;
        }
        if (node == null) {
            workers--;
            for (int i = threads.size() - 1; i >= 0 && !closed; i--) {
                if (!threads.get(i).isAlive()) {
                    threads.remove(i);
                }
            }
        } else {
            claim(node);
        }
        return node;
    }

    /** Waits for the steps that are running, and frees everything. Any thread may call it, but no step. */
    @Override
    public void close() {
        boolean interrupted = false;
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            notifyAll();
            while (consumerAtWork != null) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        for (Thread thread : threads) {
            awaitEnd(thread);
        }
        ring.discardOthers();
        parked.discardOthers();
        consumerLane.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for a thread to end. An interrupt is kept for the caller to see afterwards. */
    public static void awaitEnd(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether the calling thread is inside a step, where {@link #close} would wait for itself. */
    public synchronized boolean isInStep() {
        return Thread.currentThread().equals(consumerAtWork) || threads.contains(Thread.currentThread());
    }

    @SuppressWarnings("unchecked")
    private Node<L> asNode(Object item) {
        return (Node<L>) item;
    }

    private static RuntimeException rethrown(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return (RuntimeException) cause;
    }
}
