package dev.trawl;

import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.index.CallersIndex;
import dev.trawl.internal.index.IndexBuilder;
import dev.trawl.internal.index.IndexDirectory;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.QueryOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An index on disk, which makes the first search of a new process fast. It changes no answer: a file is passed over only
 * after its identity, size and change time were checked in that search. Threads and processes can share it.
 *
 * {@snippet :
 * StoredIndex index = StoredIndex.at(Path.of("build/index"));
 * index.build(Path.of("src"));
 * List<LineHit> hits = index.find(Path.of("src"), "*.java").grep("parseHeader").toList();
 * }
 *
 * <p>Every query reads {@linkplain #ofUser the user's} unasked. The library writes one only through this class.
 */
public final class StoredIndex {
    /**
     * What is stored of one tree.
     *
     * @param root its real path
     * @param files how many summaries it has. A file that has changed may count twice.
     * @param bytes the room that they take
     * @param lastUsed when it was last read or written, to within a minute
     */
    public record Tree(Path root, long files, long bytes, Instant lastUsed) {}

    final IndexDirectory directory;

    private StoredIndex(IndexDirectory directory) {
        this.directory = directory;
    }

    /** The one in {@code TRAWL_INDEX_DIR}, or else in the user's cache. There is none if that variable is empty. */
    public static Optional<StoredIndex> ofUser() {
        return Optional.ofNullable(IndexDirectory.of(Invocation.ofProcess())).map(StoredIndex::new);
    }

    /** The one in a directory, which is made when something is first stored. */
    public static StoredIndex at(Path directory) {
        Path absolute = Invocation.ofProcess().absoluteOrFail(directory);
        return new StoredIndex(new IndexDirectory(absolute, IndexDirectory.SIZE_LIMIT));
    }

    public Path directory() {
        return directory.path();
    }

    /** The most bytes that it takes. Past that, the tree that was used longest ago goes. */
    public long sizeLimit() {
        return directory.sizeLimit();
    }

    /** Stores the files that {@code Trawl.find(root)} chooses. Only those that are new or have changed are read. */
    public void build(Path root) throws IOException {
        build(Trawl.find(root), LiveIndex.logOf(root));
    }

    /**
     * Stores the files that a query chooses, as the tree at its base. It waits up to two seconds for files that have
     * only just been written.
     *
     * @param notices told of each reason why a part of the tree is left out
     * @throws IOException if the base cannot be indexed, or the index cannot be written
     */
    public void build(Query files, Consumer<String> notices) throws IOException {
        QueryOptions options = Queries.optionsOf(files);
        Path root = options.invocation().absolute(LiveIndex.directory(options.invocation(), options.base()));
        IndexBuilder.build(
                directory,
                root,
                index -> {
                    try (Stream<?> none = new Query(
                                    options.with(options.access().withIndex(index)))
                            .grep(GrepOptions.of("covered"))) {
                        none.forEach(hit -> {});
                    }
                },
                notices);
    }

    /** As {@link Trawl#find(Path, String...)}, with this index in place of the user's. */
    public Query find(Path base, String... globs) {
        QueryOptions options = Trawl.options(base, globs);
        return new Query(options.with(options.access().withIndex(new CallersIndex(directory, InstantSource.system()))));
    }

    /** As {@link LiveIndex#open(Path)}, for a live index that starts from this one and stores here what it learns. */
    public LiveIndex watch(Path root) {
        return LiveIndex.open(root, LiveIndex.defaultMemoryBudget(), this, LiveIndex.logOf(root));
    }

    /** The stored trees, by path. */
    public List<Tree> trees() {
        return directory.trees().stream()
                .map(tree ->
                        new Tree(tree.root(), tree.files(), tree.bytes(), Instant.ofEpochMilli(tree.lastUsedMillis())))
                .toList();
    }

    /** Removes all that is stored, and returns how many bytes it took. Other files in the directory stay. */
    public long clear() throws IOException {
        return directory.clear(null);
    }

    /** As {@link #clear()}, for the trees at or below a path, which need not exist any more. */
    public long clear(Path top) throws IOException {
        Path absolute = Invocation.ofProcess().absolute(top);
        return directory.clear(Files.exists(absolute) ? absolute.toRealPath() : absolute.normalize());
    }
}
