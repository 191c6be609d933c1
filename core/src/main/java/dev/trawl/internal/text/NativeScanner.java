package dev.trawl.internal.text;

import dev.trawl.internal.os.NativeLibrary;

/** Scans in C, which needs no warming up. A call costs as much as a short scan, so those are left to words. */
final class NativeScanner implements BulkScanner {
    static final int SHORT = 64;

    private final WordScanner words = new WordScanner();

    /** This scanner if it works here, and otherwise words. */
    static BulkScanner orWords() {
        return NativeLibrary.IS_LOADED ? new NativeScanner() : new WordScanner();
    }

    @Override
    public int count(byte[] bytes, int from, int to, char wanted) {
        return to - from < SHORT
                ? words.count(bytes, from, to, wanted)
                : NativeLibrary.count(bytes, from, to, (byte) wanted);
    }

    @Override
    public int find(byte[] bytes, int from, int to, Probes at) {
        if (to - from < SHORT) {
            return words.find(bytes, from, to, at);
        }
        return NativeLibrary.find(
                bytes, from, to, at.offsetA(), at.a(), at.offsetB(), at.b(), at.offsetC(), at.c(), at.mask());
    }
}
