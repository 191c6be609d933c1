package dev.trawl.internal.os;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.Programs;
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
    private static final int CTRL_C_STATUS = Platform.IS_WINDOWS ? 0xC000013A : 130;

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
        int status = process.waitFor();
        if (status == CTRL_C_STATUS) {
            // The JVM hears of the same key a little later, and no other program should start until then.
            Thread.sleep(250);
        }
        return status == 0;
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
