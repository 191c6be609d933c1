package dev.trawl.internal.index;

import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Stamp;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where the signatures of files are: on the heap, or in a stored part. It is changed under the catalog's lock. */
final class SignatureStore {
    final Signatures signatures;

    /** Roughly how many summaries have come since the last save. */
    volatile int unsaved;

    /**
     * The change time that each file had before the feed reported a change. A write through a memory map may leave that
     * time as it was, so what is stored under it does not count.
     */
    private final Map<Inode, FileSummary> revoked = new ConcurrentHashMap<>();

    SignatureStore(MemoryBudget budget) {
        signatures = new Signatures(budget);
    }

    /** Returns whether there was room, or whether the summary's part is still open. */
    boolean put(FileSummary summary, NGrams grams) {
        if (!isRevoked(summary.inode, summary.changed)) {
            revoked.remove(summary.inode);
        }
        StoredPart part = summary.part;
        return part != null
                ? part.isUsable()
                : !grams.isWhole() || signatures.add(summary, grams.hashes(), grams.count());
    }

    /** For a file that has changed. */
    void revoke(FileSummary summary) {
        revoked.put(summary.inode, summary);
    }

    boolean isRevoked(Inode inode, long changed) {
        FileSummary old = revoked.isEmpty() ? null : revoked.get(inode);
        return old != null && old.changed == changed;
    }

    /** Forgets the changes of files of which nothing is stored. */
    void keepRevokedIn(List<StoredPart> parts) {
        revoked.values().removeIf(old -> partWith(parts, old) == null);
    }

    /** The summary that some parts have for a stamp, or null. This takes no lock. */
    @Nullable
    FileSummary stored(List<StoredPart> parts, Stamp stamp) {
        FileSummary wanted = new FileSummary(stamp, true, FileSummary.Contents.UNKNOWN);
        StoredPart part = isRevoked(stamp.inode(), stamp.changed()) ? null : partWith(parts, wanted);
        return part == null ? null : part.summary(wanted.entryIn(part));
    }

    /** Lets a summary go by the newest part that has it, and returns whether there is one. */
    boolean moveTo(List<StoredPart> parts, FileSummary summary) {
        StoredPart part = isRevoked(summary.inode, summary.changed) ? null : partWith(parts, summary);
        if (part == null || part.contents(summary.entryIn(part)) != summary.contents) {
            return false;
        }
        summary.part = part;
        signatures.remove(summary);
        return true;
    }

    private static @Nullable StoredPart partWith(List<StoredPart> parts, FileSummary summary) {
        for (StoredPart part : parts) {
            if (part.isUsable() && summary.entryIn(part) >= 0) {
                return part;
            }
        }
        return null;
    }

    /** Has the file read by every search from now on. */
    void distrust(FileSummary summary) {
        summary.contents = FileSummary.Contents.BUSY;
        summary.part = null;
        signatures.remove(summary);
    }
}
