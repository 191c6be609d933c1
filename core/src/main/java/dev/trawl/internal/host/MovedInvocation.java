package dev.trawl.internal.host;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A caller who has asked to work in another directory, given by its real path. */
public record MovedInvocation(Invocation caller, Path workingDirectory) implements Invocation {
    /** Whether the streams and the environment are this process's own, wherever the work is done. */
    public static boolean startsInThisProcess(Invocation invocation) {
        return (invocation instanceof MovedInvocation moved ? moved.caller : invocation).isThisProcess();
    }

    @Override
    public Map<String, String> environment() {
        return caller.environment();
    }

    @Override
    public InputStream in() {
        return caller.in();
    }

    @Override
    public OutputStream out() {
        return caller.out();
    }

    @Override
    public OutputStream err() {
        return caller.err();
    }

    @Override
    public StreamInfo stream(int descriptor) {
        return caller.stream(descriptor);
    }

    @Override
    public Cancellation cancellation() {
        return caller.cancellation();
    }

    @Override
    public @Nullable IndexPool indexes() {
        return caller.indexes();
    }
}
