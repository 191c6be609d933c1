package dev.trawl.internal.index;

import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Stamp;
import org.jspecify.annotations.Nullable;

/** What reading one version of a file showed. It knows nothing of the file's names, nor of watches. */
final class FileSummary extends SignatureOwner {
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

    final Inode inode;
    final long size;
    final long changed;

    /** Whether the stamp would show any change since the reading. If not, only a watch can vouch for this. */
    final boolean settled;

    volatile Contents contents;

    FileSummary(Stamp stamp, boolean settled, Contents contents) {
        inode = stamp.inode();
        size = stamp.size();
        changed = stamp.changed();
        this.settled = settled;
        this.contents = contents;
    }

    boolean isOf(@Nullable Stamp stamp) {
        return stamp != null && inode.equals(stamp.inode()) && size == stamp.size() && changed == stamp.changed();
    }
}
