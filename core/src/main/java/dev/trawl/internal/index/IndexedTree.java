package dev.trawl.internal.index;

import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.source.Stamp;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A tree that searches are indexed for, and the ways in which its index has fallen short. */
final class IndexedTree {
    /**
     * Its place in the stored index.
     *
     * @param parts those that may have its files, newest first
     * @param lookedAt by {@link System#nanoTime}
     */
    record Stored(IndexDirectory directory, Path root, boolean writes, List<StoredPart> parts, long lookedAt) {}

    /** The keeper sets it. */
    volatile @Nullable Stored stored;

    /** Whether its searches only show which files are to be indexed, and so read none. */
    boolean onlyCovers;

    /** When the last file that was too new to index will no longer be, or 0. */
    volatile long settlesAt;

    /** Whether the user never asked for this index, which must then leave removable drives alone. */
    final boolean unasked;

    private final Consumer<String> listener;
    private final Set<FallbackReason> told = new CopyOnWriteArraySet<>();
    private final Set<FallbackReason> standing = new CopyOnWriteArraySet<>();

    IndexedTree(boolean unasked, Consumer<String> listener) {
        this.unasked = unasked;
        this.listener = listener;
    }

    List<StoredPart> parts() {
        Stored now = stored;
        return now == null ? List.of() : now.parts;
    }

    boolean isWritten() {
        Stored now = stored;
        return now != null && now.writes;
    }

    synchronized void foundTooNew(long changedMillis) {
        settlesAt = Math.max(settlesAt, changedMillis + Stamp.SETTLED_MILLIS + 1);
    }

    /** The listener is told of each fallback once. */
    void report(FallbackReason fallback) {
        if (standing.add(fallback) && told.add(fallback)) {
            listener.accept(fallback.reason);
        }
    }

    boolean lacksRoom() {
        return standing.contains(FallbackReason.UNWATCHED) || standing.contains(FallbackReason.FULL);
    }

    void wasGivenRoom() {
        standing.removeAll(Set.of(FallbackReason.UNWATCHED, FallbackReason.FULL));
    }

    IndexPool.TreeStatus status(Path root, boolean complete, long files, long memory, int watches) {
        String reason = standing.stream().map(fallback -> fallback.reason).collect(Collectors.joining(". "));
        IndexPool.Coverage mode = reason.isEmpty() ? IndexPool.Coverage.WATCHING : IndexPool.Coverage.PARTIAL;
        return new IndexPool.TreeStatus(root, mode, reason, complete, files, memory, watches);
    }
}
