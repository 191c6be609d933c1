package dev.trawl.internal.index;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ties a live index to the stored one. It keeps each tree's parts open, and moves new signatures from the heap into a
 * new part. That part takes in the newest parts that are not much larger, so a tree has few, and a small change costs a
 * small write.
 */
final class IndexKeeper {
    private static final long REFRESH_NANOS = 1_000_000_000;

    /** Between the saves of a few files, and after a failure. */
    private static final long REST_NANOS = 5_000_000_000L;

    private static final long FAILURE_NANOS = 60_000_000_000L;
    private static final long CENSUS_NANOS = 600_000_000_000L;
    private static final int MANY_FILES = 500;
    private static final long MAX_UNSAVED_BYTES = 48 << 20;

    /** A part is taken in if it is at most so many times as large as what is being written. */
    private static final int MERGE_RATIO = 4;

    private final IndexCatalog catalog;
    private final Map<Path, StoredPart> open = new HashMap<>();
    private final Set<IndexedTree> trees = new HashSet<>();
    private final ReentrantLock saving = new ReentrantLock();
    private final Map<Path, Long> lastCensus = new HashMap<>();
    private volatile long nextSave = System.nanoTime();
    private volatile long retryAt = System.nanoTime();
    private volatile long unsavable;
    private boolean closed;

    IndexKeeper(IndexCatalog catalog) {
        this.catalog = catalog;
    }

    /** Gives a tree the parts that are in a directory, if it has not looked just now. */
    synchronized void attach(IndexedTree tree, Path root, @Nullable IndexDirectory directory, boolean writes) {
        IndexedTree.Stored old = tree.stored;
        if (directory == null || closed) {
            tree.stored = null;
            trees.remove(tree);
        } else if (old == null
                || !old.directory().equals(directory)
                || !old.root().equals(root)
                || System.nanoTime() - old.lookedAt() > REFRESH_NANOS) {
            trees.add(tree);
            look(tree, directory, root, writes && (!tree.unasked || directory.isBeside(root)));
        }
    }

    synchronized void detach(IndexedTree tree) {
        trees.remove(tree);
    }

    private List<StoredPart> look(IndexedTree tree, IndexDirectory directory, Path root, boolean writes) {
        List<StoredPart> parts = directory.partsAround(root, open);
        parts.forEach(part -> open.put(part.file, part));
        tree.stored = new IndexedTree.Stored(directory, root, writes, parts, System.nanoTime());
        return parts;
    }

    /** The outermost stored tree that holds a real path, or null. */
    static @Nullable Path storedRoot(Path real, IndexDirectory directory) {
        Path root = null;
        for (StoredPart part : directory.partsAround(real, Map.of())) {
            root = (root == null ? real : root).startsWith(part.root) ? part.root : root;
            part.close();
        }
        return root;
    }

    /** Lets go of the parts that are damaged, gone or of no tree's. Their files go to other parts, or are read again. */
    synchronized void review() {
        List<StoredPart> lost = new ArrayList<>();
        for (StoredPart part : open.values()) {
            if (part.isDamaged()) {
                boolean unused = part.file.toFile().delete();
            }
            if (part.isDamaged()
                    || !part.file.toFile().exists()
                    || trees.stream().noneMatch(tree -> tree.parts().contains(part))) {
                lost.add(part);
            }
        }
        if (!lost.isEmpty()) {
            for (IndexedTree tree : trees) {
                IndexedTree.Stored stored = tree.stored;
                if (stored != null) {
                    look(tree, stored.directory(), stored.root(), stored.writes());
                }
            }
            // A damaged part that cannot be removed stays known, so that it is not opened again.
            lost.removeIf(part ->
                    part.abandoned && part.isDamaged() && part.file.toFile().exists());
            lost.forEach(StoredPart::close);
            catalog.leave(lost);
            lost.stream()
                    .filter(part -> !part.isDamaged() || !part.file.toFile().exists())
                    .forEach(part -> open.remove(part.file));
        }
    }

    /** @param idle whether nothing more waits to be read */
    boolean isDue(boolean idle) {
        long now = System.nanoTime();
        int unsaved = catalog.store.unsaved;
        if (unsaved == 0 || now - retryAt < 0 || saving.isLocked()) {
            return false;
        }
        return idle
                ? unsaved >= MANY_FILES || now - nextSave > 0
                : catalog.store.signatures.bytes() - unsavable > Math.min(MAX_UNSAVED_BYTES, catalog.budget.limit / 4);
    }

