package dev.trawl.internal.walk;

import java.util.function.Function;

/** The superclass of the public query. It gives users no member, and lets {@link Queries} reach the options. */
public abstract class OptionsHolder<Q> {
    final QueryOptions options;
    final Function<QueryOptions, Q> maker;

    protected OptionsHolder(QueryOptions options, Function<QueryOptions, Q> maker) {
        this.options = options;
        this.maker = maker;
    }
}
