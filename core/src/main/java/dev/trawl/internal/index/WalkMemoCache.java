package dev.trawl.internal.index;

import dev.trawl.internal.source.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The memos of the last few kinds of walk. It is used under the catalog's lock. */
final class WalkMemoCache {
    private static final int MAX_MEMOS = 16;

    /**
     * All that decides what a walk chooses, besides the tree.
     *
     * @param base its absolute place
     */
    record Key(
            Location base,
            boolean readsFiles,
            Object selection,
            @Nullable Object ignoreRules,
            Set<Location> mounts) {}

    private record Kept(Key key, WalkMemo memo) {}

    private final MemoryBudget budget;
    /** The most recently used is first. */
    private final List<Kept> kept = new ArrayList<>();

    WalkMemoCache(MemoryBudget budget) {
        this.budget = budget;
    }

    WalkMemo of(Key key) {
        int at = 0;
        while (at < kept.size() && !kept.get(at).key.equals(key)) {
            at++;
        }
        kept.addFirst(at < kept.size() ? kept.remove(at) : new Kept(key, new WalkMemo(budget)));
        if (kept.size() > MAX_MEMOS) {
            kept.removeLast().memo.discard();
        }
        return kept.getFirst().memo;
    }

    /** As {@link WalkMemo#record}. Where there is no room, the least recently used memo makes some for next time. */
    void record(WalkMemo memo, WalkBranch branch, WalkBranch.@Nullable Choices choices) {
        if (!memo.record(branch, choices) && kept.size() > 1) {
            kept.removeLast().memo.discard();
        }
    }

    void changed(IndexedFolder folder) {
        for (int i = 0; i < kept.size(); i++) {
            kept.get(i).memo.changed(folder);
        }
    }

    void dropBelow(Location top) {
        for (int i = kept.size() - 1; i >= 0; i--) {
            if (kept.get(i).key.base.startsWith(top)) {
                kept.remove(i).memo.discard();
            }
        }
    }
}
