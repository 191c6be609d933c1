package dev.trawl.internal.select;

import java.util.List;

/** One of the walker's own tests of an entry. Two are equal if the same call made them. */
public interface Filter {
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

    /** The method of the query that set it. */
    String method();

    List<?> arguments();

    Input input();
}
