package dev.trawl.agent.internal.run;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An invocation that is given its facts, for a run that is not the process's own.
 *
 * @param attachedTo what all three streams count as
 */
public record FixedInvocation(
        Path workingDirectory,
        Map<String, String> environment,
        InputStream in,
        OutputStream out,
        OutputStream err,
        StreamInfo attachedTo,
        Cancellation cancellation,
        @Nullable IndexPool indexes)
        implements Invocation {
    @Override
    public StreamInfo stream(int descriptor) {
        return attachedTo;
    }
}
