package dev.trawl.cli.exec;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts programs through Linux's {@code posix_spawn}. {@link ProcessBuilder} runs a helper program before each one, which
 * doubles the cost of a short command, and takes only arguments that the locale can spell.
 */
@SuppressWarnings("restricted")
final class PosixSpawner implements Spawner {
    private static final int O_CLOEXEC = 0x80000;
    private static final int POSIX_SPAWN_SETSIGMASK = 8;
    private static final int SIGCHLD = 17;
    private static final int SC_ARG_MAX = 0;
    private static final short POLLIN = 1;
    private static final int POLLFD_SIZE = 8;
    private static final int BUFFER_SIZE = 64 * 1024;

    /** More than any libc takes for its attributes, file actions or a set of signals. */
    private static final int STRUCT_SIZE = 1024;

    /** Linked only on Linux. Each function ignores the arguments that it does not take. */
    private static final class Linked {
        static final MethodHandle CALL = Linker.nativeLinker()
                .downcallHandle(FunctionDescriptor.of(
                        JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
        static final Map<String, MemorySegment> FUNCTIONS = new ConcurrentHashMap<>();
    }

    private final Arena memory = Arena.ofAuto();
    private final MemorySegment attributes = memory.allocate(STRUCT_SIZE, 8);
    private final ThreadLocal<MemorySegment> buffers = ThreadLocal.withInitial(() -> memory.allocate(BUFFER_SIZE));
    private final MemorySegment environment;
    private final long argumentSpace;

    PosixSpawner(Invocation invocation) throws IOException {
        // Programs start in the JVM's directory, which is not the caller's once that has been deleted.
        invocation.workingDirectory();
        List<String> variables = new ArrayList<>();
        invocation.environment().forEach((name, value) -> variables.add(name + "=" + value));
        environment = strings(variables, memory);
        // Linux counts the program's path and its interpreter's too, and allows 6 MiB at most.
        argumentSpace = Math.min(call("sysconf", SC_ARG_MAX), 6 << 20) - Exec.spaceFor(variables) - 3 * 4096;
        // The JVM's threads block a signal, and an ignored SIGCHLD would hide every exit status.
        call("posix_spawnattr_init", attributes.address());
        call(
                "posix_spawnattr_setsigmask",
                attributes.address(),
                memory.allocate(STRUCT_SIZE, 8).address());
        call("posix_spawnattr_setflags", attributes.address(), POSIX_SPAWN_SETSIGMASK);
        call("signal", SIGCHLD, 0);
    }

    static boolean serves(Invocation invocation) {
        return invocation.equals(Invocation.ofProcess())
                && "Linux".equals(System.getProperty("os.name"))
                && List.of("amd64", "aarch64").contains(System.getProperty("os.arch", ""))
                && PosixSpawner.class.getModule().isNativeAccessEnabled();
    }

    @Override
    public long argumentSpace() {
        return argumentSpace;
    }

    @Override
    public boolean run(Path program, List<String> line, @Nullable Receiver receiver, LongConsumer started)
            throws IOException, InterruptedException {
        try (Arena arena = Arena.ofConfined()) {
            // The read and write ends of the pipe for output, and then of the pipe for errors.
            MemorySegment pipes = arena.allocateFrom(JAVA_INT, -1, -1, -1, -1);
            MemorySegment result = arena.allocate(JAVA_INT);
            int pid;
            try {
                spawn(program, line, receiver == null ? null : pipes, result, arena);
                pid = result.get(JAVA_INT, 0);
                started.accept(pid);
                close(pipes, 1, 3);
                if (receiver != null) {
                    drain(pipes, receiver, arena);
                }
            } finally {
                close(pipes, 0, 1, 2, 3);
            }
            return call("waitpid", pid, result.address()) == pid && result.get(JAVA_INT, 0) == 0;
        }
    }

    private void spawn(Path program, List<String> line, @Nullable MemorySegment pipes, MemorySegment pid, Arena arena)
            throws IOException {
        long actions = arena.allocate(STRUCT_SIZE, 8).address();
        call("posix_spawn_file_actions_init", actions);
        try {
            if (pipes != null) {
                if (call("pipe2", pipes.address(), O_CLOEXEC) != 0
                        || call("pipe2", pipes.address() + 8, O_CLOEXEC) != 0) {
                    throw new IOException("Too many open files; lower --threads");
                }
                call(
                        "posix_spawn_file_actions_addopen",
                        actions,
                        0,
                        arena.allocateFrom("/dev/null").address());
                call("posix_spawn_file_actions_adddup2", actions, pipes.getAtIndex(JAVA_INT, 1), 1);
                call("posix_spawn_file_actions_adddup2", actions, pipes.getAtIndex(JAVA_INT, 3), 2);
            }
            long path = string(Names.bytes(program), arena).address();
            int error = call(
                    "posix_spawn",
                    pid.address(),
                    path,
                    actions,
                    attributes.address(),
                    strings(line, arena).address(),
                    environment.address());
            if (error != 0) {
                throw new IOException(MemorySegment.ofAddress(callLong("strerror", error))
                        .reinterpret(STRUCT_SIZE)
                        .getString(0));
            }
        } finally {
            call("posix_spawn_file_actions_destroy", actions);
            Reference.reachabilityFence(memory);
        }
    }

    /** Reads both pipes to their ends. */
    private void drain(MemorySegment pipes, Receiver receiver, Arena arena) throws InterruptedException {
        MemorySegment buffer = buffers.get();
        MemorySegment polls = arena.allocate(2 * POLLFD_SIZE, 4);
        for (long i = 0; i < 2; i++) {
            polls.set(JAVA_INT, i * POLLFD_SIZE, pipes.getAtIndex(JAVA_INT, 2 * i));
            polls.set(JAVA_SHORT, i * POLLFD_SIZE + 4, POLLIN);
        }
        while (polls.get(JAVA_INT, 0) >= 0 || polls.get(JAVA_INT, POLLFD_SIZE) >= 0) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            boolean ready = call("poll", polls.address(), 2, 200) > 0;
            for (long at = 0; ready && at <= POLLFD_SIZE; at += POLLFD_SIZE) {
                if (polls.get(JAVA_SHORT, at + 6) != 0) {
                    int count = call("read", polls.get(JAVA_INT, at), buffer.address(), BUFFER_SIZE);
                    if (count > 0) {
                        receiver.receive(at > 0, buffer.asSlice(0, count).toArray(JAVA_BYTE));
                    } else {
                        polls.set(JAVA_INT, at, -1);
                    }
                }
            }
        }
    }

