package dev.trawl.internal.name;

import java.util.Arrays;

/** The order of a sorted walk. */
public final class PathOrder {
    private PathOrder() {}

    /** Compares relative paths in the order of a walk, in which a slash comes before any other byte. */
    public static boolean isBefore(byte[] path, byte[] other) {
        int at = Arrays.mismatch(path, other);
        if (at < 0 || at == path.length || at == other.length) {
            return at == path.length;
        }
        return path[at] == '/' || (other[at] != '/' && Byte.compareUnsigned(path[at], other[at]) < 0);
    }
}
