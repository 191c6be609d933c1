package dev.trawl.code;

import java.util.Arrays;

/** A file's text, and where its lines start. Lines count from 1. */
final class SourceText {
    static final SourceText EMPTY = new SourceText("");

    private static final int LONGEST_EXCERPT = 200;

    final String text;

    /** Ends with the length of the text. */
    private final int[] starts;

    SourceText(String text) {
        this.text = text;
        int[] found = new int[64];
        int count = 1;
        for (int at = 0; at < text.length(); ) {
            int newline = text.indexOf('\n', at);
            at = newline < 0 ? text.length() : newline + 1;
            found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
            found[count++] = at;
        }
        starts = Arrays.copyOf(found, count);
    }

    int lineCount() {
        return starts.length - 1;
    }

    int lineAt(int index) {
        int found = Arrays.binarySearch(starts, index);
        return Math.min(lineCount(), found < 0 ? -found - 1 : found + 1);
    }

    int startOf(int line) {
        return starts[line - 1];
    }

    /** Without its ending. */
    String line(int number) {
        int end = starts[number];
        if (text.charAt(end - 1) == '\n') {
            end -= text.startsWith("\r\n", end - 2) ? 2 : 1;
        }
        return text.substring(startOf(number), end);
    }

    /** Some of the text on one short line: each run of white space is one space, or none just inside parentheses. */
    String excerpt(int from, int to) {
        StringBuilder line = new StringBuilder();
        boolean gap = false;
        for (int at = from; at < to; at++) {
            char next = text.charAt(at);
            if (Character.isWhitespace(next)) {
                gap = !line.isEmpty() && line.charAt(line.length() - 1) != '(';
            } else if (line.length() >= LONGEST_EXCERPT - 2 && !Character.isLowSurrogate(next)) {
                return line + "…";
            } else {
                line.append(gap && next != ')' ? " " : "").append(next);
                gap = false;
            }
        }
        return line.toString();
    }
}
