package dev.trawl.internal.index;

import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An index of the one tree that it was asked for. The root's path is followed afresh by each query. */
public final class TreeIndex implements Index, AutoCloseable {
    final Coordinator coordinator;
    private final Path root;
    private final IndexedTree tree;
    private final @Nullable IndexDirectory kept;

    /**
     * Throws with the reason, in words for a user, if there can be no index here.
     *
     * @param kept where it stores what it learns. With none, it only reads the caller's stored index.
     */
    public static TreeIndex open(
            Path absoluteRoot, long budget, @Nullable IndexDirectory kept, Consumer<String> listener)
            throws IOException {
        return new TreeIndex(absoluteRoot, Coordinator.ofSystem(budget, absoluteRoot), kept, listener);
    }

    TreeIndex(Path root, Coordinator coordinator, @Nullable IndexDirectory kept, Consumer<String> listener) {
        this.kept = kept;
        this.root = root;
        tree = new IndexedTree(false, listener);
        this.coordinator = coordinator;
    }

    @Override
    public Source over(Source disk, Path anchor, Location base, Use use) {
        try {
            Path real = anchor.toRealPath();
            Path realRoot = anchor.equals(root) ? real : root.toRealPath();
            if (use.portable() || !(anchor.equals(root) || base.toPath(real).startsWith(realRoot))) {
                return new CallersIndex(kept, InstantSource.system()).over(disk, anchor, base, use);
            }
            coordinator.keeper.attach(
                    tree, realRoot, kept != null ? kept : IndexDirectory.of(use.caller()), kept != null);
            return coordinator.over(disk, tree, real, base, use.sorted());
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
