package dev.trawl.internal.regex;

import dev.trawl.internal.spi.MatchFinder;
import dev.trawl.internal.text.Bytes;
import java.util.Arrays;
import java.util.List;

/** One thread's means of running a {@link CompiledRegex}: over a chunk of lines, or for the place of a match. */
public final class RegexMatcher implements MatchFinder {
    private final LineMatcher old;
    private final Candidates candidates = new Candidates();
    private int[] lines = new int[64];
    private List<int[]> ranges = List.of();
    private int index;
    private int base;

    RegexMatcher(LineMatcher old) {
        this.old = old;
    }

    /**
     * Finds the lines that match, in order, and returns how many: at most {@code max}, which are then the first ones.
     * The chunk holds whole lines, each with its terminator, and has {@link Bytes#PADDING} after it.
     */
    public int findLines(byte[] chunk, int from, int to, int max) {
        old.mark(chunk, from, to, candidates);
        int count = 0;
        for (int i = 0, decided = from; i < candidates.count() && count < max; i++) {
            if (candidates.get(i) >= decided) {
                int start = Bytes.lineStart(chunk, decided, candidates.get(i));
                int end = Bytes.indexOf(chunk, start, to, '\n');
                decided = end + 1;
                if (old.confirms(chunk, start, end > start && chunk[end - 1] == '\r' ? end - 1 : end)) {
                    lines = 2 * count < lines.length ? lines : Arrays.copyOf(lines, 4 * count);
                    lines[2 * count] = start;
                    lines[2 * count++ + 1] = decided;
                }
            }
        }
        return count;
    }

    /** Where a line that {@link #findLines} found starts. Calls of {@link #find} leave it as it is. */
    public int lineStart(int line) {
        return lines[2 * line];
    }

    /** The index after that line's terminator. */
    public int lineEnd(int line) {
        return lines[2 * line + 1];
    }

    @Override
    public boolean find(byte[] text, int from, int to, int at) {
        base = from;
        ranges = old.byteRanges(Arrays.copyOfRange(text, from, to));
        index = 0;
        while (index < ranges.size() && start() < at) {
            index++;
        }
        return index < ranges.size();
    }

    @Override
    public boolean findNext() {
        return ++index < ranges.size();
    }

    @Override
    public int start() {
        return base + ranges.get(index)[0];
    }

    @Override
    public int end() {
        return base + ranges.get(index)[1];
    }

    @Override
    public int start(int group) {
        return group == 0 ? start() : -1;
    }

    @Override
    public int end(int group) {
        return group == 0 ? end() : -1;
    }

    @Override
    public int groupNumber(String name) {
        return -1;
    }

    @Override
    public void close() {}
}
