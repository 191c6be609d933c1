package dev.trawl.internal.index;

import dev.trawl.internal.host.IndexPool;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A tree that searches are indexed for, and the ways in which its index has fallen short. */
final class IndexedTree {
    /** Whether the user never asked for this index, which must then leave removable drives alone. */
    final boolean unasked;

    private final Consumer<String> listener;
    private final Set<FallbackReason> told = new CopyOnWriteArraySet<>();
    private final Set<FallbackReason> standing = new CopyOnWriteArraySet<>();

    IndexedTree(boolean unasked, Consumer<String> listener) {
        this.unasked = unasked;
        this.listener = listener;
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
