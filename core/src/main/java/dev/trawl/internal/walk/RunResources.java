package dev.trawl.internal.walk;

import dev.trawl.internal.pipeline.Pipeline;
import dev.trawl.internal.source.Source;
import java.util.function.Supplier;

/** The threads and the source of one run. Running it shuts them down. */
final class RunResources<R> implements Supplier<Worker<R>>, Runnable {
    /** More threads than this gain little, and each holds a few descriptors. */
    private static final int MAX_DEFAULT_THREADS = 12;

    /** A disk serves many reads at once, so a run that waits for one may add this many threads. */
    private static final int THREADS_FOR_WAITING = 12;

    final RunLimits bounds;
    final Pipeline<Worker<R>> pipeline;
    private final Source source;
    private final int threads;

    RunResources(QueryOptions options, Source source, Task<R> first) {
        this.source = source;
        bounds = new RunLimits(options);
        threads = options.access().threads() > 0
                ? options.access().threads()
                : Math.min(Runtime.getRuntime().availableProcessors(), MAX_DEFAULT_THREADS);
        pipeline = new Pipeline<>(first, this, threads, options.access().threads() > 0 ? 0 : THREADS_FOR_WAITING);
    }

    @Override
    public Worker<R> get() {
        return new Worker<>(source, bounds, threads);
    }

    @Override
    public void run() {
        bounds.stop();
        pipeline.close();
        source.close();
    }
}
