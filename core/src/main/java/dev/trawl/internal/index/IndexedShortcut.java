package dev.trawl.internal.index;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.walk.Shortcut;
import dev.trawl.internal.walk.WalkEntry;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a walk through one directory by its route if that still holds, and otherwise notes what the walk chooses. */
final class IndexedShortcut implements Shortcut {
    private static final WalkBranch[] NO_CHILDREN = {};

    /** What all the directories of a walk share. */
    record Plan(IndexedSource source, WalkMemo memo, Map<WalkBranch, FolderRoute> routes, boolean readsFiles) {}

    private final Plan plan;
    private final WalkBranch branch;

    private Location directory = Location.ANCHOR;
    /** Null if the index does not hold the directory. */
    private @Nullable IndexedFolder folder;
    /** Null while it takes notes. */
    private @Nullable FolderRoute route;

    private BitSet files = new BitSet(0);
    private BitSet needed = new BitSet(0);
    private @Nullable WalkBranch[] children = NO_CHILDREN;
    private boolean predictable;
    private int lastSlot;

    IndexedShortcut(Plan plan, WalkBranch branch) {
        this.plan = plan;
        this.branch = branch;
    }

    @Override
    public int list(Cursor cursor, Location place, Cursor.Listener listener) throws IOException {
        IndexedCursor indexed = (IndexedCursor) cursor;
        directory = place;
        folder = indexed.current(place);
        route = plan.routes.get(branch);
        if (route != null && route.choices.folder().equals(folder)) {
            return route.replay(listener);
        }
        route = null;
        files.clear();
        needed.clear();
        children = NO_CHILDREN;
        predictable = !plan.source.hasMountIn(place);
        folder = indexed.list(place, folder, listener);
        return 0;
    }

    @Override
    public void readsRules(Cursor cursor, byte[] name) {
        int slot = slotOf(name);
        if (route == null && folder != null && slot >= 0) {
            predictable &= ((IndexedCursor) cursor).watchRules(folder, slot, directory);
        }
    }

    @Override
    public void isUnpredictable() {
        predictable = false;
    }

    @Override
    public void keeps(byte[] name) {
        if (plan.readsFiles) {
            note(files, name);
        }
    }

    @Override
    public void needs(byte[] name) {
        note(needed, name);
    }

    private void note(BitSet slots, byte[] name) {
        if (route == null && folder != null) {
            slots.set(slotOf(name));
        }
    }

    private int slotOf(byte[] name) {
        lastSlot = folder == null ? -1 : folder.names.slot(name, lastSlot + 1);
        return lastSlot;
    }

    @Override
    public @Nullable Shortcut enter(byte[] name, @Nullable Object ignoreRules) {
        if (folder == null) {
            return null;
        }
        int slot = slotOf(name);
        WalkBranch.Choices earlier = route != null ? route.choices : branch.choices;
        WalkBranch child =
                earlier == null ? null : earlier.child(earlier.folder().names.slot(name, slot));
        if (child == null || !Objects.equals(child.rules, ignoreRules)) {
            child = new WalkBranch(branch, ignoreRules);
        }
        if (route == null) {
            children = children.length > 0 ? children : new WalkBranch[folder.names.size()];
            children[slot] = child;
        }
        return new IndexedShortcut(plan, child);
    }

    @Override
    public Skipped @Nullable [] finish(WalkEntry[] entries) {
        if (route != null) {
            return route.skippedAround(entries);
        }
        IndexCatalog catalog = plan.source.catalog;
        synchronized (catalog) {
            WalkBranch.Choices choices =
                    folder == null ? null : new WalkBranch.Choices(folder, files, needed, children, predictable);
            catalog.memos.record(plan.memo, branch, choices);
        }
        return null;
    }
}
