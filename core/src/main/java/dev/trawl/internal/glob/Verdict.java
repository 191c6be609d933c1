package dev.trawl.internal.glob;

/** What the last glob to match a name says of it. */
public enum Verdict {
    /** No glob matches. */
    NONE,
    MATCH,
    /** The glob starts with {@code !}. */
    NEGATED
}
