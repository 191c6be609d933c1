package dev.trawl.internal.select;

import dev.trawl.walk.Summary;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running search of a selection. Errors go to the query's callbacks, in order among the results. */
public interface SearchRun<R> extends AutoCloseable {
    /** What a sink emitted next, or null at the end. */
    @Nullable
    R next();

    /** The rest as a stream, which closes this. */
    Stream<R> stream();

    /** The totals so far, which count the files that got no sink too. */
    Summary summary();

    @Override
    void close();
}
