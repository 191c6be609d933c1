package dev.trawl.cli.rg;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.terminal.Digits;
import java.util.Arrays;

/** A growing array of output, which one thread fills without locks. */
final class PrintBuffer {
    private static final int FIRST_CAPACITY = 512;
    private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;
    private static final byte[] EMPTY = {};

    private byte[] bytes = EMPTY;
    private int size;
    private int nextCapacity = FIRST_CAPACITY;
    private long taken;
    private long escapes;

    byte[] bytes() {
        return bytes;
    }

    int size() {
        return size;
    }

    /** How many bytes were ever written, less escape sequences. */
    long textLength() {
        return taken + size - escapes;
    }

    void clear() {
        size = 0;
    }

    /** Gives the array away, and starts a new one. */
    byte[] take() {
        byte[] full = bytes;
        taken += size;
        nextCapacity = Math.clamp(size + size / 4L, FIRST_CAPACITY, 2 * PrintingSink.CHUNK_SIZE);
        bytes = EMPTY;
        size = 0;
        return full;
    }

    void write(int b) {
        reserve(1);
        bytes[size++] = (byte) b;
    }

    void write(byte[] source) {
        if (source.length == 1) {
            write(source[0]);
        } else {
            write(source, 0, source.length);
        }
    }

    void write(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
    }

    /** Writes an escape sequence, which does not count as text. */
    void escape(byte[] sequence) {
        if (sequence.length > 0) {
            write(sequence, 0, sequence.length);
            escapes += sequence.length;
        }
    }

    PrintBuffer print(String text) {
        write(text.getBytes(UTF_8));
        return this;
    }

    /** Writes a number that is not negative. */
    PrintBuffer number(long value) {
        reserve(Digits.MAX_LENGTH);
        size = Digits.write(value, bytes, size);
        return this;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            grow(more);
        }
    }

    private void grow(int more) {
        long needed = (long) size + more;
        if (needed > MAX_CAPACITY) {
            throw new UsageException("a line of output would pass 2 GiB; shorten the replacement, or use -o");
        }
        bytes = Arrays.copyOf(bytes, Math.clamp(Math.max(2L * bytes.length, nextCapacity), (int) needed, MAX_CAPACITY));
    }
}
