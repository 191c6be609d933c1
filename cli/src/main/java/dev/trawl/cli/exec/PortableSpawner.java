package dev.trawl.cli.exec;

import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Starts programs through {@link ProcessBuilder}, on any system. */
record PortableSpawner(Invocation invocation) implements Spawner {
    /** Windows takes 32,767 characters, with quotes. */
    @Override
    public long argumentSpace() {
        return 24_000;
    }

    @Override
    public boolean run(Path program, List<String> line, @Nullable Receiver receiver, LongConsumer started)
            throws IOException, InterruptedException {
        ProcessBuilder builder = Programs.builder(invocation, program, line.subList(1, line.size()));
        Process process = (receiver == null ? builder.inheritIO() : builder).start();
        started.accept(process.pid());
        if (receiver != null) {
            process.getOutputStream().close();
            FutureTask<Boolean> errors = new FutureTask<>(() -> copy(process.getErrorStream(), true, receiver));
            Thread.ofPlatform().daemon().start(errors);
            try {
                copy(process.getInputStream(), false, receiver);
                errors.get();
            } catch (ExecutionException failure) {
                throw new IOException(failure.getCause());
            } finally {
                errors.cancel(true);
            }
        }
        return process.waitFor() == 0;
    }

    private static boolean copy(InputStream from, boolean isError, Receiver to)
            throws IOException, InterruptedException {
        byte[] buffer = new byte[8192];
        try (from) {
            for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                to.receive(isError, Arrays.copyOf(buffer, count));
            }
        }
        return true;
    }
}
