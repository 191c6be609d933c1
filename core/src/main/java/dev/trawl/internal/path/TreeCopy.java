package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.spi.Renames;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Copies, merges and moves trees, with their links, modes and times, once it has checked that nothing can be lost. */
public final class TreeCopy {
    /**
     * How to copy.
     *
     * @param replace whether files are replaced and directories merged
     */
    public record Options(boolean replace, boolean followLinks) {}

    /** Makes the target's parents, after the checks have passed. */
    public interface Preparation {
        void run() throws IOException;
    }

    private TreeCopy() {}

    public static void copy(Path source, Path target, Options options, Preparation preparation) throws IOException {
        try (StagedCopy copier = new StagedCopy()) {
            check(copier.reach(source), copier.reach(target), options);
            preparation.run();
            Deque<CopyEntry> waiting = new ArrayDeque<>(List.of(new CopyEntry(source, target, options.followLinks)));
            for (CopyEntry entry = waiting.poll(); entry != null; entry = waiting.poll()) {
                Path from = copier.reach(entry.source());
                Path to = copier.reach(entry.target());
                BasicFileAttributes attributes = entry.attributes(from);
                if (attributes.isDirectory() && Files.isDirectory(to, NOFOLLOW_LINKS)) {
                    entry.children(from, attributes).forEach(waiting::push);
                } else {
                    checkReplaceable(to, attributes.isDirectory());
                    copier.copy(entry);
                }
            }
        }
    }

    /** Renames, or where that cannot be done, copies; then it returns false, and the source is still to be removed. */
    public static boolean move(Path source, Path target, boolean replace, RemovalGuard guard, Preparation preparation)
            throws IOException {
        guard.checkRemovable(source);
        boolean oneFileSystem = source.getFileSystem().equals(target.getFileSystem());
        if (oneFileSystem && isRespelling(source, target)) {
            Renames.rename(source, target, true);
            return true;
        }
        check(source, target, new Options(replace, false));
        preparation.run();
        try {
            if (oneFileSystem) {
                Renames.rename(source, target, true);
                // Renaming one hard link over another of the same file does nothing.
                return Files.notExists(source, NOFOLLOW_LINKS);
            }
        } catch (AtomicMoveNotSupportedException otherDevice) {
            // Copy instead.
        }
        try (StagedCopy copier = new StagedCopy()) {
            copier.copy(new CopyEntry(source, target, false));
        }
        return false;
    }

    /** The entry of a directory that has the source's name, or for one such as {@code .}, its real name. */
    public static Path placeIn(Path directory, Path source) throws IOException {
        Path name = source.getFileName();
        if (name == null || List.of("", ".", "..").contains(name.toString())) {
            name = RealPaths.of(source).getFileName();
        }
        if (name == null) {
            throw new FileSystemException(source.toString(), null, "Has no name to keep; give the target's own name");
        }
        return CopyEntry.child(directory, name);
    }

    private static boolean isRespelling(Path source, Path target) throws IOException {
        return Files.exists(target, NOFOLLOW_LINKS)
                && (RealPaths.isSameEntry(source, target) || location(source).equals(location(target)));
    }

    /** The real path of the entry itself, even if it is a link. */
    private static Path location(Path path) throws IOException {
        return Files.isSymbolicLink(path)
                ? RealPaths.of(path.resolveSibling(".")).resolve(path.getFileName())
                : RealPaths.of(path);
    }

    private static void check(Path source, Path target, Options options) throws IOException {
        BasicFileAttributes attributes = new CopyEntry(source, target, options.followLinks).attributes(source);
        if (!options.replace && Files.exists(target, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        if (source.getFileSystem().equals(target.getFileSystem())) {
            Path from = options.followLinks ? RealPaths.of(source) : location(source);
            Path to = location(target);
            // A link that took the place of its own target would leave nothing but a loop.
            boolean overItsTarget = attributes.isSymbolicLink()
                    && Files.exists(source)
                    && source.toRealPath().equals(to);
            if (to.startsWith(from) || from.startsWith(to) || overItsTarget) {
                throw overlap(source, target);
            }
        }
        checkReplaceable(target, attributes.isDirectory());
    }

    /** Throws unless the target is missing or may give way to an entry of this kind. */
    static void checkReplaceable(Path target, boolean byDirectory) throws IOException {
        if (!Files.exists(target, NOFOLLOW_LINKS)) {
            return;
        }
        BasicFileAttributes old = Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (old.isDirectory() != byDirectory) {
            throw new FileSystemException(target.toString(), null, byDirectory ? "Not a directory" : "Is a directory");
        } else if (old.isOther()) {
            throw new FileSystemException(
                    target.toString(), null, "Is a device, pipe or socket, which is not replaced");
        }
    }

    static FileSystemException overlap(Path source, Path target) {
        return new FileSystemException(source.toString(), target.toString(), "Source and target overlap");
    }
}
