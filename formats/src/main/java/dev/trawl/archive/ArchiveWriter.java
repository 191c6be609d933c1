package dev.trawl.archive;

import dev.trawl.internal.archive.Member;
import java.io.IOException;

/** Writes members in one format. Closing frees its threads; only {@link #finish} completes the archive. */
interface ArchiveWriter extends AutoCloseable {
    /** Starts a member. For a file, exactly as many bytes as its size must be written before {@link #end}. */
    void begin(Member member, long uid, long gid) throws IOException;

    void write(byte[] bytes, int length) throws IOException;

    void end() throws IOException;

    void finish() throws IOException;

    @Override
    void close();
}
