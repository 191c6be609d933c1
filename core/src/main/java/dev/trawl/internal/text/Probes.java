package dev.trawl.internal.text;

/**
 * Three bytes to look for together, each at its distance from a position. A byte fits if it is the same in the bits of
 * the mask.
 */
public record Probes(int offsetA, byte a, int offsetB, byte b, int offsetC, byte c, byte mask) {
    /** The distances must be less than this, which leaves room in the padding for a vector. */
    public static final int REACH = 32;
}
