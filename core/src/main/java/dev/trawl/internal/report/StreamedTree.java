package dev.trawl.internal.report;

import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Filter;
import dev.trawl.internal.walk.Access;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a tree as it is walked. It stays one node behind, since only then is it known that a directory failed. */
final class StreamedTree implements TreeNode.Sequence {
    private final Held held;
    private final Results<TreeNode> nodes;

    StreamedTree(QueryOptions walk, TreeOptions options) {
        held = new Held(walk);
        FileSelection shown =
                walk.selection().withMaxDepth(Math.min(walk.selection().maxDepth(), options.levelCap() - 1));
        if (options.isDirectoriesOnly()) {
            shown = shown.withKinds(Set.of(Kind.DIRECTORY)).with(Behaviour.MARK_DIRECTORY_LINKS);
        }
        Access access = walk.access();
        if (options.order() == TreeOptions.Order.MODIFIED) {
            // The walker reads an entry's metadata for a test, and tests run before siblings are sorted.
            access = access.withLazyMetadata(false);
            shown = shown.plusTest(entry -> true);
        }
        nodes = Walk.start(held.listeningTo(walk.with(shown).with(access)), new Nodes(new TreeOrder(options)))
                .handedOut();
    }

    /** Whether a directory's line can be drawn before its contents are known: it is always shown, with no total. */
    static boolean suits(QueryOptions walk, TreeOptions options) {
        boolean matchesAll = walk.selection().patterns().isEmpty()
                || walk.selection().patterns().contains("*");
        boolean keepsDirectories =
                walk.selection().kinds().isEmpty() || walk.selection().kinds().contains(Kind.DIRECTORY);
        boolean filters = !walk.selection().tests().isEmpty()
                || walk.selection().listed() != null
                || walk.bounds().startAt() != null;
        for (Filter named : walk.selection().filters()) {
            // A directory passes any filter on size.
            filters |= named.input() != Filter.Input.SIZE;
        }
        // The folder of an archive is no result.
        filters |= walk.has(Behaviour.INSIDE_ARCHIVES);
        return matchesAll && keepsDirectories && !filters && !TreeBuilder.needsSizes(options);
    }

    @Override
    public @Nullable TreeNode next() {
        TreeNode node = held.node;
        if (node != null) {
            TreeNode following = nodes.next();
            held.node = following;
            if (following != null) {
                held.arrived(following);
            }
        }
        return node;
    }

    @Override
    public void close() {
        nodes.close();
    }

    /** The walk refers to this, so this must not refer to the results, or a dropped stream would never be freed. */
    private static final class Held extends TreeErrors {
        private final Path base;

        @Nullable
        TreeNode node = new TreeNode(null);

        Held(QueryOptions query) {
            super(query);
            base = query.base();
        }

        @Override
        void mark(EntryError error) {
            if (node != null && error.path().equals(node.entry == null ? base : node.entry.path())) {
                node.error = error;
            }
        }
    }

    private record Nodes(TreeOrder siblingOrder) implements Visitor<TreeNode> {
        @Override
        public void visit(WalkEntry entry, Worker<TreeNode> worker) {
            TreeNode node = new TreeNode(entry);
            node.readLink(worker.cursor());
            node.last = entry.lastInDirectory();
            worker.emit(node, TreeNode.WEIGHT);
        }
    }
}
