package dev.trawl.internal.source;

import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads metadata through the richest attribute view that a file system has. */
public final class PortableStats {
    // Asking for "owner" or "group" would look each name up in the user database.
    private static final String UNIX = "unix:size,lastModifiedTime,creationTime,ctime,mode,uid,gid,nlink,fileKey,"
            + "isRegularFile,isDirectory,isSymbolicLink";

    private static final Set<String> PROGRAM_SUFFIXES = Set.of(".exe", ".com", ".bat", ".cmd");

    private PortableStats() {}

    public static Stat read(Path path, LinkOption... options) throws IOException {
        Set<String> views = path.getFileSystem().supportedFileAttributeViews();
        if (views.contains("unix")) {
            return of(Files.readAttributes(path, UNIX, options));
        } else if (views.contains("posix")) {
            return of(Files.readAttributes(path, PosixFileAttributes.class, options));
        }
        String name = path.toString().toLowerCase(Locale.ROOT);
        boolean program = PROGRAM_SUFFIXES.contains(name.substring(Math.max(0, name.length() - 4)));
        return of(Files.readAttributes(path, BasicFileAttributes.class, options), -1, program);
    }

    static Kind kindOf(BasicFileAttributes attributes) {
        return kindOf(attributes.isRegularFile(), attributes.isDirectory(), attributes.isSymbolicLink());
    }

    private static Kind kindOf(boolean file, boolean directory, boolean link) {
        return file ? Kind.FILE : link ? Kind.LINK : directory ? Kind.DIRECTORY : Kind.OTHER;
    }

    private static Stat of(Map<String, Object> unix) {
        int mode = get(unix, "mode", Integer.class) & Stat.PERMISSION_BITS;
        return new Stat(
                kindOf(
                        get(unix, "isRegularFile", Boolean.class),
                        get(unix, "isDirectory", Boolean.class),
                        get(unix, "isSymbolicLink", Boolean.class)),
                get(unix, "size", Long.class),
                get(unix, "lastModifiedTime", FileTime.class).toInstant(),
                born(get(unix, "creationTime", FileTime.class)),
                get(unix, "ctime", FileTime.class).toInstant(),
                mode,
                Integer.toUnsignedLong(get(unix, "uid", Integer.class)),
                Integer.toUnsignedLong(get(unix, "gid", Integer.class)),
                get(unix, "nlink", Integer.class),
                unix.get("fileKey"),
                (mode & Stat.EXECUTE_BITS) != 0,
                -1);
    }

    static <T> T get(Map<String, Object> attributes, String name, Class<T> type) {
        return type.cast(Objects.requireNonNull(attributes.get(name), name));
    }

    static Stat of(PosixFileAttributes posix) {
        int mode = 0;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            mode = (mode << 1) | (posix.permissions().contains(permission) ? 1 : 0);
        }
        return of(posix, mode, (mode & Stat.EXECUTE_BITS) != 0);
    }

    private static Stat of(BasicFileAttributes basic, int mode, boolean executable) {
        return new Stat(
                kindOf(basic),
                basic.size(),
                basic.lastModifiedTime().toInstant(),
                born(basic.creationTime()),
                null,
                mode,
                -1,
                -1,
                0,
                basic.fileKey(),
                executable,
                -1);
    }

    private static @Nullable Instant born(FileTime time) {
        return time.toMillis() == 0 ? null : time.toInstant();
    }
}
