package dev.trawl.internal.index;

import dev.trawl.internal.feed.ChangeFeed;
import dev.trawl.internal.feed.ChangeFeed.MountsBelow;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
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
 * The folders and files that the index knows, within a memory budget. It ties each file's names to its summary in the
 * store, and marks what the feed vouches for. Its lock guards the store, the feed and the memos.
 *
 * <p>Folders are kept by inode, not by path, so a moved subtree stays known, a replaced one is never mistaken, and trees
 * that overlap share.
 */
final class IndexCatalog {
    /** How many of the files that changed last are looked at by every search, in case a write made no event. */
    static final int MAX_RECENT = 16;

    /** What will vouch for something that is being read: a watch, its stamp, or after a change neither. */
    final class Reading implements AutoCloseable {
        final Stamp stamp;
        final boolean watchable;
        volatile boolean watched;
        volatile boolean settled;

        private Reading(Stamp stamp, ChangeFeed.Outcome outcome) {
            this.stamp = stamp;
            watchable = outcome != ChangeFeed.Outcome.UNWATCHABLE;
            watched = outcome == ChangeFeed.Outcome.WATCHED;
            settled = stamp.isSettledAt(clock.millis());
        }

        @Override
        public void close() {
            synchronized (IndexCatalog.this) {
                readings.remove(this);
                unwatchIfUnused(stamp.inode());
            }
        }
    }

    final MemoryBudget budget;
    final SignatureStore store;
    final Signatures names;
    final WalkMemoCache memos;
    final InstantSource clock;

    private final Map<Inode, IndexedFolder> folders = new ConcurrentHashMap<>();

    /** The first of each file's names. */
    private final Map<Inode, IndexedFile> files = new HashMap<>();

    /** The folders that each watched ignore file is in. */
    private final Map<Inode, List<IndexedFolder>> ruled = new HashMap<>();

    private final List<Reading> readings = new ArrayList<>();
    private final Queue<IndexedFile> recent =
            new PriorityQueue<>(Comparator.comparingLong(file -> file.summary.changed));
    private volatile ChangeFeed feed;
    private long fileCount;
    private boolean closed;

    /** Takes over the feed. */
    IndexCatalog(long memory, ChangeFeed feed, InstantSource clock) {
        this.feed = feed;
        this.clock = clock;
        budget = new MemoryBudget(memory);
        store = new SignatureStore(budget);
        names = new Signatures(budget);
        memos = new WalkMemoCache(budget);
    }

    /** Takes in every change that has completed. */
    synchronized void catchUp() {
        feed.catchUp(this::ended);
    }

    private void ended(Inode inode, boolean changed) {
        for (Reading reading : readings) {
            if (reading.stamp.inode().equals(inode)) {
                if (changed) {
                    store.revoke(new FileSummary(reading.stamp, true, FileSummary.Contents.BUSY));
                }
                reading.watched = false;
                reading.settled = false;
            }
        }
        end(folders.get(inode));
        List.copyOf(ruled.getOrDefault(inode, List.of())).forEach(this::end);
        for (IndexedFile file = files.get(inode); file != null; file = file.next) {
            file.watched = false;
            memos.changed(file.folder);
        }
        IndexedFile first = files.get(inode);
        if (first != null && changed && first.folder.tree.stored != null) {
            store.revoke(first.summary);
        }
        if (first != null && (changed || !first.summary.settled)) {
            forgetAll(inode);
        }
        feed.unwatch(inode);
    }

    /** Catches up for a query, and tells what is mounted below its anchor. Null once this is closed. */
    synchronized @Nullable MountsBelow begin(Location anchor) throws IOException {
        catchUp();
        return closed ? null : feed.mounts(anchor);
    }

    synchronized void review() {
        feed.review();
        catchUp();
    }

    boolean mayHaveWatches() {
        return feed.mayHaveRoom();
    }

    /** As {@link ChangeFeed#watch}. It comes before the reading, so a change is either in what is read or shows later. */
    synchronized Reading watch(
            Cursor disk, Location directory, byte[] name, Stamp stamp, boolean essential, IndexedTree tree) {
        ChangeFeed.Outcome outcome = feed.watch(disk, directory, name, stamp, essential);
        if (outcome == ChangeFeed.Outcome.NO_ROOM) {
            tree.report(FallbackReason.UNWATCHED);
        }
        readings.add(new Reading(stamp, outcome));
        return readings.getLast();
    }

    private void unwatchIfUnused(Inode inode) {
        IndexedFolder folder = folders.get(inode);
        boolean used = (folder != null && folder.watched) || ruled.containsKey(inode) || hasWatchedName(inode);
        for (Reading reading : readings) {
            used |= reading.stamp.inode().equals(inode);
        }
        if (!used) {
            feed.unwatch(inode);
        }
    }

    private boolean hasWatchedName(Inode inode) {
        IndexedFile file = files.get(inode);
        while (file != null && !file.watched) {
            file = file.next;
        }
        return file != null;
    }

