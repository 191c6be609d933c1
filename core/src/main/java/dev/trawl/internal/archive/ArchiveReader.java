package dev.trawl.internal.archive;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Reads members in one format, and proves on the way that the archive is whole. {@link ArchiveInput} words failures. */
public interface ArchiveReader extends Closeable {
    /** The next member, or null after the last. What is unread of a file is passed over. */
    @Nullable
    Member next() throws IOException;

    /** As {@link #next}, but from a zip it reads only the table of contents. One reader takes only one of the two. */
    @Nullable
    ListedMember list() throws IOException;

    /** Whether members can be read only in the archive's own order. */
    boolean isSequential();

    /** How many members {@link #moveTo} would pass over. It is negative if the member cannot be reached any more. */
    int distanceTo(ListedMember member);

    /** Makes a member the current file. Another reader of the same archive may have listed it. */
    void moveTo(ListedMember member) throws IOException;

    /** Passes over the hole that comes next in the current file, and gives its length. Call it before each read. */
    long skipHole();

    /** Reads from the current file, and gives the count, which is 0 only at the file's end. */
    int read(byte[] buffer, int at, int most) throws IOException;

    default int read(byte[] buffer) throws IOException {
        return read(buffer, 0, buffer.length);
    }

    /** How much of the archive has been read, from 0 to 1. */
    double fraction();

    /** Complete once the last member has been read. */
    Collection<ArchiveNote> warnings();
}
