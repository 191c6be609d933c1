package dev.trawl.agent.internal.run;

import dev.trawl.Query;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.request.CountFlags;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.internal.spi.FileSelection;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.QueryAccess;
import dev.trawl.report.CountOptions;
import dev.trawl.report.Counts;
import dev.trawl.report.FuzzyMatches;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import java.io.IOException;
import java.nio.file.Path;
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
    static final QueryAccess<Query> QUERIES = QueryAccess.of(Query.class);

    private final Request request;
    private final Invocation invocation;
    private final RunListener listener;
    private final RunLog log;
    private final Hints hints;
    /** Null for a command line. */
    private final @Nullable UnaryOperator<Query> scope;

    private @Nullable AbsolutePaths paths;
    private @Nullable Query latest;

    private Runner(Request request, Invocation invocation, RunListener listener, @Nullable UnaryOperator<Query> scope) {
        this.request = request;
        this.invocation = invocation;
        this.listener = listener;
        this.scope = scope;
        log = new RunLog(request.get(WalkFlags.INCLUDE_ERRORS));
        hints = new Hints(request, invocation, scope == null);
    }

    /** For a request that was typed in a shell. */
    public static Runner ofCommandLine(Request request, Invocation invocation, RunListener listener) {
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

    /** The request's query, with its work counted in entries. */
    public Query query() {
        return query(false);
    }

    private Query query(boolean readsFiles) {
        List<String> patterns = request.get(WalkFlags.PATTERNS);
        hints.refuseDirectoryAbove(patterns);
        return query(request.get(WalkFlags.BASE).path(), patterns, readsFiles, false);
    }

    Query query(Path base, List<String> patterns, boolean readsFiles, boolean isNamedFile) {
        Query query = Failures.blaming(
                WalkFlags.PATTERNS, () -> QUERIES.find(invocation, base, patterns.toArray(new String[0])));
        return watched(WalkFlags.CHOOSING.apply(request, query), readsFiles, isNamedFile);
    }

    /** A query for files that are chosen by ripgrep's rules, with its work counted in files read. */
    public Query select(FileSelection selection) {
        return watched(QUERIES.select(invocation, selection), true, false);
    }

    private Query watched(Query chosen, boolean readsFiles, boolean isNamedFile) {
        Query query = WalkFlags.RUNNING.apply(request, chosen);
        latest = scope == null ? query : scope.apply(query);
        return latest.onError((EntryError error) -> record(error, isNamedFile))
                .onProgress(listener::progress)
                .onFinish(summary -> {
                    log.finish(summary, readsFiles);
                    listener.finished(summary);
                });
    }

    /** The entries. Their metadata is read on the walk's threads if it is wanted, and otherwise only on demand. */
    public Stream<Entry> find(boolean withMetadata) {
        Stream<Entry> entries = (withMetadata ? query() : query().lazyMetadata()).entries();
        Long limit = request.find(WalkFlags.LIMIT);
        return limit == null || listener.reportsTruncation() ? entries : entries.limit(limit);
    }

    /** The entries that match a half-remembered name, the best first. */
    public Stream<Entry> fuzzy(String text, boolean withMetadata) {
        int count = Request.toInt(Objects.requireNonNullElse(request.find(WalkFlags.LIMIT), Long.MAX_VALUE));
        FuzzyMatches matches = (withMetadata ? query() : query().lazyMetadata()).fuzzy(text, count);
        if (matches.total() > matches.entries().size() && !log.isTruncated()) {
            log.cut(TruncatedReason.LIMIT);
        }
        return matches.entries().stream();
    }

    public Stream<GrepResult> grep() {
        GrepRun run = new GrepRun(this, hints);
        return StreamSupport.stream(run, false).onClose(run::close);
    }

    public Counts count() {
        return query(true).count(CountFlags.GROUP.apply(request, CountOptions.defaults()));
    }

    /** The query, less the file that standard output goes to, which the shell made before the walk began. */
    public Query withoutOwnOutput(Query query) {
        return QUERIES.withoutOwnOutput(query);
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
        listener.error(error, named);
    }

    /** A path of a result or an error, as the contract spells it. */
    public Path absolute(Path path) {
        paths = paths == null
                ? new AbsolutePaths(invocation, request.get(WalkFlags.BASE).path())
                : paths;
        return paths.of(path);
    }

    /** A path for a library call that knows nothing of invocations. It stays as it was typed wherever it can. */
    public Path path(PathValue typed) throws IOException {
        return invocation.equals(Invocation.ofProcess()) ? typed.path() : invocation.absolute(typed.path());
    }

    /** The likely slips in the request. Ask once the results are in. */
    public List<String> hints(boolean foundAny) {
        return hints(request.get(WalkFlags.PATTERNS), foundAny);
    }

    /** As {@link #hints(boolean)}, where only some of the patterns are in doubt. */
    public List<String> hints(List<String> patterns, boolean foundAny) {
        return hints.after(latest, patterns, foundAny || Objects.equals(request.find(WalkFlags.LIMIT), 0L));
    }
}
