package dev.trawl.internal.walk;

import dev.trawl.internal.name.PathOrder;
import dev.trawl.internal.pipeline.Pipeline;
import dev.trawl.internal.select.RunSummary;
import dev.trawl.internal.select.SearchRun;
import dev.trawl.internal.source.Source;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Summary;
import dev.trawl.walk.Summary.Cut;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The consumer's end of a walk. It applies the limit, the timeout and the error policy, and keeps the totals. */
public final class Results<R> implements SearchRun<R> {
    /** For results that each stand for several matches. */
    public interface Measure<R> {
        long of(R result);

        R reduced(R result, long matches);
    }

    private static final long PROGRESS_NANOS = 100_000_000;

    private final QueryOptions options;
    private final RunResources<R> engine;
    private final LeakGuard resources;
    private final AtomicBoolean finished = new AtomicBoolean();
    private long matchesLeft = Bounds.UNSET;
    private @Nullable Measure<R> measure;
    private long given;
    private long entries;
    private long files;
    private long bytes;
    private long errors;
    private long lastProgress = System.nanoTime();
    private @Nullable Cut cut;
    private byte @Nullable [] resumeAt;
    /** Errors met while looking past the limit. They belong to the next page, if there is one. */
    private @Nullable List<EntryError> heldBack;

    Results(QueryOptions options, Source source, Task<R> first) {
        this.options = options;
        engine = new RunResources<>(options, source, first);
        resources = LeakGuard.watch(this, engine);
    }

    /** Caps the matches of a search. Without a measure, each result is one match. */
    public Results<R> capped(long matches, @Nullable Measure<R> by) {
        matchesLeft = matches;
        measure = by;
        return this;
    }

    /** The next result, or null at the end, by which time everything is closed. */
    @Override
    public @Nullable R next() {
        if (finished.get()) {
            return null;
        }
        boolean going = false;
        try {
            if (cut == null && (matchesLeft == 0 || given == options.bounds().limit())) {
                endAt(matchesLeft == 0 ? Cut.MAX_COUNT : Cut.LIMIT);
                return null;
            }
            R result = advance();
            going = result != null;
            return result == null ? null : counted(result);
        } catch (RuntimeException | Error failure) {
            cut = Cut.CLOSED;
            throw failure;
        } finally {
            if (!going) {
                finish();
            }
        }
    }

    private R counted(R result) {
        given++;
        long matches = measure == null ? 1 : measure.of(result);
        if (measure != null && matches > matchesLeft) {
            cut = Cut.MAX_COUNT;
            return measure.reduced(result, matchesLeft);
        }
        matchesLeft -= matches;
        return result;
    }

    /** Exactly as many results as the limit is no cut, so look for one more if anybody will ask. */
    private void endAt(Cut limitName) {
        if (options.callbacks().onFinish().isEmpty()) {
            cut = limitName;
            return;
        }
        List<EntryError> held = new ArrayList<>();
        heldBack = held;
        R more = advance();
        heldBack = null;
        if (more != null) {
            cut = limitName;
        } else {
            held.forEach(this::report);
        }
    }

    @SuppressWarnings("unchecked")
    private @Nullable R advance() {
        while (cut == null) {
            Object item = take();
            if (item == null) {
                cut = engine.bounds.isStopped() ? Cut.CLOSED : null;
                return null;
            } else if (item instanceof WorkCount tally) {
                entries += tally.entries();
                files += tally.files();
                bytes += tally.bytes();
                showProgress();
            } else if (item instanceof EntryError error) {
                report(error);
            } else if (item instanceof RunSummary end) {
                cut = end.cut().orElseThrow();
                resumeAt = end.resumeAt().orElse(null);
            } else if (!Pipeline.NOT_YET.equals(item)) {
                return (R) item;
            } else if (engine.bounds.isOutOfTime() && engine.pipeline.awaited() instanceof Task<?> task) {
                byte[] position = task.position();
                byte[] start = options.bounds().startAt();
                resumeAt = start != null && PathOrder.isBefore(position, start) ? start : position;
                cut = Cut.TIMEOUT;
            } else {
                showProgress();
            }
        }
        return null;
    }

    private @Nullable Object take() {
        options.invocation().cancellation().check();
        if (engine.bounds.isStopped()) {
            return null;
        }
        try {
            if (!Thread.currentThread().isInterrupted()) {
                return engine.pipeline.next();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new UncheckedIOException(
                new InterruptedIOException("the walk of " + options.base() + " was interrupted"));
    }

    private void report(EntryError error) {
        if (heldBack != null) {
            heldBack.add(error);
            return;
        }
        boolean failure = error.reason() != EntryError.Reason.BINARY;
        errors += failure ? 1 : 0;
        if (options.callbacks().errorPolicy() == ErrorPolicy.IGNORE) {
            return;
        }
        Consumer<? super EntryError> onError = options.callbacks().onError();
        if (onError != null) {
            onError.accept(error);
        }
        if (failure && options.callbacks().errorPolicy() == ErrorPolicy.RAISE) {
            throw new UncheckedIOException(error.toException());
        } else if (failure && onError == null) {
            log(error);
        }
    }

    /** What becomes of an error that no callback hears. */
    public static void log(EntryError error) {
        System.getLogger("dev.trawl").log(System.Logger.Level.WARNING, "{0}: {1}", error.path(), error.message());
    }

    private void showProgress() {
        if (!options.callbacks().onProgress().isEmpty() && System.nanoTime() - lastProgress >= PROGRESS_NANOS) {
            lastProgress = System.nanoTime();
            tell(options.callbacks().onProgress(), summary());
        }
    }

    public static void tell(List<Consumer<? super Summary>> listeners, Summary summary) {
        for (Consumer<? super Summary> listener : listeners) {
            listener.accept(summary);
        }
    }

    @Override
    public Summary summary() {
        return new RunSummary(entries, files, bytes, errors, Optional.ofNullable(cut), Optional.ofNullable(resumeAt));
    }

    /** Says that these results go to a user, who may never close them. A server runs walk after walk, and needs no help. */
    public Results<R> handedOut() {
        if (options.invocation().isThisProcess()) {
            LeakGuard.startCleaner();
        }
        return this;
    }

    /** A sequential stream, which closes this. */
    @Override
    public Stream<R> stream() {
        ResultSpliterator<R> results = new ResultSpliterator<>(handedOut());
        return StreamSupport.stream(results, false).onClose(results);
    }

    public List<R> toList() {
        List<R> all = new ArrayList<>();
        for (R result = next(); result != null; result = next()) {
            all.add(result);
        }
        return Collections.unmodifiableList(all);
    }

    private void finish() {
        boolean first = !finished.getAndSet(true);
        resources.release();
        if (first) {
            tell(options.callbacks().onFinish(), summary());
        }
    }

    /** Any thread may call this. From inside a filter it only asks the consumer to stop. */
    @Override
    public void close() {
        engine.bounds.stop();
        if (!engine.pipeline.isInStep() && !finished.get()) {
            cut = cut == null ? Cut.CLOSED : cut;
            finish();
        }
    }
}
