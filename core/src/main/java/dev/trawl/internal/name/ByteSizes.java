package dev.trawl.internal.name;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Reads sizes such as {@code 1024}, {@code 1K}, {@code 1.5mb}, {@code 5MiB} and {@code 100 MB}. */
public final class ByteSizes {
    private ByteSizes() {}

    /** Every unit is a power of 1024. A fraction of a byte is rounded as the caller's bound needs. */
    public static long parse(String text, RoundingMode rounding) {
        Quantity size = Quantity.parse(text);
        int power = size == null ? -1 : power(size.unit().toLowerCase(Locale.ROOT));
        if (size == null || power < 0) {
            throw new IllegalArgumentException("bad size " + Printable.quoted(text)
                    + "; write bytes or a number with a unit, such as 1024, 10K, 1.5MB or 2GiB");
        }
        BigDecimal bytes = size.number().multiply(BigDecimal.valueOf(1L << (10 * power)));
        if (bytes.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
            throw new IllegalArgumentException(
                    "bad size " + Printable.quoted(text) + "; write one below 8192 PiB, such as 2GiB");
        }
        return bytes.setScale(0, rounding).longValueExact();
    }

    private static int power(String unit) {
        if (unit.isEmpty() || unit.equals("b")) {
            return 0;
        }
        String rest = unit.substring(1);
        int prefix = "kmgtp".indexOf(unit.charAt(0));
        return prefix >= 0 && (rest.isEmpty() || rest.equals("b") || rest.equals("ib")) ? prefix + 1 : -1;
    }
}
