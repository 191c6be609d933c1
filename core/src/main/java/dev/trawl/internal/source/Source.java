package dev.trawl.internal.source;

import dev.trawl.internal.os.Platform;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/** A tree that a walk reads: an open directory, its anchor, and a {@link Cursor} for each thread. */
public interface Source extends AutoCloseable {
    /** Opens a source. Tests put their own in the place of {@link #open}. */
    interface Opener {
        Source open(Path anchor, boolean portable, boolean strict) throws IOException;
    }

    /**
     * Opens a directory, through any links in its own path. A relative path starts at the process's own directory.
     *
     * @param strict whether a directory that is swapped for a link must never be followed, even if that is slower
     */
    static Source open(Path anchor, boolean portable, boolean strict) throws IOException {
        return !portable && isNative(anchor) ? new NativeSource(anchor) : PortableSource.open(anchor, strict);
    }

    /** A source that has looked at nothing, for a run that reads only streams. */
    static Source unopened(Path anchor) {
        return new PortableSource(anchor, false);
    }

    static boolean isNative(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault()) && Platform.hasLibc();
    }

    /** What is lacking where {@link #isNative} is false, in words for a user. */
    static String neededForNative() {
        return Platform.hasLibc() ? "the default file system" : Platform.neededForLibc();
    }

    Cursor cursor();

    /** Cursors are closed first. */
    @Override
    void close();
}
