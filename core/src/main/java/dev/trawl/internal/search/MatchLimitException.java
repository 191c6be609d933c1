package dev.trawl.internal.search;

/** A backtracking regex took too many steps, or too much stack, on one text. The message says what to do instead. */
public final class MatchLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MatchLimitException(String message) {
        super(message);
    }
}
