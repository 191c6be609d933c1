package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.spi.FileModes;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Consumer;

/** Makes files and directories. Losing a race to make the same thing is no failure. */
public final class Creation {
    private Creation() {}

    /** Makes a directory and its parents, and tells which ones it made, outermost first. */
    public static void directories(Path directory, Consumer<Path> made, FileAttribute<?>... attributes)
            throws IOException {
        Deque<Path> missing = new ArrayDeque<>();
        for (Path path = directory; path != null && !Files.isDirectory(path); path = path.getParent()) {
            missing.push(path);
        }
        for (Path path : missing) {
            try {
                made.accept(Files.createDirectory(path, attributes));
            } catch (FileAlreadyExistsException e) {
                if (!Files.isDirectory(path)) {
                    throw isBrokenLink(path) ? brokenLink(path) : new NotDirectoryException(path.toString());
                }
            }
        }
    }

    public static void parents(Path path, Consumer<Path> made) throws IOException {
        Path parent = path.getParent();
        if (parent != null) {
            directories(parent, made);
        }
    }

    /** Makes an empty file and its parents, unless something is there. Returns whether it made the file. */
    public static boolean file(Path file, Consumer<Path> made) throws IOException {
        if (Files.exists(file)) {
            return false;
        }
        parents(file, made);
        try {
            made.accept(Files.createFile(file));
            return true;
        } catch (FileAlreadyExistsException e) {
            if (isBrokenLink(file)) {
                throw brokenLink(file);
            }
            return false;
        }
    }

    /** The attributes that ask for an octal mode; none where the file system has no modes. */
    public static FileAttribute<?>[] mode(Path path, int mode) {
        if (mode < 0 || mode > 0777) {
            throw new IllegalArgumentException(
                    "the mode " + mode + " is outside 0 to 0777; write it in octal, as 0750");
        }
        if (!FileModes.areKept(path)) {
            return new FileAttribute<?>[0];
        }
        return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions(mode))};
    }

    /** The lowest nine bits of an octal mode. */
    public static Set<PosixFilePermission> permissions(int mode) {
        return FileModes.permissions(mode);
    }

    private static boolean isBrokenLink(Path path) {
        return Files.exists(path, NOFOLLOW_LINKS) && !Files.exists(path);
    }

    /** Its target is not made: it is as likely to be on a disk that is not mounted. */
    private static FileSystemException brokenLink(Path path) {
        return new FileAlreadyExistsException(path.toString(), null, "Is a broken link");
    }
}
