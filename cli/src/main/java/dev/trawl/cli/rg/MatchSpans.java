package dev.trawl.cli.rg;

import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.SinkLines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some lines and the places of the matches in them, after any replacement. One instance is filled again and again. */
final class MatchSpans {
    private final @Nullable ReplacementTemplate template;
    private final PrintBuffer replaced = new PrintBuffer();
    private int @Nullable [] groupNumbers;
    private int[] bounds = new int[8];
    private int count;

    // The lines are text[start..end), with their last ending.
    byte[] text = {};
    int start;
    int end;

    MatchSpans(@Nullable ReplacementTemplate template) {
        this.template = template;
    }

    int count() {
        return count;
    }

    int start(int match) {
        return bounds[2 * match];
    }

    int end(int match) {
        return bounds[2 * match + 1];
    }

    /** Takes the lines as they are, with no matches. */
    void setPlain(SinkLines lines) {
        text = lines.bytes();
        start = lines.start();
        end = lines.end();
        count = 0;
    }

    /** Takes the lines and finds their matches. In a multi-line search, context is searched alone, with its ending. */
    void find(SinkLines lines, boolean alone) {
        setPlain(lines);
        MatchFinder finder = lines.finder();
        for (boolean found = first(lines, alone); found && finder.start() < end; found = finder.findNext()) {
            add(finder.start(), Math.min(finder.end(), end));
        }
    }

    /** As {@link #find}, but with each match replaced, if there is a template. */
    void findAndReplace(SinkLines lines, boolean alone) {
        if (template == null) {
            find(lines, alone);
            return;
        }
        setPlain(lines);
        MatchFinder finder = lines.finder();
        if (groupNumbers == null) {
            groupNumbers = template.groupNumbers(finder);
        }
        replaced.clear();
        int copied = start;
        for (boolean found = first(lines, alone); found && finder.start() < end; found = finder.findNext()) {
            replaced.write(text, copied, finder.start());
            copied = Math.min(finder.end(), end);
            int from = replaced.size();
            template.expand(finder, groupNumbers, text, replaced);
            add(from, replaced.size());
        }
        replaced.write(text, copied, end);
        text = replaced.bytes();
        start = 0;
        end = replaced.size();
    }

    private static boolean first(SinkLines lines, boolean alone) {
        int from = alone ? lines.start() : lines.haystackStart();
        int to = alone ? lines.end() : lines.haystackEnd();
        return lines.finder().find(lines.bytes(), from, to, lines.start());
    }

    private void add(int from, int to) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = from;
        bounds[2 * count++ + 1] = to;
    }

    /** The index after the ending of the line that starts at {@code from}. */
    int lineEnd(int from, byte terminator) {
        for (int at = from; at < end; at++) {
            if (text[at] == terminator) {
                return at + 1;
            }
        }
        return end;
    }
}
