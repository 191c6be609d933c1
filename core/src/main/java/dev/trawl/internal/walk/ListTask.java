package dev.trawl.internal.walk;

import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.PathList;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists a directory, puts its entries in order, and shares them out in ranges. */
final class ListTask<R> implements Task<R> {
    private final TreeWalk<R> walk;
    private final Directory directory;
    private boolean begun;

    ListTask(TreeWalk<R> walk, Directory directory) {
        this.walk = walk;
        this.directory = directory;
    }

    @Override
    public void run(Worker<R> worker) {
        if (directory.depth == 0 && !begun) {
            begin(worker);
        }
        WalkEntry[] entries = new Listing<>(walk, directory, worker).read();
        if (entries == null) {
            worker.fork(this);
            return;
        }
        Comparator<? super WalkEntry> order = walk.visitor.siblingOrder();
        if (walk.options.order().isSorted()) {
            NameOrder.sort(entries);
        }
        if (order != null) {
            entries = arranged(entries, order, worker);
        }
        Shortcut.Skipped skippedLast = directory.shortcut == null ? null : teach(directory.shortcut, entries, worker);
        RangeTask.share(walk, entries, true, worker);
        worker.count(skippedLast);
    }

    /** Does what comes before the listing of a place. */
    private void begin(Worker<R> worker) {
        begun = true;
        PathList list = walk.options.selection().listed();
        if (list != null) {
            directory.listed = list.in(directory.root.absolute());
            for (Path path :
                    walk.wasListedBefore(directory) ? List.<Path>of() : list.outside(directory.root.absolute())) {
                worker.report(new EntryError(
                        directory.path().resolve(path),
                        EntryError.Reason.OUTSIDE,
                        "is outside the base, or has .. after a name; list it by its path from the base"));
            }
        }
        try {
            if (walk.visitor.visitsPlaces()) {
                walk.visitor.visit(new WalkEntry(directory, new byte[0], Kind.DIRECTORY), worker);
            }
        } catch (IOException failure) {
            worker.report(directory.path(), failure);
        }
    }

    /** Tells the index what was chosen here. Returns what it passed over after the last entry. */
    private Shortcut.@Nullable Skipped teach(Shortcut shortcut, WalkEntry[] entries, Worker<R> worker) {
        Object rules = directory.ignored == null ? null : directory.ignored.history();
        for (WalkEntry entry : entries) {
            boolean link = entry.kind == Kind.LINK;
            walk.selector.choose(entry, worker.cursor());
            if (entry.kept) {
                shortcut.keeps(entry.name);
            }
            if (entry.error != null
                    || (entry.kept && walk.visitor.expands(entry))
                    || (link && walk.options.has(Behaviour.FOLLOW_LINKS))) {
                shortcut.needs(entry.name);
            }
            if (entry.inside != null && entry.target == null) {
                entry.inside.shortcut = shortcut.enter(entry.name, rules);
            }
        }
        Shortcut.Skipped[] skipped = shortcut.finish(entries);
        for (int i = 0; skipped != null && i < entries.length; i++) {
            entries[i].skippedBefore = skipped[i];
        }
        return skipped == null ? null : skipped[entries.length];
    }

    private WalkEntry[] arranged(WalkEntry[] entries, Comparator<? super WalkEntry> order, Worker<R> worker) {
        int count = 0;
        for (WalkEntry entry : entries) {
            walk.selector.choose(entry, worker.cursor());
            if (entry.kept || entry.inside != null || entry.error != null) {
                entries[count++] = entry;
            }
        }
        WalkEntry[] chosen = Arrays.copyOf(entries, count);
        Arrays.sort(chosen, order);
        for (int i = count - 1; i >= 0; i--) {
            if (chosen[i].kept) {
                chosen[i].last = true;
                break;
            }
        }
        return chosen;
    }

    @Override
    public byte[] position() {
        return directory.relative;
    }
}
