package dev.trawl;

import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/** A caller with a working directory and variables of its own, and no streams. */
public record TestInvocation(Path workingDirectory, Map<String, String> environment, Cancellation cancellation)
        implements Invocation {
    public TestInvocation(Path workingDirectory, Map<String, String> environment) {
        this(workingDirectory, environment, new Cancellation());
    }

    public Query find(String base, String... globs) {
        return Engine.find(this, Names.path(base), globs);
    }

    public Query asks(Query query) {
        return Engine.withInvocation(query, this);
    }

    @Override
    public InputStream in() {
        return InputStream.nullInputStream();
    }

    @Override
    public OutputStream out() {
        return OutputStream.nullOutputStream();
    }

    @Override
    public OutputStream err() {
        return OutputStream.nullOutputStream();
    }

    @Override
    public StreamInfo stream(int descriptor) {
        return StreamInfo.of(StreamInfo.Type.OTHER);
    }
}
