package dev.trawl.internal.index;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What walks with one base and one way of choosing have found, directory by directory. It is used under the catalog's
 * lock.
 *
 * <p>A branch is either in {@link #unsure}, or holds nothing that signatures cannot decide. So a query looks at those
 * few and at its candidates, and never at the rest of the tree.
 */
final class WalkMemo {
    final WalkBranch root = new WalkBranch(null, null);

    /** The branches that have changed since a query last looked, or that held something to visit then. */
    final Set<WalkBranch> unsure = new HashSet<>();

    /** The stored parts that have signatures of its files. */
    final Set<StoredPart> parts = new HashSet<>();

    private final Map<IndexedFolder, WalkBranch> byFolder = new HashMap<>();
    private final MemoryBudget budget;

    WalkMemo(MemoryBudget budget) {
        this.budget = budget;
        root.attached = true;
        unsure.add(root);
    }

    @Nullable
    WalkBranch branchOf(IndexedFolder folder) {
        return byFolder.get(folder);
    }

    Collection<WalkBranch> branches() {
        return byFolder.values();
    }

    void changed(IndexedFolder folder) {
        WalkBranch branch = byFolder.get(folder);
        if (branch != null) {
            unsure.add(branch);
        }
    }

    /** Whether a query can go by a branch's choices. A directory that is mounted twice is known at only one place. */
    boolean isReliable(WalkBranch branch) {
        WalkBranch.Choices choices = branch.choices;
        return choices != null
                && choices.predictable()
                && choices.folder().watched
                && branch.equals(byFolder.get(choices.folder()));
    }

    /** Replaces a branch's choices, and returns false if there was no room for them. Null forgets them. */
    boolean record(WalkBranch branch, WalkBranch.@Nullable Choices choices) {
        if (!branch.attached) {
            return true;
        }
        WalkBranch.Choices old = forgetChoices(branch);
        boolean fits = choices == null || budget.take(choices.weight());
        long entries = 0;
        long files = 0;
        if (choices != null && fits) {
            branch.choices = choices;
            byFolder.putIfAbsent(choices.folder(), branch);
            entries = choices.folder().names.size();
            files = choices.files().cardinality();
            for (int slot = 0; slot < choices.children().length; slot++) {
                WalkBranch child = choices.child(slot);
                if (child != null) {
                    child.attached = true;
                    child.slot = slot;
                    entries += child.entries;
                    files += child.files;
                    unsure.add(child);
                }
            }
        }
        if (old != null) {
            detachChildren(old, branch.choices);
        }
        unsure.add(branch);
        long moreEntries = entries - branch.entries;
        long moreFiles = files - branch.files;
        for (WalkBranch above = branch; above != null; above = above.parent) {
            above.entries += moreEntries;
            above.files += moreFiles;
        }
        return fits;
    }

    private WalkBranch.@Nullable Choices forgetChoices(WalkBranch branch) {
        WalkBranch.Choices old = branch.choices;
        if (old != null) {
            branch.choices = null;
            byFolder.remove(old.folder(), branch);
            budget.free(old.weight());
        }
        return old;
    }

    /** Lets go of the subtrees that the old choices had and the new lack. Trees can be too deep for recursion. */
    private void detachChildren(WalkBranch.Choices old, WalkBranch.@Nullable Choices now) {
        Deque<WalkBranch.Choices> waiting = new ArrayDeque<>(List.of(old));
        while (!waiting.isEmpty()) {
            for (WalkBranch child : waiting.pop().children()) {
                if (child != null && (now == null || !child.equals(now.child(child.slot)))) {
                    child.attached = false;
                    child.entries = 0;
                    child.files = 0;
                    unsure.remove(child);
                    WalkBranch.Choices below = forgetChoices(child);
                    if (below != null) {
                        waiting.push(below);
                    }
                }
            }
        }
    }

    /** Frees its memory. Walks that still use it record nothing more. */
    void discard() {
        record(root, null);
        root.attached = false;
    }
}
