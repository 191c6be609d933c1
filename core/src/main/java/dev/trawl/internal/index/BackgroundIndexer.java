package dev.trawl.internal.index;

import dev.trawl.internal.os.OpenWriters;
import dev.trawl.internal.pipeline.Pipeline;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The index's threads. They sum up the files that searches have covered, store the summaries, and now and then compare the index with the
 * disk.
 *
 * <p>While a query runs they work only a tenth of the time: enough that queries with no pause cannot starve them. They
 * end when they have nothing to do, and so keep no directory open between jobs. One more reviews the watches each
 * second, and opens nothing.
 */
final class BackgroundIndexer {
    private static final long SLICE_NANOS = 4_000_000;
    private static final long PAUSE_NANOS = 9 * SLICE_NANOS;
    private static final long REVIEW_NANOS = 1_000_000_000;
    private static final long MIN_SWEEP_NANOS = 10_000_000_000L;
    /** Sweeps take at most one part in so many of the time. */
    private static final int SWEEP_SHARE = 200;

    /** Half of the processors, but two where there are two, and at most four. */
    private static final int MAX_THREADS = Math.min(
            Runtime.getRuntime().availableProcessors(),
            Math.clamp(Runtime.getRuntime().availableProcessors() / 2, 2, 4));

    private static final int FOLDERS_PER_THREAD = 32;

    /** The wanted files of one folder, and those of them that are wanted as archives. With no folder it is a sweep. */
    private record Job(@Nullable IndexedFolder folder, BitSet slots, BitSet archives, long askedAt) {}

    private static final Job SAVE = new Job(null, new BitSet(), new BitSet(), -1);

    final WriterCheck writers;
    private final IndexCatalog catalog;
    private final IndexKeeper keeper;
    private final Source.Opener opener;
    private final Map<@Nullable IndexedFolder, Job> queue = new LinkedHashMap<>();
    /** Those that may be alive, and those of them that will still take a job. */
    private final List<Thread> threads = new ArrayList<>();

    private final List<Thread> working = new ArrayList<>();
    private @Nullable Thread reviewer;
    private int queries;
    private int waiters;
    private volatile boolean closed;
    private long nextSweep = System.nanoTime() + MIN_SWEEP_NANOS;
    private long sliceEnd = System.nanoTime();

    BackgroundIndexer(
            IndexCatalog catalog, IndexKeeper keeper, Source.Opener opener, Supplier<OpenWriters> findWriters) {
        this.keeper = keeper;
        this.opener = opener;
        this.catalog = catalog;
        writers = new WriterCheck(findWriters, this::pause);
    }

    synchronized void queryStarts() {
        queries++;
        if (reviewer == null && !closed) {
            reviewer = Thread.ofPlatform().name("trawl-watches").daemon().start(this::review);
            threads.add(reviewer);
        }
    }

    synchronized void queryEnds() {
        queries--;
        notifyAll();
        if (System.nanoTime() - nextSweep > 0) {
            sweepSoon();
        } else if (!queue.isEmpty()) {
            start();
        }
    }

    /** The work starts when the query ends. */
    synchronized void want(IndexedFolder folder, int slot, boolean asArchive) {
        if (!closed) {
            Job job = queue.computeIfAbsent(
                    folder, first -> new Job(folder, new BitSet(), new BitSet(), System.nanoTime()));
            job.slots.set(slot);
            if (asArchive) {
                job.archives.set(slot);
            }
        }
    }

    synchronized void sweepSoon() {
        queue.put(null, new Job(null, new BitSet(), new BitSet(), 0));
        nextSweep = System.nanoTime() + MIN_SWEEP_NANOS;
        start();
    }

    private void start() {
        threads.removeIf(thread -> !thread.isAlive());
        int wanted = Math.min(MAX_THREADS, 1 + queue.size() / FOLDERS_PER_THREAD);
        while (working.size() < wanted && !closed) {
            threads.add(Thread.ofPlatform().name("trawl-index").daemon().start(this::run));
            working.add(threads.getLast());
        }
    }

    private void review() {
        for (LockSupport.parkNanos(REVIEW_NANOS); !closed; LockSupport.parkNanos(closed ? 0 : REVIEW_NANOS)) {
            catalog.review();
            keeper.review();
            saveIfDue();
        }
    }

    private synchronized void saveIfDue() {
        if (working.isEmpty() && keeper.isDue(true)) {
            start();
        }
    }

