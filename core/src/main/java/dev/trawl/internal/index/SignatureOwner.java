package dev.trawl.internal.index;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Something that can have a signature: a column in a {@link SignatureBlock}. It is given one at most once. */
abstract sealed class SignatureOwner permits FileSummary, IndexedFolder {
    /** Null without a signature. */
    volatile @Nullable SignatureBlock block;

    int column;

    /** Whether its signature shows that it lacks what the probe needs. This takes no lock. */
    boolean lacks(SignatureProbe probe) {
        SignatureBlock read = block;
        boolean lacks = read != null && probe.passing(read, column >> 6, 1L << column) == 0;
        // The column may have gone to another owner meanwhile.
        VarHandle.acquireFence();
        return lacks && block != null;
    }

    final long signatureWeight() {
        SignatureBlock read = block;
        return read == null ? 0 : read.rows / Byte.SIZE;
    }
}
