package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.trawl.internal.spi.FileErrors;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Copies and moves trees, with their links, modes and times. Whatever is new is built under a temporary name and then
 * renamed, so a failure never leaves half a file or half a new directory.
 */
public final class TreeCopy {
    private interface Visit {
        /** Deals with an entry, and tells whether it is a directory whose entries come next. */
        boolean enters(Path entry, BasicFileAttributes attributes) throws IOException;
    }

    private TreeCopy() {}

    /** With {@code replace}, files are replaced and directories merged. */
    public static void copy(Path source, Path target, boolean replace) throws IOException {
        check(source, target, replace);
        if (!Files.isDirectory(target, NOFOLLOW_LINKS)) {
            copyWhole(source, target);
            return;
        }
        walk(source, (entry, attributes) -> {
            Path to = counterpart(source, entry, target);
            boolean merges = attributes.isDirectory() && Files.isDirectory(to, NOFOLLOW_LINKS);
            if (!merges) {
                checkKinds(entry, to);
                copyWhole(entry, to);
            }
            return merges;
        });
    }

    /** Top down. Unlike {@link Files#walkFileTree}, it does not keep a descriptor open for each level. */
    private static void walk(Path top, Visit visit) throws IOException {
        Deque<Path> waiting = new ArrayDeque<>(List.of(top));
        for (Path entry = waiting.poll(); entry != null; entry = waiting.poll()) {
            if (visit.enters(entry, Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS))) {
                for (Path name : new OpenDirectory.ByPath(entry).names()) {
                    waiting.push(entry.resolve(name));
                }
            }
        }
    }

    /** Renames, or where that cannot be done, copies; then it returns false, and the source is still to be removed. */
    public static boolean move(Path source, Path target, boolean replace, RemovalGuard guard) throws IOException {
        guard.checkRemovable(source);
        boolean oneFileSystem = source.getFileSystem().equals(target.getFileSystem());
        if (oneFileSystem && isRespelling(source, target)) {
            Files.move(source, target, ATOMIC_MOVE);
            return true;
        }
        check(source, target, replace);
        try {
            if (oneFileSystem) {
                Files.move(source, target, ATOMIC_MOVE, REPLACE_EXISTING);
                // Renaming one hard link over another of the same file does nothing.
                return Files.notExists(source, NOFOLLOW_LINKS);
            }
        } catch (AtomicMoveNotSupportedException otherDevice) {
            // Copy instead.
        }
        copyWhole(source, target);
        return false;
    }

    private static boolean isRespelling(Path source, Path target) throws IOException {
        return Files.exists(target, NOFOLLOW_LINKS) && location(source).equals(location(target));
    }

    /** The real path of the entry itself, even if it is a link. */
    private static Path location(Path path) throws IOException {
        return Files.isSymbolicLink(path)
                ? RealPaths.of(path.resolveSibling(".")).resolve(path.getFileName())
                : RealPaths.of(path);
    }

    private static void check(Path source, Path target, boolean replace) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(source, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (!replace && Files.exists(target, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        if (source.getFileSystem().equals(target.getFileSystem())) {
            Path from = location(source);
            Path to = location(target);
            // A link that took the place of its own target would leave nothing but a loop.
            boolean overItsTarget = attributes.isSymbolicLink()
                    && Files.exists(source)
                    && source.toRealPath().equals(to);
            if (to.startsWith(from) || from.startsWith(to) || overItsTarget) {
                throw new FileSystemException(source.toString(), target.toString(), "Source and target overlap");
            }
        }
        checkKinds(source, target);
    }

    private static void checkKinds(Path source, Path target) throws IOException {
        boolean directory = Files.isDirectory(source, NOFOLLOW_LINKS);
        if (Files.exists(target, NOFOLLOW_LINKS) && Files.isDirectory(target, NOFOLLOW_LINKS) != directory) {
            throw new FileSystemException(target.toString(), null, directory ? "Not a directory" : "Is a directory");
        }
        if (Files.exists(target, NOFOLLOW_LINKS)
                && Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS)
                        .isOther()) {
            throw new FileSystemException(
                    target.toString(), null, "Is a device, pipe or socket, which is not replaced");
        }
    }

    private static void copyWhole(Path source, Path target) throws IOException {
        Path staged = Scratch.beside(target);
        try {
            List<Made> directories = copyEntries(source, staged);
            // Last, and innermost first: a read-only directory could be neither filled nor cleaned up.
            for (Made directory : directories.reversed()) {
                directory.finish();
            }
            Files.move(staged, target, ATOMIC_MOVE, REPLACE_EXISTING);
        } catch (IOException e) {
            try {
                Removal.remove(staged, new RemovalGuard(List.of())).forEach(left -> e.addSuppressed(left.error()));
            } catch (IOException cleanup) {
                e.addSuppressed(cleanup);
            }
            throw e instanceof FileSystemException named && staged.toString().equals(named.getFile())
                    ? FileErrors.about(target, e)
                    : e;
        }
    }

    private record Made(Path source, Path copy, FileTime modified) {
        void finish() throws IOException {
            Files.setLastModifiedTime(copy, modified);
            if (hasModes(source) && hasModes(copy)) {
                Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(source));
            }
        }
    }

    private static List<Made> copyEntries(Path source, Path target) throws IOException {
        List<Made> directories = new ArrayList<>();
        walk(source, (entry, attributes) -> {
            Path to = counterpart(source, entry, target);
            if (!attributes.isDirectory()) {
                copyFile(entry, attributes, to);
                return false;
            } else if (hasModes(entry) && hasModes(to)) {
                Files.createDirectory(
                        to, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            } else {
                Files.createDirectory(to);
            }
            directories.add(new Made(entry, to, attributes.lastModifiedTime()));
            return true;
        });
        return directories;
    }

    private static void copyFile(Path file, BasicFileAttributes attributes, Path to) throws IOException {
        if (attributes.isOther()) {
            // The JDK would read it, and a pipe or device may never end.
            throw new FileSystemException(file.toString(), null, "Is a device, pipe or socket, which is not copied");
        } else if (attributes.isSymbolicLink() && !file.getFileSystem().equals(to.getFileSystem())) {
            Files.createSymbolicLink(
                    to, to.getFileSystem().getPath(Files.readSymbolicLink(file).toString()));
        } else {
            Files.copy(file, to, NOFOLLOW_LINKS, COPY_ATTRIBUTES);
        }
    }

    private static boolean hasModes(Path path) {
        return Files.getFileAttributeView(path, PosixFileAttributeView.class) != null;
    }

    private static Path counterpart(Path source, Path entry, Path target) {
        Path to = target;
        int skipped = source.toString().isEmpty() && !entry.equals(source) ? 0 : source.getNameCount();
        for (int i = skipped; i < entry.getNameCount(); i++) {
            Path name = entry.getName(i);
            // Only a Path keeps the bytes of a name that is not UTF-8.
            to = name.getFileSystem().equals(to.getFileSystem()) ? to.resolve(name) : to.resolve(name.toString());
        }
        return to;
    }
}
