package dev.trawl.internal.index;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A directory as one listing showed it, and what has been learned of its entries since. Its signature is of its names. */
final class IndexedFolder extends SignatureOwner {
    /** This object, its location, key and watch, and their places in maps. */
    private static final int OVERHEAD = 400;

    private static final int PER_NAME = 8;

    /** The directory's device and inode. */
    final Object key;

    final Watch watch;
    final NameTable names;

    // A thread that misses a late write to these two arrays only reads the disk instead.
    /** By slot, the subdirectories. Each is right for as long as both folders are current, unless it is mounted over. */
    final @Nullable IndexedFolder[] children;
    /** By slot. Only the store writes them. */
    final @Nullable FileSummary[] summaries;

    /** The absolute place at which a query last met it, and that query's tree. */
    volatile Location location;

    volatile IndexedTree tree;

    // The store changes these two.
    /** By slot, the watches of its ignore files. A change to one of those ends the folder. */
    Map<Integer, Watch> ruleWatches = Map.of();

    volatile boolean ended;

    IndexedFolder(Object key, Watch watch, NameTable names, Location location, IndexedTree tree) {
        this.key = key;
        this.watch = watch;
        this.names = names;
        this.location = location;
        this.tree = tree;
        children = new IndexedFolder[names.size()];
        summaries = new FileSummary[names.size()];
    }

    /** Writing an equal place would give the garbage collector every folder to look at, after every query. */
    void metAt(Location place, IndexedTree in) {
        if (!place.equals(location) || !in.equals(tree)) {
            location = place;
            tree = in;
        }
    }

    /** Whether the names, and the right to list and enter the directory, are as they were. */
    boolean isCurrent() {
        return !ended && !watch.fired;
    }

    /** Whether a place leads to this directory. The cursor then stays on it, wherever it is moved to. */
    boolean isAt(Location place, Cursor disk) {
        try {
            return key.equals(disk.stat(place, new byte[0]).key());
        } catch (IOException gone) {
            return false;
        }
    }

    /** Without the summaries and the signature. */
    long weight() {
        return OVERHEAD + names.weight() + (long) PER_NAME * names.size();
    }
}
