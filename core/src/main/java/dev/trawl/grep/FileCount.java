package dev.trawl.grep;

import dev.trawl.walk.Entry;
import java.nio.file.Path;

/**
 * How many lines of a file match.
 *
 * {@snippet :
 * long todos = Trawl.find("src").countMatches(GrepOptions.of("TODO")).mapToLong(FileCount::count).sum();
 * }
 *
 * @param entry the file, whose metadata is read when it is asked for
 * @param count at least 1; of matches, not lines, in a search for only the matches or for ones that span lines
 */
public record FileCount(Entry entry, long count) {
    /** The file's path. */
    public Path path() {
        return entry.path();
    }
}
