package dev.trawl.internal.index;

import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Stamp;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The summaries of files, by identity and stamp, with at most one for each file. It is used under the catalog's lock. */
final class SignatureStore {
    final Signatures signatures;
    private final Map<Inode, FileSummary> summaries = new HashMap<>();

    SignatureStore(MemoryBudget budget) {
        signatures = new Signatures(budget);
    }

    @Nullable
    FileSummary find(Stamp stamp) {
        FileSummary summary = summaries.get(stamp.inode());
        return summary != null && summary.isOf(stamp) ? summary : null;
    }

    /** Replaces what was known of the file, and returns whether there was room. */
    boolean put(FileSummary summary, NGrams grams) {
        remove(summary.inode);
        if (summary.contents == FileSummary.Contents.TEXT && !signatures.add(summary, grams.hashes(), grams.count())) {
            return false;
        }
        summaries.put(summary.inode, summary);
        return true;
    }

    void remove(Inode inode) {
        FileSummary summary = summaries.remove(inode);
        if (summary != null) {
            signatures.remove(summary);
        }
    }

    /** Has the file read by every search from now on. */
    void distrust(FileSummary summary) {
        summary.contents = FileSummary.Contents.BUSY;
        signatures.remove(summary);
    }
}
