package dev.trawl.agent.internal.mcp;

import dev.trawl.LiveIndex;
import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.agent.internal.command.IndexStatus;
import dev.trawl.internal.spi.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A live index for each root. A root that is inside another shares that one's. */
final class Indexes implements AutoCloseable {
    private final List<Path> tops;
    private final Map<Path, LiveIndex> open = new LinkedHashMap<>();

    /**
     * Reads nothing yet.
     *
     * @param roots real paths
     * @param budget the bytes for all of them together; empty for no index
     */
    Indexes(List<Path> roots, OptionalLong budget, Consumer<String> notices) {
        tops = roots.stream()
                .distinct()
                .filter(root -> roots.stream().noneMatch(other -> root.startsWith(other) && !root.equals(other)))
                .toList();
        if (budget.isPresent()) {
            for (Path top : tops) {
                String about = "index of " + Names.text(top) + ": ";
                open.put(
                        top, LiveIndex.open(top, budget.getAsLong() / tops.size(), why -> notices.accept(about + why)));
            }
        }
    }

    /** As {@link Trawl#find(Path, String...)}, for a base in this root. */
    Query find(Path root, Path base, String... globs) {
        for (Map.Entry<Path, LiveIndex> index : open.entrySet()) {
            if (root.startsWith(index.getKey())) {
                return index.getValue().find(base, globs);
            }
        }
        return Trawl.find(base, globs);
    }

    IndexStatus status() {
        List<IndexStatus.Root> roots = new ArrayList<>();
        for (Path top : tops) {
            LiveIndex index = open.get(top);
            LiveIndex.Status now = index == null
                    ? new LiveIndex.Status(LiveIndex.Mode.OFF, "the server was started with --no-index", true, 0, 0, 0)
                    : index.status();
            roots.add(new IndexStatus.Root(
                    top, now.mode(), now.reason(), now.complete(), now.files(), now.memoryBytes(), now.watches()));
        }
        return new IndexStatus(roots);
    }

    @Override
    public void close() {
        open.values().forEach(LiveIndex::close);
    }
}
