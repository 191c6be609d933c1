package dev.trawl.internal.spi;

import dev.trawl.walk.Summary;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Searches and reads the contents of the files that a query chooses. The query's base may be one file or a pipe, and
 * {@link QueryAccess#reading} puts a stream in its place.
 *
 * @param <Q> {@code dev.trawl.Query}, which lies above this package
 * @param <O> {@code dev.trawl.grep.GrepOptions}, likewise
 */
public interface Searcher<Q, O> {
    /** Takes {@code Query.class} and {@code GrepOptions.class}. */
    @SuppressWarnings("unchecked")
    static <Q, O> Searcher<Q, O> of(Class<Q> query, Class<O> options) {
        try {
            Constructor<?> engine = Class.forName("dev.trawl.QuerySearcher", true, query.getClassLoader())
                    .getDeclaredConstructor();
            engine.setAccessible(true);
            return (Searcher<Q, O>) engine.newInstance();
        } catch (ReflectiveOperationException brokenBuild) {
            throw new LinkageError("the searcher is missing from this build", brokenBuild);
        }
    }

    /** A running search. Errors go to the query's callbacks, in order among the results. */
    interface Run<R> extends AutoCloseable {
        /** What a sink emitted next, or null at the end. */
        @Nullable
        R next();

        /** The totals so far, which count the files that got no sink too. */
        Summary summary();

        @Override
        void close();
    }

    /** The search that the library runs for these options, less their cap on the whole run and only-matching. */
    SearchSpec specOf(O options);

    /** Compiles patterns, or finds them compiled. Throws {@code RegexException} if they are malformed. */
    SearchPattern compile(RegexSpec regex);

    /** Starts a search. A limit on the query counts what the sinks emit. */
    <R> Run<R> search(Q files, SearchSpec spec, Sink.Factory<R> sinks);

    /**
     * Reads some lines of the regular file that is the query's base, decoded as a search decodes them, and counts
     * the rest. Memory follows the lines that are kept, not the file.
     *
     * @param encoding null to go by the byte-order mark
     * @param first a line's number, from 1
     * @param maxLineBytes where a long line is clipped
     */
    LineRange readLines(Q file, @Nullable Charset encoding, long first, int maxLines, int maxLineBytes)
            throws IOException;
}
