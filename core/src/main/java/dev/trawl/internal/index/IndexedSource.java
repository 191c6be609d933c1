package dev.trawl.internal.index;

import dev.trawl.internal.feed.ChangeFeed.MountsBelow;
import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.grep.Prefiltered;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Stamp;
import dev.trawl.internal.walk.Shortcut;
import dev.trawl.internal.walk.Visitor;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One query's view of the index. */
final class IndexedSource implements Source, Shortcut.Provider {
    final IndexCatalog catalog;
    final BackgroundIndexer indexer;
    final IndexedTree tree;
    /** The anchor's real place. */
    final Location anchor;

    final boolean sorted;
    /** The directories that this query has listed and that the index holds. */
    final Map<Location, IndexedFolder> met = new ConcurrentHashMap<>();
    /** Those that it has listed and that the index keeps off. */
    final Set<Location> avoided = ConcurrentHashMap.newKeySet();

    private final Source disk;
    private final Location base;
    private final List<Location> removable;
    private final Set<Location> mountPoints;
    private final Set<Location> aboveMountPoints = new HashSet<>();
    private final IdentityHashMap<Requirement, SignatureProbe> probes = new IdentityHashMap<>();
    private boolean checkedRecent;

    IndexedSource(
            Source disk,
            Coordinator index,
            IndexedTree tree,
            Location anchor,
            Location base,
            boolean sorted,
            MountsBelow mounts) {
        this.disk = disk;
        this.tree = tree;
        this.anchor = anchor;
        this.base = base.absolute(anchor);
        this.sorted = sorted;
        catalog = index.catalog;
        indexer = index.indexer;
        mountPoints = mounts.points();
        removable = tree.unasked ? mounts.removable() : List.of();
        for (Location point : mountPoints) {
            aboveMountPoints.add(point.parent());
        }
        indexer.queryStarts();
    }

    /** What is mounted depends on the way to a directory, so nothing that a folder knows of such a name counts. */
    boolean isMountPoint(Location place) {
        return !mountPoints.isEmpty() && mountPoints.contains(place);
    }

    boolean hasMountIn(Location directory) {
        return !aboveMountPoints.isEmpty() && aboveMountPoints.contains(directory);
    }

    /** Why the index keeps off a directory, or null if it does not. */
    @Nullable
    FallbackReason objectionTo(Location directory, Stamp stamp) {
        if (removable.stream().anyMatch(directory.absolute(anchor)::startsWith)) {
            return FallbackReason.REMOVABLE;
        }
        return stamp.encrypted()
                ? FallbackReason.ENCRYPTED
                : stamp.trusted() ? null : FallbackReason.FOREIGN_FILE_SYSTEM;
    }

    /** The threads share a probe, since it remembers what it has read of the stored index. */
    synchronized SignatureProbe probeFor(Requirement requirement) {
        return probes.computeIfAbsent(requirement, SignatureProbe::new);
    }

    /** Looks at the files that changed last, which are the likeliest to be written without an event. */
    synchronized void checkRecent() {
        if (checkedRecent) {
            return;
        }
        checkedRecent = true;
        try (Cursor cursor = disk.cursor()) {
            catalog.recentBelow(base).forEach((place, summary) -> {
                Stamp now = cursor.stamp(place.parent().within(anchor), place.name());
                if (now != null && !summary.isOf(now)) {
                    catalog.distrust(summary);
                }
            });
        }
    }

    @Override
    public @Nullable Shortcut toContents(Object selection, Visitor<?> visitor, @Nullable Object ignoreRules) {
        SignatureProbe probe =
                probeFor(visitor instanceof Prefiltered search ? search.requirement() : Requirement.NONE);
        if (!probe.isSelective()) {
            return null;
        }
        checkRecent();
        WalkMemoCache.Key key = new WalkMemoCache.Key(base, true, selection, ignoreRules, mountPoints);
        return plan(key, planner -> planner.addContents(catalog, probe));
    }

    @Override
    public @Nullable Shortcut toNames(Object selection, GlobSet patterns, @Nullable Object ignoreRules) {
        SignatureProbe probe = SignatureProbe.ofNames(patterns);
        WalkMemoCache.Key key = new WalkMemoCache.Key(base, false, selection, ignoreRules, mountPoints);
        return probe.isSelective() ? plan(key, planner -> planner.addNames(catalog.names, probe, patterns)) : null;
    }

    private Shortcut plan(WalkMemoCache.Key key, Consumer<QueryPlanner> addCandidates) {
        synchronized (catalog) {
            catalog.catchUp();
            WalkMemo memo = catalog.memos.of(key);
            QueryPlanner planner = new QueryPlanner(memo);
            addCandidates.accept(planner);
            return new IndexedShortcut(
                    new IndexedShortcut.Plan(this, memo, planner.routes(sorted), key.readsFiles()), memo.root);
        }
    }

    @Override
    public Cursor cursor() {
        return new IndexedCursor(this, disk.cursor());
    }

    @Override
    public void close() {
        disk.close();
        indexer.queryEnds();
    }
}
