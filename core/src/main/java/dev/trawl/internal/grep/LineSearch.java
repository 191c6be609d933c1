package dev.trawl.internal.grep;

import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import java.io.IOException;

/** Searches one file line by line, a chunk at a time, and has the bulk of a large one searched in parallel. */
final class LineSearch<R> extends FileSearch<R> {
    final LineSelector selector;

    /** Whether the reader looks for NUL, in buffers like ripgrep's. */
    boolean checksEveryBuffer;

    /** Whether selected lines are counted in bulk. */
    final boolean onlyCounts;

    private boolean checksStart;
    private int keptForContext;
    private boolean stopped;

    /** The offset from which the rest of the file may be split into parts. */
    private long splitsAt;

    LineSearch(CompiledSearch search, Sink.Factory<R> sinks, WalkEntry entry, ReadSpec reading, Worker<R> worker) {
        super(search, sinks, entry, reading, worker);
        // Checking the lines that are counted matters only where a NUL in one would end the search.
        onlyCounts = search.countsInBulk
                && !(reading.nulCheck() == ReadSpec.NulCheck.START_AND_GIVEN_LINES
                        && reading.binary() == ReadSpec.Binary.STOP_AT_FIRST_NUL);
        selector = new LineSelector(search.spec, search.spec.maxCountPerFile(), onlyCounts, sink);
        boolean splits = worker.threads() > 1
                && !search.hasByteBudget()
                && !search.spec.has(SearchSpec.Flag.STOP_ON_NONMATCH)
                && search.spec.before() <= LineSelector.MAX_HELD_AT_ONCE;
        splitsAt = splits ? search.sizes.chunk() + 1 : Long.MAX_VALUE;
    }

    @Override
    protected void opened(TextReader reader) {
        sink.readsAs(reader.encoding());
        boolean spotChecks = reading.nulCheck() == ReadSpec.NulCheck.START_AND_GIVEN_LINES
                && !reader.isDecoded()
                && isTheFileItself();
        checksEveryBuffer = watchesForNul() && !spotChecks;
        checksStart = watchesForNul() && spotChecks;
        if (checksStart) {
            sink.checkLines();
        }
    }

    @Override
    protected Next advance(TextReader reader, Worker<R> output) throws IOException {
        if (stopped) {
            return Next.STOP;
        }
        sink.continueOn(output);
        if (selector.pausedAt() < 0) {
            boolean more = checksEveryBuffer
                    ? reader.nextWatchingForNul(keptForContext, reading.binary() == ReadSpec.Binary.NUL_ENDS_LINE)
                    : reader.next();
            long nul = checksStart && more ? reader.nulNearStart() : reader.nulOffset();
            checksStart = false;
            if (!sink.foundBinary(nul)) {
                searchedTo = Math.max(0, searchedTo - keptForContext);
                return Next.STOP;
            } else if (!more) {
                return Next.END;
            }
        }
        if (!take(reader, output)) {
            return Next.STOP;
        } else if (reader.isLast() && selector.pausedAt() < 0) {
            return Next.END;
        }
        sink.flush();
        return searchedTo >= splitsAt && split(reader, output) ? Next.FORKED : Next.CONTINUE;
    }

    @Override
    protected boolean take(TextReader chunk, Worker<R> output) {
        // After going back to find where ripgrep's buffers lie, some lines come a second time.
        int from = (int) Math.min(chunk.end(), Math.max(chunk.start(), searchedTo - chunk.offset(0)));
        if (chunk.dataEnd() < chunk.end()) {
            sink.endsWithoutTerminatorAt(chunk.offset(chunk.dataEnd()));
        }
        selector.moveTo(chunk.buffer(), from, chunk.offset(from));
        if (from < chunk.end()
                && !selector.search(search.scratch(output).matcher(), from, chunk.end(), chunk.isLast())) {
            if (selector.pausedAt() < 0) {
                stop();
                return false;
            }
            searchedTo = chunk.offset(selector.pausedAt());
            return true;
        }
        searchedTo = Math.max(searchedTo, chunk.offset(chunk.end()));
        keptForContext =
                checksEveryBuffer && search.hasContext ? selector.keptForContext(chunk.start(), chunk.end()) : 0;
        return true;
    }

    private boolean split(TextReader reader, Worker<R> output) throws IOException {
        // A file that is small now may grow, and one that could not be split may have passed its long line by then.
        splitsAt = 4 * searchedTo + search.sizes.minSplit();
        if (!reader.isVerbatim() || reader.nulOffset() >= 0) {
            return false;
        }
        long size = file().size(output.cursor());
        if (size - searchedTo < search.sizes.minSplit()) {
            return false;
        }
        output.suspend(new SplitFile<>(this, reader, file(), size).firstTask());
        return true;
    }

    /** Ends the search at the last line that the selector looked at. */
    void stop() {
        stopped = true;
        searchedTo = selector.reached();
    }

    /** Takes note of lines that were searched in parallel. */
    void passTo(long offset, TextReader reader, Worker<R> output) {
        searchedTo = offset;
        countUpTo(reader.filePosition(offset), output);
    }

    /** Goes on by itself after the parts, reading from an offset that is not past {@link #searchedTo}. */
    void resumeAt(long offset, TextReader reader, Worker<R> output) {
        splitsAt = 2 * searchedTo + search.sizes.minSplit();
        keptForContext = 0;
        moveTo(reader.filePosition(offset));
        reader.restartAt(offset);
        run(output);
    }

    @Override
    long selectedLines() {
        return selector.selectedLines();
    }

    @Override
    long bytesSearched() {
        return checksEveryBuffer ? searchedTo : super.bytesSearched();
    }
}
