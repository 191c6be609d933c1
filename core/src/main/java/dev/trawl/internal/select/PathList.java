package dev.trawl.internal.select;

import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.WrappingProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a walk is held to, as a tree of their names. The walk goes down those names as it does any others, so
 * a list cannot lead it anywhere that it would not go by itself.
 */
public final class PathList {
    /** The most files and directories in a list, those on the way to others included. */
    public static final int MAX_NAMES = 2_000_000;

    /** A name that is listed, or is on the way to one. */
    public static final class Node {
        private Map<String, Node> children = Map.of();
        private boolean listed;

        public boolean isListed() {
            return listed;
        }

        /** By their names, as {@link Names#decode} spells them. The caller must not change it. */
        public Map<String, Node> children() {
            return children;
        }

        public Node child(byte[] name) {
            return children.getOrDefault(Names.decode(name), NOTHING);
        }

        /** The listed paths below it, given its own. */
        public List<Path> below(Path own) {
            List<Path> paths = new ArrayList<>();
            Deque<Map.Entry<Path, Node>> left = new ArrayDeque<>(List.of(Map.entry(own, this)));
            while (!left.isEmpty()) {
                Map.Entry<Path, Node> next = left.removeFirst();
                next.getValue().children.forEach((name, child) -> {
                    Path path = next.getKey().resolve(Names.path(own.getFileSystem(), Names.encode(name)));
                    left.add(Map.entry(path, child));
                    if (child.listed) {
                        paths.add(path);
                    }
                });
            }
            return paths;
        }
    }

    private static final Node NOTHING = new Node();

    private final Path base;
    private final Path realBase;
    private final Node top = new Node();
    private final List<Path> outside = new ArrayList<>();
    private final List<Path> archiveFolders = new ArrayList<>();
    private int names;

    /** Takes an absolute base, and paths that are absolute or start there. */
    public PathList(Path absoluteBase, Collection<? extends Path> paths) {
        base = absoluteBase.normalize();
        realBase = real(absoluteBase);
        for (Path given : paths) {
            Path path = WrappingProvider.plain(given);
            Path relative = fromBase(path, absoluteBase);
            if (relative == null) {
                outside.add(path);
            } else {
                add(relative);
            }
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException toldByTheWalk) {
            return path;
        }
    }

    private @Nullable Path fromBase(Path path, Path absoluteBase) {
        Path rest = path.startsWith(absoluteBase) ? absoluteBase.relativize(path) : path;
        boolean named = false;
        // After a name, which may be a link, the text does not tell where .. leads.
        for (int i = path.startsWith(absoluteBase) ? absoluteBase.getNameCount() : 0; i < path.getNameCount(); i++) {
            String name = path.getName(i).toString();
            if (named && name.equals("..")) {
                return null;
            }
            named |= !name.equals("..") && !name.equals(".");
        }
        Path whole = realBase.resolve(rest).normalize();
        if (whole.startsWith(realBase)) {
            return realBase.relativize(whole);
        }
        return path.isAbsolute() && whole.startsWith(base) && real(base).equals(realBase)
                ? base.relativize(whole)
                : null;
    }

    private void add(Path relative) {
        if (relative.toString().isEmpty()) {
            // The base is no result.
            return;
        }
        Node node = top;
        int depth = 0;
        for (Path name : relative) {
            depth++;
            node.children = node.children.isEmpty() ? new TreeMap<>() : node.children;
            Node child = new Node();
            Node known = node.children.putIfAbsent(Names.text(name), child);
            if (known == null && ++names > MAX_NAMES) {
                throw tooLong();
            }
            if (known == null && ArchiveNames.archiveOf(name) != null) {
                archiveFolders.add(realBase.resolve(relative.subpath(0, depth)));
            }
            node = known == null ? child : known;
        }
        node.listed = true;
    }

    /** The absolute paths, listed or on the way, that are spelled as {@code a.jar!} is. */
    public List<Path> archiveFolders() {
        return List.copyOf(archiveFolders);
    }

    public static IllegalArgumentException tooLong() {
        return new IllegalArgumentException(
                "the list holds over " + MAX_NAMES + " files and directories; share it among several runs");
    }

    /** What is listed in an absolute directory, which may be the base or lie above or below it. */
    public Node in(Path directory) {
        Path place = directory.normalize();
        Node node = top;
        for (int i = base.getNameCount() - 1; base.startsWith(place) && i >= place.getNameCount(); i--) {
            Node above = new Node();
            above.children = Map.of(Names.text(base.getName(i)), node);
            node = above;
        }
        for (int i = base.getNameCount(); place.startsWith(base) && i < place.getNameCount(); i++) {
            node = node.child(Names.bytes(place.getName(i)));
        }
        return base.startsWith(place) || place.startsWith(base) ? node : NOTHING;
    }

    /** The listed paths that do not plainly lie in the base, if this absolute directory is the base. */
    public List<Path> outside(Path directory) {
        return directory.normalize().equals(base) ? List.copyOf(outside) : List.of();
    }
}
