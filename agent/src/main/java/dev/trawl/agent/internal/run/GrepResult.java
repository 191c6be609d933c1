package dev.trawl.agent.internal.run;

import dev.trawl.grep.LineHit;
import dev.trawl.walk.Entry;
import org.jspecify.annotations.Nullable;

/**
 * A matching line, or a whole file.
 *
 * @param hit null for a file
 * @param count the file's matching lines where they are counted, and otherwise 0
 */
public record GrepResult(
        Place target, Entry entry, @Nullable LineHit hit, long count) {
    /** What it takes from {@code max_count}. */
    public long matches() {
        return Math.max(1, count);
    }
}
