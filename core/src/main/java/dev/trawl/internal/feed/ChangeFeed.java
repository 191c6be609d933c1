package dev.trawl.internal.feed;

import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Stamp;
import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;

/** Hears of changes to what it watches, for one thread at a time. The default methods make a feed that hears nothing. */
public interface ChangeFeed extends AutoCloseable {
    /** What came of asking for a watch. */
    enum Outcome {
        WATCHED,
        /** It may be had later. */
        NO_ROOM,
        /** It would not hear every change. */
        UNWATCHABLE
    }

    /**
     * What is mounted at one moment.
     *
     * @param points the mount points below a source's anchor, as seen from there
     * @param removable the absolute places of removable drives
     */
    record MountsBelow(Set<Location> points, List<Location> removable) {}

    /** Told of each watch that has ended. */
    interface Listener {
        /** A watch that ends with no change was lost, and only a stamp can tell whether one followed. */
        void ended(Inode inode, boolean changed);
    }

    record Ending(Inode inode, boolean changed) {}

    /** Opens this system's feed, or throws with the reason in words for a user. */
    static ChangeFeed ofSystem() throws IOException {
        ChangeFeed inotify;
        try {
            int watches = WatchQuota.halfOfLimit(WatchQuota.SYSTEM_LIMIT, "max_inotify_watches");
            inotify = new InotifyFeed(watches, WatchQuota.SYSTEM_LIMIT, InstantSource.system());
        } catch (IOException failure) {
            throw new IOException("inotify is not available: " + IoFailures.reason(failure), failure);
        }
        try {
            int marks = WatchQuota.halfOfLimit(WatchQuota.SYSTEM_MARK_LIMIT, "max_fanotify_marks");
            return new FanotifyFeed(inotify, marks, WatchQuota.SYSTEM_MARK_LIMIT);
        } catch (IOException tooOldForMarks) {
            return inotify;
        }
    }

    static ChangeFeed none() {
        return new ChangeFeed() {};
    }

    /**
     * Watches a file or, with no name, the directory. All the names of an inode share one watch.
     *
     * @param stamp what the name led to just now. The caller must check afterwards that it still does.
     * @param essential whether it may use the watches that are kept in reserve
     */
    default Outcome watch(Cursor disk, Location directory, byte[] name, Stamp stamp, boolean essential) {
        return Outcome.UNWATCHABLE;
    }

    default void unwatch(Inode inode) {}

    /** The barrier: reports every watch that a completed change has ended, and every one that was lost. */
    default void catchUp(Listener listener) {}

    /** What is mounted now below an absolute place. No watch hears of that. It is asked after {@link #catchUp}. */
    default MountsBelow mounts(Location anchor) throws IOException {
        return new MountsBelow(Set.of(), List.of());
    }

    /** Whether asking for a watch on a file is worth a try. Any thread may ask. */
    default boolean mayHaveRoom() {
        return false;
    }

    /** Gives back what other programs need. It is called each second. */
    default void review() {}

    default int watches() {
        return 0;
    }

    @Override
    default void close() {}
}
