package dev.trawl.internal.report;

import dev.trawl.internal.walk.EntryFilter;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a tree as it is walked. It stays one node behind, since only then is it known that a directory failed. */
final class StreamedTree implements TreeNode.Sequence {
    private final Held held;
    private final Results<TreeNode> nodes;

    StreamedTree(QueryOptions walk, TreeOptions options) {
        held = new Held(walk);
        held.listenTo(walk);
        walk.siblingOrder = new TreeOrder(options);
        walk.maxDepth = Math.min(walk.maxDepth, options.levelCap() - 1);
        walk.kinds = options.isDirectoriesOnly() ? Set.of(Kind.DIRECTORY) : walk.kinds;
        walk.marksDirectoryLinks = options.isDirectoriesOnly();
        walk.lazyMetadata &= options.order() != TreeOptions.Order.MODIFIED;
        if (options.order() == TreeOptions.Order.MODIFIED && walk.filters.isEmpty()) {
            // The walker reads an entry's metadata for a filter, and filters run before siblings are sorted.
            walk.filters = List.of(new Predicate<Entry>() {
                @Override
                public boolean test(Entry entry) {
                    return true;
                }
            });
        }
        nodes = Walk.start(walk, new Nodes());
    }

    /** Whether a directory's line can be drawn before its contents are known: it is always shown, with no total. */
    static boolean suits(QueryOptions walk, TreeOptions options) {
        boolean matchesAll = walk.patterns.isEmpty() || walk.patterns.contains("*");
        boolean keepsDirectories = walk.kinds.isEmpty() || walk.kinds.contains(Kind.DIRECTORY);
        boolean filters = !walk.filters.isEmpty() || walk.startAt != null;
        for (QueryOptions.NamedFilter named : walk.entryFilters) {
            // A directory passes any filter on size.
            filters |= named.filter().input() != EntryFilter.Input.SIZE;
        }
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
            base = query.base;
        }

        @Override
        void mark(EntryError error) {
            if (node != null && error.path().equals(node.entry == null ? base : node.entry.path())) {
                node.error = error;
            }
        }
    }

    private static final class Nodes implements Visitor<TreeNode> {
        @Override
        public void visit(WalkEntry entry, Worker<TreeNode> worker) {
            TreeNode node = new TreeNode(entry);
            node.readLink(worker.cursor());
            node.last = entry.lastInDirectory();
            worker.emit(node, TreeNode.WEIGHT);
        }
    }
}
