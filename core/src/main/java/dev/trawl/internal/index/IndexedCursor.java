package dev.trawl.internal.index;

import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import dev.trawl.internal.walk.WalkEntry;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists from memory what has not changed, and rules files out. */
final class IndexedCursor extends ForwardingCursor {
    private static final byte[] ITSELF = {};
    /** Unlike no name, this takes the right to enter the directory. */
    private static final byte[] DOT = {'.'};

    private final IndexedSource source;
    private final IndexCatalog catalog;
    private @Nullable SignatureProbe probe;

    /** The stamp of the directory that {@link #current} was last asked for, if that is worth recording. */
    private @Nullable Stamp unknown;

    private @Nullable Location lastDirectory;
    private @Nullable IndexedFolder lastFolder;
    private boolean lastHasMount;
    private int lastSlot;

    IndexedCursor(IndexedSource source, Cursor disk) {
        super(disk);
        this.source = source;
        catalog = source.catalog;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        list(directory, current(directory), listener);
    }

    /** Lists a directory, given what {@link #current} has just said of it. Returns its folder if it has one now. */
    @Nullable
    IndexedFolder list(Location directory, @Nullable IndexedFolder current, Listener listener) throws IOException {
        IndexedFolder folder = current;
        if (folder == null && unknown != null) {
            try (IndexCatalog.Reading reading = catalog.watch(disk, directory, ITSELF, unknown, true, source.tree)) {
                folder = catalog.folder(unknown.inode());
                if (reading.watched || folder == null || !folder.settled || !folder.stamp.isSameAs(unknown)) {
                    return record(directory, reading, folder, listener);
                }
                meet(folder, directory);
            }
        }
        if (folder == null) {
            disk.list(directory, listener);
        } else {
            folder.names.replay(listener, source.sorted);
        }
        return folder;
    }

    /** The folder of a directory, if the index holds one that the feed vouches for. */
    @Nullable
    IndexedFolder current(Location directory) {
        unknown = null;
        // Only a followed link leads to an absolute place, which is outside the anchor.
        if (directory.isAbsolute()) {
            return null;
        }
        Location above = directory.names().length == 0 || source.isMountPoint(directory) ? null : directory.parent();
        IndexedFolder parent = above == null ? null : source.met.get(above);
        int slot = parent == null ? -1 : parent.names.slot(directory.name(), 0);
        IndexedFolder folder = parent == null || slot < 0 || !parent.watched ? null : parent.children[slot];
        if (folder != null && folder.watched) {
            meet(folder, directory);
            return folder;
        } else if (above != null && source.avoided.contains(above)) {
            source.avoided.add(directory);
            return null;
        }
        return lookUp(directory);
    }

    private @Nullable IndexedFolder lookUp(Location directory) {
        Stamp stamp = disk.stamp(directory, DOT);
        if (stamp == null) {
            return null;
        }
        // The inode may be that of a directory deleted since this query began.
        catalog.catchUp();
        IndexedFolder folder = catalog.folder(stamp.inode());
        FallbackReason objection = source.objectionTo(directory, stamp);
        if (objection != null) {
            source.tree.report(objection);
            source.avoided.add(directory);
        } else if (folder != null && folder.watched) {
            meet(folder, directory);
            link(folder, directory);
            return folder;
        } else if (folder == null && catalog.budget.isFull()) {
            source.tree.report(FallbackReason.FULL);
        } else {
            unknown = stamp;
        }
        return null;
    }

    private void meet(IndexedFolder folder, Location directory) {
        folder.metAt(directory.absolute(source.anchor), source.tree);
        source.met.put(directory, folder);
    }

    /** Both looks go through one descriptor, so an ancestor that is swapped meanwhile cannot mislead them. */
    private void link(IndexedFolder folder, Location directory) {
        Location above = directory.parent();
        IndexedFolder parent =
                directory.names().length == 0 || source.isMountPoint(directory) ? null : source.met.get(above);
        int slot = parent == null ? -1 : parent.names.slot(directory.name(), 0);
        if (parent != null
                && slot >= 0
                && folder.watched
                && parent.isAt(above, disk)
                && folder.is(disk.stamp(above, directory.name()))) {
            parent.children[slot] = folder;
        }
    }

