package dev.trawl.grep;

import dev.trawl.internal.name.Printable;

/**
 * A pattern that does not compile, or is past a limit.
 *
 * {@snippet :
 * try {
 *     Trawl.find("src").grep("call(");
 * } catch (RegexException bad) {
 *     System.err.println(bad.getMessage());
 * }
 * }
 */
public final class RegexException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String pattern;
    private final int index;

    /** Makes the message from the pattern, the index of the char at fault (or -1) and what is wrong there. */
    public RegexException(String pattern, int index, String problem) {
        super("bad regex " + Printable.quoted(pattern)
                + (index < 0 ? "" : " at position " + (pattern.codePointCount(0, index) + 1)) + ": " + problem
                + "; to search for the text as it is, use -F (fixed string)");
        this.pattern = pattern;
        this.index = index;
    }

    /** For a limit that the patterns of a search pass together, so that no one of them is at fault. */
    public RegexException(String message) {
        super(message);
        pattern = "";
        index = -1;
    }

    /** The pattern at fault, or an empty string if no one pattern is. */
    public String pattern() {
        return pattern;
    }

    /** The index in the pattern of the char at fault, or -1 if it is the pattern as a whole. */
    public int index() {
        return index;
    }
}
