package dev.trawl.internal.index;

import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** An index of the one tree that it was asked for. The root's path is followed afresh by each query. */
public final class TreeIndex implements Index, AutoCloseable {
    final Coordinator coordinator;
    private final Path root;
    private final IndexedTree tree;

    /** Throws with the reason, in words for a user, if there can be no index here. */
    public static TreeIndex open(Path absoluteRoot, long budget, Consumer<String> listener) throws IOException {
        return new TreeIndex(absoluteRoot, Coordinator.ofSystem(budget, absoluteRoot), listener);
    }

    TreeIndex(Path root, Coordinator coordinator, Consumer<String> listener) {
        this.root = root;
        tree = new IndexedTree(false, listener);
        this.coordinator = coordinator;
    }

    @Override
    public Source over(Source disk, Path anchor, Location base, boolean sorted) {
        try {
            Path real = anchor.toRealPath();
            return anchor.equals(root) || base.toPath(real).startsWith(root.toRealPath())
                    ? coordinator.over(disk, tree, real, base, sorted)
                    : disk;
        } catch (IOException rootIsGone) {
            return disk;
        }
    }

    public IndexPool.TreeStatus status() {
        return coordinator.status(tree, root);
    }

    public boolean awaitComplete(long nanos) throws InterruptedException {
        return coordinator.indexer.awaitIdle(nanos);
    }

    @Override
    public void close() {
        coordinator.close();
    }
}
