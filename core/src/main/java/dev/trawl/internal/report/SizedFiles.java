package dev.trawl.internal.report;

import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.walk.Kind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives the regular files, each with its size. */
final class SizedFiles implements Visitor<SizedFiles.Sized> {
    /** The key is as {@link HardLinks#keyOf} gives it. */
    record Sized(WalkEntry entry, long size, @Nullable Object key) {}

    private static final int WEIGHT = 128;

    private final QueryOptions options;
    private final boolean filtersHaveLooked;

    SizedFiles(QueryOptions options) {
        this.options = options;
        filtersHaveLooked = options.selection().filtersOnMetadata()
                || (!options.selection().tests().isEmpty() && !options.access().lazyMetadata());
    }

    @Override
    public void visit(WalkEntry entry, Worker<Sized> worker) throws IOException {
        Stat stat = regularFile(entry, worker);
        if (stat != null) {
            worker.emit(new Sized(entry, stat.size(), HardLinks.keyOf(stat, options)), WEIGHT);
        }
    }

    /**
     * The metadata of a regular file, or null for anything else. It is not left in the entry, where it would treble
     * the memory that a huge directory takes.
     */
    @Nullable
    Stat regularFile(WalkEntry entry, Worker<?> worker) throws IOException {
        if (entry.kind() != Kind.FILE) {
            return null;
        }
        Stat stat = filtersHaveLooked
                ? entry.stat(worker.cursor())
                : worker.cursor().stat(entry.directory(), entry.fileName());
        // The entry may have been replaced since the listing.
        return stat.kind() == Kind.FILE ? stat : null;
    }
}
