package dev.trawl.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.search.ReadSpec;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/**
 * Gives a file as chunks of whole lines, in {@link #buffer} from {@link #start} to {@link #end}.
 *
 * <p>Every line of a chunk ends in the terminator, even the last of a file that has none. The text is UTF-8 whatever
 * the file's own encoding, but it may hold stray bytes, and a CR before an LF.
 */
public final class TextReader {
    /** The most bytes in a line. */
    public static final int MAX_LINE = 64 << 20;

    /** The most bytes of text that {@link #readAll} holds. */
    public static final int MAX_WHOLE_FILE = 256 << 20;

    /** How much ripgrep reads at once, which decides what it finds in a file with a NUL. */
    public static final int NUL_WINDOW = 64 * 1024;

    /** How much of a file's start decides whether it is binary and how its lines end. */
    private static final int HEAD = 8 * 1024;

    private static final int CHUNK = 128 * 1024;
    private static final int UTF_8_MARK = 3;

    private final ByteSupply file;
    private final LineBuffer data;
    private final char terminator;
    private Charset encoding = UTF_8;
    private boolean marked;
    private boolean binary;
    private boolean keepsLastCr;

    /** The bytes of the file that come before offset 0. */
    private int uncounted;

    private int start;
    private int end;
    private int dataEnd = Integer.MAX_VALUE;
    private boolean splitsLongLines;
    private boolean midLine;

    // For nextWatchingForNul: the index up to which ripgrep would have read, and the size of its buffer.
    private int seen;
    private long window = NUL_WINDOW;
    private long nulOffset = -1;

    /** The length as text of ripgrep's first read, which is of the three bytes that could be a byte-order mark. */
    private int firstRead = UTF_8_MARK;

    /** A buffer to lend to one reader after another. */
    public static byte[] newBuffer() {
        return newBuffer(CHUNK);
    }

    public static byte[] newBuffer(int chunkSize) {
        return new byte[chunkSize + LineBuffer.SPARE];
    }

    /** Takes bytes from the middle of a file as they are. */
    public TextReader(ByteSupply file, byte[] buffer, char terminator) {
        this.file = file;
        this.terminator = terminator;
        data = new LineBuffer(file, buffer);
    }

    /** Reads the start of the file by Trawl's rules. */
    public TextReader(ByteSupply file, byte[] buffer, @Nullable Charset forced) throws IOException {
        this(file, buffer, '\n', ReadSpec.Rules.TEXT, forced);
    }

    /**
     * Reads the start of the file.
     *
     * @param buffer from {@link #newBuffer}, and borrowed until {@link #returnBuffer}
     * @param forced an encoding that overrides what the file looks like
     */
    public TextReader(ByteSupply file, byte[] buffer, char terminator, ReadSpec.Rules rules, @Nullable Charset forced)
            throws IOException {
        this(file, buffer, terminator);
        fillHead();
        if (rules == ReadSpec.Rules.TEXT) {
            decodeAsText(forced);
        } else if (rules == ReadSpec.Rules.BYTES) {
            decodeOnlyIfTold(forced);
        }
    }

    private void decodeAsText(@Nullable Charset forced) throws IOException {
        Charset mark = Encodings.marked(data.bytes, data.filled);
        keepsLastCr = terminator == '\n';
        boolean mayHoldNul = forced == null ? mark != null : Encodings.isWide(forced);
        binary = !mayHoldNul && Bytes.contains(data.bytes, 0, Math.min(data.filled, HEAD), '\0');
        if (forced != null) {
            transcode(Encodings.withByteOrder(forced, mark), 0);
        } else if (UTF_8.equals(mark)) {
            end = UTF_8_MARK;
        } else if (mark != null) {
            transcode(mark, 0);
        }
        if (terminator == '\n' && Bytes.indexOf(data.bytes, 0, Math.min(data.filled, HEAD), '\n') < 0) {
            data.endLinesAtCr();
        }
    }

