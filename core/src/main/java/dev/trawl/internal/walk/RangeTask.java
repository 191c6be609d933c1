package dev.trawl.internal.walk;

import dev.trawl.internal.name.PathOrder;
import dev.trawl.internal.select.Behaviour;
import java.io.IOException;
import java.util.Arrays;

/** Chooses among some entries of one directory, visits the results, and forks the subdirectories. */
@SuppressWarnings("ArrayRecordComponent")
record RangeTask<R>(TreeWalk<R> walk, WalkEntry[] entries, int first) implements Task<R> {
    private static final int ENTRY_WEIGHT = 96;

    /** Forks the entries in ranges, or takes the first range at once if that is allowed and keeps the order. */
    static <R> void share(TreeWalk<R> walk, WalkEntry[] entries, boolean mayStart, Worker<R> worker) {
        for (int from = 0; from < entries.length; from += walk.rangeSize) {
            int to = Math.min(entries.length, from + walk.rangeSize);
            RangeTask<R> range = new RangeTask<>(walk, Arrays.copyOfRange(entries, from, to), 0);
            if (from == 0 && mayStart && !range.inOrder()) {
                range.run(worker);
            } else {
                worker.fork(range);
                worker.hold((long) (to - from) * ENTRY_WEIGHT);
            }
        }
    }

    @Override
    public void run(Worker<R> worker) {
        for (int i = first; i < entries.length; i++) {
            if (i > first && mustPause(worker)) {
                worker.fork(new RangeTask<>(walk, entries, i));
                return;
            }
            take(entries[i], worker);
        }
    }

    /** Under a byte budget, what was forked has the first claim on it. */
    private boolean mustPause(Worker<R> worker) {
        return worker.isFull() || (walk.readsInOrder && worker.hasForked()) || (walk.isSlow && worker.isStopping());
    }

    private void take(WalkEntry entry, Worker<R> worker) {
        byte[] start = walk.options.bounds().startAt();
        boolean passed = start != null && PathOrder.isBefore(entry.relativeBytes(), start);
        // Which links are entered depends on those before them, so with links nothing can be leapt over.
        if (start != null && passed && !walk.options.has(Behaviour.FOLLOW_LINKS) && !holds(entry, start)) {
            return;
        }
        worker.count(entry.skippedBefore);
        walk.selector.choose(entry, worker.cursor());
        if (entry.error != null && !passed) {
            worker.report(entry.error);
        }
        if (entry.kept && !passed && (walk.output == null || !walk.output.isOutput(entry, worker.cursor()))) {
            try {
                walk.visitor.visit(entry, worker);
            } catch (IOException failure) {
                worker.report(entry.path(), failure);
                return;
            }
        }
        Directory inside = entry.inside;
        if (inside != null) {
            entry.inside = null;
            if (entry.archive != null && !walk.visitor.mayGiveResultsIn(entry.archive, worker)) {
                return;
            }

            worker.fork(
                    entry.target == null || walk.options.has(Behaviour.ENTER_EVERY_LINK)
                            ? new ListTask<>(walk, inside)
                            : new LinkTask<>(walk, inside));
        }
    }

    private static boolean holds(WalkEntry entry, byte[] path) {
        byte[] relative = entry.relativeBytes();
        return Arrays.mismatch(relative, path) == relative.length && path[relative.length] == '/';
    }

    @Override
    public boolean inOrder() {
        return walk.readsInOrder;
    }

    @Override
    public byte[] position() {
        return entries[first].relativeBytes();
    }
}
