package dev.trawl.path;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.PathOrder;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what a cleanup may delete. One walk finds the matches. A second lists the matched directories with only the
 * exclusions left in force, and nothing goes that it does not list.
 */
final class CleanupSearch {
    private final QueryOptions options;
    private final boolean quiet;
    private final Map<Path, PathFailure> failures = new LinkedHashMap<>();
    private boolean anyUnreadable;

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

    /**
     * Lists the matches, less those inside another, with what goes with each.
     *
     * @throws IllegalArgumentException if a pattern is ambiguous
     */
    CleanPlan plan() throws IOException {
        RemovalGuard guard = FileSetListing.guard(
                options.invocation,
                options.invocation.absolute(options.base),
                FileSetListing.matchesEverything(options));
        FileSetListing matches = FileSetListing.of(matching(), Long.MAX_VALUE);
        AmbiguousPatterns.refuse(options, matches.files().count() > 0);
        ListedFiles files = withContents(matches.files());
        List<Consumer<? super Summary>> listeners = options.onProgress;
        return new CleanPlan(
                files,
                guard,
                matches.summary(),
                List.copyOf(failures.values()),
                options.excludesAnything() || anyUnreadable,
                summary -> Results.tell(listeners, summary));
    }

    private QueryOptions matching() {
        QueryOptions walk = RepositoryFolders.spare(options);
        if (options.filtersOnMetadata()) {
            // Links pass every size filter, so they go only when asked for by kind.
            boolean links = options.kinds.contains(Kind.LINK);
            walk.withContents = true;
            walk.filters = plus(walk.filters, entry -> entry.kind() == Kind.FILE || (links && entry.is(Kind.LINK)));
        } else {
            walk.skipsInsideMatches = true;
            // A directory that git does not ignore is no result, and stands for what git ignores in it.
            walk.withContents |= options.onlyIgnored;
        }
        return walk;
    }

    /** Merges the matches with a listing of the directories among them. Both are in the walk's order. */
    private ListedFiles withContents(ListedFiles matches) {
        int[] directories = IntStream.range(0, matches.count())
                .filter(index -> matches.kind(index) == Kind.DIRECTORY)
                .toArray();
        if (directories.length == 0) {
            return matches;
        }
        QueryOptions walk = options.withoutFilters();
        walk.hidden = true;
        walk.withContents = true;
        walk.maxDepth = Integer.MAX_VALUE;
        walk.timeout = null;
        walk.onProgress = options.onProgress;
        walk.prunes = plus(walk.prunes, entry -> !touches(matches, directories, entry.relativeBytes()));
        ListedFiles.Builder all = new ListedFiles.Builder();
        try (Results<Entry> found = Walk.start(walk, Visitors.entries(true))) {
            Entry entry = found.next();
            for (int i = 0; i < matches.count(); i++) {
                all.add(matches, i);
                if (matches.kind(i) != Kind.DIRECTORY) {
                    continue;
                }
                byte[] directory = matches.relativeBytes(i);
                for (; entry != null; entry = found.next()) {
                    byte[] path = entry.relativeBytes();
                    if (path.length > directory.length && ListedFiles.isAtOrBelow(path, directory)) {
                        all.add(entry);
                    } else if (!PathOrder.isBefore(path, directory) && !Arrays.equals(path, directory)) {
                        break;
                    }
                }
            }
        }
        return all.build(matches.origin());
    }

    /** Whether a directory is one of the matched ones, lies in one, or is on the way to one. */
    private static boolean touches(ListedFiles matches, int[] directories, byte[] path) {
        int low = 0;
        for (int high = directories.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (PathOrder.isBefore(path, matches.relativeBytes(directories[middle]))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return (low > 0 && ListedFiles.isAtOrBelow(path, matches.relativeBytes(directories[low - 1])))
                || (low < directories.length && ListedFiles.isAtOrBelow(matches.relativeBytes(directories[low]), path));
    }

    private void unreadable(EntryError error) {
        if (options.readsIgnoreFiles() && !isDirectory(error.path())) {
            // It may be an ignore file, and then what it protects would be deleted.
            throw new UncheckedIOException(new FileSystemException(
                    error.path().toString(),
                    null,
                    error.message()
                            + (options.respectGitignore || options.onlyIgnored
                                    ? ", so what git ignores is not known"
                                    : ", so what it protects is not known")));
        }
        anyUnreadable = true;
        if (!quiet) {
            failures.putIfAbsent(error.path(), PathFailure.of(error.path(), error.toException()));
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
