package dev.trawl.agent.internal.run;

import dev.trawl.Query;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.request.CountFlags;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.PathList;
import dev.trawl.internal.select.RuleFile;
import dev.trawl.report.CountOptions;
import dev.trawl.report.Counts;
import dev.trawl.report.FuzzyMatches;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs one request for one invocation. Text, JSON, MCP and {@code Agent} all get their queries and results here, and
 * differ only in the sink that takes them.
 */
public final class Runner {

    private final Request request;
    private final Invocation invocation;
    private final RunListener listener;
    private final RunLog log;
    private final Hints hints;
    /** Null for a command line. */
    private final @Nullable UnaryOperator<Query> scope;

    private @Nullable AbsolutePaths paths;
    private @Nullable Operands operands;

    /** That of {@code files_from}, which can be read only once. */
    private @Nullable PathList list;

    /** Shared by all the request's queries, since one may be a pipe. */
    private final List<RuleFile> ignoreFiles = new ArrayList<>();

    private Runner(Request request, Invocation invocation, RunListener listener, @Nullable UnaryOperator<Query> scope) {
        this.request = request;
        this.invocation = invocation;
        this.listener = listener;
        this.scope = scope;
        for (PathValue file : request.get(WalkFlags.IGNORE_FILE)) {
            ignoreFiles.add(new RuleFile(file.path()));
        }
        log = new RunLog(request.get(WalkFlags.INCLUDE_ERRORS));
        hints = new Hints(new PatternHints(request, invocation, scope == null, this::unwatched));
    }

    /** For a request that was typed in a shell. */
    public static Runner ofCommandLine(Request request, Invocation invocation, RunListener listener) {
        FlagHints.of(request, invocation).forEach(listener::hint);
        return new Runner(request, invocation, listener, null);
    }

    /** For a request that came as fields. The scope narrows each of its queries, as to a server's roots. */
    public static Runner ofFields(Request request, Invocation invocation, UnaryOperator<Query> scope) {
        return new Runner(request, invocation, RunListener.NONE, scope);
    }

    public Request request() {
        return request;
    }

    public Invocation invocation() {
        return invocation;
    }

    public RunLog log() {
        return log;
    }

    RunListener listener() {
        return listener;
    }

    boolean isCommandLine() {
        return scope == null;
    }

    /** The request's query at its base, with every operand as a glob and its work counted in entries. */
    public Query query() {
        Operands all = operands(Operands.Rule.GLOBS);
        hints.patternHints.refuseDirectoryAbove(all.globs);
        return watched(chosen(all.places, all.patterns), false, false);
    }

    /** The query of a report, over the places that its operands name. */
    public Query reportQuery() {
        return overPlaces(Operands.Rule.REPORT, false);
    }

    private Query overPlaces(Operands.Rule rule, boolean readsFiles) {
        Operands all = operands(rule);
        if (all.places.isEmpty()) {
            EntryError first = all.refused.getFirst();
            String path = Names.text(first.path());
            throw new UncheckedIOException(
                    first.reason() == EntryError.Reason.OUTSIDE
                            ? new AccessDeniedException(path, null, first.message())
                            : new FileSystemException(path, null, first.message()));
        }
        Query query = watched(chosen(all.places, all.patterns), readsFiles, false);
        tellEarlyHints();
        for (EntryError operand : all.refused) {
            report(operand);
        }
        return query;
    }

    /** The query for one of the places. */
    Query toSearch(Place place) {
        List<String> patterns = Objects.requireNonNull(operands).patterns;
        return watched(chosen(List.of(place), patterns), true, place.form != Place.Form.DIRECTORY);
    }

    Operands operands(Operands.Rule rule) {
        operands = isCommandLine()
                ? Operands.ofWords(rule, request, invocation)
                : Operands.ofFields(rule, request, invocation);
        return operands;
    }

