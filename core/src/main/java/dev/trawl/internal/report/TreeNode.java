package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.walk.WalkEntry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An entry on its way into a diagram. */
class TreeNode {
    /** The nodes of a diagram in its order, the root first. */
    interface Sequence extends AutoCloseable {
        /** Null at the end. */
        @Nullable
        TreeNode next();

        @Override
        void close();
    }

    static final int WEIGHT = 160;

    /** Null for the root. */
    final @Nullable WalkEntry entry;

    @Nullable
    Path linkTarget;
    /** Whether no sibling is shown after it. */
    boolean last;
    /** Null unless sizes are added up, and for what is neither a file nor a directory. */
    @Nullable
    FileTotal weight;
    /** For a file with a weight, as {@link HardLinks#keyOf} gives it. */
    @Nullable
    Object key;

    /** Whether something in it is missing from its weight. */
    boolean partial;

    @Nullable
    EntryError error;

    TreeNode(@Nullable WalkEntry entry) {
        this.entry = entry;
    }

    final void readLink(Cursor cursor) {
        try {
            if (entry != null && entry.is(Kind.LINK)) {
                linkTarget = Names.path(entry.path().getFileSystem(), entry.linkTarget(cursor));
            }
        } catch (IOException vanished) {
            // It is shown as it was listed, with no target.
        }
    }

    final boolean isDirectory() {
        return entry == null || entry.kind() == Kind.DIRECTORY;
    }
}
