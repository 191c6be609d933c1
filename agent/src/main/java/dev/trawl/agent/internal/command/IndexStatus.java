package dev.trawl.agent.internal.command;

import dev.trawl.LiveIndex;
import dev.trawl.agent.internal.field.Field;
import dev.trawl.internal.host.IndexPool;
import java.nio.file.Path;
import java.util.List;

/** What the MCP resource {@code trawl://index} holds. */
public record IndexStatus(
        @Field("One for each root that is not inside another.")
        List<Root> roots) {
    public static IndexStatus of(IndexPool pool) {
        return new IndexStatus(pool.status().stream()
                .map(tree -> new Root(
                        tree.path(),
                        LiveIndex.Mode.valueOf(tree.mode().name()),
                        tree.reason(),
                        tree.complete(),
                        tree.files(),
                        tree.memoryBytes(),
                        tree.watches()))
                .toList());
    }

    public static IndexStatus off(List<Path> roots) {
        return new IndexStatus(roots.stream()
                .distinct()
                .filter(root -> roots.stream().noneMatch(other -> root.startsWith(other) && !root.equals(other)))
                .map(root ->
                        new Root(root, LiveIndex.Mode.OFF, "the server was started with --no-index", true, 0, 0, 0))
                .toList());
    }

    /** The index of one root. */
    public record Root(
            @Field("Absolute, with links resolved.") Path path,

            @Field("Whether all, part or none of what searches have covered is watched.")
            LiveIndex.Mode mode,

            @Field("Why the mode is not watching, and otherwise empty.")
            String reason,

            @Field("Whether nothing waits to be read in the background.")
            boolean complete,

            @Field("The files that it has summaries of.") long files,
            @Field("The heap that it holds.") long memoryBytes,
            @Field("The inotify watches that it holds.") int watches) {}
}
