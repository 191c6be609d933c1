package dev.trawl.internal.regex;

import java.util.Arrays;

/** The starts and ends of some lines of a chunk, in order. */
final class LineList {
    private int[] bounds = new int[64];
    private int size;

    int size() {
        return size;
    }

    int start(int line) {
        return bounds[2 * line];
    }

    int end(int line) {
        return bounds[2 * line + 1];
    }

    void clear() {
        size = 0;
    }

    void add(int start, int end) {
        if (2 * size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * size);
        }
        bounds[2 * size] = start;
        bounds[2 * size++ + 1] = end;
    }

    void addAll(LineList others) {
        for (int line = 0; line < others.size; line++) {
            add(others.start(line), others.end(line));
        }
    }

    long bytesHeld() {
        return 4L * bounds.length;
    }
}
