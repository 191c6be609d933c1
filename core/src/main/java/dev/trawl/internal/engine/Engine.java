package dev.trawl.internal.engine;

import static dev.trawl.internal.walk.Queries.optionsOf;

import dev.trawl.Query;
import dev.trawl.StoredIndex;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.file.SetReader;
import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.grep.CompiledSearch;
import dev.trawl.internal.grep.Searches;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.ignore.Overrides;
import dev.trawl.internal.ignore.Way;
import dev.trawl.internal.index.IndexDirectory;
import dev.trawl.internal.index.SharedIndex;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.path.AmbiguousPatterns;
import dev.trawl.internal.path.FileSetListing;
import dev.trawl.internal.regex.CompiledRegex;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.scan.LineRangeScan;
import dev.trawl.internal.scan.WholeFile;
import dev.trawl.internal.search.LineRange;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.SearchPattern;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.SearchRun;
import dev.trawl.internal.select.StartingPoint;
import dev.trawl.internal.source.MemberPath;
import dev.trawl.internal.source.PortableStats;
import dev.trawl.internal.source.Stat;
import dev.trawl.internal.walk.EmptyWalks;
import dev.trawl.internal.walk.Queries;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Walk;
import dev.trawl.path.FileSet;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What Trawl's other modules may do beyond the public API. A method that takes a query leaves it as it is. */
public final class Engine {
    private Engine() {}

    /**
     * As {@link Trawl#find}, for a caller. The run takes its working directory, home, git settings and cancellation
     * from the invocation. Once that is cancelled, taking a result throws {@link
     * java.util.concurrent.CancellationException}.
     */
    public static Query find(Invocation invocation, Path base, String... globs) {
        return withInvocation(Trawl.find(base, globs), invocation);
    }

    /**
     * A query for a selection. A place that cannot be reached is an error among the results.
     *
     * @param warnings told, on any thread, of a line in an ignore file that is no glob, or of a missing ignore file
     * @throws IllegalArgumentException for a malformed override or an unknown type
     */
    public static Query select(Invocation invocation, FileSelection selection, Order order, Consumer<String> warnings) {
        Overrides.of(selection);
        Query query = find(invocation, selection.base());
        QueryOptions options = optionsOf(query).with(selection).with(order);
        return Queries.with(query, options.with(options.callbacks().withWarnings(warnings)));
    }

    public static FileSelection selection(Query query) {
        return optionsOf(query).selection();
    }

    public static Query withSelection(Query query, FileSelection selection) {
        return Queries.with(query, optionsOf(query).with(selection));
    }

    /**
     * The same query over several directories or files in place of its base, in the order given. Patterns, depths and
     * relative paths start at each. One that lies inside another is walked once, as itself.
     */
    public static Query withBases(Query query, List<Path> bases) {
        List<StartingPoint> places = new ArrayList<>();
        for (Path base : bases) {
            places.add(StartingPoint.of(base));
        }
        return withSelection(
                query, selection(query).withPlaces(query.base(), places).with(Behaviour.DISTINCT_PLACES));
    }

    /** The same query without the regular file that standard output is, which a search would read for ever. */
    public static Query withoutOwnOutput(Query query) {
        return withSelection(query, selection(query).with(Behaviour.SKIP_OWN_OUTPUT));
    }

    public static Invocation invocation(Query query) {
        return optionsOf(query).invocation();
    }

    public static Query withInvocation(Query query, Invocation invocation) {
        return Queries.with(query, optionsOf(query).with(invocation));
    }

    /** The same query, whose searches read this stream as if it were the file that the base names. It is left open. */
    public static Query reading(Query query, InputStream stream) {
        QueryOptions options = optionsOf(query);
        return Queries.with(query, options.with(options.access().reading(stream)));
    }

    /** The same query, which reads the disk whatever index there is. */
    public static Query withoutIndex(Query query) {
        QueryOptions options = optionsOf(query);
        return Queries.with(query, options.with(options.access().withoutIndex()));
    }

    /** The same query, with what an earlier run has used taken off its timeout and its bound on bytes. */
    public static Query afterSpending(Query query, long nanos, long bytes) {
        QueryOptions options = optionsOf(query);
        return Queries.with(query, options.with(options.bounds().afterSpending(nanos, bytes)));
    }

    /** Whether a run may come to a member of an archive. */
    public static boolean mayGiveMembers(Query query) throws IOException {
        return Walk.mayGiveMembers(optionsOf(query));
    }

    /** The archive on the disk that an absolute path such as {@code /a.jar!/x} leads into, or else the path itself. */
    public static Path fileOnDisk(Path absolute) {
        MemberPath member = MemberPath.of(absolute);
        return member == null ? absolute : member.archive();
    }

    /** What an absolute path leads to, through links or into an archive. */
    public static KindAndSize lookAt(Path absolute) throws IOException {
        MemberPath member = MemberPath.of(absolute);
        Stat stat = member == null ? PortableStats.read(absolute) : member.stat();
        return new KindAndSize(stat.kind(), stat.size());
    }

    /** Opens the files of a set, for a caller that reads them itself. */
    public static SetReader read(FileSet set) throws IOException {
        return FileSetListing.in(set).read(null);
    }

    public static Invocation invocation(FileSet set) {
        return FileSetListing.in(set).files().origin().invocation();
    }

    /**
     * Lists a query under its own error policy, and reads that list. The list ends before the file that would pass the
     * bound on bytes. The timeout holds for the listing, and then once more for the reading.
     */
    public static SetReader listAndRead(Query query) throws IOException {
        QueryOptions options = optionsOf(query);
        return FileSetListing.of(options, options.bounds().maxBytes())
                .read(options.bounds().timeout());
    }

