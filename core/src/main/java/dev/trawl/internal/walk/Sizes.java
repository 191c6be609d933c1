package dev.trawl.internal.walk;

import dev.trawl.internal.spi.ByteSizes;
import java.math.RoundingMode;

/** Reads sizes such as {@code 1024}, {@code 1K}, {@code 1.5mb}, {@code 5MiB} and {@code 100 MB}. */
public final class Sizes {
    private Sizes() {}

    public static long parse(String text, RoundingMode rounding) {
        return ByteSizes.parse(text, rounding);
    }
}
