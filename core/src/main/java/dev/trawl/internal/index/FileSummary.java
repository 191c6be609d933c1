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
        /** They are binary, and have been read as an archive. A signature, if there is one, is of the members' text. */
        ARCHIVE,
        /** Someone may be writing them in a way that makes no event, so they are always read. */
        BUSY;

        boolean isBinary() {
            return this == BINARY || this == ARCHIVE;
        }
    }

    final Inode inode;
    final long size;
    final long changed;

    /** Whether the stamp would show any change since the reading. If not, only a watch can vouch for this. */
    volatile boolean settled;

    volatile Contents contents;

    /** The stored part that has it, and then its signature too. */
    volatile @Nullable StoredPart part;

    FileSummary(Stamp stamp, boolean settled, Contents contents) {
        this(stamp.inode(), stamp.size(), stamp.changed(), settled, contents);
    }

    FileSummary(Inode inode, long size, long changed, boolean settled, Contents contents) {
        this.inode = inode;
        this.size = size;
        this.changed = changed;
        this.settled = settled;
        this.contents = contents;
    }

    boolean isOf(@Nullable Stamp stamp) {
        return stamp != null && inode.equals(stamp.inode()) && size == stamp.size() && changed == stamp.changed();
    }

    int entryIn(StoredPart stored) {
        return stored.find(inode, size, changed);
    }

    boolean hasSignature() {
        StoredPart stored = part;
        return stored == null ? block != null : stored.hasSignature(entryIn(stored));
    }

    @Override
    boolean lacks(SignatureProbe probe) {
        StoredPart stored = part;
        return stored == null ? super.lacks(probe) : stored.lacks(entryIn(stored), probe);
    }
}