    /** Throws {@link IllegalArgumentException} for a pattern that is an existing name and, as a glob, matches another. */
    public static void refuseAmbiguousNames(Query query) throws IOException {
        AmbiguousPatterns.refuseNames(optionsOf(query), false);
    }

    /** The moment that a query's {@code newerThan}, or else its {@code olderThan}, stands for now. Null without one. */
    public static @Nullable Instant cutOff(Query query, boolean newer) {
        return FileSetListing.cutOff(selection(query), newer);
    }

    /** Gives what some patterns match under a query's depth and exclusions, whatever its filters. It reports no errors. */
    public static void forEachUnfiltered(Query query, List<String> patterns, Consumer<Entry> action) {
        AmbiguousPatterns.forEachUnfiltered(optionsOf(query), patterns, action);
    }

    /** Tells whether {@link FileSelection#overrides} would let a file through. */
    public static Predicate<Entry> globFilter(Invocation invocation, List<FileSelection.Glob> globs) {
        Overrides overrides = Overrides.of(FileSelection.of(Path.of(""))
                .withOverrides(globs, FileTypes.builtIn())
                .with(Behaviour.HIDDEN));
        return entry -> {
            List<String> names = Way.to(entry.path(), invocation).names();
            Way way = new Way(names.subList(0, names.size() - 1), List.of());
            return !overrides.at(way).skips(Names.encode(names.getLast()), false, null);
        };
    }

    /** Tells whether a query's glob matches a relative path, which may be a directory's, or a directory above it. */
    public static BiPredicate<String, Boolean> pathFilter(String glob) {
        GlobSet top = GlobSet.of(List.of(glob), true);
        return (path, isDirectory) -> {
            String[] names = path.split("/", -1);
            GlobSet here = top;
            for (int i = 0; i < names.length && !path.isEmpty(); i++) {
                byte[] name = Names.encode(names[i]);
                if (here.matches(name, isDirectory || i < names.length - 1)) {
                    return true;
                }
                here = here.enter(name);
            }
            return false;
        };
    }

    /** Whether the query finds nothing because it respects git's rules, and they ignore its base. */
    public static boolean isBaseIgnored(Query query) {
        return EmptyWalks.isBaseIgnored(optionsOf(query));
    }

    /** Whether the query finds nothing because an exclude names its base, or a directory above that. */
    public static boolean isBaseExcluded(Query query) {
        return EmptyWalks.isBaseExcluded(optionsOf(query));
    }

    /** The relative path of a link that a pattern leads through though links are not followed, if one is soon found. */
    public static @Nullable String linkInPattern(Query query) {
        return EmptyWalks.linkInPattern(optionsOf(query));
    }

    /** The search that the library runs for these options, less their cap on the whole run and only-matching. */
    public static SearchSpec specOf(GrepOptions options) {
        return Searches.specOf(options);
    }

    /** Compiles patterns, or finds them compiled. Throws {@code RegexException} if they are malformed. */
    public static SearchPattern compile(RegexSpec regex) {
        return CompiledRegex.of(regex);
    }

    /**
     * A selection that passes over many names that cannot match all of these regexes, at little cost and with the help of
     * an index. The caller still tests the rest. It takes the place of the selection's patterns, and ignores case.
     */
    public static FileSelection narrowedToNames(FileSelection selection, List<RegexSpec> regexes) {
        List<Requirement> needs = new ArrayList<>();
        for (RegexSpec regex : regexes) {
            needs.add(CompiledRegex.of(regex).requirement());
        }
        return selection
                .withPatterns(NameGlobsOfRegex.of(new Requirement.All(needs)))
                .with(Behaviour.IGNORE_CASE);
    }

    /** Searches the files of a query, whose base may be one file or a pipe. Its limit counts what the sinks emit. */
    public static <R> SearchRun<R> search(Query files, SearchSpec spec, Sink.Factory<R> sinks) {
        return new CompiledSearch(optionsOf(files), spec).start(sinks);
    }

    /**
     * Reads some lines of the regular file that is the query's base, decoded as a search decodes them, and counts
     * the rest. Memory follows the lines that are kept, not the file.
     *
     * @param encoding null to go by the file's contents
     * @param first a line's number, from 1
     * @param maxLineBytes where a long line is clipped
     */
    public static LineRange readLines(
            Query file, @Nullable Charset encoding, long first, int maxLines, int maxLineBytes) throws IOException {
        return LineRangeScan.read(optionsOf(file), encoding, first, maxLines, maxLineBytes);
    }

    /** Reads the first bytes of a regular file, for the caller of a query and within its roots, on any thread. */
    public static byte[] readBytes(Query within, Path file, int maxBytes) throws IOException {
        Query alone = withoutIndex(find(invocation(within), file));
        FileSelection confined = selection(alone).withRoots(selection(within).roots());
        return WholeFile.read(optionsOf(alone).with(confined), maxBytes);
    }

    /** A file's bytes as a search decodes them, with LF or CRLF after every line. Null if they are binary. */
    public static @Nullable String decode(byte[] bytes, @Nullable Charset encoding) throws IOException {
        return WholeFile.decode(bytes, encoding);
    }

    /**
     * Opens an empty pool of indexes. Where there can be no index, its queries scan and its status says why.
     *
     * @param home the home directory, which is never indexed unasked
     * @param notices told once, on any thread, of each reason why a tree's index does less than it could
     */
    public static IndexPool openIndexes(long memoryBudget, String home, Consumer<String> notices) {
        return new SharedIndex(memoryBudget, home, notices);
    }

    /** A caller's stored index, or null if it has none. */
    public static @Nullable StoredIndex storedIndex(Invocation invocation) {
        IndexDirectory directory = IndexDirectory.of(invocation);
        return directory == null ? null : StoredIndex.at(directory.path());
    }
}
