package dev.trawl.internal.index;

import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.IndexPool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** An index of the one tree that it was asked for. The root's path is followed afresh by each query. */
public final class TreeIndex implements Source.Memory, AutoCloseable {
    final Index index;
    private final Path root;
    private final IndexedTree tree;

    /** Throws with the reason, in words for a user, if there can be no index here. */
    public static TreeIndex open(Path absoluteRoot, long budget, Consumer<String> listener) throws IOException {
        return new TreeIndex(absoluteRoot, Index.Resources.ofSystem(budget, absoluteRoot), listener);
    }

    TreeIndex(Path root, Index.Resources resources, Consumer<String> listener) throws IOException {
        this.root = root;
        tree = new IndexedTree(false, listener);
        index = new Index(resources);
    }

    @Override
    public Source over(Source disk, Path anchor, Location base, boolean sorted) {
        try {
            Path real = anchor.toRealPath();
            return anchor.equals(root) || base.toPath(real).startsWith(root.toRealPath())
                    ? index.over(disk, new Index.Visit(tree, Location.of(real), base, sorted))
                    : disk;
        } catch (IOException rootIsGone) {
            return disk;
        }
    }

    public IndexPool.TreeStatus status() {
        IndexStore store = index.store;
        return tree.status(root, index.indexer.isIdle(), store.files(), store.budget.used(), store.watches.held());
    }

    public boolean awaitComplete(long nanos) throws InterruptedException {
        return index.indexer.awaitIdle(nanos);
    }

    @Override
    public void close() {
        index.close();
    }
}
