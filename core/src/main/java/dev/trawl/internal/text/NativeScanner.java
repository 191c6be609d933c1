package dev.trawl.internal.text;

import dev.trawl.internal.os.NativeLibrary;

/** Scans in C, which needs no warming up. A call costs as much as a short scan, so those are left to words. */
final class NativeScanner implements BulkScanner {
    static final int SHORT = 64;

    /** In a row of dashes every place fits the probes, so words look this far first. */
    private static final int NEAR = 16;

    private final WordScanner words = new WordScanner();

    @Override
    public int count(byte[] bytes, int from, int to, char wanted) {
        return to - from < SHORT
                ? words.count(bytes, from, to, wanted)
                : NativeLibrary.count(bytes, from, to, (byte) wanted);
    }

    @Override
    public int find(byte[] bytes, int from, int to, Probes at) {
        int near = to - from < SHORT ? to : from + NEAR;
        int place = words.find(bytes, from, near, at);
        if (place < near || near == to) {
            return place;
        }
        return NativeLibrary.find(
                bytes, near, to, at.offsetA(), at.a(), at.offsetB(), at.b(), at.offsetC(), at.c(), at.mask());
    }
}
