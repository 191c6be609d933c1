package dev.trawl.cli.exec;

import dev.trawl.internal.os.Spawner;
import dev.trawl.internal.os.StopSignals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The programs that run now, and what a signal does to them. After one, nothing more starts. Those that run get time to
 * tidy up, and this process then ends.
 */
final class RunningPrograms implements AutoCloseable {
    private static final long PAUSE_NANOS = 20_000_000;
    private static final int PAUSES_A_SECOND = 50;

    private final Spawner spawner;
    /** Null where only the JVM's shutdown tells of a signal. */
    private final @Nullable StopSignals signals;

    private final Thread watcher;
    private final Set<Long> running = ConcurrentHashMap.newKeySet();
    private final AtomicInteger jobs = new AtomicInteger();
    private volatile boolean shuttingDown;
    private volatile boolean ended;
    private volatile boolean closed;

    RunningPrograms(Spawner spawner) throws IOException {
        this.spawner = spawner;
        StopSignals caught = spawner.catchStopSignals();
        signals = caught;
        if (caught == null) {
            watcher = new Thread(this::onShutdown);
            Runtime.getRuntime().addShutdownHook(watcher);
        } else {
            watcher = Thread.ofPlatform().daemon().start(() -> watch(caught));
        }
    }

    boolean isSignalled() {
        return signals == null ? shuttingDown : signals.arrived();
    }

    /** Between this and {@link #endJob}, a job's output may still be on its way, and a signal waits briefly for it. */
    void beginJob() {
        jobs.incrementAndGet();
    }

    void endJob() {
        jobs.decrementAndGet();
    }

    /** Runs a program to its end unless the work has been stopped, and returns whether it succeeded. */
    boolean run(Path program, List<String> line, Spawner.@Nullable Receiver receiver)
            throws IOException, InterruptedException {
        if (ended || isSignalled()) {
            return false;
        }
        long[] started = {0};
        boolean succeeded = spawner.run(program, line, receiver, pid -> {
            started[0] = pid;
            running.add(pid);
            // It may have started just too late to be told.
            if (signals != null && signals.arrived()) {
                signals.passOn(pid);
            } else if (ended || shuttingDown) {
                end(pid);
            }
        });
        // After an exception it stays on the list, to be ended.
        running.remove(started[0]);
        return succeeded;
    }

    /** Asks every program to end, and starts no more. */
    void endAll() {
        ended = true;
        running.forEach(RunningPrograms::end);
    }

    private static void end(long pid) {
        ProcessHandle.of(pid).ifPresent(child -> {
            List<ProcessHandle> descendants = child.descendants().toList();
            child.destroy();
            descendants.forEach(ProcessHandle::destroy);
        });
    }

    private void watch(StopSignals caught) {
        while (!caught.arrived()) {
            if (closed) {
                return;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        running.stream().filter(pid -> !caught.reached(pid)).forEach(RunningPrograms::end);
        // A job can outlast its program for good: a stalled reader holds it up, and so does a child that was left
        // behind.
        for (int pauses = 0; jobs.get() > 0 && pauses < PAUSES_A_SECOND / 2; ) {
            LockSupport.parkNanos(PAUSE_NANOS);
            pauses = running.stream().allMatch(caught::hasEnded) ? pauses + 1 : 0;
        }
        caught.exit();
    }

    /** Whether the programs got the signal too is not known here, so they have some seconds to act on it. */
    private void onShutdown() {
        shuttingDown = true;
        awaitJobs(5 * PAUSES_A_SECOND);
        endAll();
        awaitJobs(PAUSES_A_SECOND / 2);
    }

    private void awaitJobs(int maxPauses) {
        for (int pauses = 0; jobs.get() > 0 && pauses < maxPauses; pauses++) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Ends what still runs. After a signal it never returns, since the signal decides how this process ends. */
    @Override
    public void close() {
        if (signals != null) {
            signals.close();
        } else {
            try {
                Runtime.getRuntime().removeShutdownHook(watcher);
            } catch (IllegalStateException exiting) {
                shuttingDown = true;
            }
        }
        if (isSignalled()) {
            new Semaphore(0).acquireUninterruptibly();
        }
        closed = true;
        endAll();
    }
}
