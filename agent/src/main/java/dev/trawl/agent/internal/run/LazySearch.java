package dev.trawl.agent.internal.run;

import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.Search;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.internal.host.Invocation;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A search whose operational failures end its results and become values. */
public final class LazySearch<T> implements Search<T> {
    private Runner runner = Runner.ofFields(Request.EMPTY, Invocation.ofProcess(), UnaryOperator.identity());
    private final Stream<T> source;
    private final Iterator<T> results;
    private boolean found;
    private boolean ended;

    public LazySearch(Supplier<Request> request, Function<Runner, Stream<T>> start) {
        source = attempt(
                () -> {
                    runner = Runner.ofFields(request.get(), Invocation.ofProcess(), UnaryOperator.identity());
                    return start.apply(runner);
                },
                Stream.empty());
        results = source.iterator();
    }

    /** Runs a step. A failure that comes from the options or the files, and not from Trawl, goes in the log. */
    private <V> V attempt(Supplier<V> step, V otherwise) {
        try {
            return step.get();
        } catch (UncheckedIOException | IllegalArgumentException | UnsupportedOperationException failure) {
            runner.log().fail(Failures.withField(failure, runner.invocation()));
            return otherwise;
        }
    }

    @Override
    public Spliterator<T> spliterator() {
        return new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                ended = ended || !attempt(results::hasNext, false);
                if (!ended) {
                    found = true;
                    action.accept(results.next());
                }
                return !ended;
            }
        };
    }

    @Override
    public Iterator<T> iterator() {
        return Spliterators.iterator(spliterator());
    }

    @Override
    public Stream<T> stream() {
        return StreamSupport.stream(spliterator(), false).onClose(this::close);
    }

    /** All the results at once. */
    public List<T> toList() {
        try (Stream<T> all = stream()) {
            return all.toList();
        }
    }

    public Ending ending() {
        return runner.log().ending();
    }

    @Override
    public List<ErrorInfo> errors() {
        return ending().errors();
    }

    @Override
    public long errorsOmitted() {
        return ending().errorsOmitted();
    }

    @Override
    public Optional<TruncatedReason> truncatedReason() {
        return Optional.ofNullable(ending().truncatedReason());
    }

    @Override
    public List<String> hints() {
        return ended ? runner.hints(found) : List.of();
    }

    @Override
    public void close() {
        source.close();
    }
}
