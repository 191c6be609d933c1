package dev.trawl.agent.internal.run;

import dev.trawl.Query;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.grep.FileCount;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.engine.Engine;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import java.io.FilterInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches a request's targets in turn, within bounds that hold for them all together. */
final class GrepRun extends Spliterators.AbstractSpliterator<GrepResult> {
    private static final ErrorInfo NOTHING_SEARCHED = new ErrorInfo(
            ErrorCode.UNREADABLE,
            "paths: no file was chosen; a path starts at the base, and one that has a dot name, is a link or is"
                    + " ignored by git depends on hidden, follow_symlinks or respect_gitignore",
            null);

    private final Runner runner;
    private final Request request;
    private final GrepOptions search;
    private final Iterator<Place> targets;
    private final long start = System.nanoTime();
    private long resultsLeft;
    private long matchesLeft;
    private @Nullable Place target;
    private volatile Stream<?> open = Stream.empty();
    private volatile boolean closed;
    private Iterator<?> results = Collections.emptyIterator();

    GrepRun(Runner runner, Hints hints) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.runner = runner;
        request = runner.request();
        search = GrepFlags.search(request);
        resultsLeft = Objects.requireNonNullElse(request.find(WalkFlags.LIMIT), Long.MAX_VALUE);
        matchesLeft = search.countCap();
        // A bad regex is the cause to name, whatever else is wrong.
        List<String> regexHints = Engine.compile(Engine.specOf(search).regex()).hints();
        Operands all = runner.operands(Operands.Rule.GREP);
        hints.searching(search, regexHints);
        runner.tellEarlyHints();
        for (EntryError operand : all.refused) {
            if (runner.listener().toldOfOperand(operand)) {
                continue;
            } else if (all.places.isEmpty()) {
                throw new Failures.Refusal(Failures.of(operand, runner.absolute(operand.path())));
            }
            runner.report(operand);
        }
        targets = all.places.iterator();
        // So that a missing base or a bad option is known before the first result is asked for.
        startNext();
    }

    @Override
    public boolean tryAdvance(Consumer<? super GrepResult> action) {
        while ((resultsLeft > 0 && matchesLeft > 0) || runner.listener().reportsTruncation()) {
            if (results.hasNext()) {
                GrepResult result = resultOf(results.next(), Objects.requireNonNull(target));
                resultsLeft--;
                matchesLeft -= result.matches();
                action.accept(result);
                return true;
            } else if (closed || runner.log().isTruncated() || !startNext()) {
                break;
            }
        }
        if (!closed && namesPaths() && runner.log().isEmpty()) {
            // No results must not be taken to mean no matches.
            runner.log().add(NOTHING_SEARCHED);
        }
        return false;
    }

    private boolean namesPaths() {
        return !runner.isCommandLine()
                && !request.has(GrepFlags.CONTINUED)
                && request.get(GrepFlags.PATHS).stream().anyMatch(Globs::isPlain);
    }

    private static GrepResult resultOf(Object found, Place in) {
        if (found instanceof LineHit hit) {
            return new GrepResult(in, hit.entry(), hit, 0);
        }
        return found instanceof FileCount file
                ? new GrepResult(in, file.entry(), null, file.count())
                : new GrepResult(in, (Entry) found, null, 0);
    }

    private boolean startNext() {
        if (!targets.hasNext()) {
            return false;
        }
        Place next = targets.next();
        Query query = runner.toSearch(next);
        if (next.form == Place.Form.STANDARD_INPUT) {
            query = Engine.reading(query, new FlushingInput(runner));
        } else if (next.form == Place.Form.DIRECTORY && runner.isCommandLine()) {
            query = Engine.withoutOwnOutput(query);
        }
        if (target != null) {
            query = Engine.afterSpending(
                    query, System.nanoTime() - start, runner.log().bytesRead());
        }
        query = request.find(WalkFlags.LIMIT) == null ? query : query.limit(resultsLeft);
        GrepOptions capped = request.has(GrepFlags.MAX_COUNT) ? search.maxCount(matchesLeft) : search;
        target = next;
        // As in grep, a list of files outranks counts.
        if (request.get(GrepFlags.FILES_WITHOUT)) {
            open = query.filesWithoutMatch(capped);
        } else if (request.get(GrepFlags.FILES)) {
            open = query.filesWithMatches(capped);
        } else {
            open = request.get(GrepFlags.COUNT) ? query.countMatches(capped) : query.grep(capped);
        }
        results = open.iterator();
        return true;
    }

    void close() {
        closed = true;
        open.close();
    }

    /** Standard input, which has what was found shown before it waits for more. */
    private static final class FlushingInput extends FilterInputStream {
        private final RunListener listener;

        FlushingInput(Runner runner) {
            super(runner.invocation().in());
            listener = runner.listener();
        }

        @Override
        public int read(byte[] into, int at, int most) throws IOException {
            listener.flush();
            return super.read(into, at, most);
        }
    }
}
