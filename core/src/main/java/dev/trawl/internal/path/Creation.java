package dev.trawl.internal.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.file.FileModes;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes files and directories. Losing a race to make the same thing is no failure. */
public final class Creation {
    private final Function<Path, FileAttribute<?>[]> modes;
    private final Consumer<Path> made;

    /**
     * Starts making things.
     *
     * @param modes gives the attributes of a new directory
     * @param made hears of each new entry, outermost first
     */
    public Creation(Function<Path, FileAttribute<?>[]> modes, Consumer<Path> made) {
        this.modes = modes;
        this.made = made;
    }

    /** Makes a directory and its parents. */
    public void directories(Path directory) throws IOException {
        Deque<Path> missing = new ArrayDeque<>();
        for (Path path = directory; path != null && !Files.isDirectory(path); path = path.getParent()) {
            missing.push(path);
        }
        for (Path path : missing) {
            try {
                made.accept(Files.createDirectory(path, modes.apply(path)));
            } catch (FileAlreadyExistsException e) {
                if (!Files.isDirectory(path)) {
                    throw isBrokenLink(path) ? brokenLink(path) : new NotDirectoryException(path.toString());
                }
            }
        }
    }

    public void parents(Path path) throws IOException {
        Path parent = path.getParent();
        if (parent != null) {
            directories(parent);
        }
    }

    /** Makes an empty file and its parents, unless something is there. Returns whether it made the file. */
    public boolean file(Path file) throws IOException {
        if (Files.exists(file)) {
            return false;
        }
        parents(file);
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

    /** As {@link #file}, but throws if a directory is there. */
    public void regularFile(Path file) throws IOException {
        if (!file(file) && Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "Is a directory");
        }
    }

    /** Makes a file, or else moves the time of what is there on to now. */
    public void touch(Path path) throws IOException {
        if (!file(path)) {
            Files.setLastModifiedTime(path, FileTime.from(Instant.now()));
        }
    }

    /** Makes one directory, with the given attributes or else the usual ones. */
    public void directory(Path directory, boolean existOk, FileAttribute<?>... attributes) throws IOException {
        try {
            made.accept(Files.createDirectory(directory, attributes.length == 0 ? modes.apply(directory) : attributes));
        } catch (FileAlreadyExistsException e) {
            if (!existOk || !Files.isDirectory(directory)) {
                throw e;
            }
        }
    }

    /** Throws unless a mode is nine permission bits, as one that was meant to be octal and is not seldom is. */
    public static int checkedMode(int mode) {
        if (mode < 0 || mode > 0777) {
            throw new IllegalArgumentException(
                    "the mode " + mode + " is outside 0 to 0777; write it in octal, as 0750");
        }
        return mode;
    }

    /** The attributes that ask for an octal mode; none where the file system has no modes. */
    public static FileAttribute<?>[] mode(Path path, int mode) {
        checkedMode(mode);
        if (!FileModes.areKept(path)) {
            return new FileAttribute<?>[0];
        }
        return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(FileModes.permissions(mode))};
    }

    private static boolean isBrokenLink(Path path) {
        return Files.exists(path, NOFOLLOW_LINKS) && !Files.exists(path);
    }

    /** Its target is not made: it is as likely to be on a disk that is not mounted. */
    private static FileSystemException brokenLink(Path path) {
        return new FileAlreadyExistsException(path.toString(), null, "Is a broken link");
    }
}
