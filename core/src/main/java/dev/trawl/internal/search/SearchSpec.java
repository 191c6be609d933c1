package dev.trawl.internal.search;

import java.util.HashSet;
import java.util.Set;

/**
 * What a search looks for, and what it tells each file's {@link Sink}.
 *
 * @param before lines of context
 * @param maxCountPerFile how many matches end a file's search, after the context that follows the last; a multi-line
 *     match counts once
 */
public record SearchSpec(
        RegexSpec regex, ReadSpec reading, Set<Flag> flags, int before, int after, long maxCountPerFile) {
    /** A switch that is off unless it is given. */
    public enum Flag {
        /** Selects the lines that do not match. */
        INVERT,
        /** Gives every line that is not selected as context. */
        PASSTHRU,
        /** Ends a file's search at the first line that is not selected and follows one that is. */
        STOP_ON_NONMATCH,
        NO_LINE_NUMBERS,
        /** Takes a file to have no selected line unless each of the patterns matches in it. */
        ALL_MATCH,
        /** Gives the sink no lines, which is faster: it learns their count at the end. */
        COUNT_ONLY,
        /** Gives a sink to a file in which nothing is found, too. */
        EVERY_FILE
    }

    public SearchSpec {
        flags = Set.copyOf(flags);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    public SearchSpec with(Flag flag) {
        Set<Flag> more = new HashSet<>(flags);
        more.add(flag);
        return new SearchSpec(regex, reading, more, before, after, maxCountPerFile);
    }

    public SearchSpec withReading(ReadSpec other) {
        return new SearchSpec(regex, other, flags, before, after, maxCountPerFile);
    }

    public SearchSpec withMaxCountPerFile(long matches) {
        return new SearchSpec(regex, reading, flags, before, after, matches);
    }
}
