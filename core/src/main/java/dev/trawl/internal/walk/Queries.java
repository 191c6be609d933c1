package dev.trawl.internal.walk;

/** Reads and replaces the options of a {@code dev.trawl.Query}, which its public methods do not show. */
public final class Queries {
    private Queries() {}

    public static QueryOptions optionsOf(OptionsHolder<?> query) {
        return query.options;
    }

    /** Another query of the same class, with these options. */
    public static <Q> Q with(OptionsHolder<Q> query, QueryOptions options) {
        return query.maker.apply(options);
    }
}