    @Nullable
    IndexedFolder folder(Inode inode) {
        return folders.get(inode);
    }

    boolean has(IndexedFolder folder) {
        return folder.equals(folders.get(folder.stamp.inode()));
    }

    List<IndexedFolder> folders() {
        return List.copyOf(folders.values());
    }

    /** Puts a listing in the place of the last, if it fits, and keeps the files, which are checked one by one. */
    synchronized boolean put(Reading reading, IndexedFolder folder, int[] grams) {
        IndexedFolder old = folders.get(reading.stamp.inode());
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
            folder.watched = reading.watched;
            folders.put(reading.stamp.inode(), folder);
        } else if (!closed) {
            folder.tree.report(FallbackReason.FULL);
        }
        return fits;
    }

    private void passOn(IndexedFolder old, @Nullable IndexedFolder heir) {
        for (int slot = 0, kept = -1; slot < old.files.length; slot++) {
            IndexedFile file = old.files[slot];
            if (file != null && heir != null && (kept = heir.names.slot(old.names.name(slot), kept + 1)) >= 0) {
                heir.files[kept] = file;
                file.folder = heir;
                file.slot = kept;
            } else if (file != null) {
                forget(file);
            }
        }
    }

    /** Frees all but the files. */
    private void free(IndexedFolder folder) {
        folders.remove(folder.stamp.inode());
        end(folder);
        for (Inode rules : folder.ruleFiles.values()) {
            ruled.computeIfPresent(rules, (same, all) -> all.remove(folder) && all.isEmpty() ? null : all);
            unwatchIfUnused(rules);
        }
        names.remove(folder);
        budget.free(folder.weight());
        // A parent or a memo may point here for a while yet.
        Arrays.fill(folder.children, null);
    }

    private void end(@Nullable IndexedFolder folder) {
        if (folder != null) {
            folder.watched = false;
            memos.changed(folder);
            unwatchIfUnused(folder.stamp.inode());
        }
    }

    synchronized void remove(IndexedFolder folder) {
        if (has(folder)) {
            free(folder);
            passOn(folder, null);
        }
    }

    synchronized boolean watchesRules(IndexedFolder folder, int slot) {
        return folder.ruleFiles.containsKey(slot);
    }

    /** Makes a change to one of a folder's ignore files count as one to the folder. Returns whether it will. */
    synchronized boolean watchRules(Reading reading, IndexedFolder folder, int slot) {
        if (has(folder) && reading.watched && !watchesRules(folder, slot)) {
            folder.ruleFiles = new HashMap<>(folder.ruleFiles);
            folder.ruleFiles.put(slot, reading.stamp.inode());
            ruled.computeIfAbsent(reading.stamp.inode(), first -> new ArrayList<>())
                    .add(folder);
        }
        return watchesRules(folder, slot);
    }

    /** The summary of a file that is about to be read, if its stamp or the watch of another name vouches for it. */
    synchronized @Nullable FileSummary known(Reading reading) {
        IndexedFile first = files.get(reading.stamp.inode());
        FileSummary summary = first != null && first.summary.isOf(reading.stamp) ? first.summary : null;
        return summary != null && (summary.settled || hasWatchedName(summary.inode)) ? summary : null;
    }

    /** @param fresh what the reading or the stored index showed, or null if the summary was {@link #known} */
    synchronized void put(Reading reading, IndexedFolder folder, int slot, @Nullable FileSummary fresh, NGrams grams) {
        if (!has(folder) || !(reading.watched || reading.settled)) {
            return;
        }
        FileSummary known = fresh != null && fresh.contents == FileSummary.Contents.ARCHIVE ? null : known(reading);
        IndexedFile file = folder.files[slot];
        if (file != null && !file.summary.equals(known)) {
            forget(file);
            file = null;
        }
        if (file == null && known != null) {
            file = add(known, null, folder, slot);
        } else if (file == null && fresh != null) {
            forgetAll(reading.stamp.inode());
            file = add(fresh, grams, folder, slot);
            if (fresh.part == null && folder.tree.isWritten()) {
                saveLater();
            }
        }
        if (file != null) {
            file.watchable = reading.watchable;
            file.watched = reading.watched;
            if (file.watched && !recent.contains(file) && recent.add(file) && recent.size() > MAX_RECENT) {
                recent.remove();
            }
        }
    }

    /** @param grams null if the store has the summary already */
    private @Nullable IndexedFile add(FileSummary summary, @Nullable NGrams grams, IndexedFolder folder, int slot) {
        boolean fits = budget.take(IndexedFile.WEIGHT);
        if (!fits || (grams != null && !store.put(summary, grams))) {
            budget.free(fits ? IndexedFile.WEIGHT : 0);
            if (!fits || summary.part == null) {
                folder.tree.report(FallbackReason.FULL);
            }
            return null;
        }
        IndexedFile file = new IndexedFile(summary, folder, slot);
        file.next = files.put(summary.inode, file);
        if (file.next != null) {
            file.next.previous = file;
        }
        // Queries read the slot without this lock.
        VarHandle.releaseFence();
        folder.files[slot] = file;
        fileCount++;
        return file;
    }

    /** The first name of a file that has a summary. The others follow from it. */
    @Nullable
    IndexedFile firstName(Inode inode) {
        return files.get(inode);
    }

    /** Has a file read by every search from now on, since it has changed and its watch did not tell. */
    synchronized void distrust(FileSummary summary) {
        store.distrust(summary);
        tellMemos(summary);
    }

    private void tellMemos(FileSummary summary) {
        for (IndexedFile file = files.get(summary.inode); file != null; file = file.next) {
            memos.changed(file.folder);
        }
    }

    synchronized void saveLater() {
        int before = store.unsaved;
        store.unsaved = before + 1;
    }

    /** Lets a stamp vouch for each summary whose file has been watched from its reading until that stamp settled. */
    synchronized void startSaving(List<StoredPart> open) {
        long settledBefore = clock.millis() - Stamp.SETTLED_MILLIS;
        catchUp();
        store.unsaved = 0;
        store.keepRevokedIn(open);
        for (IndexedFile file : files.values()) {
            if (!file.summary.settled && hasWatchedName(file.summary.inode)) {
                file.summary.settled = file.summary.changed / 1_000_000 < settledBefore;
                if (!file.summary.settled && file.folder.tree.isWritten()) {
                    saveLater();
                }
            }
        }
    }

    /** Frees the heap of those of a tree's signatures that are stored, and gives the writer those that could be. */
    synchronized void moveToStore(IndexedTree tree, Location top, long device, @Nullable PartWriter writer) {
        for (IndexedFolder folder : folders.values()) {
            // What is mounted inside a tree is stored only on request.
            boolean fit = folder.location.startsWith(top)
                    && (!tree.unasked || folder.stamp.inode().device() == device);
            for (int slot = 0; fit && slot < folder.files.length; slot++) {
                IndexedFile file = folder.files[slot];
                FileSummary summary = file == null ? null : file.summary;
                if (summary == null
                        || summary.part != null
                        || !summary.settled
                        || summary.contents == FileSummary.Contents.BUSY) {
                    continue;
                }
                if (store.moveTo(tree.parts(), summary)) {
                    tellMemos(summary);
                } else if (writer != null) {
                    writer.add(summary);
                }
            }
        }
    }

    /** Points the summaries in some closed parts to other parts, and forgets those that are in no other. */
    synchronized void leave(List<StoredPart> parts) {
        for (IndexedFile file : List.copyOf(files.values())) {
            StoredPart part = file.summary.part;
            if (part != null && parts.contains(part)) {
                tellMemos(file.summary);
                if (!store.moveTo(file.folder.tree.parts(), file.summary)) {
                    forgetAll(file.summary.inode);
                }
            }
        }
        parts.forEach(part -> part.abandoned = true);
    }

    private void forgetAll(Inode inode) {
        for (IndexedFile file; (file = files.get(inode)) != null; ) {
            forget(file);
        }
    }

    synchronized void forget(IndexedFile file) {
        if (!file.equals(file.folder.files[file.slot])) {
            return;
        }
        Inode inode = file.summary.inode;
        file.folder.files[file.slot] = null;
        if (file.next != null) {
            file.next.previous = file.previous;
        }
        if (file.previous != null) {
            file.previous.next = file.next;
        } else if (file.next != null) {
            files.put(inode, file.next);
        } else {
            files.remove(inode);
            store.signatures.remove(file.summary); // What is stored of it stays true.
        }
        if (file.watched) {
            file.watched = false;
            unwatchIfUnused(inode);
        }
        memos.changed(file.folder);
        budget.free(IndexedFile.WEIGHT);
        fileCount--;
        recent.remove(file);
    }

    /** The files below an absolute place that are among those that changed last, each with its own place. */
    synchronized Map<Location, FileSummary> recentBelow(Location place) {
        Map<Location, FileSummary> found = new HashMap<>();
        for (IndexedFile file : recent) {
            if (file.summary.contents != FileSummary.Contents.BUSY && file.folder.location.startsWith(place)) {
                found.put(file.folder.location.child(file.folder.names.name(file.slot)), file.summary);
            }
        }
        return found;
    }

    /** Lets go of all that was last met below an absolute place. */
    void drop(Location top) {
        synchronized (this) {
            memos.dropBelow(top);
            budget.reopen();
        }
        for (IndexedFolder folder : folders()) {
            if (folder.location.startsWith(top)) {
                remove(folder);
            }
        }
    }

    synchronized long fileCount() {
        return fileCount;
    }

    synchronized int watches() {
        return feed.watches();
    }

    /** A query that is under way goes on with no feed, and nothing more is kept. */
    synchronized void close() {
        closed = true;
        feed.close();
        feed = ChangeFeed.none();
        drop(Location.of(Path.of("/")));
    }
}
