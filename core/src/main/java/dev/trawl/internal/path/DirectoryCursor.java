package dev.trawl.internal.path;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A position in a tree, which moves one directory at a time and never through a link or into a mount. All deletion goes
 * through it.
 *
 * <p>Only the innermost two directories stay open, so depth costs no descriptors. An outer one is opened again through
 * {@code ..}, and must prove to be the same directory.
 */
public final class DirectoryCursor implements Closeable {
    private static final int MAX_OPEN = 2;

    private static final class Level {
        final Path name;
        final @Nullable Object key;

        @Nullable
        OpenDirectory directory;

        Level(Path name, @Nullable Object key, OpenDirectory directory) {
            this.name = name;
            this.key = key;
            this.directory = directory;
        }

        void release() throws IOException {
            OpenDirectory open = directory;
            directory = null;
            if (open != null) {
                open.close();
            }
        }
    }

    private final Path start;
    private final Mounts mounts;
    private final List<Level> levels = new ArrayList<>();

    private DirectoryCursor(Path start, Mounts mounts, Level first) {
        this.start = start;
        this.mounts = mounts;
        levels.add(first);
    }

    /** Starts in a directory, given by its real path, which is neither opened nor listed. */
    static DirectoryCursor above(Path real) throws IOException {
        Object key = Files.readAttributes(real, BasicFileAttributes.class).fileKey();
        return new DirectoryCursor(real, new Mounts(real), new Level(real, key, new OpenDirectory.ByPath(real)));
    }

    /** Starts in a directory, given by its real path. It may be a mount point. */
    public static DirectoryCursor inside(Path real) throws IOException {
        return inside(real, new Mounts(real));
    }

    /** A cursor of its own where this one started. Any thread may ask, even once this one is closed. */
    DirectoryCursor another() throws IOException {
        return inside(start, mounts);
    }

    private static DirectoryCursor inside(Path real, Mounts mounts) throws IOException {
        OpenDirectory byPath = new OpenDirectory.ByPath(real);
        BasicFileAttributes attributes = byPath.attributes(real);
        if (!OpenDirectory.isDirectory(attributes)) {
            throw new NotDirectoryException(real.toString());
        }
        Object key = attributes.fileKey();
        return new DirectoryCursor(real, mounts, new Level(real, key, byPath.open(real, key)));
    }

    /** How many directories have been entered and not left. */
    public int depth() {
        return levels.size() - 1;
    }

    /** Enters a subdirectory. After a failure the position is unchanged. */
    public void enter(Path name) throws IOException {
        // Only a successful step down proves that ".." can be looked up on the way back.
        Level inner = open(name);
        int outer = levels.size() - MAX_OPEN;
        try {
            if (outer >= 0 && levels.get(outer).directory instanceof OpenDirectory.ByDescriptor) {
                levels.get(outer).release();
            }
        } catch (IOException e) {
            inner.release();
            throw e;
        }
        levels.add(inner);
    }

    /** A cursor of its own into a subdirectory, for another thread. */
    DirectoryCursor branch(Path name) throws IOException {
        return new DirectoryCursor(start.resolve(relative(name)), mounts, open(name));
    }

    private Level open(Path name) throws IOException {
        BasicFileAttributes attributes = here().attributes(name);
        if (!OpenDirectory.isDirectory(attributes)) {
            throw new NotDirectoryException(name.toString());
        }
        refuseMount(name, attributes);
        Object key = attributes.fileKey();
        return new Level(name, key, here().open(name, key));
    }

    void refuseMount(Path name, BasicFileAttributes directory) throws IOException {
        if (Mounts.onDifferentDevices(directory.fileKey(), levels.getLast().key)
                || mounts.lists(name, () -> start.resolve(relative(name)))) {
            throw new FileSystemException(name.toString(), null, "Is a mount point, which is never entered");
        }
    }

    /** Goes up, and returns the name of the directory that was left. After a failure, only closing is of use. */
    public Path leave() throws IOException {
        Level inner = levels.getLast();
        Level outer = levels.get(levels.size() - 2);
        if (outer.directory == null) {
            outer.directory = here().open(start.getFileSystem().getPath(".."), outer.key);
        }
        levels.removeLast();
        inner.release();
        return inner.name;
    }

    public void deleteFile(Path name) throws IOException {
        here().deleteFile(name);
    }

    public void deleteDirectory(Path name) throws IOException {
        here().deleteDirectory(name);
    }

    /** Renames an entry to an absolute path on the same file system. */
    void moveOut(Path name, Path target) throws IOException {
        here().moveOut(name, target);
    }

    /** The names in the directory that it is in. May be called once for each. */
    public List<Path> names() throws IOException {
        return here().names();
    }

    BasicFileAttributes attributes(Path name) throws IOException {
        return here().attributes(name);
    }

    /** The way from the start to the current directory, or to an entry of it. */
    Path relative(@Nullable Path name) {
        Path path = name == null ? start.getFileSystem().getPath("") : name;
        for (int i = depth(); i > 0; i--) {
            path = levels.get(i).name.resolve(path);
        }
        return path;
    }

    private OpenDirectory here() {
        OpenDirectory directory = levels.getLast().directory;
        if (directory == null) {
            throw new IllegalStateException("closed");
        }
        return directory;
    }

    @Override
    public void close() throws IOException {
        for (Level level : levels) {
            level.release();
        }
    }
}
