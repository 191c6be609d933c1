package dev.trawl.agent.internal.mcp;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An indented listing that fits a number of characters. It takes a depth-first walk, keeps only the entries that could
 * be shown, and counts the files below each directory.
 */
final class FoldedTree {
    private static final String INDENT = "  ";
    private static final int FEW = 5;
    /** Past so many entries on one level, that level is not shown, and so not kept. */
    private static final int MAX_ON_LEVEL = 50_000;
    /** No listing could hold the indentation of more. */
    private static final int MAX_LEVELS = 250;

    private static final class Node {
        final String name;
        final boolean directory;
        final List<Node> children = new ArrayList<>();
        /** The least that the children's lines take. */
        int weight;

        boolean lacksChildren;
        long files;
        boolean counted = true;
        boolean open;

        Node(String name, boolean directory) {
            this.name = name;
            this.directory = directory;
        }

        String folded() {
            if (!directory || (!counted && files == 0)) {
                return name;
            }
            return name + " (" + (counted ? TextReply.count(files, "file") : files + "+ files") + ")";
        }
    }

    private final @Nullable String title;
    private final int depth;
    private final int budget;
    private final int room;
    private final Node top = new Node("", true);
    /** The kept directories that lead to the last entry, from the top. */
    private final List<Node> way = new ArrayList<>(List.of(top));

    private final int[] onLevel = new int[MAX_LEVELS];
    private int levels;
    private byte[] lastAtTop = {};
    private boolean interrupted;
    private int used;
    private long total;
    private long shown;

    /**
     * Makes an empty one.
     *
     * @param title the directory's path, where that is to be shown
     * @param budget the characters up to which directories are opened
     * @param room the characters that the top level may take
     */
    FoldedTree(@Nullable String title, int depth, int budget, int room) {
        this.title = title;
        this.depth = depth;
        this.budget = budget;
        this.room = room - (title == null ? 0 : title.length() + "/\n".length());
        levels = Math.min(depth, MAX_LEVELS);
    }

    void add(Entry entry) {
        int level = entry.depth();
        total += level < depth ? 1 : 0;
        lastAtTop = level == 0 ? entry.relativeBytes() : lastAtTop;
        while (way.size() > level + 1) {
            way.removeLast();
        }
        if (!entry.isDirectory()) {
            way.forEach(directory -> directory.files++);
        }
        if (way.size() <= level || level >= levels) {
            return;
        }
        Node parent = way.getLast();
        // At the top, directories are shown before any file, so they have room of their own.
        if (level == 0 ? parent.weight > room * (entry.isDirectory() ? 2 : 1) : parent.weight > budget) {
            parent.lacksChildren = true;
            return;
        } else if (++onLevel[level] > MAX_ON_LEVEL && level > 0) {
            levels = level;
            return;
        }
        byte[] path = entry.relativeBytes();
        String name = Printable.escape(Names.decode(path, Names.nameStart(path), path.length), false);
        Node node = new Node(name + (entry.isDirectory() ? "/" : entry.isLink() ? " (link)" : ""), entry.isDirectory());
        node.counted = !interrupted;
        parent.children.add(node);
        parent.weight += node.name.length() + 1;
        if (node.directory) {
            way.add(node);
        }
    }

    /** Says that the walk ended early. Returns where the rest of the top level begins, which may then be added. */
    byte[] interrupt() {
        interrupted = true;
        way.forEach(directory -> directory.counted = false);
        if (lastAtTop.length == 0) {
            return lastAtTop;
        }
        byte[] after = Arrays.copyOf(lastAtTop, lastAtTop.length + 1);
        after[lastAtTop.length] = '/';
        return after;
    }

    List<String> draw() {
        int margin = title == null ? 0 : 1;
        top.children.sort(Comparator.comparing(node -> !node.directory));
        used = cost(top, margin);
        while (used > room && !top.children.isEmpty()) {
            used -= length(top.children.removeLast(), margin);
            top.lacksChildren = true;
        }
        List<Node> level = top.lacksChildren ? List.of() : top.children;
        for (int below = 1; below < levels && !level.isEmpty(); below++) {
            List<Node> opened = open(level, margin + below);
            level = opened.stream().flatMap(node -> node.children.stream()).toList();
        }
        List<String> lines = new ArrayList<>(title == null ? List.of() : List.of(title + "/"));
        draw(top, margin, lines);
        return lines;
    }

    /**
     * Opens what fits of one level, the smallest first. Unless all of it fits, a directory that holds only files stays
     * folded if they are many, since the shape of the tree tells more than their names.
     */
    private List<Node> open(List<Node> level, int indent) {
        int most = Math.min(budget, room);
        List<Node> candidates = level.stream()
                .filter(node -> node.counted && !node.lacksChildren && !node.children.isEmpty())
                .sorted(Comparator.comparingInt(node -> node.weight))
                .toList();
        boolean allFit = used
                        + candidates.stream()
                                .mapToLong(node -> growth(node, indent))
                                .sum()
                <= most;
        for (Node node : candidates) {
            boolean telling =
                    node.children.size() <= FEW || node.children.stream().anyMatch(child -> child.directory);
            node.open = allFit || (telling && used + growth(node, indent) <= most);
            used += node.open ? growth(node, indent) : 0;
        }
        return candidates.stream().filter(node -> node.open).toList();
    }

    private static int growth(Node directory, int indent) {
        return cost(directory, indent) - (directory.folded().length() - directory.name.length());
    }

    private static int cost(Node directory, int indent) {
        return directory.children.stream()
                .mapToInt(child -> length(child, indent))
                .sum();
    }

    private static int length(Node node, int indent) {
        return INDENT.length() * indent + node.folded().length() + 1;
    }

    private void draw(Node directory, int indent, List<String> lines) {
        directory.children.sort(Comparator.comparing(node -> !node.directory));
        for (Node child : directory.children) {
            StringBuilder line = new StringBuilder(INDENT.repeat(indent));
            Node node = child;
            // Directories that each hold only the next share a line.
            for (shown++; node.open && node.children.size() == 1 && node.children.getFirst().directory; shown++) {
                line.append(node.name);
                node = node.children.getFirst();
            }
            lines.add(line.append(node.open ? node.name : node.folded()).toString());
            if (node.open) {
                draw(node, indent + 1, lines);
            }
        }
    }

    /** The entries that were drawn. */
    long shown() {
        return shown;
    }

    /** The entries down to the depth that was asked for. */
    long total() {
        return total;
    }

    boolean topIsCut() {
        return top.lacksChildren;
    }
}
