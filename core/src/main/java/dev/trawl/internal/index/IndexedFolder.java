package dev.trawl.internal.index;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A directory as one listing showed it, and what has been learned of its entries since. Its signature is of its names. */
final class IndexedFolder extends SignatureOwner {
    /** This object, its location and stamp, and their places in maps. */
    private static final int OVERHEAD = 480;

    private static final int PER_NAME = 8;

    final Stamp stamp;

    /** Whether the stamp would show any change since the listing. */
    final boolean settled;

    final NameTable names;

    // A thread that misses a late write to these two arrays only reads the disk instead.
    /** By slot, the subdirectories. Each is right for as long as both folders are watched, unless it is mounted over. */
    final @Nullable IndexedFolder[] children;
    /** By slot. Only the catalog writes them. */
    final @Nullable IndexedFile[] files;

    /** The absolute place at which a query last met it, and that query's tree. */
    volatile Location location;

    volatile IndexedTree tree;

    // The catalog changes these two.
    /** By slot, its ignore files that are watched. A change to one of those counts as a change to the folder. */
    Map<Integer, Inode> ruleFiles = Map.of();

    /** Whether the feed vouches that the names, and the right to list and enter the directory, are as they were. */
    volatile boolean watched;

    IndexedFolder(Stamp stamp, boolean settled, NameTable names, Location location, IndexedTree tree) {
        this.stamp = stamp;
        this.settled = settled;
        this.names = names;
        this.location = location;
        this.tree = tree;
        children = new IndexedFolder[names.size()];
        files = new IndexedFile[names.size()];
    }

    /** Writing an equal place would give the garbage collector every folder to look at, after every query. */
    void metAt(Location place, IndexedTree in) {
        if (!place.equals(location) || !in.equals(tree)) {
            location = place;
            tree = in;
        }
    }

    /** Whether a place leads to this directory. The cursor then stays on it, wherever it is moved to. */
    boolean isAt(Location place, Cursor disk) {
        return is(disk.stamp(place, new byte[0]));
    }

    /** An empty directory can be given a key, with no event. */
    boolean is(@Nullable Stamp found) {
        return found != null && found.inode().equals(stamp.inode()) && !found.encrypted();
    }

    /** Without the files and the signature. */
    long weight() {
        return OVERHEAD + names.weight() + (long) PER_NAME * names.size();
    }
}
