package dev.trawl.internal.feed;

import dev.trawl.internal.os.Errno;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Adds to another feed: a file for which that has no room gets a fanotify mark, since marks have a budget of their own.
 *
 * <p>A mark can be removed only through a name of its file, so one that is no longer wanted stays until the file goes or
 * all are dropped. Unmounting removes marks with no event, so all are dropped whenever a mount changes.
 */
public final class FanotifyFeed implements ChangeFeed {
    /** How long it asks for no mark after the system refused one. */
    private static final long RESTRAINT_NANOS = 600_000_000_000L;

    private final ChangeFeed first;
    private final WatchQuota quota;

    /** Every mark's handle. Those that are no longer wanted have no inode. */
    private final Map<Long, @Nullable Inode> marks = new HashMap<>();

    private final Map<Inode, Long> handles = new HashMap<>();
    private final Queue<Ending> endings = new ArrayDeque<>();
    private @Nullable Fanotify group;
    private @Nullable MountPoints mountPoints;
    private long restrainedUntil = System.nanoTime();
    private volatile boolean refusing;

    /** Takes over the first feed. All the feeds that lock the same file share so many marks. */
    public FanotifyFeed(ChangeFeed first, int marks, Path lockFile) throws IOException {
        this.first = first;
        quota = new WatchQuota(marks, lockFile);
    }

    @Override
    public Outcome watch(Cursor disk, Location directory, byte[] name, Stamp stamp, boolean essential) {
        boolean marked = handles.containsKey(stamp.inode());
        Outcome outcome =
                marked && name.length > 0 ? Outcome.NO_ROOM : first.watch(disk, directory, name, stamp, essential);
        if (outcome != Outcome.NO_ROOM || name.length == 0 || (refusing && !marked)) {
            return outcome;
        }
        try {
            return mark(disk.descriptor(directory), name, stamp.inode());
        } catch (IOException gone) {
            return Outcome.UNWATCHABLE;
        }
    }

    private Outcome mark(int directory, byte[] name, Inode inode) {
        Fanotify open = group();
        long handle = open == null || open.isOverlay(directory) ? -Errno.EINVAL : open.handle(directory, name);
        if (open == null || handle < 0) {
            return refused((int) -handle);
        }
        Inode other = marks.get(handle);
        Long earlier = handles.get(inode);
        if ((other != null && !other.equals(inode)) || (earlier != null && earlier != handle)) {
            // The name was swapped just now, or two file systems use the same handle.
            return Outcome.UNWATCHABLE;
        } else if (!marks.containsKey(handle) && !quota.allows(marks.size() + 1, true)) {
            refusing = true;
            return Outcome.NO_ROOM;
        }
        int result = open.mark(directory, name);
        if (result < 0) {
            return refused(-result);
        }
        marks.put(handle, inode);
        handles.put(inode, handle);
        return Outcome.WATCHED;
    }

    private @Nullable Fanotify group() {
        if (group == null) {
            try {
                group = new Fanotify();
                mountPoints = new MountPoints();
            } catch (IOException forbiddenOrTooOld) {
                return null;
            }
        }
        return group;
    }

    private Outcome refused(int errno) {
        if (errno == Errno.ENOENT || errno == Errno.EACCES) {
            return Outcome.UNWATCHABLE;
        } else if (errno == Errno.ENOSPC) {
            // Other programs need them.
            dropAll();
        }
        refusing = true;
        restrainedUntil = System.nanoTime() + RESTRAINT_NANOS;
        return Outcome.NO_ROOM;
    }

    @Override
    public void unwatch(Inode inode) {
        first.unwatch(inode);
        Long handle = handles.remove(inode);
        if (handle != null) {
            marks.put(handle, null);
        }
    }

    @Override
    public void catchUp(Listener listener) {
        first.catchUp(listener);
        if (group != null && mountPoints != null && (!group.drain(this::changed) || mountPoints.hasChanged())) {
            dropAll();
        }
        for (Ending ending; (ending = endings.poll()) != null; ) {
            listener.ended(ending.inode(), ending.changed());
        }
    }

    private boolean changed(long handle, boolean gone) {
        if (!marks.containsKey(handle)) {
            return false;
        }
        Inode inode = gone ? marks.remove(handle) : marks.put(handle, null);
        if (inode != null) {
            handles.remove(inode);
            endings.add(new Ending(inode, true));
        }
        return true;
    }

    private void dropAll() {
        handles.keySet().forEach(inode -> endings.add(new Ending(inode, false)));
        handles.clear();
        marks.clear();
        if (group != null && mountPoints != null) {
            group.close();
            mountPoints.close();
        }
        group = null;
        mountPoints = null;
    }

    @Override
    public MountsBelow mounts(Location anchor) throws IOException {
        return first.mounts(anchor);
    }

    @Override
    public boolean mayHaveRoom() {
        return !refusing || first.mayHaveRoom();
    }

    @Override
    public void review() {
        first.review();
        if (handles.size() <= marks.size() / 4) {
            dropAll();
        }
        refusing = refusing && (System.nanoTime() - restrainedUntil < 0 || !quota.allows(marks.size() + 1, true));
        quota.shrinkTo(marks.size());
    }

    /** Those of the first feed alone. */
    @Override
    public int watches() {
        return first.watches();
    }

    @Override
    public void close() {
        dropAll();
        quota.close();
        first.close();
    }
}
