package dev.trawl.internal.index;

import dev.trawl.internal.grep.ContentFilter;
import dev.trawl.internal.os.Libc;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.WalkEntry;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Lists from memory what has not changed, and rules files out. Metadata, contents and errors come from the disk. */
final class IndexedCursor implements Cursor, ContentFilter {
    private static final byte[] ITSELF = {};
    /** Unlike no name, this takes the right to enter the directory. */
    private static final byte[] DOT = {'.'};

    private final IndexedSource source;
    private final IndexStore store;
    private final Cursor disk;
    private @Nullable Libc libc;
    private @Nullable SignatureProbe probe;

    /** The identity of the directory that {@link #current} was last asked for, if that is worth recording. */
    private @Nullable Object unknownKey;

    private @Nullable Location lastDirectory;
    private @Nullable IndexedFolder lastFolder;
    private boolean lastHasMount;
    private int lastSlot;

    IndexedCursor(IndexedSource source, Cursor disk) {
        this.source = source;
        this.disk = disk;
        store = source.store;
    }

    private Libc libc() {
        libc = libc != null ? libc : new Libc();
        return libc;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        list(directory, current(directory), listener);
    }

    /** Lists a directory, given what {@link #current} has just said of it. Returns its folder if it has one now. */
    @Nullable
    IndexedFolder list(Location directory, @Nullable IndexedFolder current, Listener listener) throws IOException {
        if (current != null) {
            current.names.replay(listener, source.sorted);
            return current;
        }
        Object key = unknownKey;
        Watch watch = key == null ? null : watch(directory, key);
        if (key == null || watch == null) {
            disk.list(directory, listener);
            return null;
        }
        return record(directory, key, watch, listener);
    }

    /** The folder of a directory, if the index holds one that is current. */
    @Nullable
    IndexedFolder current(Location directory) {
        unknownKey = null;
        // Only a followed link leads to an absolute place, which is outside the anchor.
        if (directory.isAbsolute()) {
            return null;
        }
        Location above = directory.names().length == 0 || source.isMountPoint(directory) ? null : directory.parent();
        IndexedFolder parent = above == null ? null : source.met.get(above);
        int slot = parent == null ? -1 : parent.names.slot(directory.name(), 0);
        IndexedFolder folder = parent == null || slot < 0 || !parent.isCurrent() ? null : parent.children[slot];
        if (folder != null && folder.isCurrent()) {
            meet(folder, directory);
            return folder;
        } else if (above != null && source.avoided.contains(above)) {
            source.avoided.add(directory);
            return null;
        }
        return lookUp(directory);
    }

    private @Nullable IndexedFolder lookUp(Location directory) {
        Object key = keyOf(directory, DOT);
        if (key == null) {
            return null;
        }
        // The inode may be that of a directory deleted since this query began.
        store.catchUp();
        IndexedFolder folder = store.get(key);
        if (folder != null && folder.isCurrent()) {
            meet(folder, directory);
            link(folder, directory);
            return folder;
        }
        unknownKey = folder == null && store.budget.isFull() ? null : key;
        if (unknownKey == null) {
            source.tree.report(FallbackReason.FULL);
        }
        return null;
    }

