package dev.trawl.internal.grep;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.regex.CompiledRegex;
import dev.trawl.internal.regex.RegexMatcher;
import dev.trawl.internal.search.SearchSpec;
import dev.trawl.internal.search.SearchSpec.Flag;
import dev.trawl.internal.search.Sink;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Walk;
import dev.trawl.internal.walk.Worker;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a search: its compiled regex, and what all its files and threads share. */
public final class CompiledSearch implements Supplier<CompiledSearch.Scratch> {
    /**
     * How a file is cut up, in bytes. Tests make these small.
     *
     * @param chunk what is searched at once, which should stay in the processor's cache
     * @param part what one step searches of a file that is split
     * @param minSplit the least that is worth splitting
     */
    record Sizes(int chunk, int part, int minSplit) {
        static final Sizes DEFAULT = new Sizes(128 << 10, 1 << 20, 4 << 20);
    }

    /** What one thread reuses from file to file. */
    public static final class Scratch implements AutoCloseable {
        private final CompiledSearch search;

        /** A thread keeps one scratch, which holds those of the other searches in its walk. */
        private final Map<CompiledSearch, Scratch> others = new HashMap<>();

        private byte @Nullable [] buffer;
        private @Nullable RegexMatcher matcher;

        private Scratch(CompiledSearch search) {
            this.search = search;
        }

        byte[] buffer() {
            if (buffer == null) {
                buffer = TextReader.newBuffer(search.sizes.chunk());
            }
            return buffer;
        }

        RegexMatcher matcher() {
            if (matcher == null) {
                matcher = search.regex.matcher(search.walk.invocation().cancellation());
            }
            return matcher;
        }

        @Override
        public void close() {
            for (Scratch other : others.values()) {
                other.close();
            }
            if (matcher != null) {
                matcher.close();
            }
        }
    }

    final SearchSpec spec;
    final CompiledRegex regex;
    final Sizes sizes;
    final Invocation invocation;
    final boolean countOnly;
    final boolean everyFile;
    final boolean hasContext;

    /** Whether nothing matters but how many lines are selected in all. */
    final boolean countsInBulk;

    private final QueryOptions walk;

    /** Throws {@link dev.trawl.grep.RegexException} if the patterns do not compile. */
    public CompiledSearch(QueryOptions walk, SearchSpec spec) {
        this(walk, spec, Sizes.DEFAULT);
    }

    CompiledSearch(QueryOptions walk, SearchSpec spec, Sizes sizes) {
        this.walk = walk;
        this.spec = spec;
        this.sizes = sizes;
        regex = CompiledRegex.of(spec.regex());
        invocation = walk.invocation();
        countOnly = spec.has(Flag.COUNT_ONLY);
        everyFile = spec.has(Flag.EVERY_FILE);
        hasContext = (spec.before() > 0 || spec.after() > 0) && !spec.has(Flag.PASSTHRU);
        countsInBulk = countOnly && spec.maxCountPerFile() == Long.MAX_VALUE && !spec.has(Flag.STOP_ON_NONMATCH);
    }

    public <R> Results<R> start(Sink.Factory<R> sinks) {
        return Walk.start(
                walk,
                spec.has(Flag.ALL_MATCH) ? AllMatchVisitor.of(walk, this, sinks) : new SearchVisitor<>(this, sinks));
    }

    Scratch scratch(Worker<?> worker) {
        Scratch first = worker.scratch(this);
        return first.search.equals(this) ? first : first.others.computeIfAbsent(this, Scratch::new);
    }

    @Override
    public Scratch get() {
        return new Scratch(this);
    }

    /** Under a byte budget, a file that is not read would move the cut. */
    boolean hasByteBudget() {
        return walk.bounds().countsBytes();
    }
}