    /** The places of the latest query. */
    public List<Place> places() {
        return List.copyOf(Objects.requireNonNull(operands).places);
    }

    /** The place that an entry of the latest query came from. */
    public Place placeOf(Entry entry) {
        List<Place> places = Objects.requireNonNull(operands).places;
        return places.size() == 1 ? places.getFirst() : placeOf(entry.path());
    }

    /** The same, for a path that is spelled as {@link Entry#path} is. */
    public Place placeOf(Path path) {
        return Objects.requireNonNull(operands).placeOf(path);
    }

    /** The place that is this very path. */
    public Place placeAt(Path path) {
        return Objects.requireNonNull(operands).placeAt(path);
    }

    private Query chosen(List<Place> places, List<String> patterns) {
        Place first = places.getFirst();
        boolean alone = places.size() == 1
                && (first.form == Place.Form.DIRECTORY || Objects.requireNonNull(operands).rule == Operands.Rule.GREP);
        Path base = alone ? first.typed.path() : request.get(WalkFlags.BASE).path();
        Query query = Failures.blaming(
                WalkFlags.PATTERNS, () -> Engine.find(invocation, base, patterns.toArray(new String[0])));
        if (!alone) {
            query = Engine.withBases(
                    query, places.stream().map(place -> place.typed.path()).toList());
        }
        query = request.get(WalkFlags.DISK_USAGE) ? query.diskUsage() : query;
        PathValue listFile = request.find(WalkFlags.FILES_FROM);
        if (listFile != null) {
            list = list == null ? Failures.blaming(WalkFlags.FILES_FROM, () -> readList(listFile)) : list;
            query = Engine.withSelection(query, Engine.selection(query).withListed(list));
        }
        if (!ignoreFiles.isEmpty()) {
            query = Engine.withSelection(query, Engine.selection(query).plusIgnoreFiles(ignoreFiles));
        }
        return WalkFlags.CHOOSING.apply(request, query);
    }

    private PathList readList(PathValue file) {
        Path base = invocation.absoluteOrFail(request.get(WalkFlags.BASE).path());
        List<Path> paths = ListFile.read(file, isCommandLine() && file.text().equals("-"), base, invocation);
        hints.listed(base, paths);
        return new PathList(base, paths);
    }

    /** A query within the request's bounds on where to look, of which the caller hears nothing. */
    private Query unwatched(List<Place> places, List<String> patterns) {
        Query query = WalkFlags.RUNNING.apply(request, chosen(places, patterns));
        return (scope == null ? query : scope.apply(query)).onError(ErrorPolicy.IGNORE);
    }

    /** A query for files that are chosen by ripgrep's rules, with its work counted in files read. */
    public Query select(FileSelection selection) {
        // The warnings quote ignore files, which may lie outside the roots.
        return watched(Engine.select(invocation, selection, Order.BY_PATH, warning -> {}), true, false);
    }

    private Query watched(Query chosen, boolean readsFiles, boolean isNamedFile) {
        Query query = WalkFlags.RUNNING.apply(request, chosen);
        return (scope == null ? query : scope.apply(query))
                .onError((EntryError error) -> record(error, isNamedFile))
                .onProgress(listener::progress)
                .onFinish(summary -> {
                    log.finish(summary, readsFiles);
                    listener.finished(summary);
                });
    }

    /** The entries. Their metadata is read on the walk's threads if it is wanted, and otherwise only on demand. */
    public Stream<Entry> find(boolean withMetadata) {
        Stream<Entry> entries = toFind(withMetadata).entries();
        Long limit = request.find(WalkFlags.LIMIT);
        return listed(limit == null || listener.reportsTruncation() ? entries : entries.limit(limit));
    }

    /** Whether {@link #find} may give members of archives, by a flag or by a path that leads into one. */
    public boolean mayFindMembers() throws IOException {
        Operands all = operands(Operands.Rule.FIND);
        return !all.places.isEmpty() && Engine.mayGiveMembers(unwatched(all.places, all.patterns));
    }

