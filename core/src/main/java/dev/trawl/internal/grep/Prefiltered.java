package dev.trawl.internal.grep;

import dev.trawl.internal.regex.Requirement;

/** A visitor that does nothing with a readable text file that lacks some text, but count it. */
public interface Prefiltered {
    /** That text, or {@link Requirement#NONE} if every file must be visited. */
    Requirement requirement();
}
