package dev.trawl.internal.walk;

import dev.trawl.internal.ignore.Overrides;
import dev.trawl.internal.os.Platform;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.spi.FileSelection;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.WrappingProvider;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
public final class QueryOptions implements Cloneable {
    /** A filter with the method and the arguments that made it. Equal arguments make filters that choose alike. */
    public record NamedFilter(String method, List<?> arguments, EntryFilter filter) {}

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
    public boolean onlyIgnored;

    /** Directories that are walked in place of the base. */
    public List<Path> bases = List.of();

    public Set<Kind> kinds = Set.of();
    public boolean respectIgnoreFiles;
    public List<Path> ignoreFiles = List.of();

    /** Ripgrep's operands and rules, in place of the base and of every other ignore rule. */
    public @Nullable FileSelection selection;

    /** The globs, types and hidden names of the selection. */
    @Nullable
    Overrides overrides;

    public boolean skipsOwnOutput;

    /** Whether a link to a directory that is not followed counts as a directory for {@link #kinds}. */
    public boolean marksDirectoryLinks;

    /** The walker's own filters, by the method of the query that set each. */
    public List<NamedFilter> entryFilters = List.of();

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
     * first is visited, so {@link WalkEntry#lastInDirectory} is known. It does not go with {@link #startAt}.
     */
    public @Nullable Comparator<? super WalkEntry> siblingOrder;

    public Source.@Nullable Opener opener;
    public @Nullable Index index;
    public boolean usesIndex = true;

    /** Who asks: relative paths, {@code ~}, git's settings and cancellation are theirs. */
    public Invocation invocation = Invocation.ofProcess();

    /** What a search reads in place of the base. */
    public @Nullable InputStream stream;

    public QueryOptions(Path base) {
        this.base = WrappingProvider.plain(base);
        declaredBase = base;
        boolean likeWindows = base.getFileSystem().getSeparator().equals("\\");
        caseSensitive = !Platform.IS_MACOS && !Platform.IS_WINDOWS && !likeWindows;
    }

    /** The options that choose the files of a selection. */
    public static QueryOptions of(Invocation invocation, FileSelection selection) {
        QueryOptions options = new QueryOptions(Names.path(
                selection.operands().size() == 1 ? selection.operands().getFirst() : ""));
        options.invocation = invocation;
        options.selection = selection;
        // A rule may let a hidden name in, so those are left to the overrides.
        options.hidden = true;
        options.overrides = Overrides.of(selection.globs(), selection.types(), selection.flags());
        options.followLinks = selection.has(FileSelection.Flag.FOLLOW_LINKS);
        options.skipsOwnOutput = selection.has(FileSelection.Flag.SKIP_OWN_OUTPUT);
        options.sorted = selection.order() != FileSelection.Order.NONE;
        options.maxDepth = selection.maxDepth() - 1;
        options.kinds = Set.of(Kind.FILE);
        return options;
    }

    public QueryOptions copy() {
        try {
            return (QueryOptions) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** A copy with what an earlier run has used taken off the timeout and the bound on bytes. */
    public QueryOptions afterSpending(long nanos, long bytes) {
        QueryOptions rest = copy();
        if (timeout != null) {
            Duration left = timeout.minusNanos(nanos);
            rest.timeout = left.isNegative() ? Duration.ZERO : left;
        }
        rest.maxBytes = maxBytes == NO_BOUND ? NO_BOUND : Math.max(0, maxBytes - bytes);
        return rest;
    }

    /** Whether a directory may hold something that is spared even when the whole directory is asked for. */
    public boolean excludesAnything() {
        return !excludes.isEmpty() || readsIgnoreFiles() || !prunes.isEmpty();
    }

    /** A copy that keeps the patterns, the depth, the timeout and all that excludes, and has no filter or limit. */
    public QueryOptions withoutFilters() {
        QueryOptions all = copy();
        all.kinds = Set.of();
        all.entryFilters = List.of();
        all.filters = List.of();
        all.startAt = null;
        all.limit = NO_BOUND;
        all.onFinish = List.of();
        all.onProgress = List.of();
        return all;
    }

    /** A copy with a filter in place of the one that the same method set before; with null, without that one. */
    public QueryOptions withFilter(String method, List<?> arguments, @Nullable EntryFilter filter) {
        List<NamedFilter> all = new ArrayList<>();
        for (NamedFilter other : entryFilters) {
            if (!other.method().equals(method)) {
                all.add(other);
            }
        }
        if (filter != null) {
            all.add(new NamedFilter(method, arguments, filter));
        }
        QueryOptions changed = copy();
        changed.entryFilters = List.copyOf(all);
        return changed;
    }

    /** The arguments of the filter that a method set, followed by some more. */
    public List<String> argumentsOf(String method, String... more) {
        List<String> all = new ArrayList<>();
        for (NamedFilter named : entryFilters) {
            for (Object argument : named.method().equals(method) ? named.arguments() : List.of()) {
                all.add(argument.toString());
            }
        }
        all.addAll(List.of(more));
        return List.copyOf(all);
    }

    public boolean hasFilterOn(EntryFilter.Input input) {
        for (NamedFilter named : entryFilters) {
            if (named.filter().input() == input) {
                return true;
            }
        }
        return false;
    }

    /** Whether a size, time, owner or permission filter is set. */
    public boolean filtersOnMetadata() {
        return hasFilterOn(EntryFilter.Input.SIZE) || hasFilterOn(EntryFilter.Input.METADATA);
    }

    public boolean readsIgnoreFiles() {
        return respectGitignore || onlyIgnored || respectIgnoreFiles || !ignoreFiles.isEmpty() || selection != null;
    }

    /** The options for a brief look of Trawl's own at the same base, within the same roots, that nobody hears of. */
    QueryOptions quietLook(Duration time) {
        QueryOptions look = new QueryOptions(base);
        look.invocation = invocation;
        look.roots = roots;
        look.strictBase = strictBase;
        look.caseSensitive = caseSensitive;
        look.errorPolicy = ErrorPolicy.IGNORE;
        look.usesIndex = false;
        look.timeout = time;
        return look;
    }

    boolean needsRealBase() {
        return followLinks || marksDirectoryLinks || readsIgnoreFiles();
    }
}
