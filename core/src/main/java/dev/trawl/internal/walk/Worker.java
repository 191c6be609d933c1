package dev.trawl.internal.walk;

import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.os.Platform;
import dev.trawl.internal.pipeline.Lane;
import dev.trawl.internal.select.RunSummary;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Source;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread of a walk, as a visitor sees it. */
public final class Worker<R> extends Lane<Worker<R>> {
    private static final int ERROR_WEIGHT = 256;

    private final Source source;
    private final RunLimits bounds;
    private final int threads;
    private @Nullable Cursor cursor;
    private @Nullable Object scratch;
    private long entries;
    private long files;
    private long bytes;

    Worker(Source source, RunLimits bounds, int threads) {
        this.threads = threads;
        this.source = source;
        this.bounds = bounds;
    }

    /** How many threads the run may use. */
    public int threads() {
        return threads;
    }

    public Cursor cursor() {
        if (cursor == null) {
            cursor = source.cursor();
        }
        return cursor;
    }

    /** Another way into the source, for a thread that the visitor starts. The caller closes it. */
    public Cursor newCursor() {
        return source.cursor();
    }

    /** The visitor's buffers for this thread, made on first use. One walk has one type of them. They are closed with the thread, if they can be. */
    @SuppressWarnings("unchecked")
    public <T> T scratch(Supplier<T> maker) {
        if (scratch == null) {
            scratch = maker.get();
        }
        return (T) scratch;
    }

    /** Adds a result that holds about so many bytes. */
    public void emit(R result, long weight) {
        flush();
        add(result, weight);
    }

    public void report(EntryError error) {
        flush();
        add(error, ERROR_WEIGHT);
    }

    /** Reports a failure, unless it only says that the entry has vanished. */
    public void report(Path path, IOException failure) {
        EntryError error = errorFor(path, failure);
        if (error != null) {
            report(error);
        }
    }

    static @Nullable EntryError errorFor(Path path, IOException failure) {
        return failure instanceof NoSuchFileException ? null : errorOf(path, failure);
    }

    static EntryError errorOf(Path path, IOException failure) {
        boolean denied = failure instanceof AccessDeniedException;
        return new EntryError(
                path, denied ? EntryError.Reason.DENIED : EntryError.Reason.UNREADABLE, IoFailures.reason(failure));
    }

    /** Ends the walk at this place in the order, and says where a later one can go on, if anywhere. */
    public void cut(Summary.Cut why, byte @Nullable [] resumeAt) {
        flush();
        add(new RunSummary(0, 0, 0, 0, Optional.of(why), Optional.ofNullable(resumeAt)), 0);
    }

    /** Goes on with a task later, perhaps on another thread. Nothing more may be emitted before it but by forks. */
    public void suspend(Task<R> rest) {
        fork(rest);
        // A suspended task holds a descriptor and a buffer, so only a few may wait at once.
        hold(Long.MAX_VALUE);
    }

    public void countFile() {
        files++;
    }

    public void countBytes(long count) {
        bytes += count;
        bounds.spend(count);
    }

    void countEntries(long count) {
        entries += count;
    }

    void count(Shortcut.@Nullable Skipped skipped) {
        if (skipped != null) {
            entries += skipped.entries();
            files += skipped.files();
        }
    }

    @Override
    protected void flush() {
        if ((entries | files | bytes) != 0) {
            add(new WorkCount(entries, files, bytes), 32);
            entries = 0;
            files = 0;
            bytes = 0;
        }
    }

    /** How many more bytes the walk may read. With such a bound, files are read in order on one thread. */
    public long bytesLeft() {
        return bounds.bytesLeft();
    }

    /** Whether the walk was closed, cancelled, interrupted or timed out, so that a task should fork its rest and return. */
    public boolean isStopping() {
        return bounds.isStopping();
    }

    @Override
    protected boolean wasBlocked() {
        return cursor != null && cursor.reader().hasWaitedForDisk() && Platform.hasDescriptorsToSpare();
    }

    @Override
    protected void close() {
        if (cursor != null) {
            cursor.close();
        }
        if (scratch instanceof AutoCloseable resources) {
            try {
                resources.close();
            } catch (Exception failure) {
                throw new IllegalStateException(failure);
            }
        }
    }
}
