package dev.trawl.internal.walk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets the rest of Trawl read a {@code dev.trawl.Query}'s options, which its public face does not show. */
public abstract class Queries {
    private static volatile @Nullable Queries reader;

    protected Queries() {}

    /** The query class calls this as it loads, which is before there is any query to ask about. */
    public static void register(Queries queries) {
        reader = queries;
    }

    /** A copy of the query's options, to change and to give to {@link Walk}. */
    public static QueryOptions optionsOf(Object query) {
        return Objects.requireNonNull(reader).read(query).copy();
    }

    protected abstract QueryOptions read(Object query);
}
