package dev.trawl.internal.index;

import dev.trawl.internal.os.Errno;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The watches of an index, within its quota. Any thread may use it.
 *
 * <p>Each file has a watch of its own, because a directory's watch hears nothing of a write through a hard link
 * elsewhere, nor of that link being made.
 */
final class Watches implements AutoCloseable {
    /** How long it holds back after the user ran out of watches. */
    static final Duration RESTRAINT = Duration.ofMinutes(10);

    /** How long it signals a shortage: enough for every other index to have had a review. */
    private static final long SIGNAL_NANOS = 4_000_000_000L;

    /** Each watch that ends leaves an event, and too many would overflow the queue. */
    private static final int REMOVALS_BETWEEN_DRAINS = 1024;

    private final WatchQuota quota;
    private final InstantSource clock;
    private final Map<Integer, Watch> live = new HashMap<>();
    private List<Watch> ended = new ArrayList<>();
    private @Nullable Inotify inotify;
    private int cap = Integer.MAX_VALUE;
    private long cappedUntil;
    private long gaveBackAt = System.nanoTime() - 3 * SIGNAL_NANOS;
    private int removals;
    private boolean closed;
    private volatile boolean filesRefused;

    /** Takes over the quota. */
    Watches(WatchQuota quota, InstantSource clock) throws IOException {
        this.quota = quota;
        this.clock = clock;
        try {
            inotify = new Inotify();
        } catch (IOException failure) {
            quota.close();
            throw failure;
        }
    }

    /**
     * Watches a file in an open directory or, with no name, the directory. The caller must {@link #release} the watch.
     *
     * @param essential whether a stamp could not stand in for it
     * @return null if it cannot be watched. The tree is told if that is for lack of watches.
     */
    synchronized @Nullable Watch add(int directory, byte[] name, boolean essential, IndexedTree tree) {
        if (closed) {
            return null;
        }
        int descriptor = -Errno.ENOSPC;
        if (inotify != null && hasRoom(essential) && (descriptor = inotify.add(directory, name)) == -Errno.ENOSPC) {
            ranOut();
        }
        if (descriptor == -Errno.ENOSPC) {
            filesRefused = true;
            tree.report(name.length == 0 ? FallbackReason.UNWATCHED_DIRECTORIES : FallbackReason.UNWATCHED_FILES);
        }
        if (descriptor < 0) {
            return null;
        }
        Watch watch = live.computeIfAbsent(descriptor, Watch::new);
        watch.users++;
        watch.essential |= essential;
        return watch;
    }

    private boolean hasRoom(boolean essential) {
        return live.size() < (essential ? cap : cap - cap / 10) && quota.allows(live.size() + 1, essential);
    }

    /** Whether asking for a watch on a file is worth a try. */
    boolean mayHaveRoom() {
        return !filesRefused;
    }

    synchronized void release(@Nullable Watch watch) {
        if (watch != null && --watch.users == 0 && !watch.fired) {
            remove(watch);
        }
    }

    private void remove(Watch watch) {
        watch.fired = true;
        live.remove(watch.descriptor);
        Objects.requireNonNull(inotify).remove(watch.descriptor);
        if (++removals % REMOVALS_BETWEEN_DRAINS == 0) {
            drain();
        }
    }

    /** The watches that have ended since the last call. The kernel queues an event before the change returns. */
    synchronized List<Watch> takeEnded() {
        drain();
        if (ended.isEmpty()) {
            return List.of();
        }
        List<Watch> taken = ended;
        ended = new ArrayList<>();
        return taken;
    }

    private void drain() {
        if (inotify != null && !inotify.drain(this::fire)) {
            loseAll();
            reopen();
        }
    }

    private void fire(int descriptor) {
        Watch watch = live.remove(descriptor);
        if (watch != null) {
            watch.fired = true;
            ended.add(watch);
        }
    }

    private void loseAll() {
        for (Watch watch : live.values()) {
            watch.lost = true;
            watch.fired = true;
            ended.add(watch);
        }
        live.clear();
        if (inotify != null) {
            inotify.close();
            inotify = null;
        }
    }

    private void reopen() {
        try {
            inotify = new Inotify();
        } catch (IOException noInstanceLeft) {
            // Everything is scanned until the next review.
        }
    }

    /** Gives watches back if the user has none left, and shares that are not needed. It is called now and then. */
    synchronized void review() {
        if (closed) {
            return;
        } else if (inotify == null) {
            reopen();
        } else if (!live.isEmpty() && inotify.isExhausted()) {
            ranOut();
        } else if (!live.isEmpty() && !gaveBackWithin(3 * SIGNAL_NANOS) && quota.anotherSignalsShortage()) {
            giveBack();
        }
        if (!gaveBackWithin(SIGNAL_NANOS)) {
            quota.signalShortage(false);
        }
        cap = clock.millis() < cappedUntil ? cap : Integer.MAX_VALUE;
        filesRefused = filesRefused && !hasRoom(false);
        quota.shrinkTo(live.size());
    }

    /** The first index to notice may hold few watches, and giving those back would hide the shortage from the others. */
    private void ranOut() {
        quota.signalShortage(true);
        giveBack();
    }

    private boolean gaveBackWithin(long nanos) {
        return System.nanoTime() - gaveBackAt < nanos;
    }

    /** Gives up half of the watches, those of files first. */
    private void giveBack() {
        gaveBackAt = System.nanoTime();
        cap = live.size() / 2;
        cappedUntil = clock.millis() + RESTRAINT.toMillis();
        filesRefused = true;
        List<Watch> all = new ArrayList<>(live.values());
        all.sort(Comparator.comparing(watch -> watch.essential));
        for (Watch watch : all) {
            if (!watch.fired && live.size() > (watch.essential ? cap : cap - cap / 10)) {
                watch.lost = true;
                ended.add(watch);
                remove(watch);
            }
        }
    }

    synchronized int held() {
        return live.size();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            loseAll();
            quota.close();
        }
    }
}
