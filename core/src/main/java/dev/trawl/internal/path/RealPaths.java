package dev.trawl.internal.path;

import dev.trawl.internal.file.LongPaths;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** Resolves links as {@code realpath -m} does: in what exists, keeping the names that do not exist yet. */
public final class RealPaths {
    private static final int MAX_LINKS = 40;

    /** With no UTF-8 locale the JVM garbles a working directory that is not ASCII, and then misses relative paths. */
    private static final boolean JVM_FINDS_RELATIVE_PATHS =
            absoluteOrAsSpelled(Path.of("")).equals(Path.of("").toAbsolutePath());

    private RealPaths() {}

    /** The path itself, or else its absolute form if the JVM would miss it. */
    public static Path reachable(Path path) {
        return JVM_FINDS_RELATIVE_PATHS ? path : absoluteOrAsSpelled(path);
    }

    /** The path itself, or else a short equivalent if it is too long for the system. */
    public static Path shortened(Path path, LongPaths longPaths) throws IOException {
        Path absolute = absolute(path);
        Path shortened = longPaths.shorten(absolute);
        return shortened.equals(absolute) ? path : shortened;
    }

    /** As {@link #absolute}, for where nothing may be thrown: a deleted working directory keeps its old name. */
    public static Path absoluteOrAsSpelled(Path path) {
        try {
            return absolute(path);
        } catch (IOException deleted) {
            return path.toAbsolutePath();
        }
    }

    /** Whether two paths have one name in one directory. Unlike {@link Files#isSameFile}, it follows no last link. */
    static boolean isSameEntry(Path path, Path other) throws IOException {
        Path directory = path.resolveSibling(".");
        Path otherDirectory = other.resolveSibling(".");
        return Objects.equals(path.getFileName(), other.getFileName())
                && Files.exists(directory)
                && Files.exists(otherDirectory)
                && Files.isSameFile(directory, otherDirectory);
    }

    /** As {@link Path#toAbsolutePath}, but right even when the JVM cannot spell its working directory. */
    public static Path absolute(Path path) throws IOException {
        return Invocation.ofProcess().absolute(path);
    }

    public static Path of(Path path) throws IOException {
        Path absolute = absolute(path);
        Path resolved = Objects.requireNonNull(absolute.getRoot());
        Deque<Path> names = new ArrayDeque<>();
        absolute.forEach(names::add);
        int links = 0;
        while (!names.isEmpty()) {
            // What is resolved holds no link, so here ".." may be taken literally.
            Path next = resolved.resolve(names.remove()).normalize();
            if (Files.isSymbolicLink(next)) {
                if (++links > MAX_LINKS) {
                    throw new FileSystemException(path.toString(), null, "Too many levels of symbolic links");
                }
                Path target = Files.readSymbolicLink(next);
                for (int i = target.getNameCount() - 1; i >= 0; i--) {
                    names.push(target.getName(i));
                }
                resolved = target.getRoot() == null ? resolved : resolved.resolve(target.getRoot());
            } else {
                // This also finds the stored spelling where case is ignored, and resolves a Windows junction.
                resolved = Files.exists(next) ? next.toRealPath() : next;
            }
        }
        return resolved;
    }
}
