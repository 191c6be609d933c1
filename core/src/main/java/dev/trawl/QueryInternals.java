package dev.trawl;

import dev.trawl.internal.ignore.Overrides;
import dev.trawl.internal.ignore.Way;
import dev.trawl.internal.spi.EntryReader;
import dev.trawl.internal.spi.FileSelection;
import dev.trawl.internal.spi.FileTypes;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.QueryAccess;
import dev.trawl.internal.walk.EmptyWalks;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.WalkReader;
import dev.trawl.walk.Entry;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives the other modules their way into a {@link Query}. */
final class QueryInternals extends QueryAccess<Query> {
    @Override
    public Query find(Invocation invocation, Path base, String... globs) {
        QueryOptions options = Trawl.options(base, globs);
        options.invocation = invocation;
        return new Query(options);
    }

    @Override
    public Query withInvocation(Query query, Invocation invocation) {
        QueryOptions changed = query.options.copy();
        changed.invocation = invocation;
        return new Query(changed);
    }

    @Override
    public Query withBases(Query query, List<Path> bases) {
        QueryOptions changed = query.options.copy();
        changed.bases = List.copyOf(bases);
        return new Query(changed);
    }

    @Override
    public Invocation invocation(Query query) {
        return query.options.invocation;
    }

    @Override
    public Query reading(Query query, InputStream stream) {
        QueryOptions changed = query.options.copy();
        changed.stream = stream;
        return new Query(changed);
    }

    @Override
    public Query withoutIndex(Query query) {
        QueryOptions changed = query.options.copy();
        changed.usesIndex = false;
        return new Query(changed);
    }

    @Override
    public Query afterSpending(Query query, long nanos, long bytes) {
        return new Query(query.options.afterSpending(nanos, bytes));
    }

    @Override
    public EntryReader read(Query query) {
        return new WalkReader(query.options);
    }

    @Override
    public Query select(Invocation invocation, FileSelection selection) {
        return new Query(QueryOptions.of(invocation, selection));
    }

    @Override
    public Predicate<Entry> globFilter(Invocation invocation, List<FileSelection.Glob> globs) {
        Overrides overrides = Overrides.of(globs, FileTypes.builtIn(), Set.of(FileSelection.Flag.HIDDEN));
        return entry -> {
            List<String> way = Way.to(entry.path(), invocation).names();
            return !overrides
                    .at(new Way(way.subList(0, way.size() - 1), List.of()))
                    .skips(Names.encode(way.getLast()), false, null);
        };
    }

    @Override
    public Query withoutOwnOutput(Query query) {
        QueryOptions changed = query.options.copy();
        changed.skipsOwnOutput = true;
        return new Query(changed);
    }

    @Override
    public boolean isBaseIgnored(Query query) {
        return EmptyWalks.isBaseIgnored(query.options);
    }

    @Override
    public boolean isBaseExcluded(Query query) {
        return EmptyWalks.isBaseExcluded(query.options);
    }

    @Override
    public @Nullable String linkInPattern(Query query) {
        return EmptyWalks.linkInPattern(query.options);
    }
}
