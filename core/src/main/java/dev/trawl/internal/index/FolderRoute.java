package dev.trawl.internal.index;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.walk.Shortcut;
import dev.trawl.internal.walk.WalkEntry;
import java.util.BitSet;
import java.util.Set;

/** The entries of one directory that a query must look at, and the totals of what lies between them. */
final class FolderRoute {
    final WalkBranch.Choices choices;

    /** The slots to look at. */
    final BitSet stops = new BitSet();

    // Set by settle. For each stop in the walk's order, and last for the end: the totals of all passed over before it.
    private int[] slots = {};
    private long[] entries = {};
    private long[] files = {};

    FolderRoute(WalkBranch.Choices choices) {
        this.choices = choices;
    }

    /** Fixes the stops, and takes the totals of the other entries as they are now. */
    void settle(WalkBranch branch, boolean sorted) {
        NameTable names = choices.folder().names;
        // The walk needs the ignore files to judge the other stops.
        for (int slot :
                stops.isEmpty() ? Set.<Integer>of() : choices.folder().ruleFiles.keySet()) {
            stops.set(slot);
        }
        slots = new int[stops.cardinality()];
        entries = new long[slots.length + 1];
        files = new long[slots.length + 1];
        long entriesPassed = slots.length == 0 ? branch.entries - names.size() : 0;
        long filesPassed = slots.length == 0 ? branch.files : 0;
        for (int position = 0, stop = 0; slots.length > 0 && position < names.size(); position++) {
            int slot = names.slotAt(position, sorted);
            WalkBranch child = choices.child(slot);
            if (stops.get(slot)) {
                slots[stop] = slot;
                entries[stop] = entriesPassed;
                files[stop++] = filesPassed;
            } else if (child != null) {
                entriesPassed += child.entries;
                filesPassed += child.files;
            } else if (choices.files().get(slot)) {
                filesPassed++;
            }
        }
        entries[slots.length] = entriesPassed;
        files[slots.length] = filesPassed;
    }

    /** Lists the stops, and returns how many names it left out. */
    int replay(Cursor.Listener listener) {
        NameTable names = choices.folder().names;
        for (int slot : slots) {
            if (!names.offer(slot, listener)) {
                break;
            }
        }
        return names.size() - slots.length;
    }

    /** As {@link Shortcut#finish}. The walk has kept the order of the stops, but may have dropped some. */
    Shortcut.Skipped[] skippedAround(WalkEntry[] found) {
        Shortcut.Skipped[] skipped = new Shortcut.Skipped[found.length + 1];
        long entriesTold = 0;
        long filesTold = 0;
        for (int i = 0, stop = 0; i <= found.length; i++) {
            int slot = i < found.length ? choices.folder().names.slot(found[i].nameBytes(), slots[stop]) : -1;
            while (stop < slots.length && slots[stop] != slot) {
                stop++;
            }
            skipped[i] = new Shortcut.Skipped(entries[stop] - entriesTold, files[stop] - filesTold);
            entriesTold = entries[stop];
            filesTold = files[stop];
        }
        return skipped;
    }
}
