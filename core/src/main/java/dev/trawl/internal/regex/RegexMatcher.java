package dev.trawl.internal.regex;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** One thread's means of running a {@link CompiledRegex}: over a chunk of lines, or for the place of a match. */
public abstract sealed class RegexMatcher implements MatchFinder permits AutomatonMatcher, BacktrackingMatcher {
    private static final byte[] NO_TEXT = {};

    final CompiledRegex regex;
    final char terminator;
    final LineList lines = new LineList();
    Cancellation cancellation = new Cancellation();

    // The text that is being searched, and its latest match.
    byte[] text = NO_TEXT;
    int from;
    int to;
    int start;
    int end;

    private final @Nullable Prefilter forAnyText;
    private final @Nullable Prefilter forAscii;
    private boolean open;

    RegexMatcher(CompiledRegex regex) {
        this.regex = regex;
        terminator = regex.spec.terminator();
        forAnyText = Prefilter.of(regex.needles);
        forAscii = Prefilter.of(regex.asciiNeedles);
    }

    /** Whether one line matches. It is given with its terminator, if it has one. */
    abstract boolean matchesLine(byte[] chunk, int lineStart, int lineEnd);

    /** Sets {@link #start} and {@link #end}. The text is new if {@code fresh}, and otherwise the last one. */
    abstract boolean search(int at, boolean fresh);

    /** Where a group of the latest match starts (in an even slot) or ends, or -1. */
    abstract int slot(int slot);

    /** About how much memory it keeps. */
    long bytesHeld() {
        return lines.bytesHeld();
    }

    void open(Cancellation cancellation) {
        this.cancellation = cancellation;
        open = true;
    }

    /**
     * Finds the lines that match, in order, and returns how many: at most {@code max}, which are then the first ones.
     * The chunk holds whole lines, each but perhaps the last with its terminator, and has {@link Bytes#PADDING} after it.
     */
    public final int findLines(byte[] chunk, int from, int to, int max) {
        cancellation.check();
        lines.clear();
        Prefilter prefilter = forAscii != null && Bytes.isAscii(chunk, from, to) ? forAscii : forAnyText;
        if (prefilter == null) {
            scanLines(chunk, from, to, max);
            return Math.min(lines.size(), max);
        }
        prefilter.reset();
        for (int at = from, hit; lines.size() < max && (hit = prefilter.next(chunk, at, to)) >= 0; ) {
            int lineStart = Bytes.lineStart(chunk, at, hit, terminator);
            at = Bytes.lineEnd(chunk, hit, to, terminator);
            if (prefilter.isMatch() || matchesLine(chunk, lineStart, at)) {
                lines.add(lineStart, at);
            }
        }
        return lines.size();
    }

    /** Fills {@link #lines} where no prefilter helps. It may find more than {@code max}. */
    void scanLines(byte[] chunk, int from, int to, int max) {
        for (int at = from, lineEnd; at < to && lines.size() < max; at = lineEnd) {
            lineEnd = Bytes.lineEnd(chunk, at, to, terminator);
            if (matchesLine(chunk, at, lineEnd)) {
                lines.add(at, lineEnd);
            }
        }
    }

    /** Where a line that {@link #findLines} found starts. Calls of {@link #find} leave it as it is. */
    public final int lineStart(int line) {
        return lines.start(line);
    }

    /** The index after that line's terminator. */
    public final int lineEnd(int line) {
        return lines.end(line);
    }

    @Override
    public final boolean find(byte[] text, int from, int to, int at) {
        this.text = text;
        this.from = from;
        this.to = to;
        return next(at, true);
    }

    @Override
    public final boolean findNext() {
        int last = end;
        if (start < end && (!next(last, false) || end > last || allowsEmptyAfterMatch(last))) {
            return end <= to;
        }
        return next(last < to ? last + stepAt(last) : to + 1, false);
    }

    private boolean allowsEmptyAfterMatch(int at) {
        return regex.spec.syntax() == RegexSpec.Syntax.RE2 && !(at == to && regex.spec.has(RegexSpec.Flag.WORD));
    }

    /** How far to move past an empty match. ripgrep's may fall inside a character. */
    int stepAt(int at) {
        return 1;
    }

    private boolean next(int at, boolean fresh) {
        cancellation.check();
        if (at <= to && search(at, fresh)) {
            return true;
        }
        start = to + 1;
        end = to + 1;
        return false;
    }

    @Override
    public final int start() {
        return start;
    }

    @Override
    public final int end() {
        return end;
    }

    @Override
    public final int start(int group) {
        return group == 0 ? start : group < 0 || group > regex.groups ? -1 : slot(2 * group);
    }

    @Override
    public final int end(int group) {
        return group == 0 ? end : group < 0 || group > regex.groups ? -1 : slot(2 * group + 1);
    }

    @Override
    public final int groupNumber(String name) {
        return regex.groupNumbers.getOrDefault(name, -1);
    }

    @Override
    public final void close() {
        if (open) {
            open = false;
            text = NO_TEXT;
            RegexCache.SHARED.keepIdle(this);
        }
    }
}
