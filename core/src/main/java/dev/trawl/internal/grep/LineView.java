package dev.trawl.internal.grep;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.text.Windows1252;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines of a sink's current call. By Trawl's rules, those with stray bytes are shown as a decoded copy. */
final class LineView implements SinkLines {
    /** How far a backtracking regex sees around the lines, since each of its searches costs a pass over that much. */
    private static final int LOOK_AROUND = 1024;

    private final int reach;
    private final boolean decodes;
    private final boolean stripsCr;
    private @Nullable MatchFinder finder;

    /** The whole text of a multi-line search. */
    private @Nullable WholeText whole;

    private byte[] bytes = {};
    private int start;
    private int end;
    private int textEnd;
    private int haystackStart;
    private int haystackEnd;
    private long number;
    private long offset;

    /** The lines as they were read, if {@link #bytes} is a copy. */
    private byte @Nullable [] raw;

    private int rawStart;
    private int rawEnd;

    // The last answer of offsetOf, from which the next goes on.
    private int mappedIndex;
    private int mappedDistance;

    LineView(SearchSpec spec) {
        reach = spec.regex().syntax() == RegexSpec.Syntax.PCRE ? LOOK_AROUND : TextReader.MAX_WHOLE_FILE;
        decodes = spec.reading().rules() == ReadSpec.Rules.TEXT;
        stripsCr = spec.regex().terminator() == '\n' && (decodes || spec.regex().has(RegexSpec.Flag.CRLF));
    }

    void use(MatchFinder current) {
        finder = current;
    }

    void use(WholeText text) {
        whole = text;
    }

    /** @param terminated whether the last byte is a terminator */
    @SuppressWarnings("ReferenceEquality")
    void show(byte[] array, int from, int to, boolean terminated, long lineNumber, long byteOffset) {
        if (bytes != array) {
            bytes = array;
        }
        start = from;
        end = to;
        textEnd = !terminated ? to : stripsCr && to - from > 1 && array[to - 2] == '\r' ? to - 2 : to - 1;
        boolean inWhole = whole != null && whole.bytes() == array;
        haystackStart = whole != null && inWhole ? Math.max(whole.start(), from - reach) : start;
        haystackEnd = whole != null && inWhole ? Math.min(whole.dataEnd(), to + reach) : textEnd;
        number = lineNumber;
        offset = byteOffset;
        raw = null;
        if (decodes && !Windows1252.isUtf8(array, from, to)) {
            decode();
        }
    }

    /** One byte on each side is all that an anchor can look at, since the lines are whole. */
    private void decode() {
        int lead = start > haystackStart ? 1 : 0;
        int trail = haystackEnd > end ? 1 : 0;
        byte[] text = Windows1252.toUtf8(bytes, start - lead, textEnd);
        byte[] rest = Windows1252.toUtf8(bytes, textEnd, end + trail);
        raw = bytes;
        rawStart = start;
        rawEnd = end;
        mappedIndex = Integer.MAX_VALUE;
        bytes = Arrays.copyOf(text, text.length + rest.length + Bytes.PADDING);
        System.arraycopy(rest, 0, bytes, text.length, rest.length);
        haystackStart = 0;
        haystackEnd = haystackEnd > textEnd ? text.length + rest.length : text.length;
        start = lead;
        end = text.length + end - textEnd;
        textEnd = text.length;
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public int start() {
        return start;
    }

    @Override
    public int end() {
        return end;
    }

    @Override
    public int textEnd() {
        return textEnd;
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public long offset() {
        return offsetOf(start);
    }

    @Override
    public long offsetOf(int index) {
        int distance = index - start;
        if (raw != null) {
            if (index < mappedIndex) {
                mappedIndex = start;
                mappedDistance = 0;
            }
            for (; mappedIndex < index; mappedIndex += Utf8.length(Utf8.characterAt(bytes, mappedIndex, end))) {
                mappedDistance += Utf8.length(Utf8.characterAt(raw, rawStart + mappedDistance, rawEnd));
            }
            distance = mappedDistance;
        }
        return whole == null ? offset + distance : whole.originalOffset(offset + distance);
    }

    @Override
    public boolean hadInvalidBytes() {
        return raw != null;
    }

    @Override
    public MatchFinder finder() {
        return Objects.requireNonNull(finder);
    }

    @Override
    public int haystackStart() {
        return haystackStart;
    }

    @Override
    public int haystackEnd() {
        return haystackEnd;
    }

    @Override
    public int[] matches() {
        boolean any = finder().find(bytes, haystackStart, haystackEnd, start);
        return bounds(finder(), any, Math.max(textEnd, end - 1), end);
    }

    /** The bounds of the match that was found, if any, and of those after it that start by an index. */
    static int[] bounds(MatchFinder match, boolean any, int lastStart, int end) {
        int[] bounds = new int[2];
        int count = 0;
        for (boolean found = any; found && match.start() <= lastStart; found = match.findNext()) {
            bounds = count < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * count);
            bounds[count++] = match.start();
            bounds[count++] = Math.min(match.end(), end);
        }
        return count == bounds.length ? bounds : Arrays.copyOf(bounds, count);
    }
}
