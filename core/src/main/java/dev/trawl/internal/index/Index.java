package dev.trawl.internal.index;

import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.IoFailures;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open index, of any number of trees. It catches up with every change, and then gives a query its source. */
final class Index implements AutoCloseable {
    /**
     * What an index is given by its surroundings.
     *
     * @param watches the most for all the indexes that lock the same file
     */
    record Resources(long memory, int watches, Path lockFile, InstantSource clock, Supplier<OpenWriters> writers) {
        /** Throws with the reason, in words for a user, if there can be no index here. */
        static Resources ofSystem(long memory, Path root) throws IOException {
            if (!Source.isNative(root)) {
                throw new IOException("it needs Linux, Java 22, the default file system and --enable-native-access");
            }
            try {
                int watches = WatchQuota.halfOfLimit();
                return new Resources(
                        memory, watches, WatchQuota.SYSTEM_LIMIT, InstantSource.system(), OpenWriters::ofAll);
            } catch (IOException failure) {
                throw withoutInotify(failure);
            }
        }
    }

    /**
     * Where a query goes.
     *
     * @param anchor the real, absolute place of its source
     * @param base where it starts, from there
     */
    record Visit(IndexedTree tree, Location anchor, Location base, boolean sorted) {}

    final IndexStore store;
    final BackgroundIndexer indexer;
    private final MountPoints mounts;
    private @Nullable Location lastAnchor;
    private long foldersEnded;
    private boolean closed;

    /** Throws as {@link Resources#ofSystem} does. */
    Index(Resources resources) throws IOException {
        try {
            WatchQuota quota = new WatchQuota(resources.watches, resources.lockFile);
            store = new IndexStore(resources.memory, new Watches(quota, resources.clock));
        } catch (IOException failure) {
            throw withoutInotify(failure);
        }
        indexer = new BackgroundIndexer(store, resources.clock, resources.writers);
        mounts = new MountPoints();
    }

    private static IOException withoutInotify(IOException failure) {
        return new IOException("inotify is not available: " + IoFailures.reason(failure), failure);
    }

    /** A source that answers as the disk's would, and closes it. */
    synchronized Source over(Source disk, Visit visit) throws IOException {
        if (closed) {
            return disk;
        }
        long ended = store.catchUp();
        MountPoints.Table table = mounts.current(ended != foldersEnded || !visit.anchor.equals(lastAnchor));
        foldersEnded = ended;
        lastAnchor = visit.anchor;
        return new IndexedSource(disk, visit, store, indexer, table);
    }

    /** A query that is under way goes on without the index. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        indexer.close();
        store.watches.close();
        store.close();
        mounts.close();
    }
}
