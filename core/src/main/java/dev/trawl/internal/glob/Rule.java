package dev.trawl.internal.glob;

import org.jspecify.annotations.Nullable;

/** What is left of a glob at some depth of a walk: the next segment, and the rule for the depth below. */
final class Rule {
    final Segment segment;
    /** Whether {@code **} comes before the segment, so that the rule still holds in every subdirectory. */
    final boolean anyDepth;

    final @Nullable Rule below;
    final boolean directoriesOnly;
    final boolean negated;
    final long signature;

    Rule(Segment segment, boolean anyDepth, @Nullable Rule below, boolean directoriesOnly, boolean negated) {
        this.segment = segment;
        this.anyDepth = anyDepth;
        this.below = below;
        this.directoriesOnly = directoriesOnly;
        this.negated = negated;
        signature = segment.signature();
    }
}
