package dev.trawl.internal.os;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.MovedInvocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Starts programs for one caller, with no shell. Any number may run at once. */
public sealed interface Spawner permits PosixSpawner, PortableSpawner {
    /** Takes what a program writes. */
    interface Receiver {
        void receive(boolean isError, byte[] bytes) throws InterruptedException;
    }

    static Spawner of(Invocation invocation) throws IOException {
        boolean direct = MovedInvocation.startsInThisProcess(invocation)
                && Platform.hasLibc()
                && (invocation.isThisProcess() || NativeMemory.function(PosixSpawner.CHANGE_DIRECTORY) != 0);
        return direct ? new PosixSpawner(invocation) : new PortableSpawner(invocation);
    }

    /** The bytes that the system needs for these arguments or variables. */
    static long spaceFor(List<String> words) {
        long space = 0;
        for (String word : words) {
            space += Names.encode(word).length + 1 + Long.BYTES;
        }
        return space;
    }

    /** How many bytes the arguments may take, each with its NUL and its pointer. */
    long argumentSpace();

    /** How many programs the limit on open files lets run at once. */
    default int maxRunning() {
        return Integer.MAX_VALUE;
    }

    /** Null where the signals must be left to the JVM. */
    default @Nullable StopSignals catchStopSignals() throws IOException {
        return null;
    }

    /**
     * Runs a program to its end, and returns whether it succeeded.
     *
     * @param line the program's name and its arguments
     * @param receiver null lets the program have this process's three streams; otherwise its input is empty
     * @param started gets its process id
     */
    boolean run(Path program, List<String> line, @Nullable Receiver receiver, LongConsumer started)
            throws IOException, InterruptedException;
}
