package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.path.DirectoryCursor;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.walk.Queries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;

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
 * the matches and inside them. A minimum size of 0 is no filter. Links are never followed, and no mount below the
 * base is entered. Nothing in {@code .git}, {@code .hg} or {@code .svn} is a match unless the base or a pattern names
 * that folder.
 *
 * <p>An ambiguous query is refused with an {@link IllegalArgumentException} before anything goes: one with a pattern that
 * starts with {@code !} and matches nothing, or with a pattern that is an existing name and, as a glob, matches another.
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
                return run(new CleanupSearch(Queries.optionsOf(query)), delete);
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        });
    }

    private static CleanResult run(CleanupSearch search, boolean delete) throws IOException {
        RemovalGuard guard = RemovalGuard.of(search.invocation());
        Path base = search.invocation().absolute(search.base());
        if (search.matchesEverything() && Files.exists(base)) {
            guard.checkClearable(base.toRealPath());
        }
        MatchList matches = search.matches();
        try (DirectoryCursor cursor = DirectoryCursor.inside(base.toRealPath());
                CleanupSearch.Contents contents = search.contentsOf(matches)) {
            new CleanupDeleter(cursor, guard, search, delete).takeAll(matches, contents);
        }
        MatchList items = matches.drainTaken();
        return new CleanResult(
                delete,
                items,
                IntStream.range(0, items.size()).mapToLong(items::files).sum(),
                IntStream.range(0, items.size()).mapToLong(items::bytes).sum(),
                search.failures(),
                search.summary());
    }
}
