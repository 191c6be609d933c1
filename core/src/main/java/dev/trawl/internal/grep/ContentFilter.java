package dev.trawl.internal.grep;

import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.walk.WalkEntry;

/** A cursor that can say from an index that a file cannot match, so that it need not be read. */
public interface ContentFilter {
    enum Verdict {
        READ,
        /** It can be read, is text, and lacks what a match needs. */
        NO_MATCH,
        /** It is binary by Trawl's rule. */
        BINARY
    }

    Verdict judge(WalkEntry file, Requirement requirement);

    /** Whether an archive on the disk can be read whole, and none of its text members has what a match needs. */
    default boolean rulesOutMembers(WalkEntry archive, Requirement requirement) {
        return false;
    }
}
