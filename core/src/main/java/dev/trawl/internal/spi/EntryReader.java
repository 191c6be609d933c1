package dev.trawl.internal.spi;

import dev.trawl.walk.Entry;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A query's entries one by one, each with its metadata, and their contents as the walker opens them: at any depth,
 * never through a directory that has become a link, and without blocking on a file that has become a pipe.
 */
public interface EntryReader extends AutoCloseable {
    /** Null at the end, which comes early at a file that would pass the query's bound on bytes. */
    @Nullable
    Entry next();

    /** Opens a file that {@link #next} gave. The stream is for the thread that uses this reader. */
    InputStream open(Entry file) throws IOException;

    byte[] linkTarget(Entry link) throws IOException;

    /** The totals so far, and why the entries ended early if they did. */
    Summary summary();

    @Override
    void close();
}
