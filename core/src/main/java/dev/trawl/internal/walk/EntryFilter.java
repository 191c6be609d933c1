package dev.trawl.internal.walk;

import dev.trawl.internal.source.Cursor;
import java.io.IOException;

/**
 * A test that an entry must pass to be a result. A directory that fails is still entered. To add one, implement this
 * and give it to {@link QueryOptions#withFilter} from a method of {@code Selection}.
 */
public interface EntryFilter {
    /** What a filter looks at, the cheapest first. */
    enum Input {
        /** The name, the depth or the kind. Such a filter does not apply to a file that was named. */
        NAME,
        /** The size, of anything but a directory or a link, which pass. */
        SIZE,
        METADATA,
        /** What a directory holds. */
        CONTENTS
    }

    Input input();

    /** The filter for one run. It throws if the run cannot honour it. */
    default EntryFilter start(QueryOptions options) throws IOException {
        return this;
    }

    /** Called from several threads. */
    boolean accepts(WalkEntry entry, Cursor cursor) throws IOException;
}
