package dev.trawl.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandardStreamsTest {
    /** Cancelling an MCP call interrupts its thread, which may be writing just then. */
    @Test
    void interruptsNeitherCloseTheStreamNorLoseOrRepeatBytes(@TempDir Path directory) throws Exception {
        byte[] bytes = new byte[4 << 20];
        new Random(22).nextBytes(bytes);
        Path file = directory.resolve("out");
        try (FileOutputStream target = new FileOutputStream(file.toFile())) {
            OutputStream out = new StandardStreams.Out(target.getFD());
            FutureTask<Boolean> writing = new FutureTask<>(() -> {
                Thread.currentThread().interrupt();
                for (int from = 0; from < bytes.length; from += 256) {
                    out.write(bytes, from, 256);
                }
                return Thread.interrupted();
            });
            Thread writer = Thread.ofPlatform().start(writing);
            while (!writing.isDone()) {
                writer.interrupt();
                LockSupport.parkNanos(100_000);
            }
            assertThat(writing.get()).as("still interrupted").isTrue();
        }
        assertThat(file).hasBinaryContent(bytes);
    }
}
