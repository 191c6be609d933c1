package dev.trawl.internal.spi;

import dev.trawl.walk.Entry;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the other modules may do with a {@code dev.trawl.path.FileSet}, and with the query for one, beyond their public
 * methods. Both classes are type parameters because this package lies below them.
 */
public abstract class FileSetAccess<Q, S> {
    private static volatile @Nullable FileSetAccess<?, ?> registered;

    protected FileSetAccess() {}

    /** Takes {@code FileSet.class}. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <Q, S> FileSetAccess<Q, S> of(Class<S> set) {
        if (registered == null) {
            try {
                Class.forName(set.getName(), true, set.getClassLoader());
            } catch (ClassNotFoundException impossible) {
                throw new AssertionError(impossible);
            }
        }
        return (FileSetAccess<Q, S>) Objects.requireNonNull(registered);
    }

    /** The set's class calls this as it loads. */
    public static void register(FileSetAccess<?, ?> access) {
        registered = access;
    }

    public abstract Invocation invocation(S set);

    public abstract SetReader read(S set) throws IOException;

    /**
     * Lists a query under its own error policy, and reads that list. The list ends before the file that would pass the
     * bound on bytes. The timeout holds for the listing, and then once more for the reading.
     */
    public abstract SetReader listAndRead(Q query) throws IOException;

    /**
     * Refuses a pattern that is an existing name and, as a glob, matches another.
     *
     * @throws IllegalArgumentException with what to write instead
     */
    public abstract void refuseAmbiguousNames(Q query) throws IOException;

    /** The moment that a query's {@code newerThan}, or else its {@code olderThan}, stands for now. Null without one. */
    public abstract @Nullable Instant cutOff(Q query, boolean newer);

    /** Gives what some patterns match under a query's depth and exclusions, whatever its filters. Nobody hears of it. */
    public abstract void forEachUnfiltered(Q query, List<String> patterns, Consumer<Entry> action);
}
