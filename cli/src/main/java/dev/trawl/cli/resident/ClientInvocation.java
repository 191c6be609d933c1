package dev.trawl.cli.resident;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The invocation of a command that the resident process runs. */
record ClientInvocation(
        ResidentServer server,
        ClientRequest request,
        InputStream in,
        OutputStream out,
        OutputStream err,
        Cancellation cancellation)
        implements Invocation {

    @Override
    public Path workingDirectory() {
        return request.directory();
    }

    @Override
    public Map<String, String> environment() {
        return request.environment();
    }

    @Override
    public StreamInfo stream(int descriptor) {
        return request.streams().get(descriptor);
    }

    @Override
    public @Nullable String outputName() {
        return request.outputName().isEmpty() ? null : request.outputName();
    }

    @Override
    public @Nullable IndexPool indexes() {
        return server.indexes();
    }
}
