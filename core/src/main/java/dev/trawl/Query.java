package dev.trawl;

import dev.trawl.grep.FileCount;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.grep.Searches;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitors;
import dev.trawl.internal.walk.Walk;
import dev.trawl.walk.Entry;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A search that has not run yet. It is immutable, so threads can share it, and each call here runs it afresh.
 *
 * {@snippet :
 * try (Stream<Path> sources = Trawl.find("~/src", "*.java").exclude("target").paths()) {
 *     sources.limit(10).forEach(System.out::println);
 * }
 * }
 *
 * <p>Results come depth first, a directory before its contents, and the names in a directory in UTF-8 byte order, at
 * any thread count. Streams are lazy and read only a bounded way ahead. One that runs out closes itself; close any
 * other, from any thread.
 *
 * <p>Running a query throws {@link java.io.UncheckedIOException} if its base is missing or is no directory, or if the
 * thread is interrupted.
 */
public final class Query extends Reports {

    Query(QueryOptions options) {
        super(options);
    }

    /** Where the walk starts, with {@code ~} expanded. */
    public Path base() {
        return options.base();
    }

    /** Whether the query reads through libc, which takes Linux and {@code --enable-native-access}. */
    public boolean isNative() {
        return !options.access().portable() && Source.isNative(options.base());
    }

    /** The paths: the base as it was given, then the relative path. */
    public Stream<Path> paths() {
        return Walk.start(options, Visitors.paths()).stream();
    }

    /** The entries, each with its metadata. */
    public Stream<Entry> entries() {
        return Walk.start(options, Visitors.entries(!options.access().lazyMetadata())).stream();
    }

    /** All the paths at once. */
    public List<Path> list() {
        return Walk.start(options, Visitors.paths()).toList();
    }

    /** The first path, without walking on. */
    public Optional<Path> first() {
        try (Results<Path> paths = Walk.start(options, Visitors.paths())) {
            return Optional.ofNullable(paths.next());
        }
    }

    /** The lines that match a regex. See {@link #grep(GrepOptions)}. */
    public Stream<LineHit> grep(String regex) {
        return grep(GrepOptions.of(regex));
    }

    /**
     * The matching lines of the regular files that this query finds, in its order. Binary files are skipped. The base
     * may also be one file, which is then read whatever its name.
     *
     * @throws dev.trawl.grep.RegexException if a pattern does not compile
     */
    public Stream<LineHit> grep(GrepOptions search) {
        return searches(search).lines().stream();
    }

    /** The files with a matching line. Each is read only as far as its first. */
    public Stream<Entry> filesWithMatches(GrepOptions search) {
        return searches(search).files().stream();
    }

    /** The text files without a matching line. Binary files are skipped, as in every search. */
    public Stream<Entry> filesWithoutMatch(GrepOptions search) {
        return searches(search).filesWithoutMatch().stream();
    }

    /** How many lines match, for each file in which some do. */
    public Stream<FileCount> countMatches(GrepOptions search) {
        return searches(search).counts().stream();
    }

    /** The calls that would make this query, less its callbacks, for a log. The form may change. */
    @Override
    public String toString() {
        return QueryText.of(options);
    }

    private Searches searches(GrepOptions search) {
        return new Searches(options, search);
    }
}
