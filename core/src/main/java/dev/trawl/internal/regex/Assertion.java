package dev.trawl.internal.regex;

/**
 * A test of the two characters around a position, such as {@code ^} or {@code \b}.
 *
 * @param unicode whether words have letters beyond ASCII
 */
record Assertion(Kind kind, boolean unicode) implements Regex {
    /** What an assertion can tell apart on one side of a position. */
    enum Neighbour {
        /** The text starts or ends here. */
        NONE,
        LF,
        CR,
        ASCII_WORD,
        OTHER_WORD,
        /** A byte that is not UTF-8, or only a part of a character. */
        INVALID,
        OTHER
    }

    enum Kind {
        TEXT_START,
        TEXT_END,
        LINE_START,
        LINE_END,
        CRLF_LINE_START,
        CRLF_LINE_END,
        WORD_EDGE,
        NO_WORD_EDGE,
        WORD_START,
        WORD_END,
        NO_WORD_BEFORE,
        NO_WORD_AFTER
    }

    boolean isAboutWords() {
        return kind.compareTo(Kind.WORD_EDGE) >= 0;
    }

    /** Whether it holds between two bytes of one character, where there is no ASCII word on either side. */
    boolean holdsInsideCharacters() {
        return holds(Neighbour.INVALID, Neighbour.INVALID);
    }

    boolean holds(Neighbour before, Neighbour after) {
        boolean lineStart = before == Neighbour.NONE || before == Neighbour.LF;
        boolean lineEnd = after == Neighbour.NONE || after == Neighbour.LF;
        boolean insideCrlf = before == Neighbour.CR && after == Neighbour.LF;
        return switch (kind) {
            case TEXT_START -> before == Neighbour.NONE;
            case TEXT_END -> after == Neighbour.NONE;
            case LINE_START -> lineStart;
            case LINE_END -> lineEnd;
            case CRLF_LINE_START -> (lineStart || before == Neighbour.CR) && !insideCrlf;
            case CRLF_LINE_END -> (lineEnd || after == Neighbour.CR) && !insideCrlf;
            case WORD_EDGE -> isWord(before) != isWord(after);
            case NO_WORD_EDGE -> isWord(before) == isWord(after) && isKnown(before) && isKnown(after);
            case WORD_START -> !isWord(before) && isWord(after);
            case WORD_END -> isWord(before) && !isWord(after);
            case NO_WORD_BEFORE -> !isWord(before) && isKnown(before);
            case NO_WORD_AFTER -> !isWord(after) && isKnown(after);
        };
    }

    private boolean isWord(Neighbour neighbour) {
        return neighbour == Neighbour.ASCII_WORD || (unicode && neighbour == Neighbour.OTHER_WORD);
    }

    /** An invalid byte might be a part of a letter, so it does not prove that no word is there. */
    private boolean isKnown(Neighbour neighbour) {
        return !unicode || neighbour != Neighbour.INVALID;
    }
}