    /**
     * Stores what has been learned of each tree that may be stored. A failure costs only time.
     *
     * @param last whether no more is about to come
     */
    void saveQuietly(Cursor disk, boolean last, BooleanSupplier goesOn) {
        try {
            save(disk, last ? MERGE_RATIO : 1, false, goesOn);
        } catch (IOException fullOrClosedToUs) {
            retryAt = System.nanoTime() + FAILURE_NANOS;
        }
    }

    /** Stores what is new, and rewrites nothing large. */
    void saveBeforeClosing(Cursor disk) throws IOException {
        save(disk, 0, false, () -> true);
    }

    /** Stores all now, and rewrites a tree of which much is gone. */
    void saveAndTidy(Cursor disk) throws IOException {
        save(disk, MERGE_RATIO, true, () -> true);
    }

    private void save(Cursor disk, int ratio, boolean tidy, BooleanSupplier goesOn) throws IOException {
        saving.lock();
        try {
            catalog.startSaving(openParts());
            IOException failed = null;
            for (IndexedTree tree : writable()) {
                try {
                    save(tree, disk, ratio, tidy, goesOn);
                } catch (IOException failure) {
                    failed = failure;
                }
            }
            review();
            if (failed != null) {
                catalog.saveLater();
                throw failed;
            }
        } finally {
            unsavable = catalog.store.signatures.bytes();
            nextSave = System.nanoTime() + REST_NANOS;
            saving.unlock();
        }
    }

    private synchronized List<StoredPart> openParts() {
        return List.copyOf(open.values());
    }

    private synchronized List<IndexedTree> writable() {
        return trees.stream().filter(IndexedTree::isWritten).toList();
    }

    private synchronized List<StoredPart> lookAgain(IndexedTree tree, IndexedTree.Stored stored) {
        IndexedTree.Stored now = tree.stored;
        return now == null || !now.directory().equals(stored.directory())
                ? List.of()
                : look(tree, now.directory(), now.root(), now.writes());
    }

    private void save(IndexedTree tree, Cursor disk, int ratio, boolean tidy, BooleanSupplier goesOn)
            throws IOException {
        IndexedTree.Stored stored = tree.stored;
        Stamp stamp = stored == null ? null : disk.stamp(Location.of(stored.root()), new byte[0]);
        if (stored == null || stamp == null) {
            return;
        }
        Location top = Location.of(stored.root());
        // Another process may have stored the same files meanwhile.
        List<StoredPart> around = lookAgain(tree, stored);
        PartWriter writer = new PartWriter();
        catalog.moveToStore(tree, top, stamp.inode().device(), writer);
        List<StoredPart> own = around.stream()
                .filter(part -> part.root.equals(stored.root()) && part.isUsable())
                .toList();
        int merged = 0;
        for (long bytes = writer.bytes(); merged < own.size() && writer.count() > 0; merged++) {
            long next = own.get(merged).file.toFile().length();
            if (next > ratio * bytes + 8 * CheckedPages.PAGE) {
                break;
            }
            bytes += next;
        }
        FileCensus census = null;
        Long counted = lastCensus.get(stored.root());
        if (own.isEmpty()) {
            lastCensus.put(stored.root(), System.nanoTime());
        } else if (tidy || (merged == own.size() && (counted == null || System.nanoTime() - counted > CENSUS_NANOS))) {
            census = new FileCensus(top, disk, goesOn);
            lastCensus.put(stored.root(), System.nanoTime());
            merged = isMuchGone(own, census) ? own.size() : merged;
        }
        List<StoredPart> replaced = own.subList(0, merged);
        for (StoredPart part : replaced) {
            writer.add(part, census == null ? any -> true : census::has);
        }
        if (writer.count() > 0 || merged > 0) {
            long order = Math.max(System.currentTimeMillis(), around.isEmpty() ? 0 : around.getFirst().order + 1);
            stored.directory().write(writer, stored.root(), order, replaced).close();
            lookAgain(tree, stored);
            catalog.moveToStore(tree, top, stamp.inode().device(), null);
        }
    }

    private static boolean isMuchGone(List<StoredPart> parts, FileCensus census) {
        long gone = 0;
        long all = 0;
        for (StoredPart part : parts) {
            for (int entry = 0; entry < part.count; entry++, all++) {
                FileSummary summary = part.summary(entry);
                gone += summary != null && census.has(summary) ? 0 : 1;
            }
        }
        return gone > all / 4;
    }

    synchronized void close() {
        closed = true;
        trees.clear();
        open.values().forEach(StoredPart::close);
        open.clear();
    }
}
