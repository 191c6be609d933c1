package dev.trawl.path;

import dev.trawl.Query;
import dev.trawl.internal.walk.Queries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * Deletes what a query matches, and a matched directory goes whole, with whatever the query's filters would reject in
 * it. So {@code filter(entry -> !entry.name().equals("keep.txt"))} does not save {@code sub/keep.txt} when {@code sub}
 * matches. To delete just the entries that a query lists, use a {@link FileSet}. These are the rules of {@code trawl clean}.
 *
 * {@snippet :
 * Query caches = Trawl.find("~/src", "__pycache__").exclude("vendor");
 * System.out.println(Cleanup.preview(caches).bytes() + " bytes would go");
 * Cleanup.delete(caches).failures().forEach(System.err::println);
 * }
 *
 * <p>Hidden contents go with a directory too, but what the query excludes, ignores or prunes survives at any depth.
 * With a size, time, owner or permission filter no directory goes: only the files that pass it, among
 * the matches and inside them. A minimum size of 0 is no filter. Links are never followed, and no mount below the
 * base is entered. Nothing in {@code .git}, {@code .hg} or {@code .svn} is a match unless the base or a pattern names
 * that folder. Under {@link Query#onlyIgnored}, a matched directory that git does not ignore loses only what git ignores.
 *
 * <p>Everything is listed before anything goes. A file that changes in between stays, and is among the failures.
 *
 * <p>An ambiguous query is refused with an {@link IllegalArgumentException} before anything goes: one with a pattern that
 * starts with {@code !} and matches nothing, or with a pattern that is an existing name and, as a glob, matches another.
 */
public final class Cleanup {
    private Cleanup() {}

    /** What {@link #delete} would delete. Nothing is touched. */
    public static CleanResult preview(Query query) throws IOException {
        return run(query, CleanPlan::preview);
    }

    /**
     * Deletes the matches, going on past those that cannot be deleted. The query's errors come back in the result, in
     * place of its error callback.
     *
     * @throws IOException if the base cannot be read, if an ignore file that the query respects cannot be, or if the
     *     query matches everything in a root or the home directory
     */
    public static CleanResult delete(Query query) throws IOException {
        return run(query, CleanPlan::delete);
    }

    /**
     * Lists what {@link #delete} would delete, so that it can be shown and then deleted or moved to the trash.
     *
     * @throws IOException as {@link #delete} does
     */
    public static CleanPlan plan(Query query) throws IOException {
        return run(query, plan -> plan);
    }

    private interface Use<R> {
        R of(CleanPlan plan) throws IOException;
    }

    private static <R> R run(Query query, Use<R> use) throws IOException {
        return TypedPath.literal(query.base()).logged(base -> {
            try {
                return use.of(new CleanupSearch(Queries.optionsOf(query)).plan());
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        });
    }
}
