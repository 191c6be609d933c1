package dev.trawl.cli.terminal;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.io.IOException;
import java.io.OutputStream;

/** Buffered output that, unlike {@code System.out}, throws {@link WriteFailure} when a write fails. */
public final class Output extends OutputStream {
    private final OutputStream target;
    private final boolean escapes;
    private final boolean coloured;
    private final byte[] buffer = new byte[128 * 1024];
    private int size;

    /** With {@code escapes}, {@link #untrusted} shows control characters in place of sending them. */
    public Output(OutputStream target, boolean escapes, boolean coloured) {
        this.target = target;
        this.escapes = escapes;
        this.coloured = coloured;
    }

    public boolean isColoured() {
        return coloured;
    }

    @Override
    public void write(int b) {
        if (size == buffer.length) {
            drain();
        }
        buffer[size++] = (byte) b;
    }

    @Override
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        int done = 0;
        while (length - done > buffer.length - size) {
            int part = buffer.length - size;
            System.arraycopy(bytes, from + done, buffer, size, part);
            size += part;
            done += part;
            drain();
        }
        System.arraycopy(bytes, from + done, buffer, size, length - done);
        size += length - done;
    }

    /** Writes the program's own text. */
    public Output print(String text) {
        write(Names.encode(text));
        return this;
    }

    public void println(String text) {
        print(text).write('\n');
    }

    public void number(long value) {
        if (buffer.length - size < Digits.MAX_LENGTH) {
            drain();
        }
        size = Digits.write(value, buffer, size);
    }

    /** Writes a name or a line from the user's files: as it is into a pipe, and made harmless on a terminal. */
    public void untrusted(byte[] bytes) {
        untrusted(bytes, 0, bytes.length, false);
    }

    public void untrusted(byte[] bytes, int from, int to, boolean keepTabs) {
        if (escapes) {
            print(escape(Names.decode(bytes, from, to), keepTabs));
        } else {
            write(bytes, from, to - from);
        }
    }

    /** A name as {@link #untrusted} would write it. */
    public String harmless(String name) {
        return escapes ? escape(name, false) : name;
    }

    /** Starts a style, given as SGR parameters such as {@code 1;34}. An empty one, or no colour, does nothing. */
    public void style(String parameters) {
        if (coloured && !parameters.isEmpty()) {
            print("\033[" + parameters + "m");
        }
    }

    public void endStyle(String parameters) {
        style(parameters.isEmpty() ? "" : "0");
    }

    /** Spells out control characters, stray bytes, and the marks that reorder text. */
    public static String escape(String text, boolean keepTabs) {
        return Printable.escape(text, keepTabs);
    }

    @Override
    public void flush() {
        drain();
        try {
            target.flush();
        } catch (IOException failure) {
            throw new WriteFailure(failure);
        }
    }

    private void drain() {
        int length = size;
        size = 0;
        try {
            if (length > 0) {
                target.write(buffer, 0, length);
            }
        } catch (IOException failure) {
            throw new WriteFailure(failure);
        }
    }

    /** The target stays open. */
    @Override
    public void close() {
        flush();
    }
}
