package dev.trawl.internal.grep;

import dev.trawl.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Copies of the latest lines, which may turn out to come just before a selected one. They are kept in runs, so that
 * very wide context costs no more than its text.
 */
final class HeldLines {
    /** Lines without a gap, of which those before {@link #start} have gone. */
    private static final class Run {
        final byte[] bytes;

        /** The offset of the array's first byte. */
        final long base;

        int start;
        long number;

        Run(byte[] bytes, long base, long number) {
            this.bytes = bytes;
            this.base = base;
            this.number = number;
        }
    }

    private final ArrayDeque<Run> runs = new ArrayDeque<>(0);
    private final int most;
    private final char terminator;
    private long count;

    HeldLines(int most, char terminator) {
        this.most = most;
        this.terminator = terminator;
    }

    long count() {
        return count;
    }

    /**
     * Adds whole lines, and forgets the oldest if there are then too many.
     *
     * @param number that of the first line, or 0 where lines are not numbered
     */
    void add(byte[] bytes, int from, int to, long number, long offset) {
        runs.add(new Run(Arrays.copyOfRange(bytes, from, to + Bytes.PADDING), offset, number));
        count += Bytes.count(bytes, from, to, terminator);
        while (count > most) {
            passTo(endOfFirst());
        }
    }

    /** Gives up to so many of the oldest lines as context, and returns whether the receiver wants more. */
    boolean give(long lines, LineReceiver receiver) {
        for (long left = Math.min(lines, count); left > 0; left--) {
            Run run = runs.getFirst();
            int start = run.start;
            long number = run.number;
            int end = endOfFirst();
            passTo(end);
            if (!receiver.receive(false, run.bytes, start, end, number, run.base + start)) {
                return false;
            }
        }
        return true;
    }

    private int endOfFirst() {
        Run run = runs.getFirst();
        return Bytes.lineEnd(run.bytes, run.start, run.bytes.length - Bytes.PADDING, terminator);
    }

    /** Forgets the first line, given its end. */
    private void passTo(int end) {
        Run run = runs.getFirst();
        run.start = end;
        run.number += run.number == 0 ? 0 : 1;
        count--;
        if (end == run.bytes.length - Bytes.PADDING) {
            runs.removeFirst();
        }
    }
}
