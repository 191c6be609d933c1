package dev.trawl.archive;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.archive.Member;
import dev.trawl.internal.file.FileModes;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads and sets modes and times. A file system that keeps none, such as FAT, still gets the contents. */
final class Attributes {
    static final int SET_GROUP_ID = 02000;
    private static final int PLAIN_BITS = 0777;

    private Attributes() {}

    /** Of the entry itself, even if it is a link; null if there is none. */
    static @Nullable BasicFileAttributes orNull(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    static void setTime(Path path, Instant modified, LinkOption... options) {
        // The JDK turns a time before 1970 that has a fraction into 1970 itself.
        Instant time = modified.getEpochSecond() < 0 ? Instant.ofEpochSecond(modified.getEpochSecond()) : modified;
        try {
            Files.getFileAttributeView(path, BasicFileAttributeView.class, options)
                    .setTimes(FileTime.from(time), null, null);
        } catch (IOException | UnsupportedOperationException e) {
            log("could not set the time of " + path, e);
        }
    }

    /** Takes what {@link Member#mode} holds. */
    static void setMode(Path path, int mode) {
        try {
            if (mode == Member.READ_ONLY) {
                setReadOnly(path);
            } else if (mode != Member.NO_MODE) {
                Files.setPosixFilePermissions(path, FileModes.permissions(mode));
                if (mode > PLAIN_BITS) {
                    Files.setAttribute(path, "unix:mode", mode);
                }
            }
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            log("could not set the mode of " + path, e);
        }
    }

    private static void setReadOnly(Path path) throws IOException {
        int mode = mode(path);
        if (mode == Member.NO_MODE) {
            Files.setAttribute(path, "dos:readonly", true);
        } else {
            setMode(path, mode & ~0222);
        }
    }

    /** The permission bits, or {@link Member#NO_MODE} where there are none. */
    static int mode(Path path) throws IOException {
        return isUnix(path) ? (Integer) Files.getAttribute(path, "unix:mode") & Member.PERMISSION_BITS : Member.NO_MODE;
    }

    /** The group that a set-group-ID directory gives to what is made in it. */
    static OptionalInt inheritedGroup(Path directory) throws IOException {
        return isUnix(directory) && (mode(directory) & SET_GROUP_ID) != 0
                ? OptionalInt.of((Integer) Files.getAttribute(directory, "unix:gid"))
                : OptionalInt.empty();
    }

    private static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    static void log(String message, Exception cause) {
        System.getLogger("dev.trawl.archive").log(Level.DEBUG, message, cause);
    }
}
