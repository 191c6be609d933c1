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
    private long inDirectory;

    /** Takes the text in lower case. */
    FuzzyPrefilter(byte[] text, boolean forgives) {
        int length = Math.min(text.length, MAX_LETTERS);
        for (int i = 0; i < length; i++) {
            long bits = 1L << i | 1L << (HALF + i);
            places[text[i] & 0xFF] |= bits;
            places[text[i] >= 'a' && text[i] <= 'z' ? text[i] - 'a' + 'A' : text[i] & 0xFF] |= bits;
        }
        complete = 1L << (forgives ? HALF + length : length);
    }

    void enter(byte[] directory) {
        inDirectory = read(1 | 1L << (HALF + 1), directory);
    }

    boolean mayMatch(byte[] name) {
        return (read(inDirectory, name) & complete) != 0;
    }

    private long read(long start, byte[] path) {
        long state = start;
        for (byte c : path) {
            state |= (state & places[c & 0xFF]) << 1;
            state |= state << (HALF + 1);
        }
        return state;
    }
}
