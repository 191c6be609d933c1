package dev.trawl.internal.walk;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Knows the regular file that the caller's standard output is. */
final class OutputCheck {
    private final StreamInfo output;

    /** Null where any file may be the one. */
    private final byte @Nullable [] name;

    private OutputCheck(StreamInfo output, @Nullable String name) {
        this.output = output;
        this.name = name == null ? null : Names.encode(name);
    }

    /** Null if standard output is no regular file. */
    static @Nullable OutputCheck of(Invocation invocation) {
        StreamInfo output = invocation.stream(1);
        return output.isKnownFile() ? new OutputCheck(output, invocation.outputName()) : null;
    }

    boolean isOutput(WalkEntry entry, Cursor cursor) {
        if (entry.kind != Kind.FILE || (name != null && !entry.wasNamed() && !Arrays.equals(name, entry.fileName()))) {
            return false;
        }
        try {
            if (!entry.wasNamed()
                    && entry.stat(cursor).key() instanceof Inode inode
                    && inode.number() != output.inode()) {
                return false;
            }
            return output.isFile(entry.absolutePath());
        } catch (IOException another) {
            return false;
        }
    }
}
