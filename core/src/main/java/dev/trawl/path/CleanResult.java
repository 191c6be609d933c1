package dev.trawl.path;

import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.nio.file.Path;
import java.util.List;

/**
 * What a {@link Cleanup} deleted, or would delete.
 *
 * {@snippet :
 * CleanResult plan = Cleanup.preview(Trawl.find(".", "__pycache__"));
 * plan.items().forEach(item -> System.out.println(item.path() + " " + item.bytes()));
 * }
 *
 * @param deleted false for a preview; true also after a move to the trash
 * @param items the matches, in the walk's order; what lies inside a matched directory counts towards that item
 * @param files the sum over the items
 * @param bytes the sum over the items
 * @param failures what could not be read or deleted, what changed after it was listed, and what was refused
 * @param summary whether a failure, or the query's limit or timeout, left any match alone
 */
public record CleanResult(
        boolean deleted, List<Item> items, long files, long bytes, List<PathFailure> failures, Summary summary) {
    /** Copies the lists. */
    public CleanResult {
        items = items instanceof MatchList ? items : List.copyOf(items);
        failures = List.copyOf(failures);
    }

    /**
     * One match.
     *
     * @param path the base as it was given, then the relative path
     * @param relativePath with {@code /} between names
     * @param files how many entries other than directories go with it
     * @param bytes the size of the regular files among them
     * @param whole false for a directory that stays, since something in it is excluded or cannot be deleted
     */
    public record Item(Path path, String relativePath, Kind kind, long files, long bytes, boolean whole) {}
}
