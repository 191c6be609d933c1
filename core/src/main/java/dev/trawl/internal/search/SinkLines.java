package dev.trawl.internal.search;

/**
 * Whole lines in the searcher's buffer, valid only during the {@link Sink}'s call. Under {@link ReadSpec.Rules#TEXT}
 * they are valid UTF-8; otherwise they are the bytes that were read.
 */
public interface SinkLines {
    /** The buffer, which the sink must not change. */
    byte[] bytes();

    int start();

    /** The index after the last line's ending, or after its text if the file gives it no ending. */
    int end();

    /** Where the last line's ending starts. */
    int textEnd();

    /** The first line's number, from 1, or 0 under {@link SearchSpec.Flag#NO_LINE_NUMBERS}. */
    long number();

    /** Where the first line starts, in bytes. In a file that is not UTF-8 they are those of its text as UTF-8. */
    long offset();

    /** Where the character at an index into {@link #bytes} starts, counted as {@link #offset} is. */
    long offsetOf(int index);

    /** Whether they held bytes that are not UTF-8, which were read as Windows-1252. */
    boolean hadInvalidBytes();

    /** This thread's finder, for {@code finder().find(bytes(), haystackStart(), haystackEnd(), start())}. */
    MatchFinder finder();

    /** Where the text that the regex sees starts: at {@link #start}, or earlier in a multi-line search. */
    int haystackStart();

    /** Where that text ends: at {@link #textEnd}, or later in a multi-line search. */
    int haystackEnd();

    /** The start and the end of each match that starts in these lines, as indexes into {@link #bytes}. */
    int[] matches();

    /** How many matches start from {@link #start} to an index, both included. It takes no room for their places. */
    default int countMatches(int lastStart) {
        MatchFinder match = finder();
        int count = 0;
        boolean found = match.find(bytes(), haystackStart(), haystackEnd(), start());
        for (; found && match.start() <= lastStart; found = match.findNext()) {
            count++;
        }
        return count;
    }
}
