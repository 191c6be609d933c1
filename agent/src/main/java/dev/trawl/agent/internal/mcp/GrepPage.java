package dev.trawl.agent.internal.mcp;

import dev.trawl.Query;
import dev.trawl.agent.GrepOptions;
import dev.trawl.agent.LineMatch;
import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.mcp.Cursors.Place;
import dev.trawl.agent.internal.search.Base;
import dev.trawl.agent.internal.search.GrepMode;
import dev.trawl.agent.internal.search.Ledger;
import dev.trawl.agent.internal.search.Matches;
import dev.trawl.agent.internal.search.ReadOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.grep.Searches;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.Results;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reply of {@code grep_content}. It may begin and end in the middle of a file. */
final class GrepPage {
    /** Even if all were empty, so many lines would not fit in a reply. */
    private static final int MOST_CONTEXT = Page.ROOM / "\"\",".length() + 1;

    private final GrepOptions options;
    private final GrepMode mode;
    private final Place start;
    private final Ledger ledger;
    private final Page<LineMatch> page;
    /** Just after the last result. */
    private Place reached;

    GrepPage(GrepOptions options, Place start) {
        this.options = options;
        this.start = start;
        mode = GrepMode.of(options);
        Ledger errors = new Ledger(options.walk().includeErrors());
        ledger = errors;
        page = new Page<>(ledger, options.walk().limit(), match -> Oversize.line(match, errors));
        reached = start;
    }

    /** Runs the search, and returns where the next page begins, if there can be one. */
    @Nullable
    Place fill(Query query) {
        var search = ReadOptions.of(options);
        long cap = search.countCap();
        // The lines that are passed over on the way to the cursor must not count towards the cap a second time.
        search = search.maxCount(mode == GrepMode.LINES ? Long.MAX_VALUE : Math.max(0, cap - start.given()));
        search = search.before(Math.min(search.linesBefore(), MOST_CONTEXT))
                .after(Math.min(search.linesAfter(), MOST_CONTEXT));
        Base base = new Base(query.base());
        // A later page may rightly find no file left.
        List<String> paths = start.equals(Place.START) ? options.paths() : List.of();
        try (Results<?> results =
                mode.start(new Searches(Queries.optionsOf(ledger.watchSearching(query, paths)), search, null))) {
            for (Object found = results.next(); found != null; found = results.next()) {
                String path = Names.decode(Matches.entryOf(found).relativeBytes());
                long line = found instanceof LineHit hit ? hit.lineNumber() : 0;
                if (line < start.number() && path.equals(start.path())) {
                    continue;
                } else if (reached.given() >= cap) {
                    ledger.cut(TruncatedReason.MAX_COUNT);
                    return null;
                }
                LineMatch match = Matches.line(found, base, "");
                if (!page.add(match)) {
                    return new Place(path, line, reached.given());
                }
                reached = new Place(path, line + 1, reached.given() + mode.matchesIn(match));
            }
        }
        byte[] resumeAt = ledger.resumeAt();
        return resumeAt == null ? null : resumeIn(Names.decode(resumeAt), search.linesAfter());
    }

    /** Where time or bytes ran out, which may be in the file of the last result. */
    private @Nullable Place resumeIn(String path, int linesAfter) {
        if (!path.equals(reached.path())) {
            return new Place(path, 0, reached.given());
        } else if (page.results().isEmpty()) {
            return reached;
        } else if (mode == GrepMode.LINES) {
            return beforeShortContext(linesAfter);
        } else if (path.equals(start.path())) {
            return null;
        }
        // That count is of a part of the file, and the next page will have the whole.
        return new Place(
                path, 0, reached.given() - mode.matchesIn(page.results().removeLast()));
    }

    /** The last matches may lack context that was never read. They go to the next page, if that still gets further. */
    private Place beforeShortContext(int linesAfter) {
        List<LineMatch> results = page.results();
        Path file = results.getLast().path();
        Place next = reached;
        while (results.size() > (reached.path().equals(start.path()) ? 1 : 0)
                && results.getLast().path().equals(file)
                && results.getLast().after().size() < linesAfter) {
            next = new Place(next.path(), results.removeLast().lineNumber(), next.given() - 1);
        }
        return next;
    }

    LineSearchResult reply(@Nullable String cursor) {
        return page.reply(ending -> ending.lines(page.results(), cursor));
    }
}
