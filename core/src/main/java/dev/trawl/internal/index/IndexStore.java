package dev.trawl.internal.index;

import dev.trawl.internal.source.Location;
import java.lang.invoke.VarHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The folders and their summaries, within a memory budget. It takes over the watches of all that it is offered.
 *
 * <p>Folders are kept by inode, not by path, so a moved subtree stays known, a replaced one is never mistaken, and trees
 * that overlap share.
 */
final class IndexStore {
    /** How many of the files that changed last are looked at by every search, in case a write made no event. */
    static final int MAX_RECENT = 16;

    private record Recent(FileSummary summary, long changed) {}

    final MemoryBudget budget;
    final Watches watches;

    // This store's lock guards these three.
    final Signatures contents;
    final Signatures names;
    final WalkMemoCache memos;

    private final Map<Object, IndexedFolder> folders = new ConcurrentHashMap<>();
    private final Queue<Recent> recent = new PriorityQueue<>(Comparator.comparingLong(Recent::changed));
    private long files;
    private long foldersEnded;
    private boolean closed;

    IndexStore(long memory, Watches watches) {
        this.watches = watches;
        budget = new MemoryBudget(memory);
        contents = new Signatures(budget);
        names = new Signatures(budget);
        memos = new WalkMemoCache(budget);
    }

    /** Takes in every change that has completed. Returns a number that grows whenever a directory has changed. */
    synchronized long catchUp() {
        for (List<Watch> ended = watches.takeEnded(); !ended.isEmpty(); ended = watches.takeEnded()) {
            for (Watch watch : ended) {
                for (SignatureOwner dependent : watch.dependents()) {
                    switch (dependent) {
                        case IndexedFolder folder -> end(folder);
                        case FileSummary summary when watch.lost && summary.settled -> unwatch(summary);
                        case FileSummary summary -> forget(summary);
                    }
                }
            }
        }
        return foldersEnded;
    }

    @Nullable
    IndexedFolder get(Object key) {
        return folders.get(key);
    }

    boolean has(IndexedFolder folder) {
        return folder.equals(folders.get(folder.key));
    }

    List<IndexedFolder> all() {
        return List.copyOf(folders.values());
    }

    /** Puts a listing in the place of the last, and keeps the summaries, which have watches of their own. */
    synchronized boolean put(IndexedFolder folder, int[] grams) {
        IndexedFolder old = folders.get(folder.key);
        if (old != null) {
            free(old);
        }
        boolean fits = !closed && budget.take(folder.weight());
        if (fits && !names.add(folder, grams, grams.length)) {
            budget.free(folder.weight());
            fits = false;
        }
        if (old != null) {
            passOn(old, fits ? folder : null);
        }
        if (fits) {
            folders.put(folder.key, folder);
            folder.watch.add(folder);
        } else {
            folders.remove(folder.key);
            watches.release(folder.watch);
            reportFull(folder);
        }
        return fits;
    }

    private void reportFull(IndexedFolder folder) {
        if (!closed) {
            folder.tree.report(FallbackReason.FULL);
        }
    }

    private void passOn(IndexedFolder old, @Nullable IndexedFolder heir) {
        for (int slot = 0, kept = -1; slot < old.summaries.length; slot++) {
            FileSummary summary = old.summaries[slot];
            if (summary != null && heir != null && (kept = heir.names.slot(old.names.name(slot), kept + 1)) >= 0) {
                heir.summaries[kept] = summary;
                summary.folder = heir;
                summary.slot = kept;
            } else if (summary != null) {
                forget(summary);
            }
        }
    }

    /** Frees all but the summaries. */
    private void free(IndexedFolder folder) {
        end(folder);
        release(folder.watch, folder);
        folder.ruleWatches.values().forEach(watch -> release(watch, folder));
        names.remove(folder);
        budget.free(folder.weight());
        // A parent or a memo may point here for a while yet.
        Arrays.fill(folder.children, null);
    }

    private void release(Watch watch, SignatureOwner dependent) {
        watch.remove(dependent);
        watches.release(watch);
    }

    private void end(IndexedFolder folder) {
        folder.ended = true;
        foldersEnded++;
        memos.changed(folder);
    }

    synchronized void remove(IndexedFolder folder) {
        if (folders.remove(folder.key, folder)) {
            free(folder);
            passOn(folder, null);
        }
    }

