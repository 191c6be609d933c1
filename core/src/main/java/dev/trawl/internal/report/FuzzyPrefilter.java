package dev.trawl.internal.report;

/**
 * Rules out the paths that do not hold a text's letters in order, so that they need no score. With a typo forgiven, one
 * letter may be missing. It keeps a bit for each length of the text's start that the path so far holds.
 */
final class FuzzyPrefilter {
    /** A longer text is judged by its start. */
    private static final int MAX_LETTERS = 30;

    /** The low half of a state is for the text as it is, and the high half for the text less one letter. */
    private static final int HALF = 32;

    /** For each byte, in both halves, the lengths after which the text has it. */
    private final long[] places = new long[256];

    private final long complete;

    /** Takes the text as {@link FuzzyScorer} does. */
    FuzzyPrefilter(byte[] text) {
        int length = Math.min(text.length, MAX_LETTERS);
        for (int i = 0; i < length; i++) {
            long bits = 1L << i | 1L << (HALF + i);
            int lower = FuzzyScorer.lower(text[i]);
            places[lower] |= bits;
            places[lower >= 'a' && lower <= 'z' ? lower - 'a' + 'A' : lower] |= bits;
        }
        complete = 1L << (FuzzyScorer.forgives(text) ? HALF + length : length);
    }

    /** The state after a directory's path, for {@link #mayMatch}. */
    long after(byte[] directory) {
        return read(1 | 1L << (HALF + 1), directory, 0, directory.length);
    }

    boolean mayMatch(long inDirectory, byte[] name, int from, int to) {
        return (read(inDirectory, name, from, to) & complete) != 0;
    }

    private long read(long start, byte[] path, int from, int to) {
        long state = start;
        for (int at = from; at < to; at++) {
            state |= (state & places[path[at] & 0xFF]) << 1;
            state |= state << (HALF + 1);
        }
        return state;
    }
}
