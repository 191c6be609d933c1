package dev.trawl.internal.text;

/** The loops that look at every byte of a file. A buffer must have {@link Bytes#PADDING} after the range. */
interface BulkScanner {
    int count(byte[] bytes, int from, int to, char wanted);

    /** The first index at which the probes fit, or one at or past the end. */
    int find(byte[] bytes, int from, int to, Probes probes);

    default boolean usesVectors() {
        return false;
    }
}
