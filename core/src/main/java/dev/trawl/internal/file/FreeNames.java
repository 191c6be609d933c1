package dev.trawl.internal.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Renames on a real disk without ever replacing. Unix's rename always replaces, and a look beforehand leaves a gap. So the
 * name is first taken by a call that fails if it exists: a hard link, or else the making of an empty entry.
 */
final class FreeNames {
    private FreeNames() {}

    static void claim(Path source, Path target) throws IOException {
        if (Files.exists(target, NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        BasicFileAttributes attributes = attributes(source);
        if (!isUnix(source)) {
            // Windows has such a rename, but copies in its place between two volumes.
            requireOneDevice(source, target);
            Files.move(source, target);
        } else if (attributes.isRegularFile() && link(source, target)) {
            dropOldName(source, attributes, target);
        } else {
            requireOneDevice(source, target);
            renameOverEmptyEntry(source, attributes.isDirectory(), target);
        }
    }

    private static boolean link(Path source, Path target) throws IOException {
        try {
            Files.createLink(target, source);
            return true;
        } catch (FileAlreadyExistsException taken) {
            throw new FileAlreadyExistsException(target.toString());
        } catch (FileSystemException noLink) {
            // FAT has no hard links, and Linux allows none to most files of other users.
            return false;
        }
    }

    /** Another file may have taken the old name since the link was made, so it is set aside and looked at first. */
    private static void dropOldName(Path source, BasicFileAttributes linked, Path target) throws IOException {
        Path aside = source.resolveSibling(
                ".trawl-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            Files.move(source, aside, ATOMIC_MOVE);
        } catch (IOException failure) {
            giveBack(target, failure);
            throw FileErrors.about(source, failure);
        }
        if (Objects.equals(attributes(aside).fileKey(), linked.fileKey())) {
            Files.delete(aside);
        } else {
            claim(aside, source);
        }
    }

    private static void renameOverEmptyEntry(Path source, boolean directory, Path target) throws IOException {
        if (directory) {
            Files.createDirectory(target);
        } else {
            Files.createFile(target);
        }
        try {
            Files.move(source, target, ATOMIC_MOVE);
        } catch (IOException failure) {
            giveBack(target, failure);
            throw failure;
        }
    }

    private static void giveBack(Path target, IOException failure) {
        try {
            Files.delete(target);
        } catch (IOException stays) {
            failure.addSuppressed(stays);
        }
    }

    private static void requireOneDevice(Path source, Path target) throws IOException {
        if (!device(source).equals(device(target))) {
            throw new AtomicMoveNotSupportedException(source.toString(), target.toString(), "On another device");
        }
    }

    private static Object device(Path entry) throws IOException {
        Path directory = entry.resolveSibling(".");
        try {
            return isUnix(entry) ? Files.getAttribute(directory, "unix:dev") : Files.getFileStore(directory);
        } catch (FileSystemException e) {
            throw FileErrors.about(entry, e);
        }
    }

    private static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    private static BasicFileAttributes attributes(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    }
}
