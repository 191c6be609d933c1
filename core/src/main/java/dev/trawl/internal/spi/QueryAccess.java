package dev.trawl.internal.spi;

import dev.trawl.walk.Entry;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the other modules may do with a {@code dev.trawl.Query} beyond its public methods. The query class registers
 * the one instance, and is a type parameter here because this package lies below it.
 *
 * <p>A method that returns a query leaves the one that it was given as it is.
 */
public abstract class QueryAccess<Q> {
    private static volatile @Nullable QueryAccess<?> registered;

    protected QueryAccess() {}

    /** Takes {@code Query.class}. */
    @SuppressWarnings("unchecked")
    public static <Q> QueryAccess<Q> of(Class<Q> query) {
        if (registered == null) {
            try {
                Class.forName(query.getName(), true, query.getClassLoader());
            } catch (ClassNotFoundException impossible) {
                throw new AssertionError(impossible);
            }
        }
        return (QueryAccess<Q>) Objects.requireNonNull(registered);
    }

    /** The query class calls this as it loads. */
    public static void register(QueryAccess<?> access) {
        registered = access;
    }

    /**
     * As {@code Trawl.find}, for a caller. The run takes its working directory, home, git settings and cancellation from
     * the invocation. A relative base stays relative in the results. Once the invocation is cancelled, taking a result
     * throws {@link java.util.concurrent.CancellationException}.
     */
    public abstract Q find(Invocation invocation, Path base, String... globs);

    /**
     * The same query over several directories in place of its base, in the order given. Patterns, depths and relative
     * paths start at each. One that lies inside another is walked once, as itself.
     */
    public abstract Q withBases(Q query, List<Path> bases);

    /** The same query for another caller. */
    public abstract Q withInvocation(Q query, Invocation invocation);

    public abstract Invocation invocation(Q query);

    /** The same query, whose searches read this stream as if it were the file that the base names. It is left open. */
    public abstract Q reading(Q query, InputStream stream);

    /** The same query, which reads the disk whatever index there is. */
    public abstract Q withoutIndex(Q query);

    /** The same query, with what an earlier run has used taken off its timeout and its bound on bytes. */
    public abstract Q afterSpending(Q query, long nanos, long bytes);

    /** Runs the query for a caller that reads the files itself. */
    public abstract EntryReader read(Q query);

    /**
     * A query for the regular files of a selection, and for whatever its operands name. Its entries are {@link
     * SelectedFile}s. An operand that cannot be reached is an error in its place among the results.
     *
     * @throws IllegalArgumentException for a malformed glob or an unknown type
     */
    public abstract Q select(Invocation invocation, FileSelection selection);

    /** Tells whether {@link FileSelection#globs} would let a file through. */
    public abstract Predicate<Entry> globFilter(Invocation invocation, List<FileSelection.Glob> globs);

    /** The same query without the regular file that standard output is, which a search would read for ever. */
    public abstract Q withoutOwnOutput(Q query);

    /** Whether the query finds nothing because it respects git's rules, and they ignore its base. */
    public abstract boolean isBaseIgnored(Q query);

    /** Whether the query finds nothing because an exclude names its base, or a directory above that. */
    public abstract boolean isBaseExcluded(Q query);

    /**
     * The relative path of a link to a directory that a pattern leads through though links are not followed, or null
     * if a brief look finds none.
     */
    public abstract @Nullable String linkInPattern(Q query);
}
