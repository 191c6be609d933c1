package dev.trawl.internal.grep;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.text.ByteSupply;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.Worker;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The lines that start in one range of a large file, searched apart from the rest.
 *
 * <p>It keeps those that are selected or are context, and those at its edges that could be context for a neighbour's.
 */
final class FilePart implements LineReceiver, ByteSupply {
    /** How much is read at a time while looking for the end of the last line. */
    private static final int OVERRUN = 1024;

    /** Past this, the records of very short lines would take many times the part's size. */
    private static final int MAX_LINES = 64 * 1024;

    // For each line that is kept: where it ends in the text, its offset and its number in the part, and its kind.
    private static final int END = 0;
    private static final int OFFSET = 1;
    private static final int NUMBER = 2;
    private static final int SELECTED = 3;
    private static final int FIELDS = 4;

    private final CompiledSearch search;
    private final OpenFile file;
    private final long shift;
    private final long from;
    private final long to;
    private final char terminator;
    private @Nullable Cursor cursor;
    private long readTo;
    private boolean allRead;

    private byte[] text;
    private int length;
    private int[] lines;
    private int fields;

    // How many fields have been replayed, and the number in the file of the part's first line.
    private int replayed;
    private long firstNumber;

    private long startOffset = -1;
    private long lineCount;
    private long onlyCounted;
    private boolean complete;
    private boolean overflowed;
    private boolean hasNul;

    /**
     * @param shift the position in the file of offset 0
     * @param spent a part that has been replayed, whose arrays this one takes over
     */
    FilePart(CompiledSearch search, OpenFile file, long shift, long from, long to, @Nullable FilePart spent) {
        text = spent == null ? new byte[0] : spent.text;
        lines = spent == null ? new int[0] : spent.lines;
        this.search = search;
        this.file = file;
        this.shift = shift;
        this.from = from;
        this.to = to;
        terminator = search.spec.regex().terminator();
        // The byte before tells whether a line starts at the first.
        readTo = from - 1;
    }

    void search(Worker<?> worker, boolean onlyCounts, boolean watchesForNul) {
        CompiledSearch.Scratch scratch = search.scratch(worker);
        cursor = worker.cursor();
        try {
            TextReader reader = new TextReader(this, scratch.buffer(), terminator);
            reader.restartAt(readTo);
            LineSelector selector = new LineSelector(search.spec, search.spec.maxCountPerFile(), onlyCounts, this);
            selector.assumeMatchBefore();
            // If this selector reaches the limit on matches, the file's own does too, and no later.
            boolean wanted = true;
            while (reader.next()) {
                int start = startOffset < 0 ? reader.newline(reader.start()) + 1 : reader.start();
                startOffset = startOffset < 0 ? reader.offset(start) : startOffset;
                if (watchesForNul && Bytes.contains(reader.buffer(), start, reader.end(), '\0')) {
                    hasNul = true;
                    return;
                } else if (wanted && start < reader.end()) {
                    selector.moveTo(reader.buffer(), start, reader.offset(start));
                    wanted = selector.search(scratch.matcher(), start, reader.end(), false);
                }
            }
            selector.giveHeld();
            lineCount = selector.nextNumber() - 1;
            onlyCounted = onlyCounts ? selector.selectedLines() : 0;
            hasNul = watchesForNul && isNulAhead(scratch.buffer());
            complete = !hasNul && !overflowed;
        } catch (IOException leftToThePlainSearch) {
            complete = false;
        }
    }

    /** A NUL that ripgrep would read in one buffer with the last lines hides them. */
    private boolean isNulAhead(byte[] buffer) throws IOException {
        int count = 0;
        for (long at = readTo, end = at + TextReader.NUL_WINDOW; at < end && count >= 0; at += count) {
            count = readAt(buffer, 0, (int) Math.min(search.sizes.chunk(), end - at), at);
            if (count > 0 && Bytes.contains(buffer, 0, count, '\0')) {
                return true;
            }
        }
        return false;
    }

    /** Reads up to the end of the line that holds the range's last byte. */
    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        if (allRead) {
            return -1;
        }
        int count = readAt(into, at, (int) Math.min(most, Math.max(0, to - readTo) + OVERRUN), readTo);
        if (count < 0 || readTo > to + search.sizes.part()) {
            throw new EOFException("no line ends near the end of the part");
        } else if (readTo + count >= to) {
            int last = Bytes.indexOf(into, at + (int) Math.max(0, to - 1 - readTo), at + count, terminator);
            allRead = last >= 0;
            count = allRead ? last + 1 - at : count;
        }
        readTo += count;
        return count;
    }

    private int readAt(byte[] into, int at, int most, long offset) throws IOException {
        return file.readAt(Objects.requireNonNull(cursor), into, at, most, offset + shift);
    }

    @Override
    public boolean receive(boolean selected, byte[] bytes, int start, int end, long number, long offset) {
        if (fields == MAX_LINES * FIELDS) {
            overflowed = true;
            return false;
        }
        if (length + end - start + Bytes.PADDING > text.length) {
            text = Arrays.copyOf(text, Math.max(2 * text.length, length + end - start + 4096));
        }
        if (fields == lines.length) {
            lines = Arrays.copyOf(lines, Math.max(2 * fields, 64 * FIELDS));
        }
        System.arraycopy(bytes, start, text, length, end - start);
        length += end - start;
        lines[fields + END] = length;
        lines[fields + OFFSET] = (int) (offset - from);
        lines[fields + NUMBER] = (int) number - 1;
        lines[fields + SELECTED] = selected ? 1 : 0;
        fields += FIELDS;
        return true;
    }

    /** Whether it was searched to its end, and begins where the lines before it ended. */
    boolean isUsableAt(long offset) {
        return complete && startOffset == offset;
    }

    boolean hasNul() {
        return hasNul;
    }

    /**
     * Gives the file's own selector the next of the lines that were kept, until the step has made enough output.
     * Returns whether the file's search goes on.
     */
    boolean replay(LineSelector selector, Worker<?> output) {
        firstNumber = replayed == 0 ? selector.nextNumber() : firstNumber;
        for (int start = replayed == 0 ? 0 : lines[replayed - FIELDS + END]; replayed < fields; replayed += FIELDS) {
            if (output.isFull()) {
                return true;
            }
            int line = replayed;
            int end = lines[line + END];
            selector.moveTo(text, start, from + lines[line + OFFSET]);
            selector.skipTo(firstNumber + lines[line + NUMBER]);
            if (!(lines[line + SELECTED] != 0
                    ? selector.selected(start, end, 1)
                    : selector.unselected(start, end, false))) {
                return false;
            }
            start = end;
        }
        selector.skipTo(firstNumber + lineCount);
        selector.addSelected(onlyCounted);
        return true;
    }

    boolean isReplayed() {
        return replayed == fields;
    }

    long endOffset() {
        return readTo;
    }

    long weight() {
        return text.length + (long) Integer.BYTES * lines.length;
    }
}
