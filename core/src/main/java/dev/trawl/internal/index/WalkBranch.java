package dev.trawl.internal.index;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One directory in a {@link WalkMemo}. The catalog's lock guards what changes in it. */
final class WalkBranch {
    /**
     * What a walk chose in a directory, by slot.
     *
     * @param files those that are read
     * @param needed those that must always be looked at
     * @param children those that are entered; empty if none is
     * @param predictable whether the same is chosen for as long as the folder is watched
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Choices(
            IndexedFolder folder,
            BitSet files,
            BitSet needed,
            @Nullable WalkBranch[] children,
            boolean predictable) {
        private static final int OVERHEAD = 280;

        @Nullable
        WalkBranch child(int slot) {
            return slot >= 0 && slot < children.length ? children[slot] : null;
        }

        long weight() {
            return OVERHEAD + (long) Integer.BYTES * children.length + files.size() / Byte.SIZE;
        }
    }

    final @Nullable WalkBranch parent;

    /** The ignore rules that it inherits. */
    final @Nullable Object rules;

    /** Null until a walk has been here. */
    volatile @Nullable Choices choices;

    /** Whether it is the root, or among its parent's choices at {@link #slot}. */
    boolean attached;

    int slot;

    // The totals of a walk of all that is in it and below it.
    long entries;
    long files;

    WalkBranch(@Nullable WalkBranch parent, @Nullable Object rules) {
        this.parent = parent;
        this.rules = rules;
    }
}