    private static void close(MemorySegment descriptors, int... indexes) {
        for (int index : indexes) {
            if (descriptors.getAtIndex(JAVA_INT, index) >= 0) {
                call("close", descriptors.getAtIndex(JAVA_INT, index));
                descriptors.setAtIndex(JAVA_INT, index, -1);
            }
        }
    }

    private static MemorySegment strings(List<String> texts, Arena arena) {
        MemorySegment pointers = arena.allocate(JAVA_LONG, texts.size() + 1);
        for (int i = 0; i < texts.size(); i++) {
            pointers.setAtIndex(
                    JAVA_LONG, i, string(Names.encode(texts.get(i)), arena).address());
        }
        return pointers;
    }

    private static MemorySegment string(byte[] bytes, Arena arena) {
        return arena.allocateFrom(JAVA_BYTE, Arrays.copyOf(bytes, bytes.length + 1));
    }

    private static int call(String function, long... arguments) {
        return (int) callLong(function, arguments);
    }

    private static long callLong(String function, long... arguments) {
        MemorySegment code = Linked.FUNCTIONS.computeIfAbsent(
                function, name -> Linker.nativeLinker().defaultLookup().findOrThrow(name));
        long[] all = Arrays.copyOf(arguments, 6);
        try {
            return (long) Linked.CALL.invokeExact(code, all[0], all[1], all[2], all[3], all[4], all[5]);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
