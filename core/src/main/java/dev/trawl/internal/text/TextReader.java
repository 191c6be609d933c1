package dev.trawl.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.spi.Utf8;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives a file as chunks of whole lines, in {@link #buffer} from {@link #start} to {@link #end}.
 *
 * <p>Whatever the file's own form, every line of a chunk ends in LF, perhaps with a CR before it that is not part of
 * the line, and is UTF-8 if it is valid UTF-8 and Windows-1252 if not. No byte-order mark remains.
 */
public final class TextReader {
    /** The most bytes in a line. */
    public static final int LONGEST_LINE = 64 << 20;

    /** How much of a file's start decides whether it is binary and how its lines end. */
    private static final int HEAD = 8 * 1024;

    private static final int CHUNK = 128 * 1024;

    private final ByteSupply file;
    private ByteSupply supply;
    private byte[] buffer;
    private boolean borrowed = true;
    private int start;
    private int end;
    private int filled;
    private boolean ended;
    private boolean binary;
    private boolean splitsLongLines;
    private boolean midLine;
    private boolean crEndsLines;
    private boolean afterCr;
    private Charset encoding = UTF_8;

    /** A buffer to lend to one reader after another. */
    public static byte[] newBuffer() {
        return new byte[CHUNK + Bytes.PADDING];
    }

    /**
     * Reads the start of the file.
     *
     * @param buffer borrowed until {@link #returnBuffer}; its length less the padding is the size of a chunk
     * @param forced an encoding that overrides what the file looks like
     */
    public TextReader(ByteSupply file, byte[] buffer, @Nullable Charset forced) throws IOException {
        this.file = file;
        this.buffer = buffer;
        supply = file;
        fillHead();
        Charset marked = Encodings.marked(buffer, filled);
        boolean mayHoldNul = forced == null ? marked != null : Encodings.isWide(forced);
        binary = !mayHoldNul && Bytes.count(buffer, 0, Math.min(filled, HEAD), '\0') > 0;
        if (forced == null && UTF_8.equals(marked)) {
            end = 3;
        } else if (forced != null || marked != null) {
            encoding = forced != null ? Encodings.withByteOrder(forced, marked) : marked == null ? UTF_8 : marked;
            supply = new Transcoder(file, encoding, buffer, filled);
            filled = 0;
            ended = false;
            fillHead();
        }
        crEndsLines = Bytes.indexOf(this.buffer, 0, Math.min(filled, HEAD), '\n') < 0;
        if (crEndsLines) {
            filled = endLinesAtCr(0, filled);
        }
    }

    private void fillHead() throws IOException {
        // A pipe that has given a line and then nothing must not hold that line back.
        while (!ended && filled < HEAD && !(file.mayWait() && Bytes.indexOf(buffer, 0, filled, '\n') >= 0)) {
            read();
        }
    }

    private void read() throws IOException {
        int count = supply.read(buffer, filled, capacity() - filled);
        ended = count < 0;
        if (!ended) {
            filled = crEndsLines ? endLinesAtCr(filled, filled + count) : filled + count;
        }
    }

    /** Turns CR and CRLF into LF, and returns where the bytes then end. */
    private int endLinesAtCr(int from, int to) {
        if (!afterCr && Bytes.indexOf(buffer, from, to, '\r') < 0) {
            return to;
        }
        int kept = from;
        for (int i = from; i < to; i++) {
            byte b = buffer[i];
            if (b != '\n' || !afterCr) {
                buffer[kept++] = b == '\r' ? (byte) '\n' : b;
            }
            afterCr = b == '\r';
        }
        return kept;
    }

    private int capacity() {
        return buffer.length - Bytes.PADDING;
    }

    /** A NUL near the start, and no byte-order mark. */
    public boolean isBinary() {
        return binary;
    }

    /** For a caller that only counts line endings: a chunk may then end inside a line, and no line is too long. */
    public void splitLongLines() {
        splitsLongLines = true;
    }

    /** Moves to the next chunk, or returns false at the end. */
    public boolean next() throws IOException {
        start = end;
        int searched = 0;
        while (!ended) {
            if (start > 0) {
                System.arraycopy(buffer, start, buffer, 0, filled - start);
                filled -= start;
                start = 0;
            }
            if (filled == capacity() || (file.mayWait() && filled > searched)) {
                end = Bytes.lineStart(buffer, searched, filled);
                if (end > searched) {
                    return taken(end);
                }
                searched = filled;
            }
            if (filled == capacity() && splitsLongLines) {
                return taken(filled);
            } else if (filled == capacity()) {
                grow();
            }
            read();
        }
        if (file.wasCut()) {
            filled = Bytes.lineStart(buffer, start, filled);
        } else if (filled > start ? buffer[filled - 1] != '\n' : midLine) {
            // A CR at the very end is no line ending, so it must not pass for the first half of one.
            if (filled > start && buffer[filled - 1] == '\r') {
                buffer[filled++] = '\r';
            }
            buffer[filled++] = '\n';
        }
        return taken(filled);
    }

    private boolean taken(int to) {
        end = to;
        midLine = end > start && buffer[end - 1] != '\n';
        return end > start;
    }

    private void grow() throws IOException {
        // Two bytes more hold the line's ending.
        if (filled >= LONGEST_LINE + 2) {
            throw new FileSystemException(null, null, "has a line longer than 64 MiB, and was read only up to it");
        }
        long doubled = 2L * filled >= LONGEST_LINE ? LONGEST_LINE + 2 : 2L * filled;
        buffer = Arrays.copyOf(buffer, (int) doubled + Bytes.PADDING);
        borrowed = false;
    }

    /** Stops using the borrowed buffer, so that its owner can go on to other files before this one is finished. */
    public void returnBuffer() {
        buffer = borrowed ? buffer.clone() : buffer;
        borrowed = false;
    }

    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Whether this chunk is known to be the last. */
    public boolean isLast() {
        return ended && end == filled;
    }

    /** The file's encoding. In a UTF-8 file, single lines may still be Windows-1252. */
    public Charset encoding() {
        return encoding;
    }

    /** The index of the LF that ends the line at this index. */
    public int newline(int at) {
        return Bytes.indexOf(buffer, at, end, '\n');
    }

    /** Where the text of a line ends, given its LF. */
    public int textEnd(int lineStart, int newline) {
        return newline > lineStart && buffer[newline - 1] == '\r' ? newline - 1 : newline;
    }

    public boolean isUtf8(int from, int to) {
        return Bytes.isAscii(buffer, from, to) || Utf8.isValid(buffer, from, to);
    }

    /** A copy of a line's text, as UTF-8. */
    public byte[] utf8(int from, int to) {
        return isUtf8(from, to) ? Arrays.copyOfRange(buffer, from, to) : Windows1252.toUtf8(buffer, from, to);
    }

    public String text(int from, int to) {
        return isUtf8(from, to) ? new String(buffer, from, to - from, UTF_8) : new String(utf8(from, to), UTF_8);
    }
}
