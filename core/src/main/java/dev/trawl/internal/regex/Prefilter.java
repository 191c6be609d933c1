package dev.trawl.internal.regex;

import dev.trawl.internal.text.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the next place where one of a few needles stands, and so a match may. One thread uses it at a time. */
final class Prefilter {
    /** Each needle is a pass over this much, which stays in the nearest cache meanwhile. */
    private static final int WINDOW = 16 * 1024;

    private final LiteralFinder[] needles;
    private final int beyondAscii;

    /** For each needle, its next place in the window, or the window's end. */
    private final int[] places;

    private int windowEnd;
    private int nearest;

    private Prefilter(List<LiteralFinder> needles) {
        this.needles = needles.toArray(new LiteralFinder[0]);
        places = new int[needles.size()];
        int count = 0;
        for (LiteralFinder needle : needles) {
            count += needle.isAscii() ? 0 : 1;
        }
        beyondAscii = count;
    }

    static @Nullable Prefilter of(List<LiteralFinder> needles) {
        return needles.isEmpty() ? null : new Prefilter(needles);
    }

    /** Forgets the last text. Between two resets, the text must be the same and searched from left to right. */
    void reset() {
        windowEnd = 0;
    }

    /** The index of the first needle between the two, or -1. */
    int next(byte[] text, int from, int to) {
        if (needles.length == 1) {
            int place = needles[0].find(text, from, to, to);
            return place < to ? place : -1;
        }
        for (int at = from; at < to; at = windowEnd) {
            if (at >= windowEnd) {
                openWindow(text, at, to);
            }
            for (int i = 0; i < needles.length; i++) {
                places[i] = places[i] >= at ? places[i] : needles[i].find(text, at, windowEnd, to);
                nearest = i == 0 || places[i] < places[nearest] ? i : nearest;
            }
            if (places[nearest] < windowEnd) {
                return places[nearest];
            }
        }
        return -1;
    }

    private void openWindow(byte[] text, int from, int to) {
        windowEnd = to - from > WINDOW ? from + WINDOW : to;
        int reach = to - windowEnd > Needle.MAX_BYTES ? windowEnd + Needle.MAX_BYTES : to;
        boolean onlyAscii = beyondAscii > 0 && Bytes.isAscii(text, from, reach);
        for (int i = 0; i < needles.length; i++) {
            places[i] = onlyAscii && !needles[i].isAscii() ? windowEnd : -1;
        }
    }

    /** Whether the needle that was found last is itself a match. */
    boolean isMatch() {
        return needles[nearest].isMatch();
    }
}
