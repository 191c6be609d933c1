package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.path.Descent;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.walk.Queries;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Deletes what a query finds, as {@code trawl clean} does, and as safely as {@link TypedPath#remove}.
 *
 * {@snippet :
 * Query caches = Trawl.find("~/src", "__pycache__").exclude("vendor");
 * System.out.println(Cleanup.preview(caches).bytes() + " bytes would go");
 * Cleanup.delete(caches).failures().forEach(System.err::println);
 * }
 *
 * <p>A matched directory goes whole, hidden contents included, but what the query excludes, ignores or prunes survives
 * at any depth. With a size, time, owner or permission filter no directory goes: only the files that pass it, among
 * the matches and inside them. A minimum size of 0 is no filter. Links are never followed, and no mount below the base is entered.
 */
public final class Cleanup {
    private Cleanup() {}

    /** What {@link #delete} would delete. Nothing is touched. */
    public static CleanResult preview(Query query) throws IOException {
        return run(query, false);
    }

    /**
     * Deletes the matches, going on past those that cannot be deleted. The query's errors come back in the result, in
     * place of its error callback.
     *
     * @throws IOException if the base cannot be read, if an ignore file that the query respects cannot be, or if the
     *     query matches everything in a root or the home directory
     */
    public static CleanResult delete(Query query) throws IOException {
        return run(query, true);
    }

    private static CleanResult run(Query query, boolean delete) throws IOException {
        return TypedPath.literal(query.base()).logged(base -> {
            try {
                return run(new CleanSearch(Queries.optionsOf(query)), Names.absolute(base), delete);
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        });
    }

    private static CleanResult run(CleanSearch search, Path base, boolean delete) throws IOException {
        RemovalGuard guard = RemovalGuard.standard();
        if (search.matchesEverything()) {
            guard.checkClearable(base.toRealPath());
        }
        List<Entry> matches = search.matches();
        CleanResult.@Nullable Item[] taken = new CleanResult.Item[matches.size()];
        try (Descent descent = Descent.inside(base.toRealPath());
                CleanSearch.Contents contents =
                        search.contentsOf(Sweep.isListed(search, delete) ? matches : List.of())) {
            Sweep sweep = new Sweep(descent, guard, search, delete);
            // Directories first: one of the files may be an ignore file that the walk of their contents has yet to
            // read.
            for (boolean directories : List.of(true, false)) {
                for (int i = 0; i < taken.length; i++) {
                    if ((matches.get(i).kind() == Kind.DIRECTORY) == directories) {
                        taken[i] = sweep.take(matches.get(i), contents).orElse(null);
                    }
                }
            }
        }
        List<CleanResult.Item> items =
                Arrays.stream(taken).filter(Objects::nonNull).toList();
        return new CleanResult(
                delete,
                items,
                items.stream().mapToLong(CleanResult.Item::files).sum(),
                items.stream().mapToLong(CleanResult.Item::bytes).sum(),
                search.failures(),
                search.summary());
    }
}