    private @Nullable IndexedFolder record(
            Location directory, IndexCatalog.Reading reading, @Nullable IndexedFolder old, Listener listener)
            throws IOException {
        NameTable.Recorder recorder =
                new NameTable.Recorder(listener, catalog.budget.room() + (old == null ? 0 : old.weight()));
        disk.list(directory, recorder);
        if (recorder.overflowed()) {
            source.tree.report(FallbackReason.FULL);
        }
        // Listing opens the path afresh.
        Stamp now = disk.stamp(directory, DOT);
        NameTable names = now != null && now.inode().equals(reading.stamp.inode()) ? recorder.table() : null;
        if (names == null) {
            return null;
        }
        IndexedFolder folder = new IndexedFolder(
                reading.stamp, reading.settled, names, directory.absolute(source.anchor), source.tree);
        if (old != null && reading.watched && !source.hasMountIn(directory)) {
            keepChildren(old, folder, directory);
        }
        if (!catalog.put(reading, folder, names.grams())) {
            return null;
        }
        source.met.put(directory, folder);
        link(folder, directory);
        return folder;
    }

    /** While the directory is open, one look confirms each of the subdirectories that it had before. */
    private void keepChildren(IndexedFolder old, IndexedFolder folder, Location directory) {
        for (int slot = 0, kept = -1; slot < old.children.length; slot++) {
            IndexedFolder child = old.children[slot];
            if (child != null && (kept = folder.names.slot(old.names.name(slot), kept + 1)) >= 0) {
                folder.children[kept] = child.is(disk.stamp(directory, old.names.name(slot))) ? child : null;
            }
        }
    }

    /** As {@link IndexCatalog#watchRules}, for an ignore file that is about to be read. */
    boolean watchRules(IndexedFolder folder, int slot, Location directory) {
        if (catalog.watchesRules(folder, slot)) {
            return true;
        }
        byte[] name = folder.names.name(slot);
        Stamp stamp = folder.watched && folder.isAt(directory, disk) ? disk.stamp(directory, name) : null;
        if (stamp == null || !stamp.isPlainFile()) {
            return false;
        }
        try (IndexCatalog.Reading reading = catalog.watch(disk, directory, name, stamp, true, source.tree)) {
            return stamp.isSameAs(disk.stamp(directory, name)) && catalog.watchRules(reading, folder, slot);
        }
    }

    @Override
    Verdict verdictOn(WalkEntry file, Requirement requirement, boolean members) {
        Verdict verdict = byLive(file, requirement, members);
        return source.tree.onlyCovers ? Verdict.NO_MATCH : verdict;
    }

    @SuppressWarnings("ReferenceEquality")
    private Verdict byLive(WalkEntry file, Requirement requirement, boolean members) {
        if (probe == null) {
            // A cursor serves one query, which has one requirement.
            probe = source.probeFor(requirement);
            source.checkRecent();
        }
        Location directory = file.directory();
        if (directory != lastDirectory) {
            lastDirectory = directory;
            lastFolder = source.met.get(directory);
            lastHasMount = source.hasMountIn(directory);
            lastSlot = -1;
        }
        IndexedFolder folder = lastFolder;
        if (folder == null) {
            return source.avoided.contains(directory) ? Verdict.READ : byStored(file, probe, members);
        } else if ((lastSlot = folder.names.slot(file.fileName(), lastSlot + 1)) < 0
                || (lastHasMount && source.isMountPoint(directory.child(file.fileName())))) {
            return Verdict.READ;
        }
        IndexedFile known = folder.files[lastSlot];
        if (known == null) {
            want(folder, false, members);
            return byStored(file, probe, members);
        }
        FileSummary summary = known.summary;
        if (!known.watched) {
            if (!summary.settled || !summary.isOf(disk.stamp(directory, file.fileName()))) {
                want(folder, true, members);
                return Verdict.READ;
            } else if (known.watchable && catalog.mayHaveWatches()) {
                want(folder, true, members);
            } else if (known.watchable) {
                source.tree.report(FallbackReason.UNWATCHED);
            }
        }
        if (members && summary.contents == FileSummary.Contents.BINARY) {
            want(folder, false, true);
        }
        boolean lacks = summary.lacks(probe);
        return verdict(summary.contents, lacks, members);
    }

    /** For a file that the live index does not hold yet, or has no room for. */
    private Verdict byStored(WalkEntry file, SignatureProbe wanted, boolean members) {
        List<StoredPart> parts = source.tree.parts();
        Stamp stamp = parts.isEmpty() || !wanted.isSelective() || file.wasNamed()
                ? null
                : disk.stamp(file.directory(), file.fileName());
        return stamp == null || catalog.store.isRevoked(stamp.inode(), stamp.changed())
                ? Verdict.READ
                : StoredSource.judge(parts, stamp, catalog.clock.millis(), wanted, members);
    }

    private void want(IndexedFolder folder, boolean renewal, boolean members) {
        if (renewal || !catalog.budget.isFull()) {
            source.indexer.want(folder, lastSlot, members);
        } else {
            source.tree.report(FallbackReason.FULL);
        }
    }
}
