package dev.trawl.internal.index;

import dev.trawl.internal.glob.GlobSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the routes of one query through a memo, under the store's lock. A directory without one is listed whole. */
final class Planner {
    /** Testing a block of signatures costs about as much as testing so many entries one by one. */
    private static final int ENTRIES_PER_BLOCK = 4;

    private final WalkMemo memo;
    private final Map<Branch, Route> routes = new HashMap<>();
    private final Set<Branch> entered = new HashSet<>();

    Planner(WalkMemo memo) {
        this.memo = memo;
        enter(memo.root);
        for (Iterator<Branch> unsure = memo.unsure.iterator(); unsure.hasNext(); ) {
            if (!addUndecided(unsure.next())) {
                unsure.remove();
            }
        }
    }

    /** Adds what every query must look at in a branch, and returns whether there is any. */
    private boolean addUndecided(Branch branch) {
        Branch.Choices choices = branch.choices;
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
            FileSummary summary = choices.folder().summaries[slot];
            if (summary == null || !summary.isDecidedBySignature()) {
                stopAt(branch, slot);
                any = true;
            }
        }
        return any;
    }

    /** Whether the folder is known to be the one that its name leads to. A path may have led elsewhere for a moment. */
    private static boolean isLinked(Branch branch, Folder folder) {
        Branch.Choices above = branch.parent == null ? null : branch.parent.choices;
        return above == null || folder.equals(above.folder().children[branch.slot]);
    }

    /** Adds the files whose contents may match. */
    void addContents(Signatures contents, Probe probe) {
        if (memo.root.files > (long) ENTRIES_PER_BLOCK * contents.blocks()) {
            for (Signed candidate : contents.candidates(probe)) {
                FileSummary summary = (FileSummary) candidate;
                Branch branch = memo.branchOf(summary.folder);
                if (branch != null && choicesOf(branch).files().get(summary.slot)) {
                    stopAt(branch, summary.slot);
                }
            }
            return;
        }
        for (Branch branch : memo.branches()) {
            Branch.Choices choices = choicesOf(branch);
            for (int slot = -1; (slot = choices.files().nextSetBit(slot + 1)) >= 0; ) {
                FileSummary summary = choices.folder().summaries[slot];
                if (summary != null && !summary.lacks(probe)) {
                    stopAt(branch, slot);
                }
            }
        }
    }

    /** Adds the entries whose names match. */
    void addNames(Signatures names, Probe probe, GlobSet patterns) {
        if (memo.root.entries > (long) ENTRIES_PER_BLOCK * names.blocks()) {
            for (Signed candidate : names.candidates(probe)) {
                addMatches(memo.branchOf((Folder) candidate), patterns);
            }
            return;
        }
        for (Branch branch : memo.branches()) {
            addMatches(branch, patterns);
        }
    }

    private void addMatches(@Nullable Branch branch, GlobSet patterns) {
        if (branch != null) {
            NameTable names = choicesOf(branch).folder().names;
            for (int slot = 0; slot < names.size(); slot++) {
                if (names.mayMatch(slot, patterns)) {
                    stopAt(branch, slot);
                }
            }
        }
    }

    private static Branch.Choices choicesOf(Branch branch) {
        return Objects.requireNonNull(branch.choices);
    }

    private void stopAt(Branch branch, int slot) {
        Branch child = choicesOf(branch).child(slot);
        enter(child == null ? branch : child);
        mark(branch, slot);
    }

    private void mark(Branch branch, int slot) {
        Route route = routes.get(branch);
        if (route != null) {
            route.stops.set(slot);
        }
    }

    /** Leads the walk from the base into a branch. */
    private void enter(Branch branch) {
        Branch below = null;
        for (Branch at = branch; at != null; below = at, at = at.parent) {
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
    private void addRoutes(Branch branch) {
        Branch.Choices choices = branch.choices;
        if (!addRoute(branch) && choices != null) {
            for (Branch child : choices.children()) {
                if (child != null) {
                    addRoute(child);
                }
            }
        }
    }

    private boolean addRoute(Branch branch) {
        if (!routes.containsKey(branch) && memo.isReliable(branch)) {
            routes.put(branch, new Route(choicesOf(branch)));
        }
        return routes.containsKey(branch);
    }

    Map<Branch, Route> routes(boolean sorted) {
        routes.forEach((branch, route) -> route.settle(branch, sorted));
        return routes;
    }
}
