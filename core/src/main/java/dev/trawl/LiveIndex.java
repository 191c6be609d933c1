package dev.trawl;

import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.index.IndexDirectory;
import dev.trawl.internal.index.TreeIndex;
import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.internal.walk.QueryOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes repeated searches of one tree fast, and changes no answer: a query sees every change that completed before it
 * began. Threads can share it.
 *
 * {@snippet :
 * try (LiveIndex index = LiveIndex.open(Path.of("."))) {
 *     List<LineHit> first = index.find("*.java").grep("parseHeader").toList();
 *     List<LineHit> faster = index.find("*.java").grep("writeFooter").toList();
 * }
 * }
 *
 * <p>It lives in memory, starts from the {@link StoredIndex} if there is one, and learns in the background the files
 * that searches have covered. It needs Linux, Java 22 and {@code
 * --enable-native-access}; elsewhere queries run as they would without it, and {@link #status} says so.
 */
public final class LiveIndex implements AutoCloseable {
    private static final long USUAL_BUDGET = 256 << 20;

    /** How much of its work an index can do. */
    public enum Mode {
        /** It has kept and watched all that queries have covered. */
        WATCHING,
        /** Some of the tree has had to be checked or scanned on each query. */
        PARTIAL,
        /** Every query scans. */
        OFF
    }

    /**
     * An index at one moment.
     *
     * @param reason why the mode is not {@link Mode#WATCHING}, and otherwise empty
     * @param complete whether nothing waits to be read in the background
     * @param files how many files it has summaries of
     * @param memoryBytes the heap that it holds
     * @param watches the inotify watches that it holds
     */
    public record Status(Mode mode, String reason, boolean complete, long files, long memoryBytes, int watches) {}

    private final Path root;
    private final @Nullable StoredIndex stored;
    private volatile @Nullable TreeIndex index;
    private volatile String whyOff = "it is closed";

    private LiveIndex(Path root, long memoryBudget, @Nullable StoredIndex stored, Consumer<String> notices) {
        this.stored = stored;
        IndexDirectory kept = stored == null ? null : stored.directory;
        this.root = root;
        try {
            index = TreeIndex.open(Invocation.ofProcess().absoluteOrFail(root), memoryBudget, kept, notices);
        } catch (IOException impossibleHere) {
            whyOff = String.valueOf(impossibleHere.getMessage());
            notices.accept("every query scans without the index, because " + whyOff);
        }
    }

    /** Opens an index with {@link #defaultMemoryBudget}. Nothing is read until the first query. */
    public static LiveIndex open(Path root) {
        return open(root, defaultMemoryBudget());
    }

    /** Opens an index that holds at most so many bytes. Past that, the rest of the tree is scanned. */
    public static LiveIndex open(Path root, long memoryBudget) {
        return open(root, memoryBudget, logOf(root));
    }

    /**
     * As {@link #open(Path, long)}, with a callback in place of the log. It is told once, on any thread, of each reason
     * why the index does less than it could. It must not use the index.
     *
     * @throws UncheckedIOException if the root is missing or is no directory
     */
    public static LiveIndex open(Path root, long memoryBudget, Consumer<String> notices) {
        return open(root, memoryBudget, null, notices);
    }

    static LiveIndex open(Path root, long memoryBudget, @Nullable StoredIndex stored, Consumer<String> notices) {
        Selection.notNegative(memoryBudget, "memory budget");
        return new LiveIndex(directory(Invocation.ofProcess(), root), memoryBudget, stored, notices);
    }

    /** The plain path of a root, which must be a directory. */
    static Path directory(Invocation caller, Path root) {
        Path plain = WrappingProvider.plain(root);
        if (!Files.isDirectory(caller.absoluteOrFail(plain))) {
            throw new UncheckedIOException(
                    Files.exists(caller.absoluteOrFail(plain))
                            ? new NotDirectoryException(plain.toString())
                            : new NoSuchFileException(plain.toString()));
        }
        return plain;
    }

    static Consumer<String> logOf(Path root) {
        return notice -> System.getLogger("dev.trawl").log(Level.WARNING, "index of {0}: {1}", root, notice);
    }

    /** 256 MiB, or a quarter of the JVM's largest heap if that is less. */
    public static long defaultMemoryBudget() {
        return Math.min(USUAL_BUDGET, Runtime.getRuntime().maxMemory() / 4);
    }

    /** As {@link Trawl#find(Path, String...)} on the root. */
    public Query find(String... globs) {
        return find(root, globs);
    }

    /** As {@link Trawl#find(Path, String...)}. Outside the root, or once this is closed, the query scans. */
    public Query find(Path base, String... globs) {
        TreeIndex open = index;
        if (open == null) {
            return stored == null ? Trawl.find(base, globs) : stored.find(base, globs);
        }
        QueryOptions options = Trawl.options(base, globs);
        return new Query(options.with(options.access().withIndex(open)));
    }

    public Status status() {
        TreeIndex open = index;
        if (open == null) {
            return new Status(Mode.OFF, whyOff, true, 0, 0, 0);
        }
        IndexPool.TreeStatus now = open.status();
        return new Status(
                Mode.valueOf(now.mode().name()),
                now.reason(),
                now.complete(),
                now.files(),
                now.memoryBytes(),
                now.watches());
    }

    /** Waits until all that searches have covered is indexed, and returns whether it was in time. No query needs this. */
    public boolean awaitComplete(Duration timeout) throws InterruptedException {
        TreeIndex open = index;
        return open == null || open.awaitComplete(TimeUnit.NANOSECONDS.convert(timeout));
    }

    /** Ends its threads and frees its watches and memory. */
    @Override
    public void close() {
        TreeIndex open = index;
        index = null;
        if (open != null) {
            open.close();
        }
    }
}
