package dev.trawl.internal.grep;

import dev.trawl.internal.scan.FileScan;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import java.io.IOException;

/** The search of one file: what searching it line by line and searching it whole have in common. */
abstract class FileSearch<R> extends FileScan<R> {
    final CompiledSearch search;
    final ReadSpec reading;
    final SinkDriver<R> sink;

    /** The offset up to which the file has been searched. */
    long searchedTo;

    private boolean filtered;

    FileSearch(CompiledSearch search, Sink.Factory<R> sinks, WalkEntry entry, ReadSpec reading, Worker<R> worker) {
        super(entry);
        this.search = search;
        this.reading = reading;
        sink = new SinkDriver<>(search, sinks, entry, reading.binary(), worker);
    }

    @Override
    protected OpenFile open(Worker<R> first) throws IOException {
        OpenFile own = super.open(first);
        OpenFile read = ProgramOutput.filter(own, entry, reading, search.invocation, first);
        filtered = !read.equals(own);
        return read;
    }

    @Override
    protected final boolean isTheFileItself() {
        return super.isTheFileItself() && !filtered;
    }

    /** Whether one of ripgrep's rules for NUL applies. */
    final boolean watchesForNul() {
        return reading.binary() == ReadSpec.Binary.STOP_AT_FIRST_NUL
                || reading.binary() == ReadSpec.Binary.NUL_ENDS_LINE;
    }

    abstract long selectedLines();

    @Override
    protected void finish(Worker<R> output) {
        sink.continueOn(output);
        long searched = sink.withinData(bytesSearched());
        if (reading.rules() != ReadSpec.Rules.TEXT && !search.hasByteBudget()) {
            // ripgrep's total is of the bytes that were searched, not of those that were read.
            output.countBytes(searched - bytesRead());
        }
        sink.end(selectedLines(), searched, !wasCut() && !hasFailed());
    }

    /** What ripgrep counts as searched in a file that it holds whole. */
    long bytesSearched() {
        return sink.binaryOffset() >= 0 ? Math.min(sink.binaryOffset(), searchedTo) : searchedTo;
    }
}
