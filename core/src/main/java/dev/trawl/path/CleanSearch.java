package dev.trawl.path;

import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.RunSummary;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitors;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.WalkOptions;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a cleanup may delete. One walk finds the matches. A second lists the matched directories with only the
 * exclusions left in force, and nothing goes that it does not list.
 */
final class CleanSearch {
    private static final long PROGRESS_NANOS = 100_000_000;

    private final WalkOptions options;
    private final boolean quiet;
    private final Map<Path, PathFailure> failures = new LinkedHashMap<>();
    private @Nullable Summary walked;
    private long lastProgress = System.nanoTime();

    /** Takes a copy of a query's options for its own. */
    CleanSearch(WalkOptions options) {
        this.options = options;
        quiet = options.errorPolicy == ErrorPolicy.IGNORE;
        options.errorPolicy = quiet ? ErrorPolicy.WARN : options.errorPolicy;
        options.onError = this::unreadable;
        options.followLinks = false;
        options.sorted = true;
    }

    Path base() {
        return options.base;
    }

    boolean matchesEverything() {
        return !options.filtersOnMetadata()
                && options.filters.isEmpty()
                && (options.kinds.isEmpty() || options.kinds.contains(Kind.DIRECTORY))
                && (options.patterns.isEmpty()
                        || options.patterns.stream().anyMatch(glob -> glob.matches("(\\./)?\\*[*/]*")));
    }

    /** Whether a matched directory may hold something that is not listed. */
    boolean excludesAnything() {
        return !options.excludes.isEmpty() || options.respectGitignore || !options.prunes.isEmpty();
    }

    /** The matches in the walk's order, less those inside another. */
    List<Entry> matches() {
        WalkOptions walk = options.copy();
        if (options.filtersOnMetadata()) {
            // Links pass every size filter, so they go only when asked for by kind.
            boolean links = options.kinds.contains(Kind.LINK);
            walk.withContents = true;
            walk.filters = plus(walk.filters, entry -> entry.kind() == Kind.FILE || (links && entry.is(Kind.LINK)));
        } else {
            // A directory is judged before its entries are, so it is in the set by the time that they ask.
            Set<String> directories = ConcurrentHashMap.newKeySet();
            Predicate<Entry> inMatch = entry -> directories.contains(parent(key(entry)));
            walk.prunes = plus(walk.prunes, inMatch);
            walk.filters = plus(walk.filters, entry -> {
                boolean outermost = !inMatch.test(entry);
                if (outermost && entry.kind() == Kind.DIRECTORY) {
                    directories.add(key(entry));
                }
                return outermost;
            });
        }
        List<Consumer<? super Summary>> listeners = new ArrayList<>(walk.onFinish);
        listeners.add(summary -> walked = summary);
        walk.onFinish = listeners;
        return Walk.start(walk, Visitors.entries(true)).toList();
    }

    /** How the walk for the matches ended, with the failures since. */
    Summary summary() {
        Summary walk = Objects.requireNonNull(walked);
        return new RunSummary(walk.entriesSeen(), 0, 0, failures.size(), walk.cut(), Optional.empty());
    }

    Contents contentsOf(List<Entry> matches) {
        Set<String> directories = new HashSet<>();
        Set<String> above = new HashSet<>();
        for (Entry match : matches) {
            if (match.kind() == Kind.DIRECTORY) {
                directories.add(key(match));
                String ancestor = parent(key(match));
                while (above.add(ancestor)) {
                    ancestor = parent(ancestor);
                }
            }
        }
        if (directories.isEmpty()) {
            return new Contents(null, directories);
        }
        WalkOptions walk = options.copy();
        walk.hidden = true;
        walk.withContents = true;
        walk.maxDepth = Integer.MAX_VALUE;
        walk.kinds = Set.of();
        walk.filters = List.of();
        walk.limit = WalkOptions.NO_BOUND;
        walk.timeout = null;
        walk.onFinish = List.of();
        walk.onProgress = List.of();
        walk.prunes = plus(walk.prunes, entry -> !above.contains(key(entry)) && !isWithin(key(entry), directories));
        return new Contents(Walk.start(walk, Visitors.entries(true)), directories);
    }

    /** What the matched directories hold, to be taken in the order of the matches. */
    static final class Contents implements AutoCloseable {
        private final @Nullable Results<Entry> entries;
        private final Set<String> unfinished;
        private @Nullable Entry ahead;
        private String current = "";

        private Contents(@Nullable Results<Entry> entries, Set<String> directories) {
            this.entries = entries;
            this.unfinished = new HashSet<>(directories);
        }

        /** Moves on to a matched directory. False if it is no longer there. */
        boolean seek(Entry directory) {
            current = key(directory);
            for (Entry entry = peek(); entry != null; entry = peek()) {
                String key = key(entry);
                if (key.equals(current)) {
                    ahead = null;
                    return unfinished.remove(current);
                } else if (unfinished.contains(key)) {
                    break;
                }
                ahead = null;
            }
            unfinished.remove(current);
            return false;
        }

        /** The next entry inside that directory, depth first, or null at its end. */
        @Nullable
        Entry next() {
            Entry entry = peek();
            if (entry == null || !key(entry).startsWith(current + "/")) {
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
        if (options.respectGitignore && !Files.isDirectory(error.path())) {
            // It may be an ignore file, and then what it protects would be deleted.
            throw new UncheckedIOException(new FileSystemException(
                    error.path().toString(), null, error.message() + ", so what git ignores is not known"));
        }
        if (!quiet) {
            fail(error.path(), error.toException());
        }
    }

    private static boolean isWithin(String path, Set<String> directories) {
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (directories.contains(path.substring(0, slash))) {
                return true;
            }
        }
        return directories.contains(path);
    }

    /** Unlike {@link Entry#relativePath}, it tells apart names that are not UTF-8. */
    private static String key(Entry entry) {
        return Names.decode(entry.relativeBytes());
    }

    private static String parent(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('/')));
    }

    private static List<Predicate<? super Entry>> plus(List<Predicate<? super Entry>> tests, Predicate<Entry> last) {
        List<Predicate<? super Entry>> all = new ArrayList<>(tests);
        all.add(last);
        return List.copyOf(all);
    }
}
