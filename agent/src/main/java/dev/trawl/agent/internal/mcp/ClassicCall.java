package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.request.WalkFlags.LIMIT;

import dev.trawl.Query;
import dev.trawl.agent.Duplicate;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.internal.command.Documents.TreeResult;
import dev.trawl.agent.internal.json.Hinted;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.internal.name.Names;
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

/** One call of a classic tool. It makes one reply, and keeps nothing for the next. */
final class ClassicCall {
    static final Option<Boolean> DIR_ONLY = Option.flag("dir-only", "Show directories only");

    private final Request call;
    private final Roots roots;
    private final Confinement confinement;
    private final PageCursors cursors;
    private final PageStart start;

    ClassicCall(Request call, Roots roots, PageCursors cursors) {
        this.call = call;
        this.roots = roots;
        this.cursors = cursors;
        confinement = new Confinement(roots);
        start = cursors.read(call, roots);
    }

    Hinted find() {
        // The page keeps the limit, since it must see the result after its last to know where the next begins.
        Runner runner = confinement.listing(call.without(LIMIT), start.path());
        JsonPage<FileMatch> page = new JsonPage<>(runner, call.find(LIMIT), Oversize::file);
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
        String cursor = cursor(next == null ? null : new PageStart(Names.decode(next), 0, 0));
        return page.reply(hasFound(page), ending -> ending.files(page.results(), cursor));
    }

    Hinted grep() {
        GrepPage grep = new GrepPage(call, start, confinement);
        String cursor = cursor(grep.fill());
        return grep.page.reply(hasFound(grep.page), ending -> ending.lines(grep.page.results(), cursor));
    }

    Hinted count() {
        Runner runner = confinement.listing(call, "");
        Counts counts = runner.count();
        return new JsonPage<>(runner, null, UnaryOperator.identity())
                .reply(counts.files() > 0, ending -> Records.stats(counts, ending));
    }

    /** Groups come by their waste, so a later page need not read a file that is larger than its first group's waste. */
    Hinted duplicates() {
        Runner runner = confinement.listing(call.without(LIMIT), "");
        Query query = runner.query();
        boolean later = !start.isFirst();
        if (later) {
            // The first page has reported the errors of the whole walk.
            query = query.filter(entry -> entry.size() <= start.number()).onError(ErrorPolicy.IGNORE);
        }
        Duplicates found = query.duplicates();
        JsonPage<Duplicate> page =
                new JsonPage<>(runner, call.find(LIMIT), group -> Oversize.duplicate(group, runner.log()));
        PageStart next = null;
        for (Duplicates.Group group : found.groups()) {
            PageStart place =
                    new PageStart(Names.decode(group.files().getFirst().relativeBytes()), group.reclaimableBytes(), 0);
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
        String cursor = found.summary().cut().isPresent() || page.results().isEmpty() ? null : cursor(next);
        return page.reply(
                hasFound(page) || found.summary().filesRead() > 0, ending -> ending.duplicates(page.results(), cursor));
    }

    Hinted tree() {
        Runner runner = confinement.listing(call, "");
        JsonPage<String> page = new JsonPage<>(runner, null, line -> Excerpt.ends(line, Records.LONGEST_LINE));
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

    private boolean hasFound(JsonPage<?> page) {
        return !page.results().isEmpty() || !start.isFirst();
    }

    /** A call that got no further gives no cursor, since a client would follow it for ever. */
    private @Nullable String cursor(@Nullable PageStart next) {
        return next == null || next.equals(start) ? null : cursors.write(next, call, roots);
    }
}
