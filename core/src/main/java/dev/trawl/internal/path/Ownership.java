package dev.trawl.internal.path;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A file's owner and group, and its whole mode. NIO's permissions leave out the set-ID and sticky bits. */
record Ownership(int user, int group, int mode) {
    static final int SET_USER_ID = 04000;
    static final int SET_GROUP_ID = 02000;

    /** Whether the path is on a real disk of a Unix system. */
    static boolean isKept(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault())
                && path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    static Ownership of(Path path) throws IOException {
        Map<String, Object> unix = Files.readAttributes(path, "unix:uid,gid,mode");
        return new Ownership(number(unix, "uid"), number(unix, "gid"), number(unix, "mode") & 07777);
    }

    private static int number(Map<String, Object> attributes, String name) {
        return (Integer) Objects.requireNonNull(attributes.get(name));
    }

    /** FAT and some network mounts refuse every change of mode, so none is asked for where the modes agree. */
    static void setMode(Path path, int mode) throws IOException {
        if (of(path).mode != mode) {
            Files.setAttribute(path, "unix:mode", mode);
        }
    }

    /** Gives a file this group and this owner, as far as the system allows, and returns what it has then. */
    Ownership giveTo(Path path) throws IOException {
        Ownership now = of(path);
        if (now.user == user && now.group == group) {
            return now;
        }
        for (Map.Entry<String, Integer> id : List.of(Map.entry("gid", group), Map.entry("uid", user))) {
            try {
                Files.setAttribute(path, "unix:" + id.getKey(), id.getValue());
            } catch (FileSystemException e) {
                System.getLogger("dev.trawl.path").log(Level.DEBUG, "only a privileged user can give away " + path, e);
            }
        }
        return of(path);
    }

    /** This mode, less what it would grant to new people on a file of another owner or group. */
    int modeUnder(Ownership other) {
        int safe = other.user == user ? mode : mode & ~SET_USER_ID;
        if (other.group == group) {
            return safe;
        }
        int common = (mode >> 3) & mode & 07;
        return (safe & ~(SET_GROUP_ID | 077)) | (common << 3) | common;
    }

    /** What the group may do and others may not. An ACL's entries can grant no more than the group's bits show. */
    int groupOnlyBits() {
        return mode & 070 & ~(mode << 3);
    }
}
