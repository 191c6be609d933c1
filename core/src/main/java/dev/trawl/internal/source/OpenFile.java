package dev.trawl.internal.source;

import java.io.IOException;
import java.io.InputStream;

/** A file being read from its start. One thread may take over from another, bringing its own cursor. */
public interface OpenFile extends AutoCloseable {
    /** Reads at least one byte and returns how many, or returns -1 at the end. */
    int read(Cursor cursor, byte[] into, int at, int most) throws IOException;

    /** The size of a regular file that {@link #readAt} can read, and -1 for any other. */
    default long size(Cursor cursor) throws IOException {
        return -1;
    }

    /** As {@link #read}, at any place. Several threads may call it at once, each with its own cursor. */
    default int readAt(Cursor cursor, byte[] into, int at, int most, long position) throws IOException {
        throw new IOException("can only be read from its start");
    }

    /** Whether a read could wait for a writer, as on a pipe that is empty for now. */
    default boolean mayWait() throws IOException {
        return false;
    }

    @Override
    void close();

    /** This file as a stream for the cursor's thread. Closing the stream closes the file. */
    default InputStream asStream(Cursor cursor) {
        return new FileStream(this, cursor);
    }

    /** Closing the file closes the stream. */
    static OpenFile of(InputStream stream) {
        return new OpenFile() {
            @Override
            public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
                return stream.read(into, at, most);
            }

            @Override
            public void close() {
                PortableCursor.closeQuietly(stream);
            }
        };
    }
}
