package dev.trawl.cli.search;

import dev.trawl.StoredIndex;
import dev.trawl.agent.internal.field.Field;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code trawl index} reports, after it has done what was asked. */
public record StoredIndexStatus(
        @Field("Where the index is stored, or null if nowhere.") @Nullable
        Path directory,

        @Field("The most bytes that it may take.") long limitBytes,
        @Field("The trees that are stored.") List<StoredTree> trees) {

    /** One stored tree. */
    public record StoredTree(
            @Field("Its real path.") Path path,

            @Field("The files that are stored. One that has changed may count twice.")
            long files,

            @Field("The room that they take.") long bytes,

            @Field("When it was last read or written, to within a minute.")
            Instant lastUsed) {}

    static final StoredIndexStatus NOWHERE = new StoredIndexStatus(null, 0, List.of());

    /** With only the trees at, above or below a real path, if one is given. */
    static StoredIndexStatus of(StoredIndex index, @Nullable Path around) {
        return new StoredIndexStatus(
                index.directory(),
                index.sizeLimit(),
                index.trees().stream()
                        .filter(tree ->
                                around == null || tree.root().startsWith(around) || around.startsWith(tree.root()))
                        .map(tree -> new StoredTree(tree.root(), tree.files(), tree.bytes(), tree.lastUsed()))
                        .toList());
    }
}
