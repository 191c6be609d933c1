package dev.trawl.internal.index;

import dev.trawl.internal.feed.ChangeFeed;
import dev.trawl.internal.feed.ChangeFeed.MountsBelow;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.os.OpenWriters;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.function.Supplier;

/** An open index, of any number of trees. It catches up with every change, and then gives a query its source. */
final class Coordinator implements AutoCloseable {
    final IndexCatalog catalog;
    final IndexKeeper keeper;
    final BackgroundIndexer indexer;

    /** Throws with the reason, in words for a user, if there can be no index here. */
    static Coordinator ofSystem(long memory, Path root) throws IOException {
        if (!Source.isNative(root)) {
            throw new IOException("it needs " + Source.neededForNative());
        }
        return new Coordinator(memory, ChangeFeed.ofSystem(), Source::open, InstantSource.system(), OpenWriters::ofAll);
    }

    /** Takes over the feed. The background threads read the disk through the opener. */
    Coordinator(
            long memory, ChangeFeed feed, Source.Opener opener, InstantSource clock, Supplier<OpenWriters> writers) {
        catalog = new IndexCatalog(memory, feed, clock);
        keeper = new IndexKeeper(catalog);
        indexer = new BackgroundIndexer(catalog, keeper, opener, writers);
    }

    /** As {@link Index#over}, for an anchor that holds no link. */
    Source over(Source disk, IndexedTree tree, Path realAnchor, Location base, boolean sorted) throws IOException {
        Location anchor = Location.of(realAnchor);
        MountsBelow mounts = catalog.begin(anchor);
        return mounts == null ? disk : new IndexedSource(disk, this, tree, anchor, base, sorted, mounts);
    }

    IndexPool.TreeStatus status(IndexedTree tree, Path root) {
        return tree.status(root, indexer.isIdle(), catalog.fileCount(), catalog.budget.used(), catalog.watches());
    }

    @Override
    public void close() {
        indexer.close();
        keeper.close();
        catalog.close();
    }
}
