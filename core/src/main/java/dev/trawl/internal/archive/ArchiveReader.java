package dev.trawl.internal.archive;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Reads members in one format, and proves on the way that the archive is whole. {@link ArchiveInput} words failures. */
public interface ArchiveReader extends Closeable {
    /** The next member, or null after the last. A file must be read to its end first. */
    @Nullable
    Member next() throws IOException;

    /** Passes over the hole that comes next in the current file, and gives its length. Call it before each read. */
    long skipHole();

    /** Reads from the current file, and gives the count, which is 0 only at the file's end. */
    int read(byte[] buffer) throws IOException;

    /** How much of the archive has been read, from 0 to 1. */
    double fraction();

    /** Complete once the last member has been read. */
    Collection<ArchiveNote> warnings();
}
