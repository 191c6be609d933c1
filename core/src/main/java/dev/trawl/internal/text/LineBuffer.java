package dev.trawl.internal.text;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Arrays;

/** The bytes that have been read from a supply and not yet passed over. It grows to hold a long line. */
final class LineBuffer {
    /** After the capacity: room for a line ending that the file lacks, and what {@link Bytes} may read. */
    static final int SPARE = 2 + Bytes.PADDING;

    byte[] bytes;
    int filled;
    boolean ended;

    /** The place in the text of the first byte. */
    long offset;

    ByteSupply supply;

    private boolean borrowed = true;
    private boolean crEndsLines;

    LineBuffer(ByteSupply supply, byte[] borrowed) {
        this.supply = supply;
        bytes = borrowed;
    }

    int capacity() {
        return bytes.length - SPARE;
    }

    /** Reads once. There must be room. */
    void read() throws IOException {
        int from = filled;
        int count = supply.read(bytes, from, capacity() - from);
        ended = count < 0;
        filled += Math.max(0, count);
        if (crEndsLines) {
            replaceLoneCrs(Math.max(0, from - 1));
        }
    }

    /** From now on, and in what is held, a CR with no LF after it becomes LF. So every byte keeps its offset. */
    void endLinesAtCr() {
        crEndsLines = true;
        replaceLoneCrs(0);
    }

    boolean endsLinesAtCr() {
        return crEndsLines;
    }

    private void replaceLoneCrs(int from) {
        for (int at = from; (at = Bytes.indexOf(bytes, at, filled, '\r')) >= 0; at++) {
            // What follows the last byte is not known yet.
            if (at + 1 < filled ? bytes[at + 1] != '\n' : ended && !supply.wasCut()) {
                bytes[at] = '\n';
            }
        }
    }

    /** Forgets the first bytes, and moves the rest down. */
    void discard(int count) {
        if (count > 0) {
            System.arraycopy(bytes, count, bytes, 0, filled - count);
            filled -= count;
            offset += count;
        }
    }

    /** Forgets all, since the supply now goes on from another place. */
    void restartAt(long place) {
        filled = 0;
        ended = false;
        offset = place;
    }

    /** Doubles the capacity, up to a limit. Returns false if it is there already. */
    boolean grow(int limit) throws IOException {
        if (capacity() >= limit) {
            return false;
        }
        // Just short of the limit would mean one more copy for a few bytes.
        resize(3L * capacity() >= limit ? limit : 2 * capacity());
        return true;
    }

    void resize(int capacity) throws IOException {
        try {
            bytes = Arrays.copyOf(bytes, capacity + SPARE);
            borrowed = false;
        } catch (OutOfMemoryError tooLarge) {
            throw new FileSystemException(
                    null, null, "needs " + (capacity >> 20) + " MiB at once, for which Java's heap has no room");
        }
    }

    void returnBorrowed() {
        bytes = borrowed ? bytes.clone() : bytes;
        borrowed = false;
    }
}
