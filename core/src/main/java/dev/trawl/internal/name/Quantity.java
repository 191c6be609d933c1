package dev.trawl.internal.name;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A decimal number without a sign, and whatever follows it. */
public record Quantity(BigDecimal number, String unit) {
    private static final int MAX_DIGITS = 40;

    public static @Nullable Quantity parse(String text) {
        // File managers and spreadsheets put a no-break space before the unit.
        String trimmed = text.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
        int digits = 0;
        int points = 0;
        int end = 0;
        for (; end < trimmed.length(); end++) {
            char c = trimmed.charAt(end);
            if (c == '.') {
                points++;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                break;
            }
        }
        return digits == 0 || digits > MAX_DIGITS || points > 1
                ? null
                : new Quantity(
                        new BigDecimal(trimmed.substring(0, end)),
                        trimmed.substring(end).strip());
    }
}
