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
        try (StagedCopy copier = new StagedCopy(options.replace)) {
            check(copier.reach(source), copier.reach(target), options);
            preparation.run();
            Deque<CopyEntry> waiting = new ArrayDeque<>(List.of(new CopyEntry(source, target, options.followLinks)));
            for (CopyEntry entry = waiting.poll(); entry != null; entry = waiting.poll()) {
                Path from = copier.reach(entry.source());
                Path to = copier.reach(entry.target());
                BasicFileAttributes attributes = entry.attributes(from);
                if (options.replace && attributes.isDirectory() && Files.isDirectory(to, NOFOLLOW_LINKS)) {
                    entry.children(from, attributes).forEach(waiting::push);
                } else {
                    checkReplaceable(from, to, attributes.isDirectory(), options.followLinks);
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
            if (oneFileSystem && isOneFile(source, target)) {
                renameOntoItself(source, target);
                return true;
            } else if (oneFileSystem) {
                Renames.rename(source, target, replace);
                return true;
            }
        } catch (AtomicMoveNotSupportedException otherDevice) {
            // Copy instead.
        }
        try (StagedCopy copier = new StagedCopy(replace)) {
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

    private static boolean isOneFile(Path source, Path target) throws IOException {
        Object key = Files.readAttributes(source, BasicFileAttributes.class, NOFOLLOW_LINKS)
                .fileKey();
        return key != null
                && Files.exists(target, NOFOLLOW_LINKS)
                && key.equals(Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS)
                        .fileKey());
    }

    /**
     * A rename between two names of one file does nothing. They may be hard links, or one entry on a disk that ignores
     * case, where deleting the source would delete the target. A temporary name is safe to delete either way.
     */
    private static void renameOntoItself(Path source, Path target) throws IOException {
        Path aside = TempNames.beside(source);
        Renames.rename(source, aside, false);
        try {
            Renames.rename(aside, target, true);
        } catch (IOException failure) {
            Renames.rename(aside, source, false);
            throw failure;
        }
        Files.deleteIfExists(aside);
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
            if (to.startsWith(from) || from.startsWith(to)) {
                throw overlap(source, target);
            }
        }
        checkReplaceable(source, target, attributes.isDirectory(), options.followLinks);
    }

    /** Throws unless the target is missing or may give way to the source. */
    static void checkReplaceable(Path source, Path target, boolean byDirectory, boolean followsLinks)
            throws IOException {
        if (!Files.exists(target, NOFOLLOW_LINKS)) {
            return;
        }
        BasicFileAttributes old = Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (old.isDirectory() != byDirectory) {
            throw new FileSystemException(target.toString(), null, byDirectory ? "Not a directory" : "Is a directory");
        } else if (old.isOther()) {
            throw new FileSystemException(
                    target.toString(), null, "Is a device, pipe or socket, which is not replaced");
        } else if (!followsLinks && isLinkTo(source, target)) {
            // A link that took the place of its own target would leave nothing but a loop.
            throw overlap(source, target);
        }
    }

    private static boolean isLinkTo(Path source, Path target) throws IOException {
        return source.getFileSystem().equals(target.getFileSystem())
                && Files.isSymbolicLink(source)
                && Files.exists(source)
                && !Files.isSymbolicLink(target)
                && Files.isSameFile(source, target);
    }

    static FileSystemException overlap(Path source, Path target) {
        return new FileSystemException(source.toString(), target.toString(), "Source and target overlap");
    }
}
