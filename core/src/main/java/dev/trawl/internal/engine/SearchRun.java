package dev.trawl.internal.engine;

import dev.trawl.internal.walk.Results;
import dev.trawl.walk.Summary;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running search. Errors go to the query's callbacks, in order among the results. */
public final class SearchRun<R> implements AutoCloseable {
    private final Results<R> results;

    SearchRun(Results<R> results) {
        this.results = results;
    }

    /** What a sink emitted next, or null at the end. */
    public @Nullable R next() {
        return results.next();
    }

    /** The rest as a stream, which closes this. */
    public Stream<R> stream() {
        return results.stream();
    }

    /** The totals so far, which count the files that got no sink too. */
    public Summary summary() {
        return results.summary();
    }

    @Override
    public void close() {
        results.close();
    }
}
