package dev.trawl.cli.rg;

import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints a file's lines in ripgrep's usual format: which pieces get a line, and the fields before each. */
final class StandardSink extends PrintingSink {
    private final MatchSpans spans;
    private final LineWriter writer;
    private final boolean needsSpans;
    private final boolean linksEachLine;
    private @Nullable PrintedPath path;
    private boolean opened;
    private boolean isContext;
    private long binaryOffset = -1;

    StandardSink(RgRequest request, boolean multiLine, Sink.Output<PrintedChunk> file) {
        super(request, multiLine, file);
        spans = new MatchSpans(format.replacement());
        writer = new LineWriter(format, spans, out);
        needsSpans = format.needsSpans() || request.stats();
        linksEachLine =
                format.links().isOn() && (!format.heading() || format.links().uses("line"));
    }

    @Override
    public boolean matched(SinkLines lines) {
        if (needsSpans) {
            spans.findAndReplace(lines, false);
        } else {
            spans.setPlain(lines);
        }
        count(lines, spans.count());
        return print(lines, false);
    }

    @Override
    public boolean context(SinkLines line) {
        if (needsSpans && request.inverts()) {
            spans.findAndReplace(line, multiLine);
        } else {
            spans.setPlain(line);
        }
        return print(line, true);
    }

    @Override
    public void contextBreak() {
        byte[] separator = format.contextSeparator();
        if (separator != null) {
            out.write(separator);
            out.write(format.lineEnding());
        }
    }

    @Override
    public boolean binary(long offset) {
        binaryOffset = offset;
        return true;
    }

    private boolean print(SinkLines lines, boolean context) {
        if (binaryOffset >= 0 && !request.quitsAtBinary(file.entry())) {
            return false;
        }
        if (!opened) {
            open();
        }
        isContext = context;
        writer.startLines(context);
        if (multiLine && !context) {
            printBlock(lines.number(), lines.offset());
        } else {
            printLine(lines.number(), lines.offset());
        }
        return true;
    }

    private void open() {
        opened = true;
        openFile();
        if (format.showsPath()) {
            path = new PrintedPath(file.entry(), format);
            if (format.heading()) {
                path.writeLine(format.lineEnding(), out);
            }
        }
    }

    private void printLine(long number, long offset) {
        if (spans.count() == 0 || !(format.onlyMatching() || format.linePerMatch())) {
            fields(number, spans.count() == 0 ? 0 : column(0), offset);
            writer.line(spans.start, spans.end, 0, spans.count());
            return;
        }
        for (int i = 0; i < spans.count(); i++) {
            fields(number, column(i), offset + column(i) - 1);
            if (format.onlyMatching()) {
                writer.match(i);
            } else {
                writer.line(spans.start, spans.end, i, i + 1);
            }
        }
    }

    /** Prints the lines of matches that may span several. Each line has the column of its first match in the block. */
    private void printBlock(long firstNumber, long offset) {
        long number = firstNumber;
        int match = 0;
        for (int from = spans.start, to; from < spans.end; from = to, number++) {
            to = spans.lineEnd(from, format.terminator());
            long lineOffset = offset + from - spans.start;
            if (spans.count() == 0) {
                fields(number, 0, lineOffset);
                writer.line(from, to, 0, 0);
            } else if (format.onlyMatching()) {
                match = printPieces(from, to, match, number, offset);
            } else if (format.linePerMatch()) {
                for (; match < spans.count() && spans.start(match) < to; match++) {
                    printFirstLine(match, from, number, offset);
                }
            } else {
                fields(number, column(0), lineOffset);
                writer.lineOfBlock(from, to, 0, spans.count());
            }
        }
    }

    /**
     * Prints the line in which a match starts, and goes on to the next for as long as they are too long to show. An
     * empty match at the start of a line has no line of its own in ripgrep.
     */
    private void printFirstLine(int match, int lineStart, long firstNumber, long offset) {
        boolean shown = false;
        long number = firstNumber;
        for (int from = lineStart, to; !shown && from < spans.end(match); from = to, number++) {
            to = spans.lineEnd(from, format.terminator());
            fields(number, Math.max(0, spans.start(match) - from) + 1, offset + from - spans.start);
            shown = writer.lineOfMatch(from, writer.textEnd(from, to), match);
        }
    }

    /** Prints the parts of matches that lie in one line of a block, and returns the first match that may go on. */
    private int printPieces(int from, int to, int firstMatch, long number, long offset) {
        int end = writer.textEnd(from, to);
        int start = writer.trimmedStart(from, end);
        int match = firstMatch;
        for (; match < spans.count() && spans.start(match) < end; match++) {
            int pieceStart = Math.max(start, spans.start(match));
            int pieceEnd = Math.min(end, spans.end(match));
            if (pieceStart < pieceEnd) {
                fields(number, column(match), offset + column(match) - 1);
                writer.piece(pieceStart, pieceEnd);
            }
            if (spans.end(match) > end) {
                break;
            }
        }
        return match;
    }

    private int column(int match) {
        return spans.start(match) - spans.start + 1;
    }

    /** Starts a line of output. The column is 0 where there is no match. */
    private void fields(long number, int column, long offset) {
        flushIfFull();
        byte[] separator = isContext ? format.contextField() : format.matchField();
        boolean linked = linksEachLine && path != null;
        if (linked) {
            Objects.requireNonNull(path).openLink(format.lineNumbers() ? number : 0, column, out);
        }
        byte[] pending = null;
        if (path != null && !format.heading()) {
            path.write(out);
            pending = format.nullAfterPath() ? PrintFormat.NUL : separator;
        }
        if (format.lineNumbers()) {
            field(pending, number, format.colors().line());
            pending = separator;
        }
        if (format.columns() && column > 0) {
            field(pending, column, format.colors().column());
            pending = separator;
        }
        if (format.byteOffsets()) {
            field(pending, offset, format.colors().column());
            pending = separator;
        }
        if (linked) {
            Objects.requireNonNull(path).closeLink(out);
        }
        if (pending != null) {
            out.write(pending);
        }
    }

    private void field(byte @Nullable [] separator, long value, byte[] color) {
        if (separator != null) {
            out.write(separator);
        }
        out.escape(color);
        out.number(value).escape(format.colors().reset());
    }

    @Override
    public void end(End end) {
        if (binaryOffset >= 0 && hasMatched()) {
            if (format.showsPath()) {
                new PrintedPath(file.entry(), format).writeLinked(out);
                out.print(": ");
            }
            out.print(
                    request.quitsAtBinary(file.entry())
                            ? "WARNING: stopped searching binary file after match"
                            : "binary file matches");
            out.print(" (found \"\\0\" byte around offset ")
                    .number(binaryOffset)
                    .print(")\n");
        }
        emit(hasMatched(), stats(end, hasMatched(), out.textLength()));
    }
}
