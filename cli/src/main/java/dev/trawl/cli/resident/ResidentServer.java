package dev.trawl.cli.resident;

import dev.trawl.LiveIndex;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.ByteSizes;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Accepts clients on a Unix socket, each on threads of its own, until it is idle or its files have gone. */
public final class ResidentServer {
    /** With so many commands under way, as with pagers left open, a further one runs in a JVM of its own. */
    private static final int MAX_COMMANDS = 64;
    /** The rest are for callers that are about to be declined, or that ask after the server. */
    private static final int MAX_SESSIONS = 4 * MAX_COMMANDS;

    private static final Duration DEFAULT_IDLE = Duration.ofMinutes(15);
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final Duration REQUEST_PATIENCE = Duration.ofSeconds(5);
    private static final Duration GRACE_ON_STOP = Duration.ofSeconds(2);

    private final CommandRunner runner;
    private final InstalledFiles installation;
    private final String build;
    private final SocketFiles files;
    private final CallerRights rights;
    private final Duration idleLimit;
    private final @Nullable IndexPool indexes;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            30,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Thread.ofPlatform().name("resident-", 1).daemon().factory());
    private final Set<ClientSession> sessions = ConcurrentHashMap.newKeySet();
    private final Semaphore places = new Semaphore(MAX_COMMANDS);
    private final AtomicLong served = new AtomicLong();
    private volatile long lastUsed = System.nanoTime();

    private ResidentServer(Path socket, Invocation process, CommandRunner runner) throws IOException {
        this.runner = runner;
        installation = InstalledFiles.ofThisProcess().orElseThrow();
        build = installation.build();
        files = new SocketFiles(socket);
        rights = CallerRights.ofThisProcess(files.lock());
        String idle = process.variable("TRAWL_RESIDENT_IDLE");
        idleLimit = idle.matches("[0-9]{1,9}") ? Duration.ofSeconds(Long.parseLong(idle)) : DEFAULT_IDLE;
        long indexMemory = indexMemory(process.variable("TRAWL_INDEX_MEMORY"));
        indexes = indexMemory == 0 ? null : Engine.openIndexes(indexMemory, process.home(), _ -> {});
    }

    /** An index that filled the heap would fail the searches that it is there to help. */
    private static long indexMemory(String size) {
        try {
            return Math.min(
                    ByteSizes.parse(size, RoundingMode.FLOOR),
                    Runtime.getRuntime().maxMemory() / 2);
        } catch (IllegalArgumentException unsetOrNoSize) {
            return LiveIndex.defaultMemoryBudget();
        }
    }

    /** Returns once there is no more to do. The client that starts this process has locked the socket's name for it. */
    public static void run(Path socket, Invocation process, CommandRunner runner) throws IOException {
        new ResidentServer(socket, process, runner).run();
    }

    private void run() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            files.remove();
            awaitSessions(GRACE_ON_STOP);
        }));
        WarmUp warmUp = new WarmUp(runner, installation);
        warmUp.loadClasses();
        try (ServerSocketChannel listener = files.listen(MAX_SESSIONS)) {
            lastUsed = System.nanoTime();
            execute(() -> accept(listener));
            execute(() -> warmUp.compile(sessions::isEmpty));
            keepHouse(listener);
            files.remove();
        }
        awaitSessions(ChronoUnit.CENTURIES.getDuration());
    }

    private void accept(ServerSocketChannel listener) {
        try (listener) {
            while (true) {
                SocketChannel socket = listener.accept();
                if (sessions.size() >= MAX_SESSIONS) {
                    socket.close();
                } else {
                    ClientSession session = new ClientSession(this, socket);
                    sessions.add(session);
                    execute(session);
                }
            }
        } catch (IOException closedOrOutOfDescriptors) {
            // Either way this server ends, and the next command starts another.
        }
    }

    private void keepHouse(ServerSocketChannel listener) {
        IdleCollector collector = new IdleCollector();
        while (listener.isOpen() && files.areInPlace() && installation.build().equals(build)) {
            LockSupport.parkNanos(TICK.toNanos());
            sessions.forEach(session -> session.closeIfSilentFor(REQUEST_PATIENCE));
            if (sessions.isEmpty() && System.nanoTime() - lastUsed >= idleLimit.toNanos()) {
                return;
            }
            collector.tick(lastUsed);
        }
    }

    private void awaitSessions(Duration most) {
        long start = System.nanoTime();
        while (!sessions.isEmpty() && System.nanoTime() - start < most.toNanos()) {
            LockSupport.parkNanos(TICK.toNanos() / 10);
        }
    }

    int serve(List<String> words, Invocation invocation) {
        if (ResidentCommand.isNamedBy(words)) {
            return runner.run(words, invocation);
        }
        served.incrementAndGet();
        try {
            return runner.run(words, invocation);
        } finally {
            lastUsed = System.nanoTime();
        }
    }

    void ended(ClientSession session) {
        sessions.remove(session);
    }

    void execute(Runnable task) {
        threads.execute(task);
    }

    /** How many commands it has run, other than those that ask after it. */
    long served() {
        return served.get();
    }

    /** One permit for each further command that may be under way. */
    Semaphore places() {
        return places;
    }

    CommandRunner runner() {
        return runner;
    }

    CallerRights rights() {
        return rights;
    }

    String build() {
        return build;
    }

    /** Null if {@code TRAWL_INDEX_MEMORY} is 0. */
    @Nullable
    IndexPool indexes() {
        return indexes;
    }
}
