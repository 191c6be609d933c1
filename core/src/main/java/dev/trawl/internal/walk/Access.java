package dev.trawl.internal.walk;

import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Source;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * How a run reaches the files.
 *
 * @param threads 0 for one for each processor
 * @param opener what tests put in the place of {@link Source#open}
 * @param index the query's own, which is used in place of the caller's
 * @param stream what a search reads in place of the base
 */
public record Access(
        int threads,
        boolean portable,
        boolean lazyMetadata,
        Source.@Nullable Opener opener,
        @Nullable Index index,
        boolean usesIndex,
        @Nullable InputStream stream) {
    static final Access DEFAULT = new Access(0, false, false, null, null, true, null);

    public Access withThreads(int count) {
        return new Access(count, portable, lazyMetadata, opener, index, usesIndex, stream);
    }

    public Access throughNio() {
        return new Access(threads, true, lazyMetadata, opener, index, usesIndex, stream);
    }

    public Access withLazyMetadata(boolean lazy) {
        return new Access(threads, portable, lazy, opener, index, usesIndex, stream);
    }

    public Access withOpener(Source.Opener other) {
        return new Access(threads, portable, lazyMetadata, other, index, usesIndex, stream);
    }

    public Access withIndex(@Nullable Index own) {
        return new Access(threads, portable, lazyMetadata, opener, own, usesIndex, stream);
    }

    public Access withoutIndex() {
        return new Access(threads, portable, lazyMetadata, opener, index, false, stream);
    }

    public Access reading(InputStream contents) {
        return new Access(threads, portable, lazyMetadata, opener, index, usesIndex, contents);
    }
}
