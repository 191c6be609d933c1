package dev.trawl.internal.index;

import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.IndexPool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One index for all the trees that a process searches more than once. */
public final class SharedIndex implements IndexPool, Source.Memory {
    private static final int MAX_REMEMBERED = 256;

    private final long budget;
    private final Consumer<String> notices;
    private final Set<Path> searchedOnce = new LinkedHashSet<>();
    private final Set<Path> roots = new LinkedHashSet<>();
    private @Nullable Index index;
    private String whyOff = "";

    public SharedIndex(long memoryBudget, Consumer<String> notices) {
        budget = memoryBudget;
        this.notices = notices;
    }

    @Override
    public Source over(Source disk, Path anchor, boolean sorted) {
        try {
            Index open = indexFor(anchor.toRealPath());
            return open == null ? disk : open.over(disk, anchor, sorted);
        } catch (IOException gone) {
            return disk;
        }
    }

    private synchronized @Nullable Index indexFor(Path base) {
        if (roots.stream().noneMatch(base::startsWith) && searchedOnce.add(base)) {
            if (searchedOnce.size() > MAX_REMEMBERED) {
                searchedOnce.remove(searchedOnce.iterator().next());
            }
            return null;
        }
        add(base);
        return index;
    }

    @Override
    public synchronized void add(Path realRoot) {
        if (roots.stream().noneMatch(realRoot::startsWith)) {
            roots.removeIf(root -> root.startsWith(realRoot));
            roots.add(realRoot);
        }
        try {
            index = index != null || !whyOff.isEmpty() ? index : Index.open(Path.of("/"), budget, notices);
        } catch (IOException impossibleHere) {
            whyOff = String.valueOf(impossibleHere.getMessage());
        }
    }

    @Override
    public synchronized List<TreeStatus> status() {
        List<TreeStatus> all = new ArrayList<>();
        for (Path root : roots) {
            all.add(index == null ? new TreeStatus(root, Coverage.OFF, whyOff, true, 0, 0, 0) : index.status(root));
        }
        return all;
    }

    @Override
    public synchronized void close() {
        whyOff = "it is closed";
        if (index != null) {
            index.close();
            index = null;
        }
    }
}
