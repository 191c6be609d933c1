package dev.trawl.internal.file;

import dev.trawl.walk.Kind;
import dev.trawl.walk.Metadata;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The members of a file set one by one, for one thread. They are read as the walker reads: at any depth, never through
 * a directory that has become a link, and without blocking on a file that has become a pipe.
 *
 * <p>A member that is gone, or is of another kind by now, gives {@code NoSuchFileException}.
 */
public interface SetReader extends AutoCloseable {
    /** A member as it is now, and whether that is as it was listed. */
    record Look(Metadata metadata, boolean unchanged) {}

    /** Moves to the next member. False at the end, or when the query's time has run out. */
    boolean next();

    /** Passes over the members inside the current one. */
    void skipContents();

    Path path();

    byte[] relativeBytes();

    Kind kind();

    Look look() throws IOException;

    InputStream open() throws IOException;

    byte[] linkTarget() throws IOException;

    /** The listing's totals, and why the members ended early if they did. */
    Summary summary();

    @Override
    void close();
}
