package dev.trawl.internal.walk;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.EntryReader;
import dev.trawl.internal.spi.LongPaths;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.RunSummary;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the entries of a walk, and their contents, on the caller's thread. */
public final class WalkReader implements EntryReader {
    private final QueryOptions options;
    private final WalkScope scope;
    private final Results<Entry> entries;

    /** A second source on the walk's anchor, since the walk closes its own as soon as it has ended. */
    private @Nullable Source source;

    private @Nullable Cursor cursor;
    private long bytesLeft;
    private boolean outOfBytes;

    public WalkReader(QueryOptions query) {
        options = query.copy();
        // A walk looks past its limit, to learn whether that cut anything, only if somebody listens.
        options.onFinish = new ArrayList<>(query.onFinish);
        options.onFinish.add(summary -> {});
        options.usesIndex = false;
        bytesLeft = options.maxBytes;
        try {
            TreeWalk<Entry> walk = Walk.prepare(options, Visitors.entries(true));
            scope = walk.scope;
            entries = walk.start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public @Nullable Entry next() {
        Entry entry = outOfBytes ? null : entries.next();
        if (entry == null) {
            return null;
        } else if (entry.size() > bytesLeft) {
            outOfBytes = true;
            return null;
        }
        bytesLeft -= entry.size();
        return entry;
    }

    @Override
    public InputStream open(Entry file) throws IOException {
        return ((WalkEntry) file).open(cursor()).asStream(cursor());
    }

    @Override
    public byte[] linkTarget(Entry link) throws IOException {
        try {
            return ((WalkEntry) link).linkTarget(cursor());
        } catch (FileSystemException failure) {
            // The portable lister reads a link only by its path, which may be too long.
            try (LongPaths longPaths = new LongPaths()) {
                Path path = options.invocation.absolute(link.path());
                Path shortened = options.strictBase ? path : longPaths.shorten(path);
                if (shortened.equals(path)) {
                    throw failure;
                }
                return Names.bytes(Files.readSymbolicLink(shortened));
            }
        }
    }

    private Cursor cursor() throws IOException {
        if (cursor == null) {
            source = scope.openDisk();
            cursor = source.cursor();
        }
        return cursor;
    }

    @Override
    public Summary summary() {
        Summary walk = entries.summary();
        return outOfBytes
                ? new RunSummary(
                        walk.entriesSeen(), 0, 0, walk.errors(), Optional.of(Summary.Cut.MAX_BYTES), Optional.empty())
                : walk;
    }

    @Override
    public void close() {
        try {
            entries.close();
        } finally {
            if (cursor != null) {
                cursor.close();
                cursor = null;
            }
            if (source != null) {
                source.close();
                source = null;
            }
        }
    }
}
