package dev.trawl.internal.regex;

import static dev.trawl.internal.text.Bytes.HIGH_BITS;
import static dev.trawl.internal.text.Bytes.ONES;

import dev.trawl.internal.spi.Utf8;
import dev.trawl.internal.text.Bytes;
import java.util.Arrays;

/** Looks for a few bytes by their three rarest, a block at a time, and looks closer only at a block that has those. */
final class Needle implements Prefilter {
    /** A probe reads this far past the end, at most. It also keeps a close look from taking long. */
    static final int MOST_BYTES = Bytes.PADDING - 16;

    private static final int BLOCK = 4096;
    /** The commonest bytes of source code and prose, commonest first. */
    private static final String COMMON =
            " e\tt_irnsao0cdl,upf();mx*hESTRCAg-I1.=bDPvLMNO/F>y2#kU3w\"GB4{}HV86&X:5K7W9Y[]<zq+'|!";

    final boolean isAscii;
    private final byte[] bytes;
    private final boolean anyCase;
    private final int first;
    private final int second;
    private final int third;
    private final long mask;

    /** With {@code anyCase}, ASCII letters match in either case. */
    Needle(byte[] text, boolean anyCase) {
        this.anyCase = anyCase;
        bytes = Arrays.copyOf(text, Math.min(text.length, MOST_BYTES));
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = fold(bytes[i]);
        }
        isAscii = Utf8.isAscii(bytes, 0, bytes.length);
        mask = anyCase ? ~(0x20 * ONES) : -1;
        first = rarest(-1, -1);
        second = rarest(first, -1);
        third = rarest(first, second);
    }

    private int rarest(int taken, int alsoTaken) {
        int best = 0;
        int bestScore = Integer.MIN_VALUE;
        for (int i = 0; i < bytes.length; i++) {
            int rank = COMMON.indexOf(bytes[i] & 0xFF);
            // A UTF-8 lead byte is common in its script, and neighbours tend to come together.
            int score = rank >= 0 ? rank : (bytes[i] & 0xC0) == 0xC0 ? 10 : COMMON.length();
            score -= isBeside(i, taken) || isBeside(i, alsoTaken) ? 12 : 0;
            if (i != taken && i != alsoTaken && score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean isBeside(int index, int taken) {
        return taken >= 0 && Math.abs(index - taken) == 1;
    }

    private byte fold(byte b) {
        return anyCase && b >= 'A' && b <= 'Z' ? (byte) (b | 0x20) : b;
    }

    @Override
    public void mark(byte[] chunk, int from, int to, Candidates candidates) {
        long a = (bytes[first] & 0xFF) * ONES;
        long b = (bytes[second] & 0xFF) * ONES;
        long c = (bytes[third] & 0xFF) * ONES;
        for (int at = from; at < to; ) {
            int end = Math.min(to, at + BLOCK);
            boolean probesMeet = anyZero(chunk, at + first, end + first, second - first, third - first, a, b, c, mask);
            at = probesMeet ? markBlock(chunk, at, end, to, candidates) : end;
        }
    }

    private static boolean anyZero(
            byte[] chunk, int from, int to, int toB, int toC, long a, long b, long c, long mask) {
        long zeros = 0;
        for (int at = from; at < to; at += 8) {
            long word = ((Bytes.word(chunk, at) ^ a)
                            | (Bytes.word(chunk, at + toB) ^ b)
                            | (Bytes.word(chunk, at + toC) ^ c))
                    & mask;
            zeros |= (word - ONES) & ~word;
        }
        return (zeros & HIGH_BITS) != 0;
    }

    /** Returns where to go on, which is past the block if a marked line ends there. */
    private int markBlock(byte[] chunk, int from, int end, int to, Candidates candidates) {
        int at = from;
        while ((at = nextMeeting(chunk, at, end)) < end) {
            if (isAt(chunk, at, to)) {
                candidates.add(at);
                at = Bytes.indexOf(chunk, at, to, '\n');
            }
            if (++at >= end) {
                return at;
            }
        }
        return end;
    }

    /** The next index at which all three probes match, or one at or past the end. */
    private int nextMeeting(byte[] chunk, int from, int end) {
        long a = (bytes[first] & 0xFF) * ONES;
        long b = (bytes[second] & 0xFF) * ONES;
        long c = (bytes[third] & 0xFF) * ONES;
        for (int at = from; at < end; at += 8) {
            long word = ((Bytes.word(chunk, at + first) ^ a)
                            | (Bytes.word(chunk, at + second) ^ b)
                            | (Bytes.word(chunk, at + third) ^ c))
                    & mask;
            long zeros = (word - ONES) & ~word & HIGH_BITS;
            if (zeros != 0) {
                return at + (Long.numberOfTrailingZeros(zeros) >> 3);
            }
        }
        return end;
    }

    private boolean isAt(byte[] chunk, int at, int to) {
        if (at + bytes.length > to) {
            return false;
        }
        for (int i = 0; i < bytes.length; i++) {
            if (fold(chunk[at + i]) != bytes[i]) {
                return false;
            }
        }
        return true;
    }
}
