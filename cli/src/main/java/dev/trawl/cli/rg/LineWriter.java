package dev.trawl.cli.rg;

/** Writes the text of a line of output, to its ending: trimmed, coloured, and cut or left out if it is too long. */
final class LineWriter {
    private final PrintFormat format;
    private final ColorScheme colors;
    private final MatchSpans spans;
    private final PrintBuffer out;
    private boolean isContext;

    /** No match before this one reaches the line that is being written, so a long block is not looked through anew. */
    private int firstOpen;

    LineWriter(PrintFormat format, MatchSpans spans, PrintBuffer out) {
        this.format = format;
        this.colors = format.colors();
        this.spans = spans;
        this.out = out;
    }

    /** Called each time the spans hold new lines. */
    void startLines(boolean context) {
        isContext = context;
        firstOpen = 0;
    }

    /** A line with its ending, in which the matches from {@code first} up to {@code last} are coloured. */
    void line(int from, int to, int first, int last) {
        if (first == last || colors.match().length == 0) {
            plain(from, to, 0);
        } else if (to - from > format.maxColumns()) {
            tooLong(trimmedStart(from, to), to, first, last, 0);
        } else {
            colored(trimmedStart(from, to), to, first, last, 0, true);
            out.write(format.lineEnding());
        }
    }

    /** One match alone. */
    void match(int match) {
        int from = spans.start(match);
        int to = spans.end(match);
        if (colors.match().length == 0) {
            // ripgrep counts the matches that a preview leaves out as if this one started the line.
            plain(from, to, from - spans.start);
        } else {
            line(from, to, match, match + 1);
        }
    }

    /** One of the lines of a multi-line match. */
    void lineOfBlock(int from, int to, int first, int last) {
        passMatchesBefore(from);
        coloredLine(from, to, first, last, true);
    }

    /**
     * A line of a block with only one match coloured, and as in ripgrep no highlight. Returns whether it was short enough
     * to be shown whole.
     */
    boolean lineOfMatch(int from, int to, int match) {
        return coloredLine(from, to, match, match + 1, false);
    }

    private boolean coloredLine(int from, int to, int first, int last, boolean highlights) {
        int start = trimmedStart(from, to);
        if (to - start > format.maxColumns()) {
            tooLong(start, to, first, last, 0);
            return false;
        }
        colored(start, to, first, last, 0, highlights);
        out.write(format.lineEnding());
        return true;
    }

    /** The part of a multi-line match that lies in one line. */
    void piece(int from, int to) {
        passMatchesBefore(from);
        if (to - from > format.maxColumns()) {
            tooLong(from, to, 0, spans.count(), 0);
            return;
        }
        startMatch();
        out.write(spans.text, from, to);
        out.escape(colors.reset());
        out.write(format.lineEnding());
    }

    private void startMatch() {
        out.escape(colors.match().length == 0 ? colors.reset() : colors.match());
    }

    private void passMatchesBefore(int from) {
        while (firstOpen < spans.count() && spans.end(firstOpen) < from) {
            firstOpen++;
        }
    }

    private void plain(int from, int to, int shift) {
        int start = trimmedStart(from, to);
        if (to - start > format.maxColumns()) {
            tooLong(start, to, 0, spans.count(), shift + start - from);
            return;
        }
        out.write(spans.text, start, to);
        if (start == to || spans.text[to - 1] != format.terminator()) {
            out.write(format.lineEnding());
        }
    }

    /** Writes text less its ending. The matches are taken to lie {@code shift} bytes later than they do. */
    private void colored(int from, int to, int first, int last, int shift, boolean highlights) {
        int end = textEnd(from, to);
        if (first == last || !colors.isOn()) {
            out.write(spans.text, from, end);
            return;
        }
        boolean highlighted = highlights && !isContext && colors.highlight().length > 0;
        byte[] between = highlighted ? colors.highlight() : colors.reset();
        if (highlighted) {
            out.escape(between);
        }
        int written = from;
        boolean inMatch = false;
        for (int i = Math.max(first, firstOpen); i < last && spans.start(i) + shift < end; i++) {
            int matchStart = Math.max(written, spans.start(i) + shift);
            int matchEnd = Math.min(end, spans.end(i) + shift);
            if (matchStart >= matchEnd) {
                continue;
            }
            if (inMatch && matchStart > written) {
                out.escape(between);
                inMatch = false;
            }
            out.write(spans.text, written, matchStart);
            if (!inMatch) {
                startMatch();
                inMatch = true;
            }
            out.write(spans.text, matchStart, matchEnd);
            written = matchEnd;
        }
        if (inMatch) {
            out.escape(between);
        }
        out.write(spans.text, written, end);
        if (highlighted) {
            out.escape(colors.reset());
        }
    }

    private void tooLong(int from, int to, int first, int last, int shift) {
        if (format.previews()) {
            preview(from, to, first, last, shift);
        } else if (spans.count() == 0 || format.onlyMatching()) {
            out.print(isContext ? "[Omitted long context line]" : "[Omitted long matching line]");
        } else {
            out.print("[Omitted long line with ").number(spans.count()).print(" matches]");
        }
        out.write(format.lineEnding());
    }

    private void preview(int from, int to, int first, int last, int shift) {
        int cut = Graphemes.skip(spans.text, from, to, format.maxColumns());
        colored(from, cut, first, last, shift, true);
        if (first == last) {
            out.print(" [... omitted end of long line]");
            return;
        }
        int more = 0;
        for (int i = Math.max(first, firstOpen); i < last && spans.start(i) + shift < to; i++) {
            more += spans.start(i) + shift >= cut ? 1 : 0;
        }
        out.print(" [... ").number(more).print(more == 1 ? " more match]" : " more matches]");
    }

    /** Where text starts under {@code --trim}, which leaves the line's ending alone. */
    int trimmedStart(int from, int to) {
        int start = from;
        while (format.trims() && start < to && isBlank(spans.text[start])) {
            start++;
        }
        return start;
    }

    private boolean isBlank(byte b) {
        return (b == ' ' || (b >= '\t' && b <= '\r')) && b != format.terminator() && b != format.lineEnding()[0];
    }

    /** Where a line's ending starts. */
    int textEnd(int from, int to) {
        if (from == to || spans.text[to - 1] != format.terminator()) {
            return to;
        }
        return format.lineEnding().length == 2 && to - 1 > from && spans.text[to - 2] == '\r' ? to - 2 : to - 1;
    }
}
