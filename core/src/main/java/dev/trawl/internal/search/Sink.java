package dev.trawl.internal.search;

import dev.trawl.walk.Entry;
import java.nio.charset.Charset;

/**
 * Is told what a search finds in one file, in the file's order, on the threads that search.
 *
 * <p>Its calls never overlap, though they may come from different threads. What it {@linkplain Output#emit emits}
 * reaches the consumer in the order of the walk. A method that returns false ends the search of this file.
 */
public interface Sink {
    /** Makes the sinks of a search. It is called on several threads at once. */
    interface Factory<R> {
        /** Called just before a file's first event, and so not at all for a file that has none. */
        Sink begin(Output<R> file);
    }

    /** The file that a sink is for, and the way to the consumer. */
    interface Output<R> {
        Entry entry();

        /** The encoding that the file is read in. */
        Charset encoding();

        /**
         * Sends a result that holds about so many bytes, during one of the sink's calls. Threads stop working ahead
         * while too many bytes wait for the consumer.
         */
        void emit(R result, long weight);
    }

    /**
     * How the search of a file ended.
     *
     * @param matchedLines how many lines were selected
     * @param bytesSearched 0 for a file that the index ruled out
     * @param binaryOffset where the first NUL was found, or -1
     * @param complete false if a failed read or the bound on bytes ended it
     */
    record End(long matchedLines, long bytesSearched, long binaryOffset, boolean complete) {}

    /** A selected line or, in a multi-line search, all the lines of matches that touch or overlap. */
    default boolean matched(SinkLines lines) {
        return true;
    }

    /** A line near a selected one. No line is given twice. */
    default boolean context(SinkLines line) {
        return true;
    }

    /** Lines were left out between the last line and the next. It is called only if context was asked for. */
    default void contextBreak() {}

    /** The first NUL, under {@link ReadSpec.Binary#STOP_AT_FIRST_NUL} or {@link ReadSpec.Binary#NUL_ENDS_LINE}. */
    default boolean binary(long offset) {
        return true;
    }

    /** Emits whatever was held back: a buffer's worth of the file is done, and the next may be long in coming. */
    default void flush() {}

    /** The last call, in place of {@link #flush}. It comes after a failed read too, and before that is reported. */
    void end(End end);
}
