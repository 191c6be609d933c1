package dev.trawl.internal.index;

import dev.trawl.internal.grep.ContentFilter;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.OpenFile;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.Found;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Lists from memory what has not changed, and rules files out. Metadata, contents and errors come from the disk. */
final class IndexedCursor implements Cursor, ContentFilter {
    private static final byte[] ITSELF = {};
    /** Unlike no name, this takes the right to enter the directory. */
    private static final byte[] DOT = {'.'};

    private final IndexedSource source;
    private final Store store;
    private final Cursor disk;

    private @Nullable Probe probe;
    private @Nullable Location lastDirectory;
    private @Nullable Folder lastFolder;
    private int lastSlot;
    /** The first of the 64 slots in the last folder that have had a glance, and a bit for each that it ruled out. */
    private int glancedFrom;

    private long ruledOut;

    IndexedCursor(IndexedSource source, Cursor disk) {
        this.source = source;
        this.disk = disk;
        store = source.store;
    }

    @Override
    public void list(Location directory, Listener listener) throws IOException {
        // Only a followed link leads to an absolute place, which is outside the anchor.
        Object key = directory.isAbsolute() ? null : keyOf(directory);
        Folder folder = store.get(key);
        if (folder != null && folder.isCurrent()) {
            folder.metAt(directory.absolute(source.anchor));
            source.met.put(directory, folder);
            folder.names.replay(listener, source.sorted);
        } else if (key == null || (folder == null && store.isFull())) {
            disk.list(directory, listener);
        } else {
            record(directory, key, listener);
        }
    }

    /** The directory's identity, or null if it cannot be entered. Only a current folder is believed without a look. */
    private @Nullable Object keyOf(Location directory) {
        Folder parent = directory.names().length == 0 ? null : source.met.get(directory.parent());
        int slot = parent == null ? -1 : parent.names.slot(directory.name(), 0);
        Object remembered = parent == null || slot < 0 ? null : parent.keys[slot];
        Folder folder = store.get(remembered);
        if (parent != null && folder != null && folder.isCurrent() && parent.isCurrent()) {
            return remembered;
        }
        try {
            if (parent != null && slot >= 0) {
                remember(parent, slot, directory);
            }
            Object key = disk.stat(directory, DOT).key();
            // The inode may be that of a directory deleted since this query began.
            source.watches.drain();
            return key;
        } catch (IOException leftToTheListing) {
            return null;
        }
    }

    /** Both looks go through one descriptor, so an ancestor that is swapped meanwhile cannot mislead them. */
    private void remember(Folder parent, int slot, Location directory) throws IOException {
        Location above = directory.parent();
        if (parent.key.equals(disk.stat(above, ITSELF).key())) {
            parent.keys[slot] = disk.stat(above, directory.name()).key();
        }
    }

    /** The watch comes first, so a change is either in the listing or in the queue. */
    private void record(Location directory, Object key, Listener listener) throws IOException {
        Watch watch = watch(directory, key);
        if (watch == null) {
            disk.list(directory, listener);
            return;
        }
        NameTable names = null;
        try {
            Folder old = store.get(key);
            NameTable.Recorder recorder =
                    new NameTable.Recorder(listener, store.room() + (old == null ? 0 : old.weight()));
            disk.list(directory, recorder);
            if (recorder.overflowed()) {
                store.overflow();
            }
            names = isStill(directory, key) ? recorder.table() : null;
        } finally {
            if (names == null) {
                source.watches.release(watch);
            }
        }
        Folder folder = names == null ? null : new Folder(key, watch, names, directory.absolute(source.anchor));
        if (folder != null && store.put(folder)) {
            source.met.put(directory, folder);
        }
    }

    private @Nullable Watch watch(Location directory, Object key) {
        try {
            int descriptor = disk.descriptor(directory);
            boolean fit = isStill(directory, key) && source.watches.canTrust(descriptor);
            return fit ? source.watches.onDirectory(descriptor) : null;
        } catch (IOException leftToTheListing) {
            return null;
        }
    }

    private boolean isStill(Location directory, Object key) {
        try {
            return key.equals(disk.stat(directory, DOT).key());
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Verdict judge(Found file, Requirement requirement) {
        Location directory = file.directory();
        if (directory != lastDirectory) {
            lastDirectory = directory;
            lastFolder = source.met.get(directory);
            lastSlot = -1;
            glancedFrom = -Long.SIZE;
        }
        Folder folder = lastFolder;
        if (folder == null || (lastSlot = folder.names.slot(file.fileName(), lastSlot + 1)) < 0) {
            return Verdict.READ;
        }
        // A cursor serves one query, which has one requirement.
        probe = probe != null ? probe : new Probe(requirement);
        if (lastSlot < glancedFrom || lastSlot >= glancedFrom + Long.SIZE) {
            glancedFrom = lastSlot;
            ruledOut = folder.ruledOut(lastSlot, probe);
        }
        if (((ruledOut >>> (lastSlot - glancedFrom)) & 1) != 0) {
            return Verdict.NO_MATCH;
        }
        FileSummary summary = folder.summaries[lastSlot];
        if (summary != null && summary.guard.holds(disk, directory, file.fileName())) {
            return summary.verdict(probe);
        } else if (summary != null || !store.isFull()) {
            source.builder.want(folder, lastSlot);
        }
        return Verdict.READ;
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
    }
}
