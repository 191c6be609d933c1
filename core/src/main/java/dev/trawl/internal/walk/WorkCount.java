package dev.trawl.internal.walk;

/** Work done since the last result. It travels among the results, so that totals never include work done ahead. */
record WorkCount(long entries, long files, long bytes) {}
