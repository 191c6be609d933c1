package dev.trawl.cli.rg;

import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;

/** Prints at most a line for a file: its count or its path. With {@code --quiet} it only counts. */
final class SummarySink extends PrintingSink {
    SummarySink(RgRequest request, boolean multiLine, Sink.Output<PrintedChunk> file) {
        super(request, multiLine, file);
    }

    @Override
    public boolean matched(SinkLines lines) {
        // A selected line counts once even where no match starts in it, as with -v.
        count(lines, Math.max(1, lines.countMatches(lines.end() - 1)));
        return true;
    }

    @Override
    public void end(End end) {
        boolean matched = end.matchedLines() > 0;
        // The count of a file that was left part way would mislead, so such a file has no line at all.
        boolean abandoned = end.binaryOffset() >= 0 && request.quitsAtBinary(file.entry());
        if (!abandoned && !request.quiet()) {
            print(request.mode() == RgMode.COUNT_MATCHES || multiLine ? matches() : end.matchedLines(), matched);
        }
        boolean succeeded = (matched && !abandoned) != (request.mode() == RgMode.FILES_WITHOUT_MATCH);
        emit(succeeded, stats(end, matched, 0));
    }

    private void print(long count, boolean matched) {
        RgMode mode = request.mode();
        if (mode == RgMode.FILES_WITH_MATCHES || mode == RgMode.FILES_WITHOUT_MATCH) {
            if (matched == (mode == RgMode.FILES_WITH_MATCHES)) {
                new PrintedPath(file.entry(), format).writeLine(format.lineEnding(), out);
            }
        } else if (matched || request.includeZero()) {
            if (format.showsPath()) {
                new PrintedPath(file.entry(), format).writeLinked(out);
                out.write(format.nullAfterPath() ? 0 : ':');
            }
            out.number(count).write(format.lineEnding());
        }
    }
}