    synchronized boolean watchesRules(IndexedFolder folder, int slot) {
        return folder.ruleWatches.containsKey(slot);
    }

    /** Makes a change to one of a folder's ignore files end the folder. Returns whether it will. */
    synchronized boolean watchRules(IndexedFolder folder, int slot, Watch watch) {
        if (has(folder) && !watch.fired && !watchesRules(folder, slot)) {
            folder.ruleWatches = new HashMap<>(folder.ruleWatches);
            folder.ruleWatches.put(slot, watch);
            watch.add(folder);
        } else {
            watches.release(watch);
        }
        return watchesRules(folder, slot);
    }

    /**
     * @param watch null if only the stamp vouches for the summary
     * @param changed when the file last changed
     */
    synchronized void put(FileSummary summary, @Nullable Watch watch, NGrams grams, long changed) {
        IndexedFolder folder = summary.folder;
        FileSummary old = folder.summaries[summary.slot];
        boolean wanted = has(folder) && (watch == null || !watch.fired);
        if (wanted && old != null) {
            forget(old);
        }
        if (!wanted || !takeRoom(summary, grams)) {
            watches.release(watch);
            return;
        }
        summary.watch = watch;
        if (watch != null) {
            watch.add(summary);
            recent.add(new Recent(summary, changed));
            if (recent.size() > MAX_RECENT) {
                recent.remove();
            }
        }
        // Queries read the slot without this lock.
        VarHandle.releaseFence();
        folder.summaries[summary.slot] = summary;
        files++;
    }

    private boolean takeRoom(FileSummary summary, NGrams grams) {
        if (budget.take(FileSummary.WEIGHT)) {
            if (summary.contents != FileSummary.Contents.TEXT || contents.add(summary, grams.hashes(), grams.count())) {
                return true;
            }
            budget.free(FileSummary.WEIGHT);
        }
        reportFull(summary.folder);
        return false;
    }

    private boolean holds(FileSummary summary) {
        return summary.equals(summary.folder.summaries[summary.slot]);
    }

    /** Gives a watch to a summary that has none, and whose stamp was found the same after the watch was added. */
    synchronized void rewatch(FileSummary summary, Watch watch) {
        if (holds(summary) && summary.watch == null && !watch.fired) {
            summary.watch = watch;
            watch.add(summary);
        } else {
            watches.release(watch);
        }
    }

    private void unwatch(FileSummary summary) {
        Watch watch = summary.watch;
        summary.watch = null;
        if (watch != null) {
            release(watch, summary);
        }
        memos.changed(summary.folder);
    }

    /** Has a file read by every search from now on, since it has changed and its watch did not tell. */
    synchronized void distrust(FileSummary summary) {
        summary.contents = FileSummary.Contents.BUSY;
        contents.remove(summary);
        memos.changed(summary.folder);
    }

    synchronized void forget(FileSummary summary) {
        if (holds(summary)) {
            summary.folder.summaries[summary.slot] = null;
            unwatch(summary);
            contents.remove(summary);
            budget.free(FileSummary.WEIGHT);
            files--;
            recent.removeIf(entry -> entry.summary.equals(summary));
        }
    }

    /** The files below an absolute place that are among those that changed last, each with its path. */
    synchronized Map<FileSummary, byte[]> recentBelow(Location place) {
        Map<FileSummary, byte[]> paths = new HashMap<>();
        for (Recent entry : recent) {
            IndexedFolder folder = entry.summary.folder;
            if (entry.summary.contents != FileSummary.Contents.BUSY && folder.location.startsWith(place)) {
                byte[] slashAfter = folder.location
                        .child(folder.names.name(entry.summary.slot))
                        .names();
                byte[] path = new byte[slashAfter.length];
                path[0] = '/';
                System.arraycopy(slashAfter, 0, path, 1, path.length - 1);
                paths.put(entry.summary, path);
            }
        }
        return paths;
    }

    /** Lets go of all that was last met below an absolute place. */
    void drop(Location top) {
        synchronized (this) {
            memos.dropBelow(top);
            budget.reopen();
        }
        for (IndexedFolder folder : all()) {
            if (folder.location.startsWith(top)) {
                remove(folder);
            }
        }
    }

    synchronized long files() {
        return files;
    }

    synchronized void close() {
        closed = true;
        drop(Location.of(Path.of("/")));
    }
}
