package dev.trawl.internal.feed;

import dev.trawl.internal.os.Errno;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The feed for Linux. Each file has a watch of its own, because a directory's watch hears nothing of a write through a
 * hard link elsewhere, nor of that link being made.
 */
public final class InotifyFeed implements ChangeFeed {
    /** How long it holds back after the user ran out of watches. */
    private static final long RESTRAINT_MILLIS = 600_000;

    /** How long it lets a shortage stand. Ending one at once would hide it from an index that holds more watches. */
    private static final long NOTICE_NANOS = 1_200_000_000;

    /** Each watch that ends leaves an event, and too many would overflow the queue. */
    private static final int REMOVALS_BETWEEN_DRAINS = 1024;

    private final WatchQuota quota;
    private final InstantSource clock;
    private final MountPoints mountPoints;
    private final Map<Integer, Inode> inodes = new HashMap<>();
    private final Map<Inode, Integer> numbers = new HashMap<>();
    private final Set<Inode> essentials = new HashSet<>();
    private final Queue<Ending> endings = new ArrayDeque<>();
    private @Nullable Inotify inotify;
    private int cap = Integer.MAX_VALUE;
    private long cappedUntil;
    private @Nullable Long shortSince;
    private int removals;
    private boolean mountsMayHaveMoved;
    private volatile boolean filesRefused;

    /** All the feeds that lock the same file share so many watches. */
    public InotifyFeed(int watches, Path lockFile, InstantSource clock) throws IOException {
        this.clock = clock;
        quota = new WatchQuota(watches, lockFile);
        try {
            inotify = new Inotify();
        } catch (IOException failure) {
            quota.close();
            throw failure;
        }
        mountPoints = new MountPoints();
    }

    @Override
    public Outcome watch(Cursor disk, Location directory, byte[] name, Stamp stamp, boolean essential) {
        Inode inode = stamp.inode();
        int number = add(disk, directory, name, stamp, essential);
        if (number < 0) {
            mountsMayHaveMoved |= essential;
            filesRefused |= number == -Errno.ENOSPC;
            return number == -Errno.ENOSPC ? Outcome.NO_ROOM : Outcome.UNWATCHABLE;
        }
        // An inode that was used again, or a name that was swapped just now, counts as a change to all concerned.
        Integer earlier = numbers.get(inode);
        if (earlier != null && earlier != number) {
            end(inode, true);
        }
        Inode other = inodes.putIfAbsent(number, inode);
        if (other != null && !other.equals(inode)) {
            end(other, true);
            end(inode, true);
            return Outcome.WATCHED;
        }
        numbers.put(inode, number);
        if (essential) {
            essentials.add(inode);
        }
        return Outcome.WATCHED;
    }

    /** Returns the watch's number, or minus the error. */
    private int add(Cursor disk, Location directory, byte[] name, Stamp stamp, boolean essential) {
        if (inotify == null || !(numbers.containsKey(stamp.inode()) || hasRoom(essential))) {
            return -Errno.ENOSPC;
        }
        try {
            int open = disk.descriptor(directory);
            // An overlay makes a new inode for a lower file with several links at each fresh look-up of its name.
            if (open < 0 || (name.length > 0 && stamp.linked() && inotify.isOverlay(open))) {
                return -Errno.EINVAL;
            }
            int number = inotify.add(open, name);
            if (number == -Errno.ENOSPC) {
                ranOut();
            }
            return number;
        } catch (IOException gone) {
            return -Errno.ENOENT;
        }
    }

    private boolean hasRoom(boolean essential) {
        return watches() < capFor(essential) && quota.allows(watches() + 1, essential);
    }

    private int capFor(boolean essential) {
        return essential ? cap : cap - cap / 10;
    }

    @Override
    public boolean mayHaveRoom() {
        return !filesRefused;
    }

    @Override
    public void unwatch(Inode inode) {
        Integer number = forget(inode);
        if (number != null && inotify != null) {
            inotify.remove(number);
            if (++removals % REMOVALS_BETWEEN_DRAINS == 0) {
                drain();
            }
        }
    }

    private @Nullable Integer forget(Inode inode) {
        Integer number = numbers.remove(inode);
        inodes.remove(number);
        mountsMayHaveMoved |= essentials.remove(inode);
        return number;
    }

    private void end(Inode inode, boolean changed) {
        endings.add(new Ending(inode, changed));
        unwatch(inode);
    }

    @Override
    public void catchUp(Listener listener) {
        drain();
        for (Ending ending; (ending = endings.poll()) != null; ) {
            listener.ended(ending.inode(), ending.changed());
        }
    }

    private void drain() {
        if (inotify != null && !inotify.drain(this::fired)) {
            inotify.close();
            inotify = null;
            List.copyOf(numbers.keySet()).forEach(inode -> end(inode, false));
            reopen();
        }
    }

    private void fired(int number) {
        Inode inode = inodes.get(number);
        if (inode != null) {
            forget(inode);
            endings.add(new Ending(inode, true));
        }
    }

    private void reopen() {
        try {
            inotify = new Inotify();
        } catch (IOException noInstanceLeft) {
            // Stamps are checked until the next review.
        }
    }

    @Override
    public MountsBelow mounts(Location anchor) throws IOException {
        boolean moved = mountsMayHaveMoved;
        mountsMayHaveMoved = false;
        return mountPoints.below(anchor, moved);
    }

    @Override
    public void review() {
        if (inotify == null) {
            reopen();
        } else if (shortSince != null && System.nanoTime() - shortSince > NOTICE_NANOS) {
            shortSince = null;
            giveBack(false);
            giveBack(true);
        } else if (watches() > 0 && inotify.isExhausted()) {
            ranOut();
        }
        cap = clock.millis() < cappedUntil ? cap : Integer.MAX_VALUE;
        filesRefused = filesRefused && !hasRoom(false);
        quota.shrinkTo(watches());
    }

    private void ranOut() {
        if (shortSince == null) {
            shortSince = System.nanoTime();
            cap = watches() / 2;
            cappedUntil = clock.millis() + RESTRAINT_MILLIS;
            filesRefused = true;
        }
    }

    private void giveBack(boolean essential) {
        for (Inode inode : List.copyOf(numbers.keySet())) {
            if (watches() > capFor(essential) && essentials.contains(inode) == essential) {
                end(inode, false);
            }
        }
    }

    @Override
    public int watches() {
        return numbers.size();
    }

    @Override
    public void close() {
        if (inotify != null) {
            inotify.close();
        }
        quota.close();
        mountPoints.close();
    }
}
