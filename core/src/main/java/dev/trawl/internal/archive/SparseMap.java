package dev.trawl.internal.archive;

import java.io.IOException;

/** Where a file's stored bytes belong, and how far it has been read. What lies between them is a hole. */
final class SparseMap {
    /** The start and the end of each run of data, by turns. */
    private final long[] edges;

    private final long size;
    private int run;
    private long position;

    /** Takes the offsets and lengths of the runs by turns, which must add up to the bytes that are stored. */
    SparseMap(long[] runs, long size, long stored) throws IOException {
        this.edges = runs.clone();
        this.size = size;
        boolean sound = runs.length % 2 == 0 && size >= 0;
        long total = 0;
        for (int i = 0; sound && i < runs.length; i += 2) {
            sound = runs[i] >= (i == 0 ? 0 : edges[i - 1]) && runs[i + 1] >= 0 && runs[i + 1] <= size - runs[i];
            edges[i + 1] = runs[i] + runs[i + 1];
            total += runs[i + 1];
        }
        if (!sound || total != stored) {
            throw new IOException("the map of a sparse file does not fit its size");
        }
    }

    static SparseMap withoutHoles(long size) throws IOException {
        return new SparseMap(new long[] {0, size}, size, size);
    }

    long size() {
        return size;
    }

    /** Passes over the hole that comes next, and gives its length, which may be 0. */
    long skipHole() {
        while (run < edges.length && edges[run + 1] <= Math.max(position, edges[run])) {
            run += 2;
        }
        long hole = Math.max(0, (run < edges.length ? edges[run] : size) - position);
        position += hole;
        return hole;
    }

    /** Passes over at most so many bytes of data, up to the next hole, and gives their number. */
    int takeData(int most) {
        int count = run < edges.length ? Math.clamp(edges[run + 1] - position, 0, most) : 0;
        position += count;
        return count;
    }
}
