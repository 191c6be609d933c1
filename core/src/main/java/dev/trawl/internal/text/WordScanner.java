package dev.trawl.internal.text;

import static dev.trawl.internal.text.Bytes.HIGH_BITS;
import static dev.trawl.internal.text.Bytes.ONES;

/**
 * Scans eight bytes at a time, on any JVM.
 *
 * <p>The loops that only accumulate, with no exit and no store, are the shape that the JIT turns into vector
 * instructions by itself.
 */
final class WordScanner implements BulkScanner {
    private static final int NEAR = 256;
    private static final int BLOCK = 4096;

    /** The count of so many bytes fits in 16 bits. */
    private static final int COUNTED_AT_ONCE = 32 * 1024;

    @Override
    public int count(byte[] bytes, int from, int to, char wanted) {
        int whole = to - ((to - from) & 7);
        long pattern = wanted * ONES;
        long tail = Bytes.zeros(Bytes.word(bytes, whole) ^ pattern) & ((1L << ((to - whole) << 3)) - 1);
        int count = Long.bitCount(tail);
        for (int at = from, end; at < whole; at = end) {
            end = at + Math.min(whole - at, COUNTED_AT_ONCE);
            count += countWords(bytes, at, end, pattern);
        }
        return count;
    }

    /** Adds up in four counters of 16 bits, since few processors can count the bits of a vector. */
    private static int countWords(byte[] bytes, int from, int to, long pattern) {
        long counters = 0;
        for (int at = from; at < to; at += 8) {
            long found = Bytes.zeros(Bytes.word(bytes, at) ^ pattern) >>> 7;
            counters += (found + (found >>> 8)) & 0x00FF_00FF_00FF_00FFL;
        }
        return (int) ((counters * 0x0001_0001_0001_0001L) >>> 48);
    }

    /** Past the first few bytes, it tests a block at a time, and looks closer only at one that has a place. */
    @Override
    public int find(byte[] bytes, int from, int to, Probes probes) {
        for (int at = from, end; at < to; at = end) {
            end = at + Math.min(to - at, at == from ? NEAR : BLOCK);
            int place = at == from || anyPlace(bytes, at, end, probes) ? firstPlace(bytes, at, end, probes) : end;
            if (place < end) {
                return place;
            }
        }
        return to;
    }

    private static boolean anyPlace(byte[] bytes, int from, int to, Probes probes) {
        int toB = probes.offsetB() - probes.offsetA();
        int toC = probes.offsetC() - probes.offsetA();
        long a = spread(probes.a());
        long b = spread(probes.b());
        long c = spread(probes.c());
        long mask = spread(probes.mask());
        long zeros = 0;
        for (int at = from + probes.offsetA(), end = to + probes.offsetA(); at < end; at += 8) {
            long word = ((Bytes.word(bytes, at) ^ a)
                            | (Bytes.word(bytes, at + toB) ^ b)
                            | (Bytes.word(bytes, at + toC) ^ c))
                    & mask;
            zeros |= (word - ONES) & ~word;
        }
        return (zeros & HIGH_BITS) != 0;
    }

    private static int firstPlace(byte[] bytes, int from, int to, Probes probes) {
        for (int at = from; at < to; at += 8) {
            long word = ((Bytes.word(bytes, at + probes.offsetA()) ^ spread(probes.a()))
                            | (Bytes.word(bytes, at + probes.offsetB()) ^ spread(probes.b()))
                            | (Bytes.word(bytes, at + probes.offsetC()) ^ spread(probes.c())))
                    & spread(probes.mask());
            long zeros = (word - ONES) & ~word & HIGH_BITS;
            if (zeros != 0) {
                return at + (Long.numberOfTrailingZeros(zeros) >> 3);
            }
        }
        return to;
    }

    private static long spread(byte b) {
        return (b & 0xFF) * ONES;
    }
}