    /** The entries that match a half-remembered name, the best first. */
    public Stream<Entry> fuzzy(String text, boolean withMetadata) {
        int count = Request.toInt(Objects.requireNonNullElse(request.find(WalkFlags.LIMIT), Long.MAX_VALUE));
        FuzzyMatches matches = toFind(withMetadata).fuzzy(text, count);
        if (matches.total() > matches.entries().size() && !log.isTruncated()) {
            log.cut(TruncatedReason.LIMIT);
        }
        return listed(matches.entries().stream());
    }

    private Stream<Entry> listed(Stream<Entry> entries) {
        return WalkFlags.hasSizeButNoType(request) ? entries.peek(hints::listedDespiteSize) : entries;
    }

    private Query toFind(boolean withMetadata) {
        Query query = overPlaces(Operands.Rule.FIND, false);
        return withMetadata ? query : query.lazyMetadata();
    }

    public Stream<GrepResult> grep() {
        GrepRun run = new GrepRun(this, hints);
        return StreamSupport.stream(run, false).onClose(run::close);
    }

    public Counts count() {
        return overPlaces(Operands.Rule.REPORT, true).count(CountFlags.GROUP.apply(request, CountOptions.defaults()));
    }

    /** Takes an error that came by another way than a query, under the same policy. */
    public void report(EntryError error) {
        String policy = request.get(WalkFlags.ON_ERROR);
        if (!policy.equals("ignore")) {
            record(error, false);
        }
        if (policy.equals("raise")) {
            throw new Failures.Refusal(Failures.of(error, absolute(error.path())));
        }
    }

    private void record(EntryError error, boolean named) {
        log.add(Failures.of(error, absolute(error.path())));
        hints.skipped(error, named && listener.isText());
        listener.error(error, named);
    }

    /** A path of a result or an error, as the contract spells it. */
    public Path absolute(Path path) {
        if (operands != null && operands.namesPlaces() && !operands.places.isEmpty()) {
            return placeOf(path).absolute(path);
        }
        paths = paths == null
                ? new AbsolutePaths(invocation, request.get(WalkFlags.BASE).path())
                : paths;
        return paths.of(path);
    }

    /** A path for a library call that knows nothing of invocations. It stays as it was typed wherever it can. */
    public Path path(PathValue typed) throws IOException {
        return invocation.isThisProcess() ? typed.path() : invocation.absolute(typed.path());
    }

    /** Gives the hints that need no results, where the caller can have them at once. A query must have been made. */
    public void tellEarlyHints() {
        Operands all = Objects.requireNonNull(operands);
        hints.before(all, all.globs).forEach(listener::hint);
    }

    /** The likely slips in the request. Ask once the results are in. */
    public List<String> hints(boolean foundAny) {
        return operands == null ? List.of() : hints(operands.globs, foundAny);
    }

    /** As {@link #hints(boolean)}, where only some of the patterns are in doubt. */
    public List<String> hints(List<String> patterns, boolean foundAny) {
        List<String> all = new ArrayList<>(FlagHints.of(request, invocation));
        boolean found = foundAny || Objects.equals(request.find(WalkFlags.LIMIT), 0L);
        all.addAll(hints.all(operands == null ? operands(Operands.Rule.GLOBS) : operands, patterns, found));
        return all;
    }

    /** As {@link #hints(boolean)}, for sizes. A person who reads them is also told if hidden files would add to them. */
    public List<String> sizeHints(boolean foundAny) {
        List<String> all = new ArrayList<>(hints(foundAny));
        if (listener.isReadByPerson()
                && !request.get(WalkFlags.DISK_USAGE)
                && list == null
                && operands != null
                && all.stream().noneMatch(hint -> hint.contains("--hidden"))) {
            all.addAll(hints.patternHints.aboutHiddenFiles(operands));
        }
        return all;
    }
}
