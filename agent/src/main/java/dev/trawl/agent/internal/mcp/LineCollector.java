package dev.trawl.agent.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.mcp.TextPage.Line;
import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import dev.trawl.walk.Entry;
import java.util.ArrayList;
import java.util.List;

/** The sink of one file for {@code search}. It keeps the lines that could still go on the page, and counts the others. */
final class LineCollector implements Sink {
    /** The next lines of a file, and how many matched, whether or not they were kept. */
    record Batch(Entry file, List<Line> lines, long matches) {}

    /** In characters. */
    static final int LONGEST_LINE = 300;

    private static final int BEFORE_MATCH = 100;
    private static final int BATCH_WEIGHT = 128;

    private final Output<Batch> file;
    private final TextPage page;
    private final long limit;
    private final boolean spansLines;
    private final long firstLine;
    private List<Line> lines = new ArrayList<>();
    private long matches;
    private long keptMatches;
    private long keptCharacters;

    LineCollector(Output<Batch> file, TextPage page, long limit, boolean spansLines) {
        this.spansLines = spansLines;
        this.file = file;
        this.page = page;
        this.limit = limit;
        firstLine = page.firstLineIn(file.entry());
    }

    @Override
    public boolean matched(SinkLines block) {
        byte[] bytes = block.bytes();
        long number = block.number();
        for (int from = block.start(), to; from <= block.textEnd(); from = to + 1, number++) {
            to = spansLines ? from : block.textEnd();
            while (to < block.textEnd() && bytes[to] != '\n') {
                to++;
            }
            if (number >= firstLine) {
                matches++;
                if (hasRoom()) {
                    int end = to < block.textEnd() && to > from && bytes[to - 1] == '\r' ? to - 1 : to;
                    keep(new Line(
                            number,
                            true,
                            clip(bytes, from, end, firstMatch(block, from, end)),
                            block.hadInvalidBytes()));
                }
            }
        }
        return true;
    }

    @Override
    public boolean context(SinkLines line) {
        if (line.number() >= firstLine && hasRoom()) {
            keep(new Line(
                    line.number(),
                    false,
                    clip(line.bytes(), line.start(), line.textEnd(), line.start()),
                    line.hadInvalidBytes()));
        }
        return true;
    }

    /** It keeps one line more than a page can take, which tells the page where the next begins. */
    private boolean hasRoom() {
        return keptMatches <= limit && keptCharacters <= TextReply.ROOM && !page.isFull();
    }

    private void keep(Line line) {
        lines.add(line);
        keptMatches += line.matches() ? 1 : 0;
        keptCharacters += line.text().length() + "1:\n".length();
    }

    /** Where a long line's first match starts, or else the line's own start. */
    private static int firstMatch(SinkLines block, int from, int to) {
        if (to - from <= LONGEST_LINE) {
            return from;
        }
        MatchFinder finder = block.finder();
        return finder.find(block.bytes(), block.haystackStart(), block.haystackEnd(), from) && finder.start() <= to
                ? finder.start()
                : from;
    }

    /** The line, or as much of it as may be shown round an index. Only that much is decoded. */
    private static String clip(byte[] bytes, int from, int to, int around) {
        int end = step(bytes, step(bytes, around, from, BEFORE_MATCH), to, LONGEST_LINE);
        int start = step(bytes, end, from, LONGEST_LINE);
        return (start > from ? TextReply.ELLIPSIS : "")
                + new String(bytes, start, end - start, UTF_8)
                + (end < to ? TextReply.ELLIPSIS : "");
    }

    /** The index so many characters towards a bound. */
    private static int step(byte[] bytes, int origin, int bound, int characters) {
        int direction = Integer.signum(bound - origin);
        int at = origin;
        for (int left = characters; left > 0 && at != bound; left--) {
            do {
                at += direction;
            } while (at != bound && (bytes[at] & 0xC0) == 0x80);
        }
        return at;
    }

    @Override
    public void flush() {
        if (matches > 0 || !lines.isEmpty()) {
            file.emit(new Batch(file.entry(), lines, matches), BATCH_WEIGHT * (lines.size() + 1L));
            lines = new ArrayList<>();
            matches = 0;
        }
    }

    @Override
    public void end(End end) {
        flush();
    }
}