    private void decodeOnlyIfTold(@Nullable Charset forced) throws IOException {
        // Three bytes cannot be taken for a mark of UTF-32, which ripgrep does not know.
        Charset mark = Encodings.marked(data.bytes, Math.min(data.filled, UTF_8_MARK));
        marked = mark != null;
        if (mark != null && !mark.equals(UTF_8)) {
            transcode(mark, 0);
        } else if (forced != null) {
            firstRead = new String(data.bytes, 0, UTF_8_MARK, forced).getBytes(UTF_8).length;
            transcode(forced, marked ? UTF_8_MARK : 0);
        } else if (marked) {
            end = UTF_8_MARK;
            seen = UTF_8_MARK;
            uncounted = UTF_8_MARK;
            data.offset = -UTF_8_MARK;
        }
    }

    private void transcode(Charset from, int skipped) throws IOException {
        encoding = from;
        data.supply = new Transcoder(file, from, data.bytes, skipped, data.filled);
        data.restartAt(0);
        fillHead();
    }

    private void fillHead() throws IOException {
        // A pipe that has given a line and then nothing must not hold that line back.
        while (!data.ended
                && data.filled < HEAD
                && !(data.supply.mayWait() && Bytes.indexOf(data.bytes, 0, data.filled, terminator) >= 0)) {
            if (data.filled == data.capacity()) {
                data.grow(MAX_LINE);
            }
            data.read();
        }
    }

