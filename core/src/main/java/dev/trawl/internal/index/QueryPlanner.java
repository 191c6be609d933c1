package dev.trawl.internal.index;

import dev.trawl.internal.glob.GlobSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the routes of one query through a memo, under the catalog's lock. A directory without one is listed whole. */
final class QueryPlanner {
    /** Testing a block of signatures costs about as much as testing so many entries one by one. */
    private static final int ENTRIES_PER_BLOCK = 4;

    private final WalkMemo memo;
    private final Map<WalkBranch, FolderRoute> routes = new HashMap<>();
    private final Set<WalkBranch> entered = new HashSet<>();

    QueryPlanner(WalkMemo memo) {
        this.memo = memo;
        enter(memo.root);
        for (Iterator<WalkBranch> unsure = memo.unsure.iterator(); unsure.hasNext(); ) {
            if (!addUndecided(unsure.next())) {
                unsure.remove();
            }
        }
    }

    /** Adds what every query must look at in a branch, and returns whether there is any. */
    private boolean addUndecided(WalkBranch branch) {
        WalkBranch.Choices choices = branch.choices;
        if (choices == null || !memo.isReliable(branch)) {
            enter(branch);
            return true;
        }
        boolean any = !isLinked(branch, choices.folder());
        if (any) {
            enter(branch);
        }
        for (int slot = -1; (slot = choices.needed().nextSetBit(slot + 1)) >= 0; any = true) {
            stopAt(branch, slot);
        }
        for (int slot = -1; (slot = choices.files().nextSetBit(slot + 1)) >= 0; ) {
            IndexedFile file = choices.folder().files[slot];
            if (file == null || !file.watched || file.summary.contents != FileSummary.Contents.TEXT) {
                stopAt(branch, slot);
                any = true;
            } else if (file.summary.part != null) {
                memo.parts.add(file.summary.part);
            }
        }
        return any;
    }

    /** Whether the folder is known to be the one that its name leads to. A path may have led elsewhere for a moment. */
    private static boolean isLinked(WalkBranch branch, IndexedFolder folder) {
        WalkBranch.Choices above = branch.parent == null ? null : branch.parent.choices;
        return above == null || folder.equals(above.folder().children[branch.slot]);
    }

    /** Adds the files whose contents may match. */
    void addContents(IndexCatalog catalog, SignatureProbe probe) {
        Signatures contents = catalog.store.signatures;
        memo.parts.removeIf(part -> part.abandoned);
        if (memo.root.files > (long) ENTRIES_PER_BLOCK * contents.blocks()) {
            for (SignatureOwner candidate : contents.candidates(probe)) {
                addFile(catalog, (FileSummary) candidate);
            }
            for (StoredPart part : memo.parts) {
                for (StoredPart.Block block : part.blocks) {
                    BitSet passing = BitSet.valueOf(probe.passing(block));
                    for (int column = -1; (column = passing.nextSetBit(column + 1)) >= 0; ) {
                        addFile(catalog, part.summary(block.first + column));
                    }
                }
            }
            return;
        }
        for (WalkBranch branch : memo.branches()) {
            WalkBranch.Choices choices = choicesOf(branch);
            for (int slot = -1; (slot = choices.files().nextSetBit(slot + 1)) >= 0; ) {
                IndexedFile file = choices.folder().files[slot];
                if (file != null && !file.summary.lacks(probe)) {
                    stopAt(branch, slot);
                }
            }
        }
    }

    private void addFile(IndexCatalog catalog, @Nullable FileSummary candidate) {
        for (IndexedFile file = candidate == null ? null : catalog.firstName(candidate.inode);
                file != null;
                file = file.next) {
            WalkBranch branch = memo.branchOf(file.folder);
            if (branch != null && choicesOf(branch).files().get(file.slot)) {
                stopAt(branch, file.slot);
            }
        }
    }

    /** Adds the entries whose names match. */
    void addNames(Signatures names, SignatureProbe probe, GlobSet patterns) {
        for (SignatureOwner candidate : names.candidates(probe)) {
            IndexedFolder folder = (IndexedFolder) candidate;
            WalkBranch branch = memo.branchOf(folder);
            for (int slot = 0; branch != null && slot < folder.names.size(); slot++) {
                if (folder.names.mayMatch(slot, patterns)) {
                    stopAt(branch, slot);
                }
            }
        }
    }

    private static WalkBranch.Choices choicesOf(WalkBranch branch) {
        return Objects.requireNonNull(branch.choices);
    }

    private void stopAt(WalkBranch branch, int slot) {
        WalkBranch child = choicesOf(branch).child(slot);
        enter(child == null ? branch : child);
        mark(branch, slot);
    }

    private void mark(WalkBranch branch, int slot) {
        FolderRoute route = routes.get(branch);
        if (route != null) {
            route.stops.set(slot);
        }
    }

    /** Leads the walk from the base into a branch. */
    private void enter(WalkBranch branch) {
        WalkBranch below = null;
        for (WalkBranch at = branch; at != null; below = at, at = at.parent) {
            boolean isNew = entered.add(at);
            if (isNew) {
                addRoutes(at);
            }
            if (below != null) {
                mark(at, below.slot);
            }
            if (!isNew) {
                return;
            }
        }
    }

    /** A directory that is listed whole has all its subdirectories entered, but they can still be passed through. */
    private void addRoutes(WalkBranch branch) {
        WalkBranch.Choices choices = branch.choices;
        if (!addRoute(branch) && choices != null) {
            for (WalkBranch child : choices.children()) {
                if (child != null) {
                    addRoute(child);
                }
            }
        }
    }

    private boolean addRoute(WalkBranch branch) {
        if (!routes.containsKey(branch) && memo.isReliable(branch)) {
            routes.put(branch, new FolderRoute(choicesOf(branch)));
        }
        return routes.containsKey(branch);
    }

    Map<WalkBranch, FolderRoute> routes(boolean sorted) {
        routes.forEach((branch, route) -> route.settle(branch, sorted));
        return routes;
    }
}
