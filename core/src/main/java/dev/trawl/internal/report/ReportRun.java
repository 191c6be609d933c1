package dev.trawl.internal.report;

import dev.trawl.internal.select.RunSummary;
import dev.trawl.internal.walk.Callbacks;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.walk.Summary;
import dev.trawl.walk.Summary.Cut;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Makes the walks of one report look like one to the caller. They share its time and its bytes, their totals add up,
 * and {@code onFinish} hears once. Closing it before {@link #finish} means that the report was abandoned.
 */
final class ReportRun implements AutoCloseable {
    private final QueryOptions options;
    private final long start = System.nanoTime();
    private final AtomicBoolean finished = new AtomicBoolean();
    private volatile Summary total = new RunSummary(0, 0, 0, 0, Optional.empty(), Optional.empty());

    ReportRun(QueryOptions options) {
        this.options = options;
    }

    /** The options for the next walk, which has what the earlier ones left. */
    QueryOptions next() {
        Callbacks callbacks = options.callbacks();
        return options.with(options.bounds().afterSpending(System.nanoTime() - start, total.bytesRead()))
                .with(callbacks.withListeners(
                        callbacks.onProgress().isEmpty() ? List.of() : List.of(new Listener(false)),
                        List.of(new Listener(true))));
    }

    /** As {@link #next}, for a report that must see everything before it knows which results the limit keeps. */
    QueryOptions nextWithoutLimit() {
        return next().withoutLimit();
    }

    /** As many results as the limit allows. */
    <T> List<T> limited(List<T> results) {
        if (results.size() <= options.bounds().limit()) {
            return results;
        } else if (!isCut()) {
            cut(Cut.LIMIT);
        }
        return results.subList(0, (int) options.bounds().limit());
    }

    boolean isCut() {
        return total.cut().isPresent();
    }

    private void cut(Cut why) {
        total = plus(new RunSummary(0, 0, 0, 0, Optional.of(why), Optional.empty()));
    }

    /** The place where a walk timed out is dropped: a ranking or a diagram cannot be continued from there. */
    private Summary plus(Summary phase) {
        Summary before = total;
        return new RunSummary(
                before.entriesSeen() + phase.entriesSeen(),
                before.filesRead() + phase.filesRead(),
                before.bytesRead() + phase.bytesRead(),
                before.errors() + phase.errors(),
                phase.cut(),
                Optional.empty());
    }

    Summary finish() {
        if (!finished.getAndSet(true)) {
            Results.tell(options.callbacks().onFinish(), total);
        }
        return total;
    }

    @Override
    public void close() {
        if (!finished.get()) {
            cut(Cut.CLOSED);
            finish();
        }
    }

    private final class Listener implements Consumer<Summary> {
        private final boolean atEnd;

        Listener(boolean atEnd) {
            this.atEnd = atEnd;
        }

        @Override
        public void accept(Summary phase) {
            if (atEnd) {
                total = plus(phase);
            } else {
                Results.tell(options.callbacks().onProgress(), plus(phase));
            }
        }
    }
}