    private @Nullable Object keyOf(Location directory, byte[] name) {
        try {
            return disk.stat(directory, name).key();
        } catch (IOException leftToTheListing) {
            return null;
        }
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
                && parent.isAt(above, disk)
                && folder.key.equals(keyOf(above, directory.name()))) {
            parent.children[slot] = folder;
        }
    }

    private @Nullable Watch watch(Location directory, Object key) {
        try {
            int descriptor = disk.descriptor(directory);
            boolean removable = source.tree.unasked && source.mounts.isRemovable(directory.absolute(source.anchor));
            if (removable || !libc().isLocal(descriptor)) {
                source.tree.report(removable ? FallbackReason.REMOVABLE : FallbackReason.FOREIGN_FILE_SYSTEM);
                source.avoided.add(directory);
                return null;
            }
            return key.equals(keyOf(directory, DOT)) ? store.watches.add(descriptor, ITSELF, true, source.tree) : null;
        } catch (IOException leftToTheListing) {
            return null;
        }
    }

    /** The watch came first, so a change is either in the listing or in the queue. */
    private @Nullable IndexedFolder record(Location directory, Object key, Watch watch, Listener listener)
            throws IOException {
        IndexedFolder old = store.get(key);
        NameTable names = null;
        try {
            NameTable.Recorder recorder =
                    new NameTable.Recorder(listener, store.budget.room() + (old == null ? 0 : old.weight()));
            disk.list(directory, recorder);
            if (recorder.overflowed()) {
                source.tree.report(FallbackReason.FULL);
            }
            names = key.equals(keyOf(directory, DOT)) ? recorder.table() : null;
        } finally {
            if (names == null) {
                store.watches.release(watch);
            }
        }
        if (names == null) {
            return null;
        }
        IndexedFolder folder = new IndexedFolder(key, watch, names, directory.absolute(source.anchor), source.tree);
        if (old != null && !source.hasMountIn(directory)) {
            keepChildren(old, folder, directory);
        }
        if (!store.put(folder, names.grams())) {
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
                folder.children[kept] = child.key.equals(keyOf(directory, old.names.name(slot))) ? child : null;
            }
        }
    }

    /** Makes a change to an ignore file that is about to be read end its folder. Returns whether it will. */
    boolean watchRules(IndexedFolder folder, int slot, Location directory) {
        if (store.watchesRules(folder, slot)) {
            return true;
        }
        try {
            int descriptor = disk.descriptor(directory);
            byte[] name = folder.names.name(slot);
            FileState state = folder.isAt(directory, disk) ? FileState.of(libc(), descriptor, name) : null;
            Watch watch = state != null && state.regular() && state.isWatchable(libc(), descriptor)
                    ? store.watches.add(descriptor, name, true, source.tree)
                    : null;
            return watch != null && store.watchRules(folder, slot, watch);
        } catch (IOException leftToTheWalk) {
            return false;
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Verdict judge(WalkEntry file, Requirement requirement) {
        if (probe == null) {
            // A cursor serves one query, which has one requirement.
            probe = new SignatureProbe(requirement);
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
        if (folder == null
                || (lastSlot = folder.names.slot(file.fileName(), lastSlot + 1)) < 0
                || (lastHasMount && source.isMountPoint(directory.child(file.fileName())))) {
            return Verdict.READ;
        }
        FileSummary summary = folder.summaries[lastSlot];
        boolean holds = summary != null && (summary.isWatched() || summary.holdsFor(stateOf(file)));
        if (summary == null || !holds) {
            want(folder, summary != null);
            return Verdict.READ;
        } else if (summary.watch == null && summary.watchable && store.watches.mayHaveRoom()) {
            want(folder, true);
        } else if (summary.watch == null && summary.watchable) {
            source.tree.report(FallbackReason.UNWATCHED_FILES);
        }
        return summary.contents == FileSummary.Contents.BINARY
                ? Verdict.BINARY
                : summary.lacks(probe) ? Verdict.NO_MATCH : Verdict.READ;
    }

    private void want(IndexedFolder folder, boolean renewal) {
        if (renewal || !store.budget.isFull()) {
            source.indexer.want(folder, lastSlot);
        } else {
            source.tree.report(FallbackReason.FULL);
        }
    }

    private @Nullable FileState stateOf(WalkEntry file) {
        try {
            return FileState.of(libc(), disk.descriptor(file.directory()), file.fileName());
        } catch (IOException leftToTheSearch) {
            return null;
        }
    }

    @Override
    public Stat stat(Location directory, byte[] name) throws IOException {
        return disk.stat(directory, name);
    }

    @Override
    public OpenFile open(Location directory, byte[] name) throws IOException {
        return disk.open(directory, name);
    }

    @Override
    public byte[] readLink(Location directory, byte[] name) throws IOException {
        return disk.readLink(directory, name);
    }

    @Override
    public Cursor reader() {
        return disk.reader();
    }

    @Override
    public Location resolve(Location directory, byte[] name) throws IOException {
        return disk.resolve(directory, name);
    }

    @Override
    public void close() {
        disk.close();
        if (libc != null) {
            libc.close();
        }
    }
}
