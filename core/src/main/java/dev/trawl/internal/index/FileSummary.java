package dev.trawl.internal.index;

import dev.trawl.internal.grep.ContentFilter.Verdict;
import org.jspecify.annotations.Nullable;

/** What reading a file showed. It is true for as long as its guard holds. */
final class FileSummary {
    /** This object, the filter's header, and the guard with its place in a map. */
    private static final int OVERHEAD = 128;

    final Guard guard;
    private final boolean binary;
    /** Null for a binary file, and for one that must always be read. */
    private final long @Nullable [] filter;

    FileSummary(Guard guard, boolean binary, long @Nullable [] filter) {
        this.guard = guard;
        this.binary = binary;
        this.filter = filter;
    }

    Verdict verdict(Probe probe) {
        return binary ? Verdict.BINARY : filter == null || probe.mayMatch(filter) ? Verdict.READ : Verdict.NO_MATCH;
    }

    /** 0 if its watch and {@link Probe#glance} rule the file out, and otherwise 1. */
    long glance(Probe probe) {
        return filter != null && guard instanceof Watch watch && !watch.fired ? probe.glance(filter) : 1;
    }

    long weight() {
        return OVERHEAD + (filter == null ? 0L : (long) Long.BYTES * filter.length);
    }
}
