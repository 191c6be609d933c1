package dev.trawl.internal.walk;

import dev.trawl.internal.name.Printable;
import dev.trawl.internal.name.Quantity;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;

/** A time to compare with: a fixed one, or an age that is counted back from the start of each run. */
public sealed interface Moment {
    Instant at(Instant now);

    record Fixed(Instant instant) implements Moment {
        @Override
        public Instant at(Instant now) {
            return instant;
        }
    }

    record Age(Duration age) implements Moment {
        public Age {
            if (age.isNegative()) {
                throw new IllegalArgumentException("bad age '" + age + "'; an age is zero or more, such as 7d");
            }
        }

        @Override
        public Instant at(Instant now) {
            return age.toSeconds() >= now.getEpochSecond() - Instant.MIN.getEpochSecond()
                    ? Instant.MIN
                    : now.minus(age);
        }
    }

    /** Reads an ISO date or date-time, in UTC unless it names an offset, or an age such as {@code 1.5d}. */
    static Moment parse(String text) {
        Quantity age = Quantity.parse(text);
        long unit = age == null ? 0 : secondsIn(age.unit());
        try {
            if (age == null || unit == 0) {
                return new Fixed(iso(text.strip().toUpperCase(Locale.ROOT)));
            }
            BigDecimal[] seconds =
                    age.number().multiply(BigDecimal.valueOf(unit)).divideAndRemainder(BigDecimal.ONE);
            return new Age(Duration.ofSeconds(
                    seconds[0].longValueExact(), seconds[1].movePointRight(9).longValue()));
        } catch (DateTimeException | ArithmeticException malformed) {
            throw new IllegalArgumentException(
                    "bad time " + Printable.quoted(text)
                            + "; write a date as YYYY-MM-DD (2025-04-03, 2025-04-03T14:30:00Z)"
                            + " or an age (90s, 15m, 3h, 1.5d, 2w)",
                    malformed);
        }
    }

    private static long secondsIn(String unit) {
        // An upper-case M is refused, since it could as well mean months.
        return switch (unit) {
            case "s", "S" -> 1;
            case "m", "min" -> 60;
            case "h", "H" -> 3600;
            case "d", "D" -> 86_400;
            case "w", "W" -> 604_800;
            default -> 0;
        };
    }

    private static Instant iso(String text) {
        int date = "2025-04-03".length();
        if (text.length() <= date) {
            return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        // ISO 8601 allows a decimal comma, which date -Ins writes.
        String time =
                (text.charAt(date) == ' ' ? "T" + text.substring(date + 1) : text.substring(date)).replace(',', '.');
        int zone = Math.max(time.indexOf('Z'), Math.max(time.indexOf('+'), time.indexOf('-')));
        String local = text.substring(0, date)
                + (zone < 0 ? time : time.substring(0, zone).strip());
        // A ZonedDateTime names its region after the offset, which already fixes the instant.
        int region = time.endsWith("]") ? time.indexOf('[', zone) : -1;
        String offset = zone < 0 ? "Z" : time.substring(zone, region < 0 ? time.length() : region);
        return LocalDateTime.parse(local).toInstant(ZoneOffset.of(offset));
    }
}
