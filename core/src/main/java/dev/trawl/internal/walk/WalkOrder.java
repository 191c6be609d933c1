package dev.trawl.internal.walk;

import dev.trawl.internal.spi.PathOrder;

/** The order of a sorted walk. */
public final class WalkOrder {
    private WalkOrder() {}

    /** Compares relative paths in the order of a walk, in which a slash comes before any other byte. */
    public static boolean isBefore(byte[] path, byte[] other) {
        return PathOrder.isBefore(path, other);
    }
}
