package dev.trawl.internal.report;

import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Walk;
import dev.trawl.report.TreeOptions;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks to the end before it gives a tree, for totals or to learn which directories lead to a match. */
final class GatheredTree implements TreeNode.Sequence {
    private final ReportRun phases;
    private final TreeBuilder builder;
    private final Results<TreeNode> results;
    private @Nullable Iterator<TreeNode> shown;

    GatheredTree(ReportRun phases, TreeOptions options) {
        this.phases = phases;
        QueryOptions walk = phases.nextWithoutLimit();
        walk = walk.with(walk.selection().with(Behaviour.MARK_DIRECTORY_LINKS, options.isDirectoriesOnly()));
        builder = new TreeBuilder(walk, options);
        results = Walk.start(builder.watchingDirectories(builder.listeningTo(walk)), builder)
                .handedOut();
    }

    @Override
    public @Nullable TreeNode next() {
        if (shown != null) {
            return shown.hasNext() ? shown.next() : null;
        }
        for (TreeNode node = results.next(); node != null; node = results.next()) {
            builder.add(node);
        }
        if (phases.isCut()) {
            builder.markUnfinished();
        }
        List<TreeNode> all = builder.inOrder();
        shown = phases.limited(all.subList(1, all.size())).iterator();
        return all.getFirst();
    }

    @Override
    public void close() {
        results.close();
    }
}
