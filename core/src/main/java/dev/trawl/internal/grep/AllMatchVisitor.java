package dev.trawl.internal.grep;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Searches only the files in which every pattern matches. Each pattern is looked for up to its first match, and the end
 * of one such search starts the next. So no lines are held back, however large the file.
 */
final class AllMatchVisitor<R> implements Visitor<R>, Prefiltered {
    /** Each takes a buffer on every thread, and may hold the file open. */
    private static final int MAX_PATTERNS = 64;

    private final CompiledSearch search;
    private final Sink.Factory<R> sinks;
    private final SearchVisitor<R> first;

    private AllMatchVisitor(QueryOptions walk, CompiledSearch search, Sink.Factory<R> sinks, List<String> patterns) {
        this.search = search;
        this.sinks = sinks;
        RegexSpec regex = search.spec.regex();
        // Smart case is judged from all the patterns together.
        Set<RegexSpec.Flag> flags = new HashSet<>(regex.flags());
        if (!search.regex.isLowerCase()) {
            flags.remove(RegexSpec.Flag.SMART_CASE);
        }
        SearchVisitor<R> next = new SearchVisitor<>(search, sinks);
        for (String pattern : patterns.reversed()) {
            SearchSpec one = new SearchSpec(
                    new RegexSpec(List.of(pattern), regex.syntax(), flags),
                    search.spec.reading(),
                    search.everyFile ? Set.of(Flag.COUNT_ONLY, Flag.EVERY_FILE) : Set.of(Flag.COUNT_ONLY),
                    0,
                    0,
                    1);
            next = new SearchVisitor<>(new CompiledSearch(walk, one, search.sizes), leadingTo(next));
        }
        first = next;
    }

    static <R> Visitor<R> of(QueryOptions walk, CompiledSearch search, Sink.Factory<R> sinks) {
        RegexSpec regex = search.spec.regex();
        Set<String> patterns = new LinkedHashSet<>();
        for (String pattern : regex.patterns()) {
            patterns.addAll(regex.has(RegexSpec.Flag.MULTI_LINE) ? List.of(pattern) : List.of(pattern.split("\n", -1)));
        }
        if (patterns.size() > MAX_PATTERNS) {
            throw new RegexException("at most " + MAX_PATTERNS + " patterns can all be required to match; give fewer");
        }
        return patterns.size() < 2 && !search.spec.has(Flag.INVERT)
                ? new SearchVisitor<>(search, sinks)
                : new AllMatchVisitor<>(walk, search, sinks, new ArrayList<>(patterns));
    }

    private Sink.Factory<R> leadingTo(SearchVisitor<R> next) {
        return file -> new Sink() {
            @Override
            public void end(End end) {
                WalkEntry entry = (WalkEntry) file.entry();
                Worker<R> worker = ((SinkDriver<R>) file).worker();
                try {
                    if (end.matchedLines() > 0) {
                        next.read(entry, worker, true);
                    } else {
                        new SinkDriver<>(
                                        search,
                                        sinks,
                                        entry,
                                        search.spec.reading().binary(),
                                        worker)
                                .end(0, 0, end.complete());
                    }
                } catch (IOException failure) {
                    worker.report(entry.path(), failure);
                }
            }
        };
    }

    @Override
    public Requirement requirement() {
        return first.requirement();
    }

    @Override
    public boolean mayGiveResultsIn(WalkEntry archive, Worker<R> worker) {
        return first.mayGiveResultsIn(archive, worker);
    }

    @Override
    public void visit(WalkEntry entry, Worker<R> worker) throws IOException {
        if (entry.kind() == Kind.FILE) {
            first.visit(entry, worker);
        } else {
            worker.report(new EntryError(
                    entry.path(),
                    EntryError.Reason.UNREADABLE,
                    "a stream cannot be read once for each pattern; save it to a file"));
        }
    }

    @Override
    public boolean readsFiles() {
        return true;
    }
}
