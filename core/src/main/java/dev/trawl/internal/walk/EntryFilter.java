package dev.trawl.internal.walk;

import dev.trawl.internal.select.Filter;
import dev.trawl.internal.source.Cursor;
import java.io.IOException;

/**
 * A test that an entry must pass to be a result. A directory that fails is still entered. To add one, implement this
 * and pass it to {@code with} in a method of {@code Selection}.
 */
public interface EntryFilter {
    Filter.Input input();

    /** The filter for one run. It throws if the run cannot honour it. */
    default EntryFilter start(QueryOptions options) throws IOException {
        return this;
    }

    /** Called from several threads. */
    boolean accepts(WalkEntry entry, Cursor cursor) throws IOException;
}
