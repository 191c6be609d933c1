package dev.trawl.internal.grep;

import dev.trawl.internal.regex.RegexMatcher;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Decides which lines of a file are selected and which are context, given which ones match.
 *
 * <p>It is told of the lines in order, and counts them only as far as it must. A method that returns false says that
 * the search of the file is over, unless it has only {@linkplain #pausedAt paused}.
 */
final class LineSelector {
    /** The most held lines that are given at once. With more the selector pauses, so that the output can be taken. */
    static final int MAX_HELD_AT_ONCE = 32 * 1024;

    /** Past this, a larger buffer would only cost memory. */
    private static final int MAX_KEPT_FOR_CONTEXT = 256 << 10;

    private static final long UNLIMITED = Long.MAX_VALUE;

    private final LineReceiver receiver;
    private final char terminator;
    private final boolean invert;
    private final boolean passthru;

    /** Whether lines are wanted even after the limit on matches. */
    private final boolean showsAll;

    private final boolean stopOnNonmatch;
    private final boolean numbers;
    private final boolean onlyCounts;
    private final int before;
    private final int after;
    private @Nullable HeldLines held;
    private int pausedAt = -1;

    private byte[] bytes = {};

    /** The offset of the array's first byte. */
    private long base;

    /** The number of the line that starts at the index {@link #counted}. */
    private long number = 1;

    private int counted;
    private long matchesLeft;
    private int afterLeft;
    private long selectedLines;

    /** The offset after the last line that was given. */
    private long givenTo;

    /** The offset after the line that ended the search, or after the last selected one. */
    private long reached;

    /** @param onlyCounts whether the receiver needs nothing, so that selected lines can be counted in bulk */
    LineSelector(SearchSpec spec, long maxCount, boolean onlyCounts, LineReceiver receiver) {
        this.receiver = receiver;
        this.onlyCounts = onlyCounts;
        terminator = spec.regex().terminator();
        invert = spec.has(Flag.INVERT);
        passthru = spec.has(Flag.PASSTHRU);
        showsAll = passthru && !spec.has(Flag.COUNT_ONLY);
        stopOnNonmatch = spec.has(Flag.STOP_ON_NONMATCH);
        numbers = !spec.has(Flag.NO_LINE_NUMBERS) && !spec.has(Flag.COUNT_ONLY);
        before = passthru || spec.has(Flag.COUNT_ONLY) ? 0 : spec.before();
        after = passthru ? 0 : spec.after();
        matchesLeft = maxCount;
    }

    /** Says where the next lines are: in this array from an index, which is at an offset in the text. */
    void moveTo(byte[] array, int index, long offset) {
        bytes = array;
        base = offset - index;
        counted = index;
        pausedAt = -1;
    }

    /** After a method has returned false, the index of the line from which it is to be called again; or else -1. */
    int pausedAt() {
        return pausedAt;
    }

    /** As {@link #moveTo}, but it keeps its place in a text that it has begun, which may have been copied since. */
    void continueIn(byte[] array, int index, long offset) {
        moveTo(array, Math.max(index, counted), offset + Math.max(0, counted - index));
    }

    /** Says that lines were left out, none of which is selected or context, and what number the next one has. */
    void skipTo(long lineNumber) {
        number = lineNumber;
    }

    /** Runs the regex over the whole lines between two indexes. */
    boolean search(RegexMatcher matcher, int from, int to, boolean last) {
        boolean firstOnes = !invert && after == 0 && matchesLeft < Integer.MAX_VALUE;
        int found = matcher.findLines(bytes, from, to, firstOnes ? (int) matchesLeft : Integer.MAX_VALUE);
        if (onlyCounts) {
            selectedLines += invert ? Bytes.count(bytes, from, to, terminator) - found : found;
            return true;
        }
        int at = from;
        for (int i = 0; i < found; i++) {
            int start = matcher.lineStart(i);
            if (at < start && !nonMatching(at, start, false)) {
                return false;
            }
            at = matcher.lineEnd(i);
            if (!(invert ? unselected(start, at, false) : selected(start, at, 1))) {
                return false;
            }
        }
        if (!nonMatching(at, to, last)) {
            return false;
        } else if (!last) {
            numberAt(to);
        }
        return true;
    }

    /** Takes all the lines of some matches. */
    boolean matching(int from, int to) {
        return invert ? unselected(from, to, false) : selected(from, to, Bytes.count(bytes, from, to, terminator));
    }

    boolean nonMatching(int from, int to, boolean last) {
        if (!invert) {
            return unselected(from, to, last);
        }
        for (int at = from, end; at < to; at = end) {
            end = lineEnd(at, to);
            if (!selected(at, end, 1)) {
                return false;
            }
        }
        return true;
    }

    /** Takes so many selected lines as one match. */
    boolean selected(int from, int to, int lines) {
        if (matchesLeft == 0 && afterLeft == 0) {
            return unselected(from, to, false);
        } else if (!giveHeld()) {
            return false;
        } else if (held != null && held.count() > 0) {
            numberAt(from);
            pausedAt = from;
            return false;
        }
        // Past the limit, a match that falls in the last one's context is shown as a match, and has no context itself.
        afterLeft = matchesLeft == 0 ? afterLeft - 1 : after;
        matchesLeft -= matchesLeft == 0 || matchesLeft == UNLIMITED ? 0 : 1;
        selectedLines += lines;
        reached = base + to;
        return give(true, from, to, lines) && !isDone();
    }

    /** @param last whether no line can follow */
    boolean unselected(int from, int to, boolean last) {
        boolean stops = stopOnNonmatch && selectedLines > 0;
        int at = from;
        while (at < to && (afterLeft > 0 || passthru || stops)) {
            int end = lineEnd(at, to);
            boolean isContext = afterLeft > 0 || passthru;
            afterLeft = Math.max(0, afterLeft - 1);
            reached = stops || passthru ? base + end : reached;
            if ((isContext && !give(false, at, end, 1)) || stops || isDone()) {
                return false;
            }
            at = end;
        }
        if (before > 0 && at < to && !last) {
            hold(at, to);
        }
        return true;
    }

    private boolean isDone() {
        return matchesLeft == 0 && afterLeft == 0 && !showsAll;
    }

    private boolean give(boolean selected, int from, int to, int lines) {
        long first = numberAt(from);
        number += lines;
        counted = to;
        givenTo = base + to;
        return receiver.receive(selected, bytes, from, to, first, base + from);
    }

    private void hold(int from, int to) {
        held = held != null ? held : new HeldLines(before, terminator);
        int start = before >= to - from ? from : startOfLast(before, from, to);
        held.add(bytes, start, to, numberAt(start), base + start);
    }

    /** Gives the lines that wait to be context before a selected one, up to {@link #MAX_HELD_AT_ONCE}. */
    boolean giveHeld() {
        return held == null || held.give(MAX_HELD_AT_ONCE, receiver);
    }

    /** How many bytes at the end of a chunk ripgrep would keep in its buffer for context. */
    int keptForContext(int from, int to) {
        int given = (int) Math.max(Math.max(from, to - MAX_KEPT_FOR_CONTEXT), givenTo - base);
        return before == 0 && after == 0 ? 0 : to - startOfLast(before + 1L, Math.min(given, to), to);
    }

    private int startOfLast(long lines, int from, int to) {
        int start = to;
        for (long i = 0; i < lines && start > from; i++) {
            start = Bytes.lineStart(bytes, from, start - 1, terminator);
        }
        return start;
    }

    private int lineEnd(int at, int to) {
        return Bytes.lineEnd(bytes, at, to, terminator);
    }

    private long numberAt(int index) {
        if (!numbers) {
            return 0;
        } else if (index > counted) {
            number += Bytes.count(bytes, counted, index, terminator);
            counted = index;
        }
        return number;
    }

    /** Acts as if the line before the first were selected, for a part of a file whose past is not known. */
    void assumeMatchBefore() {
        afterLeft = after;
    }

    /** Acts as if the limit on matches had been reached, and returns whether any lines are still wanted. */
    boolean reachLimit() {
        matchesLeft = 0;
        return !isDone();
    }

    /** Adds lines that were selected and only counted elsewhere. */
    void addSelected(long lines) {
        selectedLines += lines;
    }

    long selectedLines() {
        return selectedLines;
    }

    /** The number of the line after the last chunk. */
    long nextNumber() {
        return number;
    }

    long reached() {
        return reached;
    }
}
