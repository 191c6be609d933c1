package dev.trawl.cli.terminal;

/** Writes numbers that are not negative in decimal, without making strings. */
public final class Digits {
    /** The length of the largest. */
    public static final int MAX_LENGTH = 19;

    private static final long[] POWERS = new long[MAX_LENGTH];
    private static final byte[] PAIRS = new byte[200];

    static {
        for (int i = 0; i < POWERS.length; i++) {
            POWERS[i] = i == 0 ? 1 : 10 * POWERS[i - 1];
        }
        for (int i = 0; i < 100; i++) {
            PAIRS[2 * i] = (byte) ('0' + i / 10);
            PAIRS[2 * i + 1] = (byte) ('0' + i % 10);
        }
    }

    private Digits() {}

    /** Returns the index after the last digit. */
    public static int write(long value, byte[] into, int at) {
        // 1233 / 4096 is just under the logarithm of 2, so this is the length or one less.
        int estimate = ((Long.SIZE - Long.numberOfLeadingZeros(value)) * 1233) >> 12;
        int end = at + estimate + ((value | 1) >= POWERS[estimate] ? 1 : 0);
        long rest = value;
        for (int next = end - 2; next >= at; next -= 2) {
            long higher = rest / 100;
            int pair = 2 * (int) (rest - 100 * higher);
            into[next] = PAIRS[pair];
            into[next + 1] = PAIRS[pair + 1];
            rest = higher;
        }
        if (((end - at) & 1) != 0) {
            into[at] = (byte) ('0' + rest);
        }
        return end;
    }
}
