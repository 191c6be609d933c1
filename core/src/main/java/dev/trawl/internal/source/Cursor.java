package dev.trawl.internal.source;

import dev.trawl.walk.Kind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way into a {@link Source}. It keeps only the directory that it used last open, so a walk needs a few
 * descriptors for each thread at any depth. Nothing here follows a link but {@link #resolve}.
 *
 * <p>An entry that is gone, or is no longer of the kind asked for, gives {@code NoSuchFileException}.
 */
public interface Cursor extends AutoCloseable {
    /** Takes the names in a directory. It may call {@link #kind} and {@link #stat} for that directory meanwhile. */
    interface Listener {
        /**
         * The bytes are valid only during the call.
         *
         * @param kind null where the listing does not tell
         * @return whether to go on
         */
        boolean name(byte[] bytes, int from, int to, @Nullable Kind kind);

        /** Asked while a slow listing has no name to give yet. */
        default boolean goesOn() {
            return true;
        }
    }

    void list(Location directory, Listener listener) throws IOException;

    /** No name means the directory itself. */
    Stat stat(Location directory, byte[] name) throws IOException;

    default Kind kind(Location directory, byte[] name) throws IOException {
        return stat(directory, name).kind();
    }

    /** As {@link #stat}, for an index. Null if there is none to be had, for whatever reason. */
    default @Nullable Stamp stamp(Location directory, byte[] name) {
        return null;
    }

    /** Opens a regular file, which stays open when this cursor moves on. */
    OpenFile open(Location directory, byte[] name) throws IOException;

    /** A link's own text. */
    byte[] readLink(Location directory, byte[] name) throws IOException;

    /** The directory's descriptor, which lasts until this cursor moves on, or -1 where there is none. */
    default int descriptor(Location directory) throws IOException {
        return -1;
    }

    /** Whether this thread has waited for a disk since the last call, as far as the system tells. */
    default boolean hasWaitedForDisk() {
        return false;
    }

    /** The cursor that does the reading, which is another one where this only wraps it. */
    default Cursor reader() {
        return this;
    }

    /** The cursor for what is no member of an archive. */
    default Cursor outsideArchives() {
        return this;
    }

    /** The absolute place, free of links, that a link leads to. The directory is absolute too. */
    Location resolve(Location directory, byte[] name) throws IOException;

    @Override
    void close();
}
