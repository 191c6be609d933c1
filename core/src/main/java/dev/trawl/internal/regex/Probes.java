package dev.trawl.internal.regex;

import static dev.trawl.internal.text.Bytes.HIGH_BITS;
import static dev.trawl.internal.text.Bytes.ONES;

import dev.trawl.internal.text.Bytes;

/** Three bytes of a needle, which are looked for at many positions at once. */
final class Probes {
    private static final int NEAR = 512;
    private static final int BLOCK = 4096;

    private final int first;
    private final int second;
    private final int third;
    private final long a;
    private final long b;
    private final long c;
    private final long mask;

    Probes(byte[] bytes, byte[] masks, int first, int second, int third) {
        this.first = first;
        this.second = second;
        this.third = third;
        a = (bytes[first] & 0xFF) * ONES;
        b = (bytes[second] & 0xFF) * ONES;
        c = (bytes[third] & 0xFF) * ONES;
        mask = (masks[first] & masks[second] & masks[third] & 0xFF) * ONES;
    }

    /** The first index at which all three may fit, or one at or past the end. The text needs padding. */
    int next(byte[] text, int from, int to) {
        for (int at = from, end; at < to; at = end) {
            end = at + Math.min(to - at, at == from ? NEAR : BLOCK);
            if (at == from || anyZero(text, at + first, end + first, second - first, third - first, a, b, c, mask)) {
                int place = nextMeeting(text, at, end);
                if (place < end) {
                    return place;
                }
            }
        }
        return to;
    }

    private static boolean anyZero(byte[] text, int from, int to, int toB, int toC, long a, long b, long c, long mask) {
        long zeros = 0;
        for (int at = from; at < to; at += 8) {
            long word =
                    ((Bytes.word(text, at) ^ a) | (Bytes.word(text, at + toB) ^ b) | (Bytes.word(text, at + toC) ^ c))
                            & mask;
            zeros |= (word - ONES) & ~word;
        }
        return (zeros & HIGH_BITS) != 0;
    }

    private int nextMeeting(byte[] text, int from, int to) {
        for (int at = from; at < to; at += 8) {
            long word = ((Bytes.word(text, at + first) ^ a)
                            | (Bytes.word(text, at + second) ^ b)
                            | (Bytes.word(text, at + third) ^ c))
                    & mask;
            long zeros = (word - ONES) & ~word & HIGH_BITS;
            if (zeros != 0) {
                return at + (Long.numberOfTrailingZeros(zeros) >> 3);
            }
        }
        return to;
    }
}
