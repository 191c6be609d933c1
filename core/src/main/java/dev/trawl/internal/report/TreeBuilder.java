package dev.trawl.internal.report;

import static java.util.Objects.requireNonNull;

import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Visitor;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.internal.walk.Worker;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tree in memory from a walk's results and the directories that lead to them. It holds every directory, and
 * of the rest only what is shown. {@link #visit} runs on the walk's threads, and the rest on the consumer's.
 */
final class TreeBuilder extends TreeErrors implements Visitor<TreeNode> {
    private static final class Branch extends TreeNode {
        final List<TreeNode> children = new ArrayList<>(0);
        /** Null for the root, and until the directory is known to belong in the tree. */
        @Nullable
        Branch parent;

        Branch(@Nullable WalkEntry entry) {
            super(entry);
            weight = new FileTotal();
        }
    }

    private final TreeOptions options;
    private final QueryOptions walk;
    private final SizedFiles files;
    private final HardLinks links = new HardLinks();
    private final Branch root = new Branch(null);
    /** Every directory that the walk has come to, whether it is a result or not. */
    private final Map<Path, Branch> directories = new ConcurrentHashMap<>();
    /** Links to directories. One that is only passed through is never visited, so the next visit reads its target. */
    private final Queue<Branch> unreadLinks = new ConcurrentLinkedQueue<>();

    /** The directory that the walk was last seen in. */
    private Branch current = root;

    private @Nullable Location currentPlace;

    TreeBuilder(QueryOptions walk, TreeOptions options) {
        super(walk);
        this.options = options;
        this.walk = walk;
        files = new SizedFiles(walk);
        directories.put(walk.base(), root);
    }

    static boolean needsSizes(TreeOptions options) {
        return options.showsSizes() || options.order() == TreeOptions.Order.SIZE;
    }

    /** Adds a test that prunes nothing: only there does the walker show the directories that it just passes through. */
    QueryOptions watchingDirectories(QueryOptions walk) {
        return walk.with(walk.selection().plusPrune(directory -> {
            Branch branch = new Branch((WalkEntry) directory);
            directories.put(directory.path(), branch);
            if (directory.is(Kind.LINK)) {
                unreadLinks.add(branch);
            }
            return false;
        }));
    }

    @Override
    public void visit(WalkEntry entry, Worker<TreeNode> worker) throws IOException {
        for (Branch link = unreadLinks.poll(); link != null; link = unreadLinks.poll()) {
            link.readLink(worker.cursor());
        }
        if (entry.kind() == Kind.DIRECTORY) {
            worker.emit(requireNonNull(directories.get(entry.path())), TreeNode.WEIGHT);
            return;
        }
        TreeNode node = new TreeNode(entry);
        node.readLink(worker.cursor());
        if (options.order() == TreeOptions.Order.MODIFIED) {
            entry.stat(worker.cursor());
        }
        Stat file = needsSizes(options) ? files.regularFile(entry, worker) : null;
        if (file != null) {
            node.key = HardLinks.keyOf(file, walk);
            node.weight = new FileTotal();
            node.weight.addFile(file.size());
        }
        worker.emit(node, 2 * TreeNode.WEIGHT);
    }

    void add(TreeNode node) {
        arrived(node);
        if (node instanceof Branch directory) {
            attach(directory);
            current = directory;
            currentPlace = null;
            return;
        }
        WalkEntry entry = requireNonNull(node.entry);
        moveToParentOf(entry);
        if ((!options.isDirectoriesOnly() || entry.linksToDirectory()) && entry.depth() < options.levelCap()) {
            current.children.add(node);
        }
        if (node.weight != null && links.isFirstName(node.key)) {
            for (Branch above = current; above != null; above = above.parent) {
                requireNonNull(above.weight).addFile(node.weight.bytes);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Siblings share one location, and a link makes another for the same place.
    private void moveToParentOf(WalkEntry entry) {
        if (entry.directory() != currentPlace) {
            currentPlace = entry.directory();
            current = parentOf(entry);
            attach(current);
        }
    }

    private Branch parentOf(WalkEntry entry) {
        return entry.depth() == 0
                ? root
                : requireNonNull(directories.get(entry.path().getParent()));
    }

    /** Puts a directory in the tree, with those that lead to it. */
    private void attach(Branch directory) {
        for (Branch child = directory; child.entry != null && child.parent == null; child = child.parent) {
            child.parent = parentOf(child.entry);
            if (child.entry.depth() < options.levelCap()) {
                child.parent.children.add(child);
            }
        }
    }

    @Override
    void mark(EntryError error) {
        Branch directory = directories.get(error.path());
        if (directory == null) {
            directory = directories.getOrDefault(error.path().resolveSibling(""), root);
        } else {
            directory.error = error;
        }
        // What could not be read may hold matches, so it is shown as if it did.
        attach(directory);
        markPartial(directory);
    }

    /** Notes that the walk ended early, in the directories that it had not left. */
    void markUnfinished() {
        markPartial(current);
    }

    private static void markPartial(Branch directory) {
        for (Branch above = directory; above != null; above = above.parent) {
            above.partial = true;
        }
    }

    /** The nodes that are shown, the root first. */
    List<TreeNode> inOrder() {
        TreeOrder order = new TreeOrder(options);
        Comparator<TreeNode> siblings = (one, other) ->
                order.compare(requireNonNull(one.entry), size(one), requireNonNull(other.entry), size(other));
        List<TreeNode> all = new ArrayList<>();
        Deque<TreeNode> waiting = new ArrayDeque<>(List.of(root));
        for (TreeNode node = waiting.poll(); node != null; node = waiting.poll()) {
            all.add(node);
            if (node instanceof Branch directory && !directory.children.isEmpty()) {
                directory.children.sort(siblings);
                directory.children.getLast().last = true;
                for (int i = directory.children.size() - 1; i >= 0; i--) {
                    waiting.push(directory.children.get(i));
                }
            }
        }
        return all;
    }

    private static long size(TreeNode node) {
        return node.weight == null ? 0 : node.weight.bytes;
    }
}
