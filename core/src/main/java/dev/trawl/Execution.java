package dev.trawl;

import dev.trawl.internal.name.ByteSizes;
import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Summary;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The options of a {@link Query} that say how it runs: its order, its bounds and its callbacks. Callbacks are called in
 * the walk's order, on the thread that takes the results.
 *
 * {@snippet :
 * Query bounded = Trawl.find("/").limit(100).timeout(Duration.ofSeconds(2)).onError(ErrorPolicy.IGNORE);
 * }
 */
public abstract sealed class Execution extends Selection permits Reports {
    private static final int MAX_THREADS = 256;

    Execution(QueryOptions options) {
        super(options);
    }

    /** Leaves the names in each directory in the file system's order. A directory still comes before its contents. */
    public Query unsorted() {
        return new Query(options.with(Order.NONE));
    }

    /**
     * Leaves out what comes before a relative path in the walk's order, and does not read it. The path need not exist.
     * With a slash at its end it means the place just after that entry, and before its contents.
     */
    public Query startAt(byte[] relativePath) {
        return new Query(options.with(options.bounds().withStart(relativePath.clone())));
    }

    /** Gives at most so many results. With {@link #onFinish}, it looks for one more to learn whether that cut any. */
    public Query limit(long results) {
        return new Query(options.with(options.bounds().withLimit(notNegative(results, "limit"))));
    }

    /**
     * Reads at most so many bytes from files. They are then read one by one, so the cut always falls in one place.
     */
    public Query maxBytes(long bytes) {
        return new Query(options.with(options.bounds().withMaxBytes(notNegative(bytes, "size"))));
    }

    /** Takes a size as {@link #minSize(String)} does. */
    public Query maxBytes(String size) {
        return maxBytes(ByteSizes.parse(size, RoundingMode.FLOOR));
    }

    /** Ends the results after this long, with those found by then. {@link #onFinish} hears of the cut. */
    public Query timeout(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("bad timeout '" + time + "'; write 0 or more");
        }
        return new Query(options.with(options.bounds().withTimeout(time)));
    }

    /**
     * Reads and enters nothing that resolves outside the base. Such a link is listed, and reported if links are followed.
     * Ignore files above the base still apply.
     */
    public Query strictBase() {
        return with(Behaviour.STRICT_BASE);
    }

    /**
     * As {@link #strictBase}, for several directories. A base or a {@link #newerThanFile} outside them is refused when
     * the query runs, with {@link java.nio.file.AccessDeniedException} as the cause.
     */
    public Query confineTo(List<Path> roots) {
        if (roots.isEmpty()) {
            throw new IllegalArgumentException("no roots to confine the query to; give at least one");
        }
        List<Path> plain = new ArrayList<>();
        for (Path root : roots) {
            plain.add(WrappingProvider.plain(root));
        }
        return with(options.selection().withRoots(plain));
    }

    /** Sets what happens when an entry cannot be read. The default is {@link ErrorPolicy#WARN}. */
    public Query onError(ErrorPolicy policy) {
        return new Query(options.with(options.callbacks()
                .withErrors(Objects.requireNonNull(policy), options.callbacks().onError())));
    }

    /** Sends errors to this callback, in place of the log or an earlier callback. */
    public Query onError(Consumer<? super EntryError> callback) {
        return new Query(options.with(
                options.callbacks().withErrors(options.callbacks().errorPolicy(), Objects.requireNonNull(callback))));
    }

    /** Tells how far the query has come, about ten times a second. Calls add up. */
    public Query onProgress(Consumer<? super Summary> callback) {
        return new Query(options.with(options.callbacks().plusProgress(callback)));
    }

    /** Tells how the query ended, once, when its results run out or are closed. Calls add up. */
    public Query onFinish(Consumer<? super Summary> callback) {
        return new Query(options.with(options.callbacks().plusFinish(callback)));
    }

    /**
     * Uses so many threads, the caller's included. The default is one for each processor, up to 12. With native access,
     * a run then adds up to 12 more while it waits for a disk.
     */
    public Query threads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new IllegalArgumentException("bad thread count '" + count + "'; write 1 to " + MAX_THREADS);
        }
        return new Query(options.with(options.access().withThreads(count)));
    }

    /** Reads through NIO even where the native lister is available. The results are the same. */
    public Query portable() {
        return new Query(options.with(options.access().throughNio()));
    }

    /**
     * Makes {@link Query#entries} as fast as {@link Query#paths}, by leaving each entry's metadata to be read when it is
     * asked for. Asking then throws {@link java.io.UncheckedIOException} if the entry has vanished.
     */
    public Query lazyMetadata() {
        return new Query(options.with(options.access().withLazyMetadata(true)));
    }
}
