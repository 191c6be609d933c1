package dev.trawl.path;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.PathOrder;
import dev.trawl.internal.spi.RunSummary;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitors;
import dev.trawl.internal.walk.Walk;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a cleanup may delete. One walk finds the matches. A second lists the matched directories with only the
 * exclusions left in force, and nothing goes that it does not list.
 */
final class CleanupSearch {
    private static final long PROGRESS_NANOS = 100_000_000;

    private final QueryOptions options;
    private final boolean quiet;
    private final Map<Path, PathFailure> failures = new LinkedHashMap<>();
    private @Nullable Summary walked;
    private long lastProgress = System.nanoTime();

    /** Takes a copy of a query's options for its own. */
    CleanupSearch(QueryOptions options) {
        this.options = options;
        quiet = options.errorPolicy == ErrorPolicy.IGNORE;
        options.errorPolicy = quiet ? ErrorPolicy.WARN : options.errorPolicy;
        options.onError = this::unreadable;
        options.followLinks = false;
        options.sorted = true;
        options.excludesBroadly = true;
        options.usesIndex = false;
        if (excludesByName(options)) {
            options.excludes =
                    Stream.concat(options.excludes.stream(), Stream.of("**")).toList();
        }
    }

    /** Whether an exclude is the name of a directory in the base as it was given, and so in every path that is printed. */
    private static boolean excludesByName(QueryOptions options) {
        for (String exclude : options.excludes) {
            for (String glob : List.of(exclude, GlobSet.escape(exclude))) {
                try {
                    GlobSet names = GlobSet.of(List.of(glob), options.caseSensitive);
                    for (Path name : options.base.normalize()) {
                        if (!List.of("", ".", "..").contains(name.toString())
                                && !glob.replaceFirst("/+$", "").contains("/")
                                && names.matches(Names.bytes(name), true)) {
                            return true;
                        }
                    }
                } catch (IllegalArgumentException noGlob) {
                    // It counts as plain text, or as a path.
                }
            }
        }
        return false;
    }

    Path base() {
        return options.base;
    }

    Invocation invocation() {
        return options.invocation;
    }

    boolean matchesEverything() {
        return options.entryFilters.stream().allMatch(named -> named.method().equals("minDepth"))
                && options.filters.isEmpty()
                && (options.kinds.isEmpty() || options.kinds.contains(Kind.DIRECTORY))
                && (options.patterns.isEmpty()
                        || options.patterns.stream().anyMatch(glob -> glob.matches("(\\./)?\\*[*/]*")));
    }

    /** Whether a matched directory may hold something that is not listed. */
    boolean excludesAnything() {
        return options.excludesAnything();
    }

    /**
     * The matches in the walk's order, less those inside another.
     *
     * @throws IllegalArgumentException if a pattern is ambiguous
     */
    MatchList matches() throws IOException {
        QueryOptions walk = RepositoryFolders.spare(options);
        if (options.filtersOnMetadata()) {
            // Links pass every size filter, so they go only when asked for by kind.
            boolean links = options.kinds.contains(Kind.LINK);
            walk.withContents = true;
            walk.filters = plus(walk.filters, entry -> entry.kind() == Kind.FILE || (links && entry.is(Kind.LINK)));
        } else {
            walk.skipsInsideMatches = true;
        }
        List<Consumer<? super Summary>> listeners = new ArrayList<>(walk.onFinish);
        listeners.add(summary -> walked = summary);
        walk.onFinish = listeners;
        MatchList matches = new MatchList(options.base);
        try (Results<Entry> found = Walk.start(walk, Visitors.entries(true))) {
            for (Entry entry = found.next(); entry != null; entry = found.next()) {
                matches.append(entry.relativeBytes(), entry.kind(), entry.size());
            }
        }
        AmbiguousPatterns.refuse(options, !matches.isEmpty());
        return matches;
    }

    /** How the walk for the matches ended, with the failures since. */
    Summary summary() {
        Summary walk = Objects.requireNonNull(walked);
        return new RunSummary(walk.entriesSeen(), 0, 0, failures.size(), walk.cut(), Optional.empty());
    }

    Contents contentsOf(MatchList matches) {
        QueryOptions walk = options.withoutFilters();
        walk.hidden = true;
        walk.withContents = true;
        walk.maxDepth = Integer.MAX_VALUE;
        walk.timeout = null;
        walk.prunes = plus(walk.prunes, entry -> !matches.touches(entry.relativeBytes()));
        return new Contents(walk);
    }

    /** What the matched directories hold, to be taken in the order of the matches. The walk starts with the first. */
    static final class Contents implements AutoCloseable {
        private final QueryOptions walk;
        private @Nullable Results<Entry> entries;
        private @Nullable Entry ahead;
        private byte[] current = new byte[0];

        private Contents(QueryOptions walk) {
            this.walk = walk;
        }

        /** Moves on to a matched directory. False if it is no longer there. */
        boolean seek(byte[] directory) {
            current = directory;
            if (entries == null) {
                entries = Walk.start(walk, Visitors.entries(true));
            }
            Entry entry = peek();
            while (entry != null && PathOrder.isBefore(entry.relativeBytes(), directory)) {
                ahead = null;
                entry = peek();
            }
            if (entry == null || !Arrays.equals(entry.relativeBytes(), directory)) {
                return false;
            }
            ahead = null;
            return true;
        }

        /** The next entry inside that directory, depth first, or null at its end. */
        @Nullable
        Entry next() {
            Entry entry = peek();
            if (entry == null || !MatchList.isAtOrBelow(entry.relativeBytes(), current)) {
                return null;
            }
            ahead = null;
            return entry;
        }

        private @Nullable Entry peek() {
            if (ahead == null && entries != null) {
                ahead = entries.next();
            }
            return ahead;
        }

        @Override
        public void close() {
            if (entries != null) {
                entries.close();
            }
        }
    }

    /** Passes on the number of files dealt with, as often as a walk would. */
    void showProgress(long files) {
        if (System.nanoTime() - lastProgress >= PROGRESS_NANOS) {
            lastProgress = System.nanoTime();
            Summary summary = new RunSummary(files, 0, 0, failures.size(), Optional.empty(), Optional.empty());
            options.onProgress.forEach(listener -> listener.accept(summary));
        }
    }

    void fail(Path path, IOException error) {
        failures.putIfAbsent(path, PathFailure.of(path, error));
    }

    int failureCount() {
        return failures.size();
    }

    List<PathFailure> failures() {
        return List.copyOf(failures.values());
    }

    private void unreadable(EntryError error) {
        if (options.readsIgnoreFiles() && !isDirectory(error.path())) {
            // It may be an ignore file, and then what it protects would be deleted.
            throw new UncheckedIOException(new FileSystemException(
                    error.path().toString(),
                    null,
                    error.message()
                            + (options.respectGitignore
                                    ? ", so what git ignores is not known"
                                    : ", so what it protects is not known")));
        }
        if (!quiet) {
            fail(error.path(), error.toException());
        }
    }

    private boolean isDirectory(Path path) {
        try {
            return Files.isDirectory(options.invocation.absolute(path));
        } catch (IOException noWorkingDirectory) {
            return false;
        }
    }

    static List<Predicate<? super Entry>> plus(List<Predicate<? super Entry>> tests, Predicate<Entry> last) {
        List<Predicate<? super Entry>> all = new ArrayList<>(tests);
        all.add(last);
        return List.copyOf(all);
    }
}
