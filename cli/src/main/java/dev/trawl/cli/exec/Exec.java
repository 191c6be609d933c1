package dev.trawl.cli.exec;

import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.IoFailures;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Printable;
import dev.trawl.internal.spi.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs the commands of {@code --exec} or {@code --exec-batch}. Closing it, or the JVM's exit, ends those that still run. */
public final class Exec implements AutoCloseable {
    private static final int MAX_THREADS = 1024;

    private final List<CommandTemplate> commands = new ArrayList<>();
    private final Map<String, Path> programs = new HashMap<>();
    private final boolean batch;
    private final int threads;
    private final Invocation invocation;
    private final Spawner spawner;
    private final OrderedOutput output = new OrderedOutput();
    private final Set<Long> running = ConcurrentHashMap.newKeySet();
    private final AtomicInteger active = new AtomicInteger();
    private final Thread onExit = new Thread(this::stopForExit);
    private final ExecutorService pool;
    private long jobs;
    private volatile boolean failed;
    private volatile boolean stopped;
    private volatile @Nullable RuntimeException broken;

    /** Refuses a program that does not exist before any runs. */
    public Exec(List<List<String>> lines, boolean batch, int threads, Invocation invocation) throws IOException {
        for (List<String> line : lines) {
            commands.add(new CommandTemplate(line, batch));
            String name = commands.getLast().fixedProgram();
            Path program = name == null ? null : Programs.find(invocation, name);
            if (program != null) {
                programs.put(name, program);
            } else if (name != null) {
                throw new IllegalArgumentException("cannot run '" + name + "': " + whyMissing(name));
            }
        }
        this.batch = batch;
        this.threads = batch ? 1 : Math.clamp(threads, 1, MAX_THREADS);
        this.invocation = invocation;
        spawner = Spawner.of(invocation);
        pool = Executors.newFixedThreadPool(
                this.threads, Thread.ofPlatform().daemon().factory());
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    private static String whyMissing(String name) {
        return (name.contains("/") ? "it is no executable file" : "no such program is on the PATH")
                + (name.contains(" ") ? "; no shell reads it, so give each word apart, or write sh -c" : "");
    }

    /** Runs the commands on all the paths, and returns whether there were any. */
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
        while (paths.hasNext()) {
            List<String> path = List.of(paths.next());
            long job = jobs++;
            await(places, 1);
            pool.execute(() -> {
                try {
                    runJob(
                            job,
                            commands.stream().map(command -> command.fill(path)).toList());
                    places.release();
                } catch (RuntimeException failure) {
                    broken = failure;
                    stop();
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
            invocation.cancellation().check();
            RuntimeException failure = broken;
            if (failure != null) {
                throw failure;
            }
        } while (!acquired);
    }

    /** The walk ends before a program starts, so none can add to its own paths or take any away. */
    private void runBatches(Iterator<String> paths) throws InterruptedException {
        List<String> all = new ArrayList<>();
        paths.forEachRemaining(all::add);
        for (CommandTemplate command : commands) {
            long fixed = spaceFor(command.fill(List.of()));
            for (int from = 0, to = 0; from < all.size(); from = to) {
                for (long used = fixed; to < all.size(); to++) {
                    used += spaceFor(command.fill(List.of(all.get(to)))) - fixed;
                    if (to > from && used > spawner.argumentSpace()) {
                        break;
                    }
                }
                invocation.cancellation().check();
                runJob(jobs++, List.of(command.fill(all.subList(from, to))));
            }
        }
    }

    /** The bytes that the system needs for these arguments or variables. */
    static long spaceFor(List<String> words) {
        long space = 0;
        for (String word : words) {
            space += Names.encode(word).length + 1 + Long.BYTES;
        }
        return space;
    }

    private void runJob(long job, List<List<String>> lines) throws InterruptedException {
        Spawner.Receiver receiver =
                (isError, bytes) -> output.write(job, isError ? invocation.err() : invocation.out(), bytes);
        // One at a time, a program can have the terminal and the input, as an editor needs.
        boolean inherits = threads == 1 && invocation.equals(Invocation.ofProcess());
        for (List<String> line : lines) {
            try {
                active.incrementAndGet();
                if (!stopped && !runProgram(line, inherits ? null : receiver)) {
                    failed = true;
                }
            } catch (IOException failure) {
                failed = true;
                String message = "trawl: cannot run '" + line.getFirst() + "': " + IoFailures.reason(failure);
                receiver.receive(true, Names.encode(Printable.escape(message, false) + "\n"));
            } finally {
                active.decrementAndGet();
            }
        }
        output.finish(job);
    }

    private boolean runProgram(List<String> line, Spawner.@Nullable Receiver receiver)
            throws IOException, InterruptedException {
        String name = line.getFirst();
        Path program = programs.containsKey(name) ? programs.get(name) : Programs.find(invocation, name);
        if (program == null) {
            throw new IOException(whyMissing(name));
        }
        long[] pid = {0};
        boolean succeeded = spawner.run(program, line, receiver, started -> {
            pid[0] = started;
            running.add(started);
            if (stopped) {
                stop();
            }
        });
        // After a failure it stays on the list, to be ended.
        running.remove(pid[0]);
        return succeeded;
    }

    private void stop() {
        stopped = true;
        for (long pid : running) {
            ProcessHandle.of(pid).ifPresent(child -> {
                List<ProcessHandle> descendants = child.descendants().toList();
                child.destroy();
                descendants.forEach(ProcessHandle::destroy);
            });
        }
    }

    /** A program that is starting just now is ended by its own thread, which needs a moment. */
    private void stopForExit() {
        stop();
        try {
            for (int turn = 0; turn < 50 && active.get() > 0; turn++) {
                Thread.sleep(10);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        stop();
        pool.shutdownNow();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // A signal is ending the JVM, and its status must win over that of the programs which it cut short.
            new Semaphore(0).acquireUninterruptibly();
        }
    }
}