    /** By Trawl's rules: a NUL near the start, and no byte-order mark. */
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
        while (!data.ended) {
            compact();
            boolean full = data.filled == data.capacity();
            if (full || (data.filled > searched && data.supply.mayWait())) {
                int lines = Bytes.lineStart(data.bytes, searched, data.filled, terminator);
                if (lines > searched) {
                    return taken(lines);
                }
                // A last CR may yet become a line's end.
                searched = data.filled - 1;
            }
            if (full && splitsLongLines) {
                return taken(data.bytes[searched] == '\r' ? searched : data.filled);
            } else if (full) {
                growForLine();
            }
            data.read();
        }
        return takeRest();
    }

    /**
     * As {@link #next}, but a chunk ends where ripgrep's buffer would, and {@link #nulOffset} looks as far as it would
     * have read. It shows what it finds before the buffer that holds a NUL, so the same answer takes the same buffers.
     *
     * @param kept the bytes before this chunk that ripgrep would still hold as context
     * @param convert whether each NUL becomes a terminator; otherwise the text ends before the chunk that has one
     */
    public boolean nextWatchingForNul(int kept, boolean convert) throws IOException {
        start = end;
        while (true) {
            long held = (long) kept + seen - start;
            while (held >= window) {
                window *= 3;
            }
            boolean peeks = data.offset + seen == 0 && !marked;
            int wanted = peeks ? firstRead : (int) Math.min(window - held, MAX_LINE);
            fillPastSeen(wanted);
            int from = seen;
            seen = Math.min(data.filled, from + wanted);
            if (from == seen) {
                boolean more = takeRest();
                seen = end;
                return more;
            } else if (Bytes.contains(data.bytes, from, seen, '\0') && !acceptNuls(from, convert)) {
                return false;
            }
            int lines = Bytes.lineStart(data.bytes, from, seen, terminator);
            if (lines > from) {
                return taken(lines);
            }
        }
    }

    private void fillPastSeen(int wanted) throws IOException {
        while (!data.ended && data.filled - seen < wanted && !(data.filled > seen && data.supply.mayWait())) {
            compact();
            if (data.filled == data.capacity() && data.filled > seen && data.capacity() >= MAX_LINE) {
                return;
            } else if (data.filled == data.capacity()) {
                growForLine();
            }
            data.read();
        }
    }

    private boolean acceptNuls(int from, boolean convert) {
        int nul = Bytes.indexOf(data.bytes, from, seen, '\0');
        nulOffset = nulOffset < 0 ? data.offset + nul : nulOffset;
        for (int at = nul; convert && at < seen; at++) {
            data.bytes[at] = data.bytes[at] == 0 ? (byte) terminator : data.bytes[at];
        }
        return convert;
    }

    /** The first NUL that {@link #nextWatchingForNul} has met, or -1. */
    public long nulOffset() {
        return nulOffset;
    }

    /** The first NUL in as much of the start as ripgrep checks in a file that it holds whole, or -1. */
    public int nulNearStart() {
        int to = Math.min(Math.min(data.filled, dataEnd), start + NUL_WINDOW);
        return Bytes.contains(data.bytes, start, to, '\0') ? Bytes.indexOf(data.bytes, start, to, '\0') - start : -1;
    }

    /**
     * Makes all the text one chunk, in place of any call of {@link #next}.
     *
     * @param size that of the file, or -1
     */
    public void readAll(long size) throws IOException {
        start = end;
        if (size > MAX_WHOLE_FILE && !isTranscoded()) {
            throw tooLarge();
        } else if (size >= data.capacity() && !isTranscoded()) {
            // One byte more, to see the end without growing.
            data.resize((int) size + 1);
        }
        while (!data.ended) {
            if (data.filled == data.capacity() && !data.grow(MAX_WHOLE_FILE + 1)) {
                throw tooLarge();
            }
            data.read();
        }
        takeRest();
    }

    private static IOException tooLarge() {
        return new FileSystemException(
                null, null, "is larger than 256 MiB, the limit of a multi-line search; search it line by line");
    }

    private void compact() {
        data.discard(start);
        seen -= Math.min(seen, start);
        start = 0;
    }

    private void growForLine() throws IOException {
        // Two bytes more hold the line's ending.
        if (!data.grow(MAX_LINE + 2)) {
            throw new FileSystemException(null, null, "has a line longer than 64 MiB, and was read only up to it");
        }
    }

    private boolean takeRest() {
        byte[] bytes = data.bytes;
        if (file.wasCut()) {
            data.filled = Bytes.lineStart(bytes, start, data.filled, terminator);
        } else if (data.filled > start ? bytes[data.filled - 1] != terminator : midLine) {
            dataEnd = data.filled;
            // A CR at the very end is no line ending, so it must not pass for the first half of one.
            if (keepsLastCr && data.filled > start && bytes[data.filled - 1] == '\r') {
                bytes[data.filled++] = '\r';
            }
            bytes[data.filled++] = (byte) terminator;
        }
        return taken(data.filled);
    }

    private boolean taken(int to) {
        end = to;
        midLine = end > start && data.bytes[end - 1] != terminator;
        return end > start;
    }

    /** Stops using the borrowed buffer, so that its owner can go on to other files before this one is finished. */
    public void returnBuffer() {
        data.returnBorrowed();
    }

    /** Whether the text is the file's own bytes, so that reading can start again at any line. */
    public boolean isVerbatim() {
        return !isTranscoded() && !data.endsLinesAtCr();
    }

    /** Where an offset of verbatim text lies in the file. */
    public long filePosition(long offset) {
        return offset + uncounted;
    }

    /** Goes on from the line at an offset, to which the supply has moved. */
    public void restartAt(long offset) {
        data.restartAt(offset);
        start = 0;
        end = 0;
        seen = 0;
    }

    private boolean isTranscoded() {
        return data.supply instanceof Transcoder;
    }

    /** Whether an encoding or, by ripgrep's rules, a byte-order mark was applied. ripgrep then maps no file. */
    public boolean isDecoded() {
        return marked || isTranscoded();
    }

    public byte[] buffer() {
        return data.bytes;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** As {@link #end}, but before a last line ending that the file lacks. */
    public int dataEnd() {
        return Math.min(end, dataEnd);
    }

    /** How many bytes of text come before an index. */
    public long offset(int index) {
        return data.offset + index;
    }

    /** Whether all of the file is in the buffer. */
    public boolean isAllRead() {
        return data.ended;
    }

    /** Whether this chunk is known to be the last. */
    public boolean isLast() {
        return data.ended && end == data.filled;
    }

    public Charset encoding() {
        return encoding;
    }

    /** The index of the terminator that ends the line at this index. */
    public int newline(int at) {
        return Bytes.indexOf(data.bytes, at, end, terminator);
    }

    /** Where the text of a line ends by Trawl's rules, given its LF. */
    public int textEnd(int lineStart, int newline) {
        return newline > lineStart && data.bytes[newline - 1] == '\r' ? newline - 1 : newline;
    }

    /** A line's text by Trawl's rules. */
    public String text(int from, int to) {
        return Windows1252.decode(data.bytes, from, to);
    }
}
