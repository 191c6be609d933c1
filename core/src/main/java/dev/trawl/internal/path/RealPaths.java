package dev.trawl.internal.path;

import dev.trawl.internal.spi.Invocation;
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

    private RealPaths() {}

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
