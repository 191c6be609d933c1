package dev.trawl;

import dev.trawl.internal.spi.EntryReader;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.QueryAccess;
import dev.trawl.internal.walk.WalkOptions;
import dev.trawl.internal.walk.WalkReader;
import java.io.InputStream;
import java.nio.file.Path;

/** Gives the other modules their way into a {@link Query}. */
final class QueryInternals extends QueryAccess<Query> {
    @Override
    public Query find(Invocation invocation, Path base, String... globs) {
        WalkOptions options = Trawl.options(base, globs);
        options.invocation = invocation;
        return new Query(options);
    }

    @Override
    public Query withInvocation(Query query, Invocation invocation) {
        WalkOptions changed = query.options.copy();
        changed.invocation = invocation;
        return new Query(changed);
    }

    @Override
    public Invocation invocation(Query query) {
        return query.options.invocation;
    }

    @Override
    public Query reading(Query query, InputStream stream) {
        WalkOptions changed = query.options.copy();
        changed.stream = stream;
        return new Query(changed);
    }

    @Override
    public Query withoutIndex(Query query) {
        WalkOptions changed = query.options.copy();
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
}
