package dev.trawl.internal.os;

import static dev.trawl.internal.os.NativeMemory.ANY_STRUCT;
import static dev.trawl.internal.os.NativeMemory.call;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts programs through Linux's {@code posix_spawn}. {@link ProcessBuilder} runs a helper program before each one, which
 * doubles the cost of a short command, and takes only arguments that the locale can spell.
 */
final class PosixSpawner implements Spawner {
    private static final int POSIX_SPAWN_SETSIGMASK = 8;
    private static final int SIGCHLD = 17;
    private static final int SC_ARG_MAX = 0;
    private static final int SC_OPEN_MAX = 4;
    private static final short POLLIN = 1;
    private static final int POLLFD_SIZE = 8;
    private static final int BUFFER_SIZE = 16 * 1024;
    private static final String CLOSE_FROM = "posix_spawn_file_actions_addclosefrom_np";
    static final String CHANGE_DIRECTORY = "posix_spawn_file_actions_addchdir_np";

    /** Never freed, since a thread may be starting a program until the process ends. */
    private final NativeMemory lasting = new NativeMemory();

    private final long attributes = lasting.allocate(ANY_STRUCT);
    private final long environment;
    private final long argumentSpace;
    /** Where programs start; 0 for this process's own directory. */
    private final long directory;
    /** The open descriptors that the caller gave this process, and those that it did not. */
    private final BitSet callers = new BitSet();

    private final BitSet own = new BitSet();

    /** Make it before opening any file, which would pass for one of the caller's. */
    PosixSpawner(Invocation invocation) throws IOException {
        // Programs start in the JVM's directory, which is not the caller's once that has been deleted.
        Path start = invocation.workingDirectory();
        directory = invocation.isThisProcess() ? 0 : lasting.string(Names.text(start));
        List<String> variables = new ArrayList<>();
        invocation.environment().forEach((name, value) -> variables.add(name + "=" + value));
        environment = lasting.strings(variables);
        // Linux counts the program's path and its interpreter's too, and allows 6 MiB at most.
        argumentSpace = Math.min(call("sysconf", SC_ARG_MAX), 6 << 20) - Spawner.spaceFor(variables) - 3 * 4096;
        // The JVM's threads block a signal, and an ignored SIGCHLD would hide every exit status.
        call("posix_spawnattr_init", attributes);
        call("posix_spawnattr_setsigmask", attributes, lasting.allocate(ANY_STRUCT));
        call("posix_spawnattr_setflags", attributes, POSIX_SPAWN_SETSIGMASK);
        call("signal", SIGCHLD, 0);
        sortDescriptors();
    }

    /** So far the JVM has opened only its own modules and jars. The rest is the caller's, as with {@code 3>log}. */
    private void sortDescriptors() throws IOException {
        File open = new File("/proc/self/fd");
        Path runtime = Path.of(System.getProperty("java.home")).toRealPath();
        for (String number : Objects.requireNonNullElse(open.list(), new String[0])) {
            try {
                Path target = Files.readSymbolicLink(open.toPath().resolve(number));
                boolean isJvms = target.startsWith(runtime) || target.toString().endsWith(".jar");
                (isJvms ? own : callers).set(Integer.parseInt(number));
            } catch (NoSuchFileException closedAgain) {
                // It served to list the others.
            }
        }
        callers.set(0, 3);
        own.set(0, callers.length());
        own.andNot(callers);
    }

    @Override
    public long argumentSpace() {
        return argumentSpace;
    }

    @Override
    public int maxRunning() {
        // Each takes four descriptors as it starts, and the walk needs some.
        return Math.max(1, (call("sysconf", SC_OPEN_MAX) - 24) / 6);
    }

    @Override
    public StopSignals catchStopSignals() throws IOException {
        return new StopSignals(this);
    }

    @Override
    public boolean run(Path program, List<String> line, @Nullable Receiver receiver, LongConsumer started)
            throws IOException, InterruptedException {
        if (receiver == null) {
            int pid = spawn(Names.text(program), line);
            started.accept(pid);
            return waitFor(pid) == 0;
        }
        try (Pipe output = new Pipe();
                Pipe errors = new Pipe()) {
            int pid = spawn(Names.text(program), line, -1, output.writeEnd, errors.writeEnd);
            started.accept(pid);
            output.closeWriteEnd();
            errors.closeWriteEnd();
            drain(output, errors, receiver);
            return waitFor(pid) == 0;
        }
    }

