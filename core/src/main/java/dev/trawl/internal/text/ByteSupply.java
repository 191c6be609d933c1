package dev.trawl.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Where a {@link TextReader} gets its bytes. */
public interface ByteSupply {
    static ByteSupply of(byte[] contents) {
        ByteArrayInputStream in = new ByteArrayInputStream(contents);
        return in::read;
    }

    /** Reads at least one byte and returns how many, or returns -1 at the end, as often as it is asked. */
    int read(byte[] into, int at, int most) throws IOException;

    /** Whether reading now could wait for a writer, so that the lines at hand should be given out first. */
    default boolean mayWait() throws IOException {
        return false;
    }

    /** Whether the end came early, so that the bytes after the last line ending are only part of a line. */
    default boolean wasCut() {
        return false;
    }
}
