package dev.trawl.internal.grep;

import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.TextReader;
import java.util.Arrays;

/** All the text of a file, for a multi-line search. By Trawl's rules each CRLF in it is LF, so that {@code \n} matches. */
final class WholeText {
    private final TextReader reader;
    private final int start;
    private final long firstOffset;
    private int end;
    private int dataEnd;

    /** For each CR that was taken out, the offset of the LF that it stood before. */
    private int[] removed = {};

    private int removedCount;

    WholeText(TextReader reader, boolean removesCrs) {
        this.reader = reader;
        start = reader.start();
        end = reader.end();
        dataEnd = reader.dataEnd();
        firstOffset = reader.offset(start);
        if (removesCrs && Bytes.contains(bytes(), start, end, '\r')) {
            removeCrs(bytes());
        }
    }

    private void removeCrs(byte[] bytes) {
        removed = new int[Bytes.count(bytes, start, dataEnd, '\r')];
        int kept = start;
        for (int at = start; at < dataEnd; at++) {
            if (bytes[at] == '\r' && at + 1 < dataEnd && bytes[at + 1] == '\n') {
                removed[removedCount++] = (int) offset(kept);
            } else {
                bytes[kept++] = bytes[at];
            }
        }
        bytes[kept] = '\n';
        end = end > dataEnd ? kept + 1 : kept;
        dataEnd = kept;
    }

    byte[] bytes() {
        return reader.buffer();
    }

    int start() {
        return start;
    }

    /** The index after the last terminator. */
    int end() {
        return end;
    }

    /** As {@link #end}, but before a terminator that the file lacks. */
    int dataEnd() {
        return dataEnd;
    }

    long offset(int index) {
        return firstOffset + index - start;
    }

    /** What an {@link #offset} was before any CR was taken out. */
    long originalOffset(long offset) {
        int found = Arrays.binarySearch(removed, 0, removedCount, (int) offset);
        return offset + (found >= 0 ? found : -found - 1);
    }
}