    /** Returns the process id. The descriptors replace its first streams, and -1 stands for an empty input. */
    int spawn(String program, List<String> line, int... streams) throws IOException {
        try (NativeMemory memory = new NativeMemory()) {
            long actions = memory.allocate(ANY_STRUCT);
            call("posix_spawn_file_actions_init", actions);
            for (int i = 0; i < streams.length; i++) {
                if (streams[i] < 0) {
                    call("posix_spawn_file_actions_addopen", actions, i, memory.string("/dev/null"));
                } else {
                    call("posix_spawn_file_actions_adddup2", actions, streams[i], i);
                }
            }
            if (directory != 0) {
                call(CHANGE_DIRECTORY, actions, directory);
            }
            own.stream().forEach(descriptor -> call("posix_spawn_file_actions_addclose", actions, descriptor));
            // For what the JVM has opened since. glibc has this from 2.34 on.
            if (NativeMemory.function(CLOSE_FROM) != 0) {
                call(CLOSE_FROM, actions, callers.length());
            }
            long pid = memory.allocate(Integer.BYTES);
            int error = call(
                    "posix_spawn", pid, memory.string(program), actions, attributes, memory.strings(line), environment);
            call("posix_spawn_file_actions_destroy", actions);
            if (error != 0) {
                throw new IOException(Libc.describe(error));
            }
            return NativeMemory.at(pid, Integer.BYTES).getInt();
        }
    }

    /** The status as {@code waitpid} gives it, or -1. */
    static int waitFor(int pid) {
        try (NativeMemory memory = new NativeMemory()) {
            long status = memory.allocate(Integer.BYTES);
            return call("waitpid", pid, status) == pid
                    ? NativeMemory.at(status, Integer.BYTES).getInt()
                    : -1;
        }
    }

    /** Reads both pipes to their ends. */
    private static void drain(Pipe output, Pipe errors, Receiver receiver) throws InterruptedException {
        try (NativeMemory memory = new NativeMemory()) {
            long buffer = memory.allocate(BUFFER_SIZE);
            long address = memory.allocate(2 * POLLFD_SIZE);
            ByteBuffer polls = NativeMemory.at(address, 2 * POLLFD_SIZE);
            polls.putInt(0, output.readEnd).putShort(4, POLLIN);
            polls.putInt(POLLFD_SIZE, errors.readEnd).putShort(POLLFD_SIZE + 4, POLLIN);
            while (polls.getInt(0) >= 0 || polls.getInt(POLLFD_SIZE) >= 0) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                boolean ready = call("poll", address, 2, 200) > 0;
                for (int at = 0; ready && at <= POLLFD_SIZE; at += POLLFD_SIZE) {
                    if (polls.getShort(at + 6) == 0) {
                        continue;
                    }
                    int count = call("read", polls.getInt(at), buffer, BUFFER_SIZE);
                    if (count > 0) {
                        byte[] bytes = new byte[count];
                        NativeMemory.at(buffer, count).get(bytes);
                        receiver.receive(at > 0, bytes);
                    } else {
                        polls.putInt(at, -1);
                    }
                }
            }
        }
    }

    static final class Pipe implements AutoCloseable {
        final int readEnd;
        int writeEnd;

        Pipe() throws IOException {
            try (NativeMemory memory = new NativeMemory()) {
                long ends = memory.allocate(2 * Integer.BYTES);
                if (call("pipe2", ends, Libc.O_CLOEXEC) != 0) {
                    throw new IOException("Too many open files; lower --threads");
                }
                readEnd = NativeMemory.at(ends, Integer.BYTES).getInt();
                writeEnd = NativeMemory.at(ends + Integer.BYTES, Integer.BYTES).getInt();
            }
        }

        void closeWriteEnd() {
            if (writeEnd >= 0) {
                Libc.closeDescriptor(writeEnd);
                writeEnd = -1;
            }
        }

        @Override
        public void close() {
            closeWriteEnd();
            Libc.closeDescriptor(readEnd);
        }
    }
}
