package dev.trawl.path;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.PathOrder;
import dev.trawl.internal.path.AmbiguousPatterns;
import dev.trawl.internal.path.FileSetListing;
import dev.trawl.internal.path.ListedFiles;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.internal.path.RepositoryFolders;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.walk.Bounds;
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
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds what a cleanup may delete. One walk finds the matches. A second lists the matched directories with only the
 * exclusions left in force, and nothing goes that it does not list.
 */
final class CleanupSearch {
    private final QueryOptions options;
    private final boolean quiet;
    private final Map<Path, PathFailure> failures = new LinkedHashMap<>();
    private boolean anyUnreadable;

    CleanupSearch(QueryOptions query) {
        if (query.has(Behaviour.GITIGNORE) && query.has(Behaviour.ONLY_IGNORED)) {
            throw new IllegalArgumentException(
                    "--gitignore protects the very files that --only-ignored would delete; leave one of them out");
        }
        ErrorPolicy policy = query.callbacks().errorPolicy();
        quiet = policy == ErrorPolicy.IGNORE;
        FileSelection selection =
                query.selection().with(Behaviour.FOLLOW_LINKS, false).with(Behaviour.BROAD_EXCLUDES);
        if (excludesByName(query)) {
            selection = selection.withExcludes(FileSelection.plus(selection.excludes(), List.of("**")));
        }
        options = query.with(selection)
                .with(Order.BY_PATH)
                .with(query.access().withoutIndex())
                .with(query.callbacks().withErrors(quiet ? ErrorPolicy.WARN : policy, this::unreadable));
    }

    /** Whether an exclude is the name of a directory in the base as it was given, and so in every path that is printed. */
    private static boolean excludesByName(QueryOptions options) {
        for (String exclude : options.selection().excludes()) {
            for (String glob : List.of(exclude, GlobSet.escape(exclude))) {
                try {
                    GlobSet names = GlobSet.of(List.of(glob), options.isCaseSensitive());
                    for (Path name : options.base().normalize()) {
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
                options.invocation(),
                options.invocation().absolute(options.base()),
                FileSetListing.matchesEverything(options));
        FileSetListing matches = FileSetListing.of(matching(), Long.MAX_VALUE);
        AmbiguousPatterns.refuse(options, matches.files().count() > 0);
        ListedFiles files = withContents(matches.files());
        List<Consumer<? super Summary>> listeners = options.callbacks().onProgress();
        return new CleanPlan(
                files,
                guard,
                matches.summary(),
                List.copyOf(failures.values()),
                options.selection().excludesAnything() || anyUnreadable,
                summary -> Results.tell(listeners, summary));
    }

    private QueryOptions matching() {
        QueryOptions walk = RepositoryFolders.spare(options);
        if (options.selection().filtersOnMetadata()) {
            // Links pass every size filter, so they go only when asked for by kind.
            boolean links = options.selection().kinds().contains(Kind.LINK);
            return walk.with(walk.selection()
                    .with(Behaviour.WITH_CONTENTS)
                    .plusTest(entry -> entry.kind() == Kind.FILE || (links && entry.is(Kind.LINK))));
        }
        walk = walk.with(Behaviour.SKIP_INSIDE_MATCHES);
        // A directory that git does not ignore is no result, and stands for what git ignores in it.
        return options.has(Behaviour.ONLY_IGNORED) ? walk.with(Behaviour.WITH_CONTENTS) : walk;
    }

    /** Merges the matches with a listing of the directories among them. Both are in the walk's order. */
    private ListedFiles withContents(ListedFiles matches) {
        int[] directories = IntStream.range(0, matches.count())
                .filter(index -> matches.kind(index) == Kind.DIRECTORY)
                .toArray();
        if (directories.length == 0) {
            return matches;
        }
        FileSelection inside = options.selection()
                .withoutFilters()
                .with(Behaviour.HIDDEN, Behaviour.WITH_CONTENTS)
                .withMaxDepth(Integer.MAX_VALUE)
                .plusPrune(entry -> !touches(matches, directories, entry.relativeBytes()));
        QueryOptions walk = options.with(inside)
                .with(Bounds.NONE)
                .with(options.callbacks().withListeners(options.callbacks().onProgress(), List.of()));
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
        if (options.selection().readsIgnoreFiles() && !isDirectory(error.path()) && !isOnlyListed(error)) {
            // It may be an ignore file, and then what it protects would be deleted.
            throw new UncheckedIOException(new FileSystemException(
                    error.path().toString(),
                    null,
                    error.message()
                            + (options.has(Behaviour.GITIGNORE) || options.has(Behaviour.ONLY_IGNORED)
                                    ? ", so what git ignores is not known"
                                    : ", so what it protects is not known")));
        }
        anyUnreadable = true;
        if (!quiet) {
            failures.putIfAbsent(error.path(), PathFailure.of(error.path(), error.toException()));
        }
    }

    /** Whether it is about a listed path that the walk cannot reach, and so about no ignore file. */
    private boolean isOnlyListed(EntryError error) {
        return options.selection().listed() != null
                && (error.reason() == EntryError.Reason.OUTSIDE || isMissing(error.path()));
    }

    private boolean isMissing(Path path) {
        try {
            return Files.notExists(options.invocation().absolute(path), LinkOption.NOFOLLOW_LINKS);
        } catch (IOException noWorkingDirectory) {
            return false;
        }
    }

    private boolean isDirectory(Path path) {
        try {
            return Files.isDirectory(options.invocation().absolute(path));
        } catch (IOException noWorkingDirectory) {
            return false;
        }
    }
}
