package dev.trawl.internal.index;

import dev.trawl.internal.os.Libc;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.text.Bytes;
import java.io.IOException;
import java.time.InstantSource;

/** Reads files and puts their summaries in the store. It serves one thread. */
final class FileSummariser implements AutoCloseable {
    /** Larger files are mostly logs and dumps, which change often and hold nearly every gram. */
    private static final long LARGEST = 48 << 20;

    /** How much of a file's start decides whether it is binary. */
    private static final int HEAD = 8 * 1024;

    private static final int CHUNK = 64 * 1024;

    /** How long a file that seemed to have a writer must have rested before it is given another chance. */
    private static final long REST_MILLIS = 60_000;

    /** The thread's ties to the indexer. */
    interface Control {
        /** Asked before each chunk. It may wait. */
        boolean goesOn();

        /** Whether the file may be open for writing. It may wait. */
        boolean hasWriter(byte[] name, FileState state);
    }

    private final Libc libc = new Libc();
    private final NGrams grams = new NGrams();
    private final byte[] buffer = new byte[CHUNK + Bytes.PADDING];
    private final IndexStore store;
    private final Cursor disk;
    private final InstantSource clock;

    FileSummariser(IndexStore store, Cursor disk, InstantSource clock) {
        this.store = store;
        this.disk = disk;
        this.clock = clock;
    }

    /** Brings one file's summary up to date. If it cannot now, a later search that covers the file asks again. */
    void update(IndexedFolder folder, Location place, int slot, Control control) {
        FileSummary old = folder.summaries[slot];
        if (old == null ? store.budget.isFull() : old.isWatched()) {
            return;
        }
        Watch watch = null;
        try {
            int directory = disk.descriptor(place);
            byte[] name = folder.names.name(slot);
            // The watch and the stamp come first, so a change is either in what is read or shows later.
            watch = store.watches.add(directory, name, false, folder.tree);
            FileState state = FileState.of(libc, directory, name);
            if (state == null || !state.regular() || state.isMount()) {
                return;
            }
            boolean watchable = state.isWatchable(libc, directory);
            boolean settled = state.isSettledAt(clock.millis());
            Watch guard = watchable ? watch : null;
            if (old != null && old.holdsFor(state)) {
                if (guard != null) {
                    watch = null;
                    store.rewatch(old, guard);
                }
            } else if (guard != null || settled) {
                FileSummary.Contents contents = read(place, name, state, control);
                watch = guard == null ? watch : null;
                store.put(
                        new FileSummary(folder, slot, state, settled, watchable, contents),
                        guard,
                        grams,
                        state.changed());
            }
        } catch (IOException leftToTheSearch) {
            // The search reports it.
        } finally {
            store.watches.release(watch);
            grams.clear();
        }
    }

    private FileSummary.Contents read(Location place, byte[] name, FileState state, Control control)
            throws IOException {
        if (state.size() > LARGEST) {
            return FileSummary.Contents.UNKNOWN;
        } else if (control.hasWriter(name, state)) {
            return FileSummary.Contents.BUSY;
        }
        try (OpenFile file = disk.open(place, name)) {
            int filled = fill(file, 0);
            if (startsWith(filled, 0xFF, 0xFE)
                    || startsWith(filled, 0xFE, 0xFF)
                    || startsWith(filled, 0, 0, 0xFE, 0xFF)) {
                // Trawl and ripgrep read these marks differently, and ripgrep may be told not to.
                return FileSummary.Contents.UNKNOWN;
            } else if (!startsWith(filled, 0xEF, 0xBB, 0xBF)
                    && Bytes.count(buffer, 0, Math.min(filled, HEAD), '\0') > 0) {
                return FileSummary.Contents.BINARY;
            }
            while (filled == CHUNK) {
                int taken = grams.add(buffer, filled, false);
                if (grams.isSaturated() || !control.goesOn()) {
                    return FileSummary.Contents.UNKNOWN;
                }
                System.arraycopy(buffer, taken, buffer, 0, filled - taken);
                filled = fill(file, filled - taken);
            }
            grams.add(buffer, filled, true);
            return FileSummary.Contents.TEXT;
        }
    }

    private int fill(OpenFile file, int from) throws IOException {
        int filled = from;
        for (int count; filled < CHUNK && (count = file.read(disk, buffer, filled, CHUNK - filled)) >= 0; ) {
            filled += count;
        }
        return filled;
    }

    private boolean startsWith(int filled, int... mark) {
        int same = 0;
        while (same < Math.min(filled, mark.length) && buffer[same] == (byte) mark[same]) {
            same++;
        }
        return same == mark.length;
    }

    /** Compares a folder's files with their stamps, which show writes that made no event. */
    void verify(IndexedFolder folder, Location place) throws IOException {
        for (int slot = 0; slot < folder.summaries.length; slot++) {
            FileSummary summary = folder.summaries[slot];
            if (summary != null) {
                FileState now = FileState.of(libc, disk.descriptor(place), folder.names.name(slot));
                boolean busy = summary.contents == FileSummary.Contents.BUSY;
                if (now == null || (busy && now.changed() < clock.millis() - REST_MILLIS)) {
                    store.forget(summary);
                } else if (now.stamp() != summary.stamp) {
                    store.distrust(summary);
                }
            }
        }
    }

    @Override
    public void close() {
        libc.close();
    }
}
