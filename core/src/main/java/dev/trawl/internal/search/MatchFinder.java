package dev.trawl.internal.search;

/**
 * Finds where a regex and its groups match in bytes. One thread uses it at a time.
 *
 * <p>A search throws {@link java.util.concurrent.CancellationException} once it is cancelled. One in PCRE's syntax
 * throws {@link MatchLimitException} if it runs away.
 */
public interface MatchFinder extends AutoCloseable {
    /**
     * Finds the leftmost match that starts at {@code at} or later. Anchors and look-around see the text from {@code
     * from} to {@code to}, which is one line without its ending unless the search is multi-line. It needs no padding.
     */
    boolean find(byte[] text, int from, int to, int at);

    /** Finds the next match in the same text. Only in RE2's syntax may an empty one start where the last ended. */
    boolean findNext();

    /** The index of the match's first byte. */
    int start();

    /** The index after the match's last byte. */
    int end();

    /** Where a group of the match starts: 0 is the whole match. It is -1 if the group took no part or is unknown. */
    int start(int group);

    int end(int group);

    /** The number of a named group, or -1. */
    int groupNumber(String name);

    /** Hands what it has learnt about the regex to a later search. One that is not closed leaks nothing. */
    @Override
    void close();
}
