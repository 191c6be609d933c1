package dev.trawl.archive;

import dev.trawl.walk.EntryError;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to write an archive. What goes into it is up to the query or the file set. Immutable: each method returns a changed copy.
 *
 * {@snippet :
 * Archives.pack(Trawl.find(Path.of("logs")), Path.of("logs.tar.gz"), PackOptions.defaults().level(9));
 * }
 */
public final class PackOptions {
    /** The compression level unless another is chosen, the same as that of gzip and zip. */
    public static final int DEFAULT_LEVEL = 6;

    final int level;
    final Consumer<? super ArchiveProgress> progress;
    final Consumer<? super ArchiveWarning> warnings;
    private final @Nullable Consumer<? super EntryError> unreadable;

    private PackOptions(
            int level,
            Consumer<? super ArchiveProgress> progress,
            Consumer<? super ArchiveWarning> warnings,
            @Nullable Consumer<? super EntryError> unreadable) {
        this.level = level;
        this.progress = progress;
        this.warnings = warnings;
        this.unreadable = unreadable;
    }

    /** The default level, and failure at the first entry that cannot be read. */
    public static PackOptions defaults() {
        return new PackOptions(DEFAULT_LEVEL, now -> {}, warning -> {}, null);
    }

    /** Compresses from 0 (not at all) and 1 (fastest) to 9 (smallest). A plain {@code .tar} ignores it. */
    public PackOptions level(int level) {
        if (level < 0 || level > 9) {
            throw new IllegalArgumentException("the compression level must be from 0 to 9, not " + level);
        }
        return new PackOptions(level, progress, warnings, unreadable);
    }

    /** Leaves out an entry that cannot be read, tells the listener on the calling thread, and goes on. */
    public PackOptions skipUnreadable(Consumer<? super EntryError> listener) {
        return new PackOptions(level, progress, warnings, Objects.requireNonNull(listener));
    }

    /**
     * Reports on the calling thread, after each entry and often within a large file. An exception from the listener
     * cancels the run and is passed on.
     */
    public PackOptions onProgress(Consumer<? super ArchiveProgress> listener) {
        return new PackOptions(level, Objects.requireNonNull(listener), warnings, unreadable);
    }

    /** Tells the listener, on the calling thread, of a file that changed. An exception from it cancels the run. */
    public PackOptions onWarning(Consumer<? super ArchiveWarning> listener) {
        return new PackOptions(level, progress, Objects.requireNonNull(listener), unreadable);
    }

    boolean skipsUnreadable() {
        return unreadable != null;
    }

    void leaveOut(EntryError error) {
        if (unreadable == null) {
            throw new UncheckedIOException(error.toException());
        }
        unreadable.accept(error);
    }
}
