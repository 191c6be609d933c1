package dev.trawl.cli.resident;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Searches the installation's own licences, so that the first clients find the code loaded and compiled. */
final class WarmUp {
    private static final int ROUNDS = 150;
    private static final List<List<String>> COMMANDS = List.of(
            List.of("find", "*.txt"),
            List.of("fd", "licen"),
            List.of("grep", "WARRANTY"),
            List.of("rg", "-n", "warranty", "."),
            List.of("grep", "-i", "-w", "[a-z]+ware|merchant\\w+"));

    private final CommandRunner runner;
    private final Path directory;
    private final Invocation nobody;

    WarmUp(CommandRunner runner, InstalledFiles installation) {
        this.runner = runner;
        directory = installation.home().resolve("licenses");
        nobody = new FixedInvocation(
                directory,
                Map.of("TRAWL_INDEX_DIR", ""),
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                StreamInfo.of(StreamInfo.Type.OTHER),
                new Cancellation(),
                null);
    }

    /** Until this is done, a JVM with a start-up cache is the quicker way to run a command. */
    void loadClasses() {
        for (List<String> words : COMMANDS) {
            if (!runner.needsOwnProcess(words, nobody)) {
                runner.run(words, nobody);
            }
        }
    }

    /** Repeats the searches, and gives way while a client is served. */
    void compile(BooleanSupplier isIdle) {
        for (int round = 0; round < ROUNDS && Files.isDirectory(directory); round++) {
            if (isIdle.getAsBoolean()) {
                loadClasses();
            } else {
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
    }
}
