package dev.trawl.path;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.path.RealPaths;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path's parts and its state at one moment, as {@code trawl info} prints them.
 *
 * {@snippet :
 * PathInfo info = TypedPath.of("~/report.pdf").info();
 * if (!info.writable()) {
 *     System.err.println(info.notWritableReason());
 * }
 * }
 *
 * @param realPath with every link resolved; null if the links form a loop
 * @param parent of the absolute path; null for a root
 * @param exists true of a broken link too
 * @param linkTarget as the link spells it; null unless the path is a link
 * @param size null unless the path leads to a regular file
 * @param modified null if the path leads to nothing
 * @param writable whether permissions and the mount let it be written or, if it is missing, made. For proof by a write,
 *     use a {@link WriteValidator}
 * @param notWritableReason null if it is writable
 */
public record PathInfo(
        Path path,
        Path absolutePath,
        @Nullable Path realPath,
        @Nullable Path parent,
        String anchor,
        List<String> parts,
        String name,
        String stem,
        String suffix,
        List<String> suffixes,
        PathKind kind,
        boolean exists,
        @Nullable Path linkTarget,
        @Nullable Long size,
        @Nullable Instant modified,
        boolean writable,
        @Nullable String notWritableReason) {

    /** Copies the lists. */
    public PathInfo {
        parts = List.copyOf(parts);
        suffixes = List.copyOf(suffixes);
    }

    /** As {@link TypedPath#info}, with a relative path taken from a directory other than the process's own. */
    public static PathInfo of(TypedPath path, Path workingDirectory) throws IOException {
        return path.logged(plain -> at(
                path, RealPaths.absolute(DelegatingPath.plain(workingDirectory).resolve(plain))));
    }

    static PathInfo at(TypedPath path, Path absolute) throws IOException {
        Path plain = path.unwrap();
        TypedPath located = path.respell(absolute);
        try {
            absolute.getFileSystem().provider().checkAccess(absolute);
        } catch (AccessDeniedException hidden) {
            // Nothing is known of it, so "missing" would be a guess.
            if (!located.exists()) {
                throw hidden;
            }
        } catch (IOException missing) {
            // The fields below say so.
        }
        BasicFileAttributes attributes =
                Files.exists(absolute) ? Files.readAttributes(absolute, BasicFileAttributes.class) : null;
        Path real = null;
        String obstacle = null;
        try {
            real = RealPaths.of(absolute);
            checkWritable(attributes == null ? real : absolute);
        } catch (IOException e) {
            obstacle = IoFailures.reason(e);
        }
        return new PathInfo(
                plain,
                absolute,
                real,
                absolute.getParent(),
                path.anchor(),
                path.parts(),
                path.name(),
                path.stem(),
                path.suffix(),
                path.suffixes(),
                located.kind(),
                located.exists(),
                located.isLink() ? Files.readSymbolicLink(absolute) : null,
                attributes != null && attributes.isRegularFile() ? attributes.size() : null,
                attributes == null ? null : attributes.lastModifiedTime().toInstant(),
                obstacle == null,
                obstacle);
    }

    private static void checkWritable(Path path) throws IOException {
        Path nearest = path;
        while (nearest.getParent() != null && !Files.exists(nearest, NOFOLLOW_LINKS)) {
            nearest = nearest.getParent();
        }
        boolean directory = Files.isDirectory(nearest);
        if (!directory && !nearest.equals(path)) {
            throw new NotDirectoryException(nearest.toString());
        }
        nearest.getFileSystem().provider().checkAccess(nearest, AccessMode.WRITE);
        // Nothing in a zip counts as executable.
        if (directory && nearest.getFileSystem().equals(FileSystems.getDefault())) {
            nearest.getFileSystem().provider().checkAccess(nearest, AccessMode.EXECUTE);
        }
    }
}
