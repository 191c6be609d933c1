package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/**
 * Deletes trees. It goes on past what it cannot delete, and returns each such entry; the directories
 * that stay only because they hold one are not among them. What vanishes meanwhile counts as deleted.
 * An interrupt stops it with an {@link InterruptedIOException}.
 */
public final class Removal {

    private Removal() {}

    /** Deletes the path and all in it. A missing path is no failure. */
    public static List<FailedEntry> remove(Path path, RemovalGuard guard) throws IOException {
        guard.checkRemovable(path);
        Path parent = RealPaths.absolute(path).resolveSibling(".");
        return Files.notExists(parent) ? List.of() : removeFrom(parent.toRealPath(), path, RemovalWorker.Job.TREES);
    }

    /** Deletes a temporary entry of the library's own, whose real path may be too long to ask for. No interrupt stops it. */
    public static List<FailedEntry> discard(Path temporary) throws IOException {
        Path parent = RealPaths.absolute(temporary).resolveSibling(".");
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        return removeFrom(parent, temporary, RemovalWorker.Job.OWN_TREES);
    }

    private static List<FailedEntry> removeFrom(Path parent, Path path, RemovalWorker.Job job) throws IOException {
        try (DirectoryCursor cursor = DirectoryCursor.above(parent)) {
            return RemovalWorker.erase(cursor, path, List.of(path.getFileName()), path::resolveSibling, job);
        }
    }

    /** Deletes what a directory holds, with or without its subdirectories. A missing one is no failure. */
    public static List<FailedEntry> clear(Path path, boolean subdirectories, RemovalGuard guard) throws IOException {
        guard.checkClearable(path);
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return List.of();
        }
        if (attributes.isSymbolicLink()) {
            throw new FileSystemException(path.toString(), null, "Is a link, which is never followed; use realPath()");
        }
        if (!OpenDirectory.isDirectory(attributes)) {
            throw new NotDirectoryException(path.toString());
        }
        // Only the parent is resolved, in case the directory has just been swapped for a link.
        Path absolute = RealPaths.absolute(path);
        Path real = absolute.resolveSibling(".").toRealPath().resolve(absolute.getFileName());
        try (DirectoryCursor cursor = DirectoryCursor.inside(real.normalize())) {
            RemovalWorker.Job job = subdirectories ? RemovalWorker.Job.TREES : RemovalWorker.Job.FILES_ONLY;
            return RemovalWorker.erase(cursor, path, cursor.names(), path::resolve, job);
        }
    }
}
