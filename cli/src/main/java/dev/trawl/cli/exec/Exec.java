package dev.trawl.cli.exec;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.MovedInvocation;
import dev.trawl.internal.host.Programs;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.os.Spawner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commands of {@code --exec} or {@code --exec-batch} on paths. Make it before the walk starts. Closing it ends
 * the programs that still run.
 */
public final class Exec implements AutoCloseable {
    private static final int MAX_THREADS = 1024;

    private final List<CommandTemplate> commands = new ArrayList<>();
    private final Map<String, Path> programs = new HashMap<>();
    private final boolean batch;
    private final ExecStyle style;
    private final int threads;
    private final boolean inherits;
    private final Invocation invocation;
    private final Spawner spawner;
    private final RunningPrograms running;
    private final OrderedOutput output;
    private final ExecutorService pool;
    private long jobs;
    private volatile boolean failed;
    private volatile @Nullable RuntimeException broken;

    /** Refuses a program that does not exist before any runs. */
    public Exec(List<List<String>> lines, boolean batch, int threads, ExecStyle style, Invocation invocation)
            throws IOException {
        for (List<String> line : lines) {
            commands.add(new CommandTemplate(line, batch, style));
            String name = commands.getLast().fixedProgram();
            Path program = name == null ? null : Programs.find(invocation, name);
            if (program != null) {
                programs.put(name, program);
            } else if (name != null) {
                throw new IllegalArgumentException("cannot run '" + name + "': " + whyMissing(name));
            }
        }
        this.batch = batch;
        this.style = style;
        this.invocation = invocation;
        spawner = Spawner.of(invocation);
        this.threads = batch ? 1 : Math.clamp(threads, 1, Math.min(MAX_THREADS, spawner.maxRunning()));
        // One at a time, a program can have the terminal and the input, as an editor needs.
        inherits = (batch || threads <= 1) && MovedInvocation.startsInThisProcess(invocation);
        running = new RunningPrograms(spawner);
        output = new OrderedOutput(running::isSignalled);
        pool = Executors.newFixedThreadPool(
                this.threads, Thread.ofPlatform().daemon().factory());
    }

    private static String whyMissing(String name) {
        return (name.contains("/") ? "it is no executable file" : "no such program is on the PATH")
                + (name.contains(" ") ? "; no shell reads it, so give each word apart, or write sh -c" : "");
    }

    /**
     * Runs the commands on all the paths, and returns whether there were any. A path's commands wait for those of the
     * earlier paths below it.
     */
    public boolean run(Iterator<String> paths) {
        boolean any = paths.hasNext();
        try {
            if (batch) {
                runBatches(paths);
            } else {
                runEach(paths);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        return any;
    }

    public boolean anyFailed() {
        return failed;
    }

    private void runEach(Iterator<String> paths) throws InterruptedException {
        // The walk stays only so far ahead of the programs.
        int ahead = threads + 256;
        Semaphore places = new Semaphore(ahead);
        NavigableMap<String, CountDownLatch> unfinished = new ConcurrentSkipListMap<>();
        while (paths.hasNext()) {
            String path = paths.next();
            long job = jobs++;
            await(places, 1);
            // The paths below this one sort together, since 0 is the character after the slash.
            List<CountDownLatch> contents =
                    List.copyOf(unfinished.subMap(path + '/', path + '0').values());
            CountDownLatch done = new CountDownLatch(1);
            unfinished.put(path, done);
            pool.execute(() -> {
                try {
                    // The pool takes jobs in order, so these have all begun.
                    for (CountDownLatch below : contents) {
                        below.await();
                    }
                    runJob(
                            job,
                            commands.stream()
                                    .map(command -> command.fill(List.of(path)))
                                    .toList());
                    unfinished.remove(path, done);
                    done.countDown();
                    places.release();
                } catch (RuntimeException failure) {
                    broken = failure;
                    running.endAll();
                } catch (InterruptedException closed) {
                    Thread.currentThread().interrupt();
                }
            });
        }
        await(places, ahead);
    }

    private void await(Semaphore places, int count) throws InterruptedException {
        boolean acquired;
        do {
            acquired = places.tryAcquire(count, 50, TimeUnit.MILLISECONDS);
            checkWanted();
            RuntimeException failure = broken;
            if (failure != null) {
                throw failure;
            }
        } while (!acquired);
    }

    private void checkWanted() {
        invocation.cancellation().check();
        if (running.isSignalled()) {
            throw new CancellationException();
        }
    }

    /** The walk ends before a program starts, so none can add to its own paths or take any away. */
    private void runBatches(Iterator<String> paths) throws InterruptedException {
        List<String> all = new ArrayList<>();
        paths.forEachRemaining(all::add);
        for (CommandTemplate command : commands) {
            long fixed = Spawner.spaceFor(command.fill(List.of()));
            for (int from = 0, to = 0; from < all.size(); from = to) {
                for (long used = fixed; to < all.size() && to - from < style.batchSize(); to++) {
                    used += Spawner.spaceFor(command.fill(List.of(all.get(to)))) - fixed;
                    if (to > from && used > spawner.argumentSpace()) {
                        break;
                    }
                }
                checkWanted();
                runJob(jobs++, List.of(command.fill(all.subList(from, to))));
            }
        }
    }

    private void runJob(long job, List<List<String>> lines) throws InterruptedException {
        Spawner.Receiver receiver =
                (isError, bytes) -> output.write(job, isError ? invocation.err() : invocation.out(), bytes);
        running.beginJob();
        try {
            for (List<String> line : lines) {
                if (!runProgram(line, receiver)) {
                    failed = true;
                }
            }
            if (style.endsWithNul() && !batch) {
                receiver.receive(false, new byte[1]);
            }
            output.finish(job);
        } finally {
            running.endJob();
        }
    }

    private boolean runProgram(List<String> line, Spawner.Receiver receiver) throws InterruptedException {
        String name = line.getFirst();
        try {
            Path program = programs.containsKey(name) ? programs.get(name) : Programs.find(invocation, name);
            if (program == null) {
                throw new IOException(whyMissing(name));
            }
            return running.run(program, line, inherits ? null : receiver);
        } catch (IOException failure) {
            String message = style.name() + ": cannot run '" + name + "': " + IoFailures.reason(failure);
            receiver.receive(true, Names.encode(Printable.escape(message, false) + "\n"));
            return false;
        }
    }

    @Override
    public void close() {
        running.close();
        pool.shutdownNow();
    }
}
