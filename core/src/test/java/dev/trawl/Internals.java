package dev.trawl;

import dev.trawl.internal.walk.QueryOptions;
import java.util.function.UnaryOperator;

/** Lets tests set the options that a query has no method for. */
public final class Internals {
    private Internals() {}

    public static Query with(Query query, UnaryOperator<QueryOptions> change) {
        return new Query(change.apply(query.options));
    }
}
