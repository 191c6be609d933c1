package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.LineMatch;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.mcp.Cursors.Place;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.GrepResult;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.RunLog;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.spi.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reply of {@code grep_content}. It may begin and end in the middle of a file. */
final class GrepPage {
    /** Even if all were empty, so many lines would not fit in a reply. */
    private static final int MAX_CONTEXT = Page.ROOM / "\"\",".length() + 1;

    final Page<LineMatch> page;
    private final Runner runner;
    private final boolean givesLines;
    private final boolean onlyMatching;
    private final long cap;
    private final int linesAfter;
    private final Place start;
    /** Where in its file each result is. */
    private final List<Long> positions = new ArrayList<>();
    /** Just after the last result. */
    private Place reached;

    GrepPage(Request call, Place start, Confinement confinement) {
        this.start = start;
        reached = start;
        givesLines = !call.get(GrepFlags.FILES) && !call.get(GrepFlags.FILES_WITHOUT) && !call.get(GrepFlags.COUNT);
        var search = GrepFlags.search(call);
        cap = search.countCap();
        onlyMatching = search.isOnlyMatching();
        linesAfter = Math.min(search.linesAfter(), MAX_CONTEXT);
        Request request = call.without(WalkFlags.LIMIT)
                // The lines that are passed over on the way to the cursor must not count towards the cap a second time.
                .with(GrepFlags.MAX_COUNT, givesLines ? Long.MAX_VALUE : Math.max(0, cap - start.given()))
                .withAll(Map.of(
                        "before", (long) Math.min(search.linesBefore(), MAX_CONTEXT), "after", (long) linesAfter));
        Runner searching = confinement.searching(
                start.equals(Place.START) ? request : request.with(GrepFlags.CONTINUED, true), start.path());
        runner = searching;
        page = new Page<>(runner, call.find(WalkFlags.LIMIT), match -> Oversize.line(match, searching.log()));
    }

    /** Runs the search, and returns where the next page begins, if there can be one. */
    @Nullable
    Place fill() {
        RunLog log = runner.log();
        try (Stream<GrepResult> found = runner.grep()) {
            for (Iterator<GrepResult> results = found.iterator(); results.hasNext(); ) {
                GrepResult result = results.next();
                String path = Names.decode(result.entry().relativeBytes());
                long position = positionOf(result.hit());
                if (position < start.number() && path.equals(start.path())) {
                    continue;
                } else if (reached.given() >= cap) {
                    log.cut(TruncatedReason.MAX_COUNT);
                    return null;
                } else if (!page.add(Records.line(result))) {
                    return new Place(path, position, reached.given());
                }
                positions.add(position);
                reached = new Place(path, position + 1, reached.given() + result.matches());
            }
        }
        byte[] resumeAt = log.resumeAt();
        return resumeAt == null ? null : resumeIn(Names.decode(resumeAt));
    }

    /** A line may hold several matches, and a page may end between them. */
    private long positionOf(@Nullable LineHit hit) {
        return hit == null ? 0 : onlyMatching ? hit.byteOffset() : hit.lineNumber();
    }

    /** Where time or bytes ran out, which may be in the file of the last result. */
    private @Nullable Place resumeIn(String path) {
        if (!path.equals(reached.path())) {
            return new Place(path, 0, reached.given());
        } else if (page.results().isEmpty()) {
            return reached;
        } else if (givesLines) {
            return beforeShortContext();
        } else if (path.equals(start.path())) {
            return null;
        }
        // That count is of a part of the file, and the next page will have the whole.
        return new Place(
                path,
                0,
                reached.given() - Math.max(1, page.results().removeLast().lineNumber()));
    }

    /** The last matches may lack context that was never read. They go to the next page, if that still gets further. */
    private Place beforeShortContext() {
        List<LineMatch> results = page.results();
        Path file = results.getLast().path();
        Place next = reached;
        while (results.size() > (reached.path().equals(start.path()) ? 1 : 0)
                && results.getLast().path().equals(file)
                && results.getLast().after().size() < linesAfter) {
            results.removeLast();
            next = new Place(next.path(), positions.removeLast(), next.given() - 1);
        }
        return next;
    }
}
