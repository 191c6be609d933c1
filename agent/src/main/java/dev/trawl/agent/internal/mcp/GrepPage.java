package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.LineMatch;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.GrepResult;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.RunLog;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.name.Names;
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
    private static final int MAX_CONTEXT = JsonPage.ROOM / "\"\",".length() + 1;

    final JsonPage<LineMatch> page;
    private final Runner runner;
    private final boolean givesLines;
    private final boolean onlyMatching;
    private final long cap;
    private final int linesAfter;
    private final PageStart start;
    /** Where in its file each result is. */
    private final List<Long> positions = new ArrayList<>();
    /** Just after the last result. */
    private PageStart reached;

    GrepPage(Request call, PageStart start, Confinement confinement) {
        this.start = start;
        reached = start;
        givesLines = !call.get(GrepFlags.FILES) && !call.get(GrepFlags.FILES_WITHOUT) && !call.get(GrepFlags.COUNT);
        var search = GrepFlags.search(call);
        cap = search.countCap();
        onlyMatching = search.isOnlyMatching();
        linesAfter = Math.min(search.linesAfter(), MAX_CONTEXT);
        Request request = call.without(WalkFlags.LIMIT)
                // The lines that are passed over on the way to the cursor must not count towards the cap a second time.
                .with(GrepFlags.MAX_COUNT, givesLines ? Long.MAX_VALUE : Math.max(0, cap - start.matches()))
                .withAll(Map.of(
                        "before", (long) Math.min(search.linesBefore(), MAX_CONTEXT), "after", (long) linesAfter));
        Runner searching = confinement.searching(
                start.isFirst() ? request : request.with(GrepFlags.CONTINUED, true), start.path());
        runner = searching;
        page = new JsonPage<>(runner, call.find(WalkFlags.LIMIT), match -> Oversize.line(match, searching.log()));
    }

    /** Runs the search, and returns where the next page begins, if there can be one. */
    @Nullable
    PageStart fill() {
        RunLog log = runner.log();
        try (Stream<GrepResult> found = runner.grep()) {
            for (Iterator<GrepResult> results = found.iterator(); results.hasNext(); ) {
                GrepResult result = results.next();
                String path = Names.decode(result.entry().relativeBytes());
                long position = positionOf(result.hit());
                if (position < start.number() && path.equals(start.path())) {
                    continue;
                } else if (reached.matches() >= cap) {
                    log.cut(TruncatedReason.MAX_COUNT);
                    return null;
                } else if (!page.add(Records.line(result))) {
                    return new PageStart(path, position, reached.matches());
                }
                positions.add(position);
                reached = new PageStart(path, position + 1, reached.matches() + result.matches());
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
    private @Nullable PageStart resumeIn(String path) {
        if (!path.equals(reached.path())) {
            return new PageStart(path, 0, reached.matches());
        } else if (page.results().isEmpty()) {
            return reached;
        } else if (givesLines) {
            return beforeShortContext();
        } else if (path.equals(start.path())) {
            return null;
        }
        // That count is of a part of the file, and the next page will have the whole.
        return new PageStart(
                path,
                0,
                reached.matches() - Math.max(1, page.results().removeLast().lineNumber()));
    }

    /** The last matches may lack context that was never read. They go to the next page, if that still gets further. */
    private PageStart beforeShortContext() {
        List<LineMatch> results = page.results();
        Path file = results.getLast().path();
        PageStart next = reached;
        while (results.size() > (reached.path().equals(start.path()) ? 1 : 0)
                && results.getLast().path().equals(file)
                && results.getLast().after().size() < linesAfter) {
            results.removeLast();
            next = new PageStart(next.path(), positions.removeLast(), next.matches() - 1);
        }
        return next;
    }
}
