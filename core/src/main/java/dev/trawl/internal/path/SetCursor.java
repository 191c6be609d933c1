package dev.trawl.internal.path;

import dev.trawl.internal.name.Names;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Moves a {@link DirectoryCursor} between the directories of a file set, by the shortest way. */
final class SetCursor implements Closeable {
    private final Path base;
    private final BiConsumer<Path, IOException> failures;
    private DirectoryCursor cursor;

    /** A path whose first {@link #length} bytes lead to the current directory, with a slash after each name. */
    private byte[] way = new byte[0];

    private int length;

    /** The last directory that could not be entered. */
    private byte @Nullable [] closed;

    /** Takes over a cursor that is in the base. {@code failures} hears of each directory that cannot be entered. */
    SetCursor(DirectoryCursor cursor, Path base, BiConsumer<Path, IOException> failures) {
        this.cursor = cursor;
        this.base = base;
        this.failures = failures;
    }

    DirectoryCursor here() {
        return cursor;
    }

    /** Goes to the directory that holds an entry, and returns the entry's name. Null if there is no way to it. */
    @Nullable
    Path reach(byte[] relative) throws IOException {
        int start = Names.nameStart(relative);
        return goTo(relative, start) ? path(relative, start, relative.length) : null;
    }

    /** Goes into a directory, and tells whether it could. */
    boolean enter(byte[] relative) throws IOException {
        byte[] inside = Arrays.copyOf(relative, relative.length + 1);
        inside[relative.length] = '/';
        return goTo(inside, inside.length);
    }

    private boolean goTo(byte[] path, int end) throws IOException {
        if (closed != null && end > closed.length && ListedFiles.isAtOrBelow(path, closed)) {
            return false;
        }
        int differs = Arrays.mismatch(way, 0, length, path, 0, end);
        while (differs >= 0 && length > differs) {
            leave();
        }
        way = path;
        while (length < end) {
            int slash = length;
            while (path[slash] != '/') {
                slash++;
            }
            try {
                cursor.enter(path(path, length, slash));
            } catch (IOException e) {
                closed = Arrays.copyOf(path, slash);
                Path shown = base.resolve(path(path, 0, slash));
                failures.accept(shown, e instanceof NotDirectoryException ? noDirectory(shown) : e);
                return false;
            }
            length = slash + 1;
        }
        return true;
    }

    private void leave() throws IOException {
        try {
            cursor.leave();
            do {
                length--;
            } while (length > 0 && way[length - 1] != '/');
        } catch (IOException movedElsewhere) {
            cursor.close();
            cursor = cursor.another();
            length = 0;
        }
    }

    private static IOException noDirectory(Path path) {
        return new FileSystemException(path.toString(), null, "Is a link or a file, so it was not entered");
    }

    private Path path(byte[] bytes, int from, int to) {
        return Names.path(base.getFileSystem(), Arrays.copyOfRange(bytes, from, to));
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
