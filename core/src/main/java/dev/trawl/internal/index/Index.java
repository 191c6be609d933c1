package dev.trawl.internal.index;

import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.MountTable;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.IndexPool;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open index. It catches up with every change at the start of a query, and then gives that query a source. */
public final class Index implements Source.Memory, AutoCloseable {
    private static final Path WATCH_LIMIT = Path.of("/proc/sys/fs/inotify/max_user_watches");

    private final Path root;
    private final Shortfalls shortfalls;
    private final Watches watches;
    private final Store store;
    private final Builder builder;

    private @Nullable Path realRoot;
    private @Nullable MountTable table;
    private Map<Path, String> mounts = Map.of();
    private boolean closed;

    /** Throws with the reason, in words for a user, if there can be no index here. */
    public static Index open(Path root, long budget, Consumer<String> listener) throws IOException {
        if (!Source.isNative(root)) {
            throw new IOException("it needs Linux, the default file system and --enable-native-access");
        }
        try {
            // The limit is for all of the user's programs, so half is left to them.
            int watches = Integer.parseInt(Files.readAllLines(WATCH_LIMIT).getFirst()) / 2;
            return new Index(root, budget, watches, InstantSource.system(), listener);
        } catch (IOException failure) {
            throw new IOException("inotify is not available: " + Errno.reason(failure), failure);
        }
    }

    Index(Path root, long budget, int mostWatches, InstantSource clock, Consumer<String> listener) throws IOException {
        this.root = Names.absolute(root);
        shortfalls = new Shortfalls(listener);
        watches = new Watches(mostWatches, shortfalls);
        store = new Store(budget, watches, shortfalls);
        builder = new Builder(store, watches, clock);
    }

    @Override
    public Source over(Source disk, Path anchor, boolean sorted) {
        try {
            Path real = Names.absolute(anchor).toRealPath();
            Path top = root.toRealPath();
            return real.startsWith(top) && catchUp(top)
                    ? new IndexedSource(disk, Location.of(real), sorted, store, watches, builder)
                    : disk;
        } catch (IOException rootIsGone) {
            return disk;
        }
    }

    /** Mounting makes no event, so the table is compared. Returns whether the index is open. */
    private synchronized boolean catchUp(Path top) throws IOException {
        if (closed) {
            return false;
        }
        MountTable now = MountTable.read();
        if (!now.equals(table) || !top.equals(realRoot)) {
            Map<Path, String> below = now.below(top);
            if (realRoot != null && (!below.equals(mounts) || !top.equals(realRoot))) {
                watches.fireAll();
                store.clear();
            }
            realRoot = top;
            table = now;
            mounts = below;
        }
        watches.drain();
        return true;
    }

    IndexPool.TreeStatus status(Path tree) {
        long files = 0;
        long bytes = 0;
        int watched = 0;
        Location top = Location.of(tree);
        for (Folder folder : store.all()) {
            if (folder.location.startsWith(top)) {
                bytes += folder.weight();
                watched++;
                for (FileSummary summary : folder.summaries) {
                    files += summary == null ? 0 : 1;
                    bytes += summary == null ? 0 : summary.weight();
                    watched += summary != null && summary.guard instanceof Watch ? 1 : 0;
                }
            }
        }
        String reason = String.join(". ", shortfalls());
        IndexPool.Coverage mode = reason.isEmpty() ? IndexPool.Coverage.WATCHING : IndexPool.Coverage.PARTIAL;
        return new IndexPool.TreeStatus(tree, mode, reason, isComplete(), files, bytes, watched);
    }

    public List<String> shortfalls() {
        return shortfalls.all();
    }

    public boolean isComplete() {
        return builder.isIdle();
    }

    public boolean awaitComplete(long nanos) throws InterruptedException {
        return builder.awaitIdle(nanos);
    }

    public long files() {
        return store.files();
    }

    public long memoryBytes() {
        return store.used();
    }

    public int watches() {
        return watches.held();
    }

    /** Does now what otherwise follows a few seconds after a change. */
    void tidy() {
        watches.drain();
        builder.tidySoon();
    }

    /** A query that is under way goes on without the index. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        builder.close();
        watches.close();
        store.close();
    }
}
