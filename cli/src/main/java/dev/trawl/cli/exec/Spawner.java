package dev.trawl.cli.exec;

import dev.trawl.internal.spi.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Starts programs for one caller, with no shell. Any number may run at once. */
sealed interface Spawner permits PosixSpawner, PortableSpawner {
    /** Takes what a program writes. */
    interface Receiver {
        void receive(boolean isError, byte[] bytes) throws InterruptedException;
    }

    static Spawner of(Invocation invocation) throws IOException {
        return PosixSpawner.serves(invocation) ? new PosixSpawner(invocation) : new PortableSpawner(invocation);
    }

    /** How many bytes the arguments may take, each with its NUL and its pointer. */
    long argumentSpace();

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
