package dev.trawl.internal.regex;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Probes;

/** A few bytes to look for, of which some bits may not matter. It probes for the three rarest, and then looks closer. */
final class Needle implements LiteralFinder {
    /** This keeps a close look short. */
    static final int MAX_BYTES = Probes.REACH;

    private static final int NEAR = 64;

    /** The commonest bytes of source code and prose, commonest first. */
    private static final String COMMON =
            " e\tt_irnsao0cdl,upf();mx*hESTRCAg-I1.=bDPvLMNO/F>y2#kU3w\"GB4{}HV86&X:5K7W9Y[]<zq+'|!";

    /** Nanoseconds for each byte of a pass. */
    static final double PASS = 0.04;

    /** Nanoseconds for a line that must be decided. */
    private static final double CANDIDATE = 80;

    /** So many places that pass the probes and no more cost as much as one such line. */
    private static final int CLOSE_LOOKS_IN_CANDIDATE = 4;

    /** A guess at the share of a text's positions that pass the probes. */
    private final double frequency;

    private final boolean isAscii;
    private final boolean isMatch;
    private final byte[] bytes;
    private final byte[] masks;
    private final Probes probes;

    /** A text's byte fits if it is the same in the bits of the mask. */
    Needle(byte[] bytes, byte[] masks, boolean isMatch) {
        this.bytes = bytes;
        this.masks = masks;
        this.isMatch = isMatch;
        isAscii = Utf8.isAscii(bytes, 0, bytes.length);
        int first = rarest(-1, -1);
        int second = rarest(first, -1);
        int third = rarest(first, second);
        byte mask = (byte) (masks[first] & masks[second] & masks[third]);
        probes = new Probes(first, bytes[first], second, bytes[second], third, bytes[third], mask);
        // The bytes of a word come together far more often than chance would have it.
        frequency = share(first)
                * (second != first ? Math.sqrt(share(second)) : 1)
                * (third != first ? Math.sqrt(share(third)) : 1)
                / Math.clamp(bytes.length - 2, 1, third != first ? MAX_BYTES : CLOSE_LOOKS_IN_CANDIDATE);
    }

    /** Whether it stands for more than the two cases of a letter. All probes share a mask, so it cannot be one. */
    static boolean isClass(byte value, byte mask) {
        return value >= 0 && mask != -1 && mask != ~0x20;
    }

    int length() {
        return bytes.length;
    }

    @Override
    public boolean isAscii() {
        return isAscii;
    }

    @Override
    public boolean isMatch() {
        return isMatch;
    }

    @Override
    public double cost() {
        return PASS + CANDIDATE * frequency;
    }

    @Override
    public long bytesHeld() {
        return 128 + 2 * MAX_BYTES;
    }

    /** Its first eight bytes, which it must have. */
    long firstWord() {
        return Bytes.word(bytes, 0);
    }

    /** The bits of {@link #firstWord} that matter. */
    long firstMask() {
        return Bytes.word(masks, 0);
    }

    private int rarest(int taken, int alsoTaken) {
        int best = Math.max(taken, 0);
        double bestShare = Double.MAX_VALUE;
        for (int i = 0; i < bytes.length; i++) {
            double share = share(i) * (isBeside(i, taken) || isBeside(i, alsoTaken) ? 2 : 1);
            if (i != taken && i != alsoTaken && !isClass(bytes[i], masks[i]) && share < bestShare) {
                best = i;
                bestShare = share;
            }
        }
        return best;
    }

    private static boolean isBeside(int index, int taken) {
        return taken >= 0 && Math.abs(index - taken) == 1;
    }

    /** A guess at how often a byte fits, in a text of the needle's own script. */
    private double share(int index) {
        int b = bytes[index] & 0xFF;
        if (b < 0x80) {
            int rank = COMMON.indexOf(masks[index] == -1 ? b : b | 0x20);
            return rank < 0 ? 0.0002 : 0.08 / (1 + rank * rank / 64.0);
        } else if (bytes.length == 1) {
            return 0.0002;
        }
        // A script has a few lead bytes, and its letters differ most in their last.
        boolean last = index + 1 == bytes.length || !Utf8.isContinuation(bytes[index + 1]);
        return b >= 0xC0 ? 0.2 : (last ? 0.005 : 0.01) * (9 - Integer.bitCount(masks[index] & 0xFF));
    }

    @Override
    public int find(byte[] text, int from, int to, int limit) {
        int last = Math.min(to, limit - bytes.length + 1);
        int padded = Math.min(last, text.length - Bytes.PADDING);
        int at = from;
        if (bytes.length == 1 && masks[0] == -1 && at < padded) {
            // A single byte is most often close by, and setting up a scan would take longer than finding it.
            int near = Math.min(padded, at + NEAR);
            int place = Bytes.indexOf(text, at, near, (char) (bytes[0] & 0xFF));
            if (place >= 0) {
                return place;
            }
            at = near;
        }
        for (; at < padded && (at = Bytes.find(text, at, padded, probes)) < padded; at++) {
            if (isAt(text, at)) {
                return at;
            }
        }
        for (at = Math.max(from, padded); at < last; at++) {
            if (isAt(text, at)) {
                return at;
            }
        }
        return to;
    }

    boolean isAt(byte[] text, int at, int limit) {
        return at <= limit - bytes.length && isAt(text, at);
    }

    private boolean isAt(byte[] text, int at) {
        for (int i = 0; i < bytes.length; i++) {
            if ((text[at + i] & masks[i]) != bytes[i]) {
                return false;
            }
        }
        return true;
    }
}
