package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.request.WalkFlags.LIMIT;

import dev.trawl.Query;
import dev.trawl.agent.Duplicate;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.internal.command.Documents.TreeResult;
import dev.trawl.agent.internal.json.Hinted;
import dev.trawl.agent.internal.mcp.Cursors.Place;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.internal.spi.Names;
import dev.trawl.report.Counts;
import dev.trawl.report.Duplicates;
import dev.trawl.report.TreeLine;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.ErrorPolicy;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The work of the classic tools. Each call makes one reply, and keeps nothing for the next. */
final class ClassicCalls {
    static final Option<Boolean> DIR_ONLY = Option.flag("dir-only", "Show directories only");

    private final Confinement confinement;
    private final Cursors cursors = new Cursors();

    ClassicCalls(Confinement confinement) {
        this.confinement = confinement;
    }

    Hinted find(Request call) {
        Place start = cursors.read(call);
        // The page keeps the limit, since it must see the result after its last to know where the next begins.
        Runner runner = confinement.listing(call.without(LIMIT), start.path());
        Page<FileMatch> page = new Page<>(runner, call.find(LIMIT), Oversize::file);
        byte[] next = null;
        try (Stream<Entry> found = runner.find(true)) {
            for (Iterator<Entry> entries = found.iterator(); next == null && entries.hasNext(); ) {
                Entry entry = entries.next();
                FileMatch match = Records.file(entry, runner);
                if (!page.add(match)) {
                    match.errors().forEach(runner.log()::retract);
                    next = entry.relativeBytes();
                }
            }
        }
        next = next == null ? runner.log().resumeAt() : next;
        String cursor = cursor(start, next == null ? null : new Place(Names.decode(next), 0, 0), call);
        return page.reply(hasFound(page, start), ending -> ending.files(page.results(), cursor));
    }

    Hinted grep(Request call) {
        Place start = cursors.read(call);
        GrepPage grep = new GrepPage(call, start, confinement);
        String cursor = cursor(start, grep.fill(), call);
        return grep.page.reply(hasFound(grep.page, start), ending -> ending.lines(grep.page.results(), cursor));
    }

    Hinted count(Request call) {
        Runner runner = confinement.listing(call, "");
        Counts counts = runner.count();
        return new Page<>(runner, null, UnaryOperator.identity())
                .reply(counts.files() > 0, ending -> Records.stats(counts, ending));
    }

    /** Groups come by their waste, so a later page need not read a file that is larger than its first group's waste. */
    Hinted duplicates(Request call) {
        Place start = cursors.read(call);
        Runner runner = confinement.listing(call.without(LIMIT), "");
        Query query = runner.query();
        boolean later = !start.equals(Place.START);
        if (later) {
            // The first page has reported the errors of the whole walk.
            query = query.filter(entry -> entry.size() <= start.number()).onError(ErrorPolicy.IGNORE);
        }
        Duplicates found = query.duplicates();
        Page<Duplicate> page = new Page<>(runner, call.find(LIMIT), group -> Oversize.duplicate(group, runner.log()));
        Place next = null;
        for (Duplicates.Group group : found.groups()) {
            Place place =
                    new Place(Names.decode(group.files().getFirst().relativeBytes()), group.reclaimableBytes(), 0);
            boolean given = later
                    && (place.number() == start.number()
                            ? place.hasPathBefore(start)
                            : place.number() > start.number());
            if (!given && !page.add(Records.duplicate(group, runner))) {
                next = place;
                break;
            }
        }
        // After a cut, groups that were never found could rank anywhere, so no cursor could promise to lose nothing.
        String cursor =
                found.summary().cut().isPresent() || page.results().isEmpty() ? null : cursor(start, next, call);
        return page.reply(
                hasFound(page, start) || found.summary().filesRead() > 0,
                ending -> ending.duplicates(page.results(), cursor));
    }

    Hinted tree(Request call) {
        Runner runner = confinement.listing(call, "");
        Page<String> page = new Page<>(runner, null, line -> Excerpt.ends(line, Records.LONGEST_LINE));
        TreeOptions how = call.get(DIR_ONLY) ? TreeOptions.defaults().directoriesOnly() : TreeOptions.defaults();
        try (Stream<TreeLine> drawn = runner.query().treeLines(how)) {
            for (Iterator<TreeLine> lines = drawn.iterator(); !page.isFull() && lines.hasNext(); ) {
                page.add(lines.next().text());
            }
        }
        return page.reply(
                page.results().stream().anyMatch(line -> line.contains("── ")),
                ending -> new TreeResult(String.join("\n", page.results()) + "\n", ending));
    }

    private static boolean hasFound(Page<?> page, Place start) {
        return !page.results().isEmpty() || !start.equals(Place.START);
    }

    /** A call that got no further gives no cursor, since a client would follow it for ever. */
    private @Nullable String cursor(Place start, @Nullable Place next, Request call) {
        return next == null || next.equals(start) ? null : cursors.write(next, call);
    }
}
