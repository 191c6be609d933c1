package dev.trawl.cli.rg;

import dev.trawl.internal.search.Sink;
import dev.trawl.internal.search.SinkLines;

/** What the sinks of all formats share: they print on the thread that searches, and emit the bytes in chunks. */
abstract sealed class PrintingSink implements Sink permits StandardSink, JsonLinesSink, SummarySink {
    static final int CHUNK_SIZE = 64 * 1024;
    private static final int CHUNK_OVERHEAD = 128;

    final RgRequest request;
    final PrintFormat format;
    final PrintBuffer out = new PrintBuffer();
    final boolean multiLine;
    final Sink.Output<PrintedChunk> file;
    private final long started = System.nanoTime();
    private boolean opensFile;
    private long matchedLines;
    private long matches;

    PrintingSink(RgRequest request, boolean multiLine, Sink.Output<PrintedChunk> file) {
        this.request = request;
        this.format = request.format();
        this.multiLine = multiLine;
        this.file = file;
    }

    /** Makes the sinks that a request's output needs. */
    record Sinks(RgRequest request, boolean multiLine) implements Sink.Factory<PrintedChunk> {
        @Override
        public Sink begin(Sink.Output<PrintedChunk> file) {
            if (request.quiet() || !request.mode().printsLines()) {
                return new SummarySink(request, multiLine, file);
            }
            return request.mode() == RgMode.JSON
                    ? new JsonLinesSink(request, multiLine, file)
                    : new StandardSink(request, multiLine, file);
        }
    }

    /** Asks for a separator between this file's output and that of an earlier one. */
    final void openFile() {
        opensFile = true;
    }

    /** Counts selected lines, and the matches in them. */
    final void count(SinkLines lines, int matchCount) {
        matches += matchCount;
        matchedLines++;
        for (int at = lines.start(); multiLine && at < lines.end() - 1; at++) {
            matchedLines += lines.bytes()[at] == format.terminator() ? 1 : 0;
        }
    }

    final long matches() {
        return matches;
    }

    final boolean hasMatched() {
        return matchedLines > 0;
    }

    final SearchStats stats(End end, boolean matched, long bytesPrinted) {
        return new SearchStats(
                System.nanoTime() - started,
                1,
                matched ? 1 : 0,
                end.bytesSearched(),
                bytesPrinted,
                matchedLines,
                matches);
    }

    final void flushIfFull() {
        if (out.size() >= CHUNK_SIZE) {
            flush();
        }
    }

    @Override
    public final void flush() {
        if (out.size() > 0) {
            emit(false, SearchStats.NONE);
        }
    }

    final void emit(boolean succeeded, SearchStats stats) {
        int length = out.size();
        byte[] bytes = out.take();
        file.emit(new PrintedChunk(bytes, length, opensFile, succeeded, stats), CHUNK_OVERHEAD + bytes.length);
        opensFile = false;
    }
}
