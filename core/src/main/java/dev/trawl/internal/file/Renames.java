package dev.trawl.internal.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Renames within one file system, with all that a directory holds. {@link Files#move} is not enough: the zip file system
 * only makes an empty directory under the new name, and resets a file's time.
 */
public final class Renames {
    private Renames() {}

    /**
     * Renames a file, link or directory, atomically where the file system can. After a failure the source is whole.
     *
     * @param replace whether a file, or an empty directory, may be replaced by one of its kind. Without it, only one of
     *     several threads or processes that rename to one name succeeds.
     * @throws java.nio.file.AtomicMoveNotSupportedException if the target is on another device
     */
    public static void rename(Path source, Path target, boolean replace) throws IOException {
        if (!source.getFileSystem().equals(FileSystems.getDefault())) {
            renameElsewhere(source, target, replace);
        } else if (replace) {
            Files.move(source, target, ATOMIC_MOVE, REPLACE_EXISTING);
        } else {
            FreeNames.claim(source, target);
        }
    }

    private static void renameElsewhere(Path source, Path target, boolean replace) throws IOException {
        boolean exists = Files.exists(target, NOFOLLOW_LINKS);
        if (exists && !replace) {
            throw new FileAlreadyExistsException(target.toString());
        }
        Path from = source.toAbsolutePath().normalize();
        Path to = target.toAbsolutePath().normalize();
        boolean directory = Files.isDirectory(source, NOFOLLOW_LINKS);
        if (from.equals(to)) {
            return;
        } else if (directory && to.startsWith(from)) {
            throw new FileSystemException(source.toString(), target.toString(), "Source and target overlap");
        } else if (exists && directory != Files.isDirectory(target, NOFOLLOW_LINKS)) {
            throw new FileSystemException(target.toString(), null, directory ? "Not a directory" : "Is a directory");
        }
        requireNoFileAsParent(target);
        if (!directory) {
            moveFile(source, target, replace);
            return;
        }
        if (exists && !Files.isSameFile(source, target)) {
            Files.delete(target);
        }
        try {
            Files.move(source, target, ATOMIC_MOVE);
        } catch (NoSuchFileException impliedByItsContents) {
            // A zip need not have an entry for a directory.
            Files.createDirectory(target);
        }
        if (Files.exists(source, NOFOLLOW_LINKS) && !Files.isSameFile(source, target)) {
            moveContents(from, to);
        }
    }

    /** The zip file system lets an entry be made below a file, and no program can then extract it. */
    public static void requireNoFileAsParent(Path path) throws NotDirectoryException {
        Path parent = path.getParent();
        if (parent != null && !path.getFileSystem().equals(FileSystems.getDefault()) && Files.isRegularFile(parent)) {
            throw new NotDirectoryException(parent.toString());
        }
    }

    private static void moveFile(Path source, Path target, boolean replace) throws IOException {
        FileTime modified = Files.getLastModifiedTime(source, NOFOLLOW_LINKS);
        Files.move(source, target, replace ? new CopyOption[] {ATOMIC_MOVE, REPLACE_EXISTING} : new CopyOption[0]);
        if (!Files.getLastModifiedTime(target, NOFOLLOW_LINKS).equals(modified)) {
            Files.setLastModifiedTime(target, modified);
        }
    }

    /** Fills the new, empty target entry by entry. The source's directories go last, so every step can be undone. */
    private static void moveContents(Path source, Path target) throws IOException {
        List<Path> directories = new ArrayList<>(List.of(source.relativize(source)));
        List<Path> files = new ArrayList<>();
        try {
            for (int i = 0; i < directories.size(); i++) {
                for (Path entry : entriesOf(source.resolve(directories.get(i)))) {
                    Path relative = source.relativize(entry);
                    if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
                        Files.createDirectory(target.resolve(relative));
                        directories.add(relative);
                    } else {
                        moveFile(entry, target.resolve(relative), true);
                        files.add(relative);
                    }
                }
            }
            for (Path relative : directories) {
                Path old = source.resolve(relative);
                Files.setLastModifiedTime(target.resolve(relative), Files.getLastModifiedTime(old));
                if (FileModes.areKept(old)) {
                    Files.setPosixFilePermissions(target.resolve(relative), Files.getPosixFilePermissions(old));
                }
            }
        } catch (IOException | RuntimeException failure) {
            try {
                for (Path relative : files) {
                    moveFile(target.resolve(relative), source.resolve(relative), true);
                }
                deleteEmpty(target, directories);
            } catch (IOException undoing) {
                failure.addSuppressed(undoing);
            }
            throw failure;
        }
        deleteEmpty(source, directories);
    }

    private static List<Path> entriesOf(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        }
    }

    private static void deleteEmpty(Path top, List<Path> directories) throws IOException {
        for (Path relative : directories.reversed()) {
            Files.delete(top.resolve(relative));
        }
    }
}
