package dev.trawl.internal.text;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.os.NativeLibrary;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Scans buffers many bytes at a time. A buffer must have {@link #PADDING} readable bytes after the range. */
public final class Bytes {
    public static final int PADDING = 64;
    public static final long ONES = 0x0101_0101_0101_0101L;
    public static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final BulkScanner BULK = FastestScanner.choose();

    private Bytes() {}

    /** Whether {@link #count} and {@link #find} have changed to the Vector API. */
    public static boolean usesVectors() {
        return BULK.usesVectors();
    }

    public static long word(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    /** The high bit of exactly those bytes of a word that are zero. */
    public static long zeros(long word) {
        return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word) & HIGH_BITS;
    }

    /** The first index of a byte, or -1. It suits a byte that is near. */
    public static int indexOf(byte[] bytes, int from, int to, char wanted) {
        for (int at = from; at < to; at += 8) {
            long found = zeros(word(bytes, at) ^ (wanted * ONES));
            if (found != 0) {
                int index = at + (Long.numberOfTrailingZeros(found) >> 3);
                return index < to ? index : -1;
            }
        }
        return -1;
    }

    /** The start of the line that holds {@code at}, going back no further than {@code from}. It needs no padding. */
    public static int lineStart(byte[] bytes, int from, int at, char terminator) {
        int start = at;
        while (start - 8 >= from) {
            long found = zeros(word(bytes, start - 8) ^ (terminator * ONES));
            if (found != 0) {
                return start - (Long.numberOfLeadingZeros(found) >> 3);
            }
            start -= 8;
        }
        while (start > from && bytes[start - 1] != terminator) {
            start--;
        }
        return start;
    }

    /** The index after the terminator of the line that holds {@code at}, or {@code to} if it has none. */
    public static int lineEnd(byte[] bytes, int at, int to, char terminator) {
        int index = indexOf(bytes, at, to, terminator);
        return index < 0 ? to : index + 1;
    }

    /** It suits a byte that is most often absent. */
    public static boolean contains(byte[] bytes, int from, int to, char wanted) {
        if (NativeLibrary.IS_LOADED && to - from >= NativeScanner.SHORT) {
            return NativeLibrary.contains(bytes, from, to, (byte) wanted);
        }
        int whole = to - ((to - from) & 7);
        long pattern = wanted * ONES;
        long zeros = 0;
        for (int at = from; at < whole; at += 8) {
            long word = word(bytes, at) ^ pattern;
            zeros |= (word - ONES) & ~word;
        }
        return (zeros & HIGH_BITS) != 0 || indexOf(bytes, whole, to, wanted) >= 0;
    }

    public static int count(byte[] bytes, int from, int to, char wanted) {
        return BULK.count(bytes, from, to, wanted);
    }

    /** The first index at which the probes fit, or one at or past the end. */
    public static int find(byte[] bytes, int from, int to, Probes probes) {
        return BULK.find(bytes, from, to, probes);
    }

    /** The first index of a byte beyond ASCII, or one at or past the end. */
    public static int skipAscii(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at += 8) {
            long high = word(bytes, at) & HIGH_BITS;
            if (high != 0) {
                return at + (Long.numberOfTrailingZeros(high) >> 3);
            }
        }
        return to;
    }

    /** It needs no padding. */
    public static boolean isAscii(byte[] bytes, int from, int to) {
        int whole = to - ((to - from) & 7);
        long bits = 0;
        for (int at = from; at < whole; at += 8) {
            bits |= word(bytes, at);
        }
        return (bits & HIGH_BITS) == 0 && Utf8.isAscii(bytes, whole, to);
    }
}
