package dev.trawl.internal.grep;

import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.ReadSpec;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Searches one file as a whole, for a regex whose matches may span lines. */
final class MultiLineSearch<R> extends FileSearch<R> {
    /** Larger files wait for their turn, so that a search holds only one of them at a time. */
    private static final int MAX_READ_AHEAD = 8 << 20;

    private final LineSelector selector;
    private final char terminator;
    private final boolean invert;
    private @Nullable WholeText whole;
    private boolean waitsForTurn;

    /** This file's own, so that it keeps its place while the sink uses the thread's. */
    private @Nullable MatchFinder finder;

    /** The array that the finder has, which the reader may since have copied. */
    private byte @Nullable [] searched;

    private long matchesLeft;

    /** The index up to which lines have been given to the selector. */
    private int at;

    /** Where the regex goes on. */
    private int searchFrom;

    // The lines of the next match, and of those matches before it that touch each other; -1 where there are none.
    private int nextStart = -1;
    private int nextEnd;
    private int blockStart = -1;
    private int blockEnd;

    MultiLineSearch(CompiledSearch search, Sink.Factory<R> sinks, WalkEntry entry, ReadSpec reading, Worker<R> worker) {
        super(search, sinks, entry, reading, worker);
        selector = new LineSelector(search.spec, Long.MAX_VALUE, false, sink);
        terminator = search.spec.regex().terminator();
        invert = search.spec.has(SearchSpec.Flag.INVERT);
        matchesLeft = search.spec.maxCountPerFile();
    }

    @Override
    public boolean inOrder() {
        return waitsForTurn || super.inOrder();
    }

    @Override
    protected Next advance(TextReader reader, Worker<R> output) throws IOException {
        sink.continueOn(output);
        if (whole == null) {
            long size = reader.isAllRead() ? 0 : Math.min(file().size(output.cursor()), output.bytesLeft());
            if (!waitsForTurn && (size < 0 || size > MAX_READ_AHEAD)) {
                waitsForTurn = true;
                return Next.SUSPEND;
            } else if (!load(reader, size)) {
                return Next.STOP;
            }
        }
        if (!take(reader, output)) {
            searchedTo = Math.max(selector.reached(), text().offset(Math.min(searchFrom, text().end())));
            return Next.STOP;
        }
        searchedTo = text().offset(at);
        if (at == text().end()) {
            return Next.END;
        }
        sink.flush();
        return Next.CONTINUE;
    }

    private boolean load(TextReader reader, long size) throws IOException {
        reader.readAll(size);
        WholeText text = new WholeText(reader, reading.rules() == ReadSpec.Rules.TEXT && terminator == '\n');
        whole = text;
        sink.readsAs(reader.encoding());
        sink.searchesWhole(text);
        sink.endsWithoutTerminatorAt(text.offset(text.dataEnd()));
        if (watchesForNul()) {
            sink.checkLines();
            if (!sink.foundBinary(reader.nulNearStart())) {
                return false;
            }
        }
        at = text.start();
        searchFrom = at;
        findMatch();
        findBlock();
        return true;
    }

    private WholeText text() {
        return Objects.requireNonNull(whole);
    }

    /** Gives the selector about a chunk's worth of lines. */
    @Override
    protected boolean take(TextReader chunk, Worker<R> output) {
        WholeText text = text();
        int sliceEnd = lineEnd(Math.min(at + search.sizes.chunk(), text.end()));
        selector.continueIn(text.bytes(), text.start(), text.offset(text.start()));
        while (blockStart >= 0 && blockStart < sliceEnd) {
            if (!selector.nonMatching(at, blockStart, false) || !selector.matching(blockStart, blockEnd)) {
                return hasOnlyPaused();
            }
            at = blockEnd;
            findBlock();
        }
        int from = at;
        at = Math.max(at, sliceEnd);
        if (blockStart < 0 && matchesLeft == 0 && !invert) {
            return takeAfterLimit(search.scratch(output).matcher(), from);
        }
        return selector.nonMatching(from, at, at == text.end()) || hasOnlyPaused();
    }

    /** Whether the selector wants some lines again, and if so goes back to them. */
    private boolean hasOnlyPaused() {
        at = selector.pausedAt() < 0 ? at : selector.pausedAt();
        return selector.pausedAt() >= 0;
    }

    /** In the context of the last match, ripgrep shows a line that matches by itself as a match. */
    private boolean takeAfterLimit(MatchFinder inLine, int from) {
        boolean goesOn = selector.reachLimit();
        long selected = selector.selectedLines();
        for (int line = from, end; goesOn && line < at; line = end) {
            end = lineEnd(line);
            goesOn = inLine.find(text().bytes(), line, end - 1, line)
                    ? selector.matching(line, end)
                    : selector.nonMatching(line, end, false);
        }
        searchFrom = selector.selectedLines() > selected ? searchFrom : text().end();
        return goesOn;
    }

    private void findBlock() {
        blockStart = nextStart;
        while (nextStart >= 0 && (nextStart == blockStart || nextStart <= blockEnd)) {
            blockEnd = nextEnd;
            findMatch();
        }
    }

    /** Finds the next match, and its lines: of those, only the ones that no earlier match has. */
    private void findMatch() {
        WholeText text = text();
        byte[] bytes = text.bytes();
        nextStart = -1;
        if (matchesLeft == 0 || searchFrom >= text.dataEnd()) {
            return;
        }
        MatchFinder match = finder != null ? finder : search.regex.matcher(search.invocation.cancellation());
        finder = match;
        if (!moveOn(match, bytes) || match.start() == text.end()) {
            searchFrom = text.end();
            return;
        }
        matchesLeft--;
        int start = match.start();
        int end = match.end();
        int covered = Math.max(nextEnd, text.start());
        nextStart = start <= covered ? covered : Bytes.lineStart(bytes, covered, start, terminator);
        int last = Math.max(start, end - 1);
        nextEnd = last < covered ? covered : lineEnd(last);
        searchFrom = invert ? nextEnd : Math.max(end, start + 1);
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean moveOn(MatchFinder match, byte[] bytes) {
        // Starting afresh costs a backtracking matcher a pass over the whole text. Going on leaves out an empty
        // match where the last one ended, which ripgrep counts against a limit.
        if (search.spec.maxCountPerFile() != Long.MAX_VALUE
                && search.spec.regex().syntax() != RegexSpec.Syntax.PCRE) {
            searched = null;
        }
        boolean found = searched == bytes && match.findNext();
        while (found && match.end() <= searchFrom && match.start() < searchFrom) {
            found = match.findNext();
        }
        if (searched != bytes || (found && match.start() < searchFrom)) {
            searched = bytes;
            return match.find(bytes, text().start(), text().dataEnd(), searchFrom);
        }
        return found;
    }

    @Override
    protected void finish(Worker<R> output) {
        super.finish(output);
        if (finder != null) {
            finder.close();
        }
    }

    private int lineEnd(int index) {
        return Bytes.lineEnd(text().bytes(), index, text().end(), terminator);
    }

    @Override
    long selectedLines() {
        return selector.selectedLines();
    }
}