    private void run() {
        try (Source source = opener.open(Path.of("/"), false, false);
                Cursor disk = source.cursor()) {
            FileSummariser summariser = new FileSummariser(catalog, this, disk);
            for (Job job = nextJob(); job != null; job = nextJob()) {
                if (job.equals(SAVE)) {
                    keeper.saveQuietly(disk, true, this::goesOn);
                } else if (job.folder != null) {
                    update(job.folder, job, disk, summariser);
                    if (keeper.isDue(false)) {
                        keeper.saveQuietly(disk, false, this::goesOn);
                    }
                } else {
                    sweep(disk, summariser);
                }
            }
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            System.getLogger("dev.trawl").log(Level.WARNING, "indexing stopped until the next query: {0}", failure);
        } finally {
            retire();
        }
    }

    /** Finding none and retiring are one step, so that work which comes just then starts a new thread. */
    private synchronized @Nullable Job nextJob() {
        if (queue.isEmpty() && !closed && working.size() == 1 && keeper.isDue(true)) {
            return SAVE;
        } else if (queue.isEmpty() || closed) {
            retire();
            return null;
        }
        return queue.remove(queue.keySet().iterator().next());
    }

    private synchronized void retire() {
        working.remove(Thread.currentThread());
        notifyAll();
    }

    private void update(IndexedFolder folder, Job job, Cursor disk, FileSummariser summariser) {
        Location place = folder.location;
        if (catalog.has(folder) && folder.isAt(place, disk)) {
            for (int slot = -1; (slot = job.slots.nextSetBit(slot + 1)) >= 0 && catalog.has(folder) && goesOn(); ) {
                summariser.update(folder, place, slot, job.archives.get(slot), job.askedAt);
            }
        }
    }

    /** Lets go of what has left the tree, and stops trusting files that were written without an event. */
    private void sweep(Cursor disk, FileSummariser summariser) {
        long spent = 0;
        catalog.catchUp();
        for (IndexedFolder folder : catalog.folders()) {
            if (!goesOn()) {
                return;
            }
            long start = System.nanoTime();
            Location place = folder.location;
            if (folder.isAt(place, disk)) {
                summariser.verify(folder, place);
            } else {
                catalog.remove(folder);
            }
            spent += System.nanoTime() - start;
        }
        synchronized (this) {
            nextSweep = System.nanoTime() + Math.max(MIN_SWEEP_NANOS, SWEEP_SHARE * spent);
        }
    }

    /** Gives way to queries, and returns whether the index is still open. */
    synchronized boolean goesOn() {
        if (queries > 0 && System.nanoTime() - sliceEnd > 0) {
            waitWhile(() -> queries > 0, PAUSE_NANOS);
            sliceEnd = System.nanoTime() + SLICE_NANOS;
        }
        return !closed;
    }

    private synchronized void pause(long nanos) {
        waitWhile(() -> waiters == 0, nanos);
    }

    private synchronized void waitWhile(BooleanSupplier reason, long nanos) {
        long end = System.nanoTime() + nanos;
        try {
            for (long left; reason.getAsBoolean() && !closed && (left = end - System.nanoTime()) > 0; ) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException nobodyInterruptsThese) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized boolean isIdle() {
        return working.isEmpty() && (closed || queue.isEmpty());
    }

    synchronized boolean awaitIdle(long nanos) throws InterruptedException {
        if (!queue.isEmpty()) {
            start();
        }
        waiters++;
        notifyAll();
        try {
            long begun = System.nanoTime();
            for (long left; !isIdle() && (left = nanos - (System.nanoTime() - begun)) > 0; ) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } finally {
            waiters--;
        }
        return isIdle();
    }

    void close() {
        List<Thread> last;
        synchronized (this) {
            closed = true;
            last = List.copyOf(threads);
            queue.clear();
            notifyAll();
            LockSupport.unpark(reviewer);
        }
        last.stream().filter(thread -> !thread.equals(Thread.currentThread())).forEach(Pipeline::awaitEnd);
        if (catalog.store.unsaved > 0) {
            try (Source source = opener.open(Path.of("/"), false, false);
                    Cursor disk = source.cursor()) {
                keeper.saveBeforeClosing(disk);
            } catch (IOException notStored) {
                // The next process reads those files again.
            }
        }
    }
}
