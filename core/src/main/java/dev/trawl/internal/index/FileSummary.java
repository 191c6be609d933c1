package dev.trawl.internal.index;

import org.jspecify.annotations.Nullable;

/** What reading a file showed. It is true while its watch has not fired or, without one, while its stamp is the same. */
final class FileSummary extends SignatureOwner {
    /** This object, and its watch with its place in a map. */
    static final int WEIGHT = 136;

    /** What is known of the contents. */
    enum Contents {
        /** They have a signature. */
        TEXT,
        BINARY,
        /** They are too large, too varied or in a wide encoding, and are always read. */
        UNKNOWN,
        /** Someone may be writing them in a way that makes no event, so they are always read. */
        BUSY
    }

    /** That of {@link FileState}, taken before the reading. */
    final long stamp;

    /** Whether the stamp would show any later change. */
    final boolean settled;

    /** Whether a watch on the file would hear of changes. */
    final boolean watchable;

    // The store changes these.
    volatile Contents contents;
    volatile @Nullable Watch watch;
    IndexedFolder folder;
    int slot;

    FileSummary(
            IndexedFolder folder, int slot, FileState state, boolean settled, boolean watchable, Contents contents) {
        this.folder = folder;
        this.slot = slot;
        this.settled = settled;
        this.watchable = watchable;
        this.contents = contents;
        stamp = state.stamp();
    }

    /** Whether it holds without a look at the disk. */
    boolean isWatched() {
        Watch now = watch;
        return now != null && !now.fired;
    }

    boolean holdsFor(@Nullable FileState now) {
        return settled && now != null && now.stamp() == stamp;
    }

    /** Whether the signature alone decides that the file need not be visited. */
    boolean isDecidedBySignature() {
        return block != null && isWatched();
    }
}
