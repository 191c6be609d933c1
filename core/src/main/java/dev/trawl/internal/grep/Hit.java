package dev.trawl.internal.grep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.grep.LineHit;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.SearchPattern;
import dev.trawl.internal.search.Utf8Hit;
import dev.trawl.walk.Entry;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hit that keeps its text as bytes, and works out its string and its ranges only for a caller who asks. */
final class Hit implements LineHit, Utf8Hit {
    static final int WEIGHT = 96;

    private final Entry entry;
    private final long lineNumber;
    private final long byteOffset;
    private final byte[] utf8;
    private final Charset encoding;
    private final SearchPattern pattern;

    // These are set before the hit is emitted.
    List<String> before = List.of();
    List<String> after = List.of();

    /** The start and the end of each match in the bytes, unless they can be found from the text alone. */
    int @Nullable [] bounds;

    Hit(Entry entry, long lineNumber, long byteOffset, byte[] utf8, Charset encoding, SearchPattern pattern) {
        this.entry = entry;
        this.lineNumber = lineNumber;
        this.byteOffset = byteOffset;
        this.utf8 = utf8;
        this.encoding = encoding;
        this.pattern = pattern;
    }

    @Override
    public byte[] utf8() {
        return utf8;
    }

    @Override
    public Entry entry() {
        return entry;
    }

    @Override
    public long lineNumber() {
        return lineNumber;
    }

    @Override
    public long byteOffset() {
        return byteOffset;
    }

    @Override
    public String text() {
        return new String(utf8, UTF_8);
    }

    @Override
    public List<Range> matches() {
        int[] found = bounds != null ? bounds : findBounds();
        List<Range> ranges = new ArrayList<>();
        for (int i = 0, bytes = 0, chars = 0; i < found.length; i += 2) {
            int start = chars + new String(utf8, bytes, found[i] - bytes, UTF_8).length();
            chars = start + new String(utf8, found[i], found[i + 1] - found[i], UTF_8).length();
            bytes = found[i + 1];
            ranges.add(new Range(start, chars));
        }
        return List.copyOf(ranges);
    }

    private int[] findBounds() {
        try (MatchFinder finder = pattern.matcher(new Cancellation())) {
            return LineView.bounds(finder, finder.find(utf8, 0, utf8.length, 0), utf8.length, utf8.length);
        }
    }

    @Override
    public List<String> before() {
        return before;
    }

    @Override
    public List<String> after() {
        return after;
    }

    @Override
    public Charset encoding() {
        return encoding;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hit that
                && lineNumber == that.lineNumber
                && byteOffset == that.byteOffset
                && entry.equals(that.entry)
                && Arrays.equals(utf8, that.utf8);
    }

    @Override
    public int hashCode() {
        return 31 * entry.hashCode() + Long.hashCode(lineNumber);
    }

    @Override
    public String toString() {
        return entry + ":" + lineNumber + ":" + text();
    }
}
