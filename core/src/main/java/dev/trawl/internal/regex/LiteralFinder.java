package dev.trawl.internal.regex;

/** Finds one string, or any of several, in one pass over bytes. Any number of threads may share it. */
sealed interface LiteralFinder permits Needle, NeedleSet {
    /** The first place that starts from {@code from} up to {@code to} and ends by {@code limit}, or else {@code to}. */
    int find(byte[] text, int from, int to, int limit);

    /** Whether it can stand in ASCII text. */
    boolean isAscii();

    /** Whether the regex matches wherever it stands. */
    boolean isMatch();

    /** A guess at the nanoseconds that it takes for each byte of text, with those for the lines that it names. */
    double cost();

    /** About how much memory it takes. */
    long bytesHeld();
}
