package dev.trawl;

import dev.trawl.internal.walk.QueryOptions;
import java.util.function.Consumer;

/** Lets tests set the options that a query has no method for. */
public final class Internals {
    private Internals() {}

    public static Query with(Query query, Consumer<QueryOptions> change) {
        QueryOptions options = query.options.copy();
        change.accept(options);
        return new Query(options);
    }
}
