package dev.trawl.internal.walk;

import java.util.Arrays;

/**
 * Sorts the entries of a directory by name. It sorts numbers that each hold the start of a name and the entry's index,
 * and compares whole names only where those starts are equal.
 */
final class NameOrder {
    private static final int INDEX_BITS = 16;
    private static final int KEY_BYTES = (Long.SIZE - INDEX_BITS) / Byte.SIZE;
    private static final int MAX_KEYED = 1 << INDEX_BITS;
    private static final int MIN_KEYED = 8;

    /** Past this many bytes, names that start alike are compared whole, so the recursion is shallow. */
    private static final int MAX_KEYED_BYTES = 4 * KEY_BYTES;

    private NameOrder() {}

    static void sort(WalkEntry[] entries) {
        sort(entries, 0, entries.length, 0);
    }

    /** Sorts a range of names whose first {@code equal} bytes are the same. */
    private static void sort(WalkEntry[] entries, int from, int to, int equal) {
        if (to - from < MIN_KEYED || to - from > MAX_KEYED || equal >= MAX_KEYED_BYTES) {
            Arrays.sort(entries, from, to);
            return;
        }
        WalkEntry[] before = Arrays.copyOfRange(entries, from, to);
        long[] keys = new long[before.length];
        for (int i = 0; i < keys.length; i++) {
            // Without the sign bit, a signed sort gives the order of unsigned bytes.
            keys[i] = (key(before[i].name, equal) << INDEX_BITS | i) ^ Long.MIN_VALUE;
        }
        Arrays.sort(keys);
        for (int i = 0, run = 0; i < keys.length; i++) {
            entries[from + i] = before[(int) keys[i] & (MAX_KEYED - 1)];
            if (i + 1 == keys.length || keys[i + 1] >>> INDEX_BITS != keys[i] >>> INDEX_BITS) {
                if (i > run) {
                    sort(entries, from + run, from + i + 1, equal + KEY_BYTES);
                }
                run = i + 1;
            }
        }
    }

    private static long key(byte[] name, int from) {
        long key = 0;
        for (int at = from; at < from + KEY_BYTES; at++) {
            key = key << Byte.SIZE | (at < name.length ? name[at] & 0xFF : 0);
        }
        return key;
    }
}
