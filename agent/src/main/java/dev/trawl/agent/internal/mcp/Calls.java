package dev.trawl.agent.internal.mcp;

import dev.trawl.Query;
import dev.trawl.agent.Duplicate;
import dev.trawl.agent.DuplicateSearchResult;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.FileSearchResult;
import dev.trawl.agent.GrepOptions;
import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.Stats;
import dev.trawl.agent.WalkOptions;
import dev.trawl.agent.internal.command.Documents.TreeResult;
import dev.trawl.agent.internal.mcp.Cursors.Place;
import dev.trawl.agent.internal.search.Base;
import dev.trawl.agent.internal.search.Excerpt;
import dev.trawl.agent.internal.search.Ledger;
import dev.trawl.agent.internal.search.Matches;
import dev.trawl.agent.internal.search.ReadOptions;
import dev.trawl.internal.spi.Names;
import dev.trawl.report.Duplicates;
import dev.trawl.report.TreeLine;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.ErrorPolicy;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The work of the tools that read the roots. Each call makes one reply, and keeps nothing for the next. */
final class Calls {
    private final Confinement confinement;
    private final Cursors cursors = new Cursors();

    Calls(Confinement confinement) {
        this.confinement = confinement;
    }

    FileSearchResult find(Inputs.Find input) {
        Place start = cursors.read(input.cursor(), input);
        Ledger ledger = new Ledger(input.walk().includeErrors());
        Query query = ledger.watchListing(from(start, query(input.walk(), input.pattern())));
        Base base = new Base(query.base());
        Page<FileMatch> page = new Page<>(ledger, input.walk().limit(), Oversize::file);
        byte[] next = null;
        try (Stream<Entry> found = query.entries()) {
            for (Iterator<Entry> entries = found.iterator(); next == null && entries.hasNext(); ) {
                Entry entry = entries.next();
                FileMatch match = Matches.file(entry, base, ledger);
                if (!page.add(match)) {
                    match.errors().forEach(ledger::retract);
                    next = entry.relativeBytes();
                }
            }
        }
        next = next == null ? ledger.resumeAt() : next;
        String cursor = cursor(start, next == null ? null : new Place(Names.decode(next), 0, 0), input);
        return page.reply(ending -> ending.files(page.results(), cursor));
    }

    LineSearchResult grep(Inputs.Grep input) {
        Place start = cursors.read(input.cursor(), input);
        GrepOptions options = input.grep();
        Query query = from(start, confinement.query(options.walk(), "paths", options.paths()));
        GrepPage page = new GrepPage(options, start);
        String cursor = cursor(start, page.fill(query), input);
        return page.reply(cursor);
    }

    Stats count(Inputs.Count input) {
        WalkOptions walk = input.count().walk();
        Ledger ledger = new Ledger(walk.includeErrors());
        Stats stats = Matches.stats(limited(query(walk, input.pattern()), walk), ReadOptions.of(input.count()), ledger);
        return new Page<>(ledger, null, UnaryOperator.identity())
                .reply(ending -> ending.stats(stats.files(), stats.lines(), stats.bytes()));
    }

    /** Groups come by their waste, so a later page need not read a file that is larger than its first group's waste. */
    DuplicateSearchResult duplicates(Inputs.Find input) {
        Place start = cursors.read(input.cursor(), input);
        Ledger ledger = new Ledger(input.walk().includeErrors());
        Query query = ledger.watchListing(query(input.walk(), input.pattern()));
        boolean later = !start.equals(Place.START);
        if (later) {
            // The first page has reported the errors of the whole walk.
            query = query.filter(entry -> entry.size() <= start.number()).onError(ErrorPolicy.IGNORE);
        }
        Duplicates found = query.duplicates();
        Base base = new Base(query.base());
        Page<Duplicate> page = new Page<>(ledger, input.walk().limit(), group -> Oversize.duplicate(group, ledger));
        Place next = null;
        for (Duplicates.Group group : found.groups()) {
            Place place =
                    new Place(Names.decode(group.files().getFirst().relativeBytes()), group.reclaimableBytes(), 0);
            boolean given = later
                    && (place.number() == start.number()
                            ? place.hasPathBefore(start)
                            : place.number() > start.number());
            if (!given && !page.add(Matches.duplicate(group, base))) {
                next = place;
                break;
            }
        }
        // After a cut, groups that were never found could rank anywhere, so no cursor could promise to lose nothing.
        String cursor =
                found.summary().cut().isPresent() || page.results().isEmpty() ? null : cursor(start, next, input);
        return page.reply(ending -> ending.duplicates(page.results(), cursor));
    }

    TreeResult tree(Inputs.Tree input) {
        Ledger ledger = new Ledger(input.walk().includeErrors());
        Query query = ledger.watchListing(limited(query(input.walk(), input.pattern()), input.walk()));
        Page<String> page = new Page<>(ledger, null, line -> Excerpt.ends(line, Matches.LONGEST_LINE));
        TreeOptions how = input.dirOnly() ? TreeOptions.defaults().directoriesOnly() : TreeOptions.defaults();
        try (Stream<TreeLine> drawn = query.treeLines(how)) {
            for (Iterator<TreeLine> lines = drawn.iterator(); !page.isFull() && lines.hasNext(); ) {
                page.add(lines.next().text());
            }
        }
        return page.reply(ending -> new TreeResult(String.join("\n", page.results()) + "\n", ending));
    }

    private Query query(WalkOptions walk, @Nullable String pattern) {
        return confinement.query(walk, "pattern", pattern == null ? List.of() : List.of(pattern));
    }

    private static Query limited(Query query, WalkOptions walk) {
        Long limit = walk.limit();
        return limit == null ? query : query.limit(limit);
    }

    private static Query from(Place start, Query query) {
        return start.path().isEmpty() ? query : query.startAt(Names.encode(start.path()));
    }

    /** A call that got no further gives no cursor, since a client would follow it for ever. */
    private @Nullable String cursor(Place start, @Nullable Place next, Record input) {
        return next == null || next.equals(start) ? null : cursors.write(next, input);
    }
}
