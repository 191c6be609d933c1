package dev.trawl.internal.source;

import dev.trawl.internal.archive.ListedMember;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A source that also reads the locations inside archives, and passes all others on. It keeps a few archives open between
 * their members.
 */
public final class ArchiveSource implements Source {
    private static final int MAX_IDLE = 16;

    /** Whether contents are worth keeping when a listing passes over them. */
    final boolean readsFiles;

    private final Source outside;
    /** The latest first. */
    private final Deque<ArchiveHandle> idle = new ArrayDeque<>();

    private long idleBytes;
    private boolean closed;

    public ArchiveSource(Source outside, boolean readsFiles) {
        this.outside = outside;
        this.readsFiles = readsFiles;
    }

    @Override
    public Cursor cursor() {
        return new ArchiveCursor(this, outside.cursor());
    }

    /** A handle from which the member can be reached. The caller gives it back. */
    ArchiveHandle take(ArchiveTree archive, ListedMember member, ArchiveCursor cursor) throws IOException {
        ArchiveHandle handle = nearest(archive, member);
        if (handle == null) {
            return new ArchiveHandle(archive, cursor);
        }
        handle.cursor = cursor;
        return handle;
    }

    private synchronized @Nullable ArchiveHandle nearest(ArchiveTree archive, ListedMember member) {
        ArchiveHandle nearest = null;
        int least = Integer.MAX_VALUE;
        for (Iterator<ArchiveHandle> all = idle.iterator(); least > 0 && all.hasNext(); ) {
            ArchiveHandle handle = all.next();
            int distance = handle.archive.equals(archive) ? handle.input.distanceTo(member) : -1;
            if (distance >= 0 && distance < least) {
                nearest = handle;
                least = distance;
            }
        }
        if (nearest != null) {
            idle.remove(nearest);
            idleBytes -= heldBy(nearest);
        }
        return nearest;
    }

    void giveBack(ArchiveHandle handle, boolean reusable) {
        if (!reusable || !keep(handle)) {
            handle.close();
        }
        for (ArchiveHandle old = surplus(); old != null; old = surplus()) {
            old.close();
        }
    }

    private synchronized boolean keep(ArchiveHandle handle) {
        if (!closed) {
            idle.addFirst(handle);
            idleBytes += heldBy(handle);
        }
        return !closed;
    }

    private synchronized @Nullable ArchiveHandle surplus() {
        if (idle.isEmpty() || (!closed && idle.size() <= MAX_IDLE && idleBytes <= ArchiveHandle.MAX_HELD)) {
            return null;
        }
        idleBytes -= heldBy(idle.getLast());
        return idle.removeLast();
    }

    private static long heldBy(ArchiveHandle handle) {
        return handle.held == null ? 0 : handle.held.length;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        for (ArchiveHandle old = surplus(); old != null; old = surplus()) {
            old.close();
        }
        outside.close();
    }
}
