package dev.trawl.internal.walk;

import dev.trawl.internal.os.Platform;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.WrappingProvider;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a query can set; {@code dev.trawl.Selection} says what each means. Fields are changed only on a
 * fresh {@link #copy}, before anyone else sees it, and their values are immutable.
 */
public final class WalkOptions implements Cloneable {
    /** The value of a bound that is not set. */
    public static final long NO_BOUND = Long.MAX_VALUE;

    public Path base;

    /** The base as it was given, which may declare a kind. */
    final Path declaredBase;

    /** Whether the results are to be deleted, so that an exclude is taken in every sense that it could have. */
    public boolean excludesBroadly;

    public List<String> patterns = List.of();
    public List<String> excludes = List.of();
    public int maxDepth = Integer.MAX_VALUE;
    public boolean hidden;
    public boolean followLinks;
    public boolean caseSensitive;
    public boolean sorted = true;
    public boolean withContents;

    /** Whether a directory that is a result is not entered. */
    public boolean skipsInsideMatches;

    public boolean respectGitignore;
    public Set<Kind> kinds = Set.of();
    public long minSize;
    public long maxSize = NO_BOUND;
    public long maxFileSize = NO_BOUND;
    public @Nullable Moment newerThan;
    public @Nullable Moment olderThan;
    public @Nullable Path newerThanFile;
    public @Nullable Permissions permissions;
    public long uid = -1;
    public long gid = -1;
    public List<Predicate<? super Entry>> filters = List.of();
    public List<Predicate<? super Entry>> prunes = List.of();

    public boolean strictBase;
    public List<Path> roots = List.of();
    public byte @Nullable [] startAt;
    public long limit = NO_BOUND;
    public long maxBytes = NO_BOUND;
    public @Nullable Duration timeout;

    public ErrorPolicy errorPolicy = ErrorPolicy.WARN;
    public @Nullable Consumer<? super EntryError> onError;
    public List<Consumer<? super Summary>> onProgress = List.of();
    public List<Consumer<? super Summary>> onFinish = List.of();

    /** 0 for one for each processor. */
    public int threads;

    public boolean portable;
    public boolean lazyMetadata;

    /**
     * An order for the entries of a directory, in place of that of their names. Every entry is then judged before the
     * first is visited, so {@link Found#isLast} is known. It does not go with {@link #startAt}.
     */
    public @Nullable Comparator<? super Found> siblingOrder;

    public Source.@Nullable Opener opener;
    public Source.@Nullable Memory index;
    public boolean usesIndex = true;

    /** Who asks: relative paths, {@code ~}, git's settings and cancellation are theirs. */
    public Invocation invocation = Invocation.ofProcess();

    /** What a search reads in place of the base. */
    public @Nullable InputStream stream;

    public WalkOptions(Path base) {
        this.base = WrappingProvider.plain(base);
        declaredBase = base;
        boolean likeWindows = base.getFileSystem().getSeparator().equals("\\");
        caseSensitive = !Platform.IS_MACOS && !Platform.IS_WINDOWS && !likeWindows;
    }

    public WalkOptions copy() {
        try {
            return (WalkOptions) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** A copy with what an earlier run has used taken off the timeout and the bound on bytes. */
    public WalkOptions afterSpending(long nanos, long bytes) {
        WalkOptions rest = copy();
        if (timeout != null) {
            Duration left = timeout.minusNanos(nanos);
            rest.timeout = left.isNegative() ? Duration.ZERO : left;
        }
        rest.maxBytes = maxBytes == NO_BOUND ? NO_BOUND : Math.max(0, maxBytes - bytes);
        return rest;
    }

    /** Whether a directory may hold something that is spared even when the whole directory is asked for. */
    public boolean excludesAnything() {
        return !excludes.isEmpty() || respectGitignore || !prunes.isEmpty();
    }

    /** A copy that keeps the patterns, the depth, the timeout and all that excludes, and has no filter or limit. */
    public WalkOptions withoutFilters() {
        WalkOptions all = copy();
        all.kinds = Set.of();
        all.minSize = 0;
        all.maxSize = NO_BOUND;
        all.maxFileSize = NO_BOUND;
        all.newerThan = null;
        all.olderThan = null;
        all.newerThanFile = null;
        all.permissions = null;
        all.uid = -1;
        all.gid = -1;
        all.filters = List.of();
        all.startAt = null;
        all.limit = NO_BOUND;
        all.onFinish = List.of();
        all.onProgress = List.of();
        return all;
    }

    /** Whether a size, time, owner or permission filter is set. */
    public boolean filtersOnMetadata() {
        return filtersOnSize()
                || newerThan != null
                || olderThan != null
                || newerThanFile != null
                || permissions != null
                || uid >= 0
                || gid >= 0;
    }

    boolean filtersOnSize() {
        return minSize > 0 || maxSize != NO_BOUND || maxFileSize != NO_BOUND;
    }
}
