package dev.trawl.internal.index;

import dev.trawl.internal.source.ArchiveText;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.Stamp;
import dev.trawl.internal.text.Bytes;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Reads files and puts their summaries in the catalog. It serves one thread. */
final class FileSummariser {
    /** Larger files are mostly logs and dumps, which change often and hold nearly every gram. */
    private static final long LARGEST = 48 << 20;

    /** How much of a file's start decides whether it is binary. */
    private static final int HEAD = 8 * 1024;

    private static final int CHUNK = 64 * 1024;

    /** How long a file that seemed to have a writer must have rested before it is given another chance. */
    private static final long REST_MILLIS = 60_000;

    private final NGrams grams = new NGrams();
    private final byte[] buffer = new byte[CHUNK + Bytes.PADDING];
    private final IndexCatalog catalog;
    private final BackgroundIndexer indexer;
    private final Cursor disk;

    FileSummariser(IndexCatalog catalog, BackgroundIndexer indexer, Cursor disk) {
        this.indexer = indexer;
        this.catalog = catalog;
        this.disk = disk;
    }

    /** Brings one file's summary up to date. If it cannot now, a later search that covers the file asks again. */
    void update(IndexedFolder folder, Location place, int slot, boolean asArchive, long askedAt) {
        IndexedFile old = folder.files[slot];
        byte[] name = folder.names.name(slot);
        Stamp stamp = (old == null ? catalog.budget.isFull() : old.watched && serves(old.summary, asArchive))
                ? null
                : disk.stamp(place, name);
        if (stamp == null || !stamp.isPlainFile()) {
            return;
        }
        try (IndexCatalog.Reading reading = catalog.watch(disk, place, name, stamp, false, folder.tree)) {
            FileSummary fresh = null;
            if (!reading.watched && !reading.settled) {
                folder.tree.foundTooNew(stamp.changed() / 1_000_000);
            } else if (!serves(catalog.known(reading), asArchive)) {
                fresh = summarise(reading, folder.tree, place, name, asArchive, askedAt);
            }
            if (stamp.isSameAs(disk.stamp(place, name))) {
                catalog.put(reading, folder, slot, fresh, grams);
            }
        } catch (IOException leftToTheSearch) {
            // The search reports it.
        } finally {
            grams.clear();
        }
    }

    private static boolean serves(@Nullable FileSummary summary, boolean asArchive) {
        return summary != null && !(asArchive && summary.contents == FileSummary.Contents.BINARY);
    }

    private FileSummary summarise(
            IndexCatalog.Reading reading,
            IndexedTree tree,
            Location place,
            byte[] name,
            boolean asArchive,
            long askedAt)
            throws IOException {
        Stamp stamp = reading.stamp;
        if (stamp.size() <= LARGEST && indexer.writers.hasWriter(name, stamp, askedAt)) {
            return new FileSummary(stamp, reading.settled, FileSummary.Contents.BUSY);
        }
        FileSummary stored = reading.settled ? catalog.store.stored(tree.parts(), stamp) : null;
        if (stored != null && serves(stored, asArchive)) {
            return stored;
        }
        FileSummary.Contents contents = stamp.size() > LARGEST ? FileSummary.Contents.UNKNOWN : read(place, name);
        if (asArchive && contents == FileSummary.Contents.BINARY) {
            contents = FileSummary.Contents.ARCHIVE;
            try (OpenFile members = new ArchiveText(disk, place, name)) {
                collect(members, fill(members, 0));
            } catch (InterruptedIOException closed) {
                throw closed;
            } catch (IOException leftToEachSearch) {
                // With no signature it is always entered.
            }
        }
        return new FileSummary(stamp, reading.settled, contents);
    }

    private FileSummary.Contents read(Location place, byte[] name) throws IOException {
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
            return collect(file, filled) ? FileSummary.Contents.TEXT : FileSummary.Contents.UNKNOWN;
        }
    }

    /** Takes the grams of the buffer and of the rest of a file. Returns false if they are too many. */
    private boolean collect(OpenFile file, int first) throws IOException {
        int filled = first;
        while (filled == CHUNK) {
            int taken = grams.add(buffer, filled, false);
            if (!indexer.goesOn()) {
                throw new InterruptedIOException();
            } else if (grams.isSaturated()) {
                return false;
            }
            System.arraycopy(buffer, taken, buffer, 0, filled - taken);
            filled = fill(file, filled - taken);
        }
        grams.add(buffer, filled, true);
        return true;
    }

    private int fill(OpenFile file, int from) throws IOException {
        return from + file.asStream(disk).readNBytes(buffer, from, CHUNK - from);
    }

    private boolean startsWith(int filled, int... mark) {
        int same = 0;
        while (same < Math.min(filled, mark.length) && buffer[same] == (byte) mark[same]) {
            same++;
        }
        return same == mark.length;
    }

    /** Compares a folder's files with their stamps, which show writes that made no event. */
    void verify(IndexedFolder folder, Location place) {
        for (int slot = 0; slot < folder.files.length; slot++) {
            IndexedFile file = folder.files[slot];
            if (file != null) {
                Stamp now = disk.stamp(place, folder.names.name(slot));
                boolean busy = file.summary.contents == FileSummary.Contents.BUSY;
                if (now == null
                        || (!file.watched && !file.summary.isOf(now))
                        || (busy && now.isSettledAt(catalog.clock.millis() - REST_MILLIS))) {
                    catalog.forget(file);
                } else if (!file.summary.isOf(now)) {
                    catalog.distrust(file.summary);
                }
            }
        }
    }
}
