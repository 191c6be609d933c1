package dev.trawl.cli.fd;

import dev.trawl.cli.dialect.FlagUse;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the moments and ages of {@code --changed-within} and {@code --changed-before}. */
final class Times {
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})-?(\\d\\d)-?(\\d\\d)(?:[Tt ](\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d{1,9}))?)?)?([Zz]|[+-][\\d:]+)?)?");
    private static final Pattern AMOUNT = Pattern.compile("\\G(\\d{1,18}(?:\\.\\d{1,9})?) *([a-zµ]+),? *");

    private Times() {}

    /** Whether it is a date with no offset. Only a process of the caller's own knows the zone that this is in. */
    static boolean isLocal(String text) {
        Matcher date = DATE.matcher(text);
        return date.matches() && date.group(8) == null;
    }

    static Instant of(FlagUse use, Instant now) {
        String text = use.value();
        try {
            Matcher date = DATE.matcher(text);
            if (date.matches()) {
                return moment(date);
            }
            return text.matches("@\\d+")
                    ? Instant.ofEpochSecond(Long.parseLong(text.substring(1)))
                    : before(now.atZone(ZoneId.systemDefault()), text).toInstant();
        } catch (DateTimeException | ArithmeticException | NumberFormatException malformed) {
            throw new IllegalArgumentException(
                    use.invalid("an age such as 2weeks or 1h30min, a date such as '2024-05-01 10:00:00', or @SECONDS")
                            .getMessage(),
                    malformed);
        }
    }

    private static Instant moment(Matcher date) {
        int[] parts = new int[7];
        for (int i = 0; i < parts.length; i++) {
            String digits = Objects.requireNonNullElse(date.group(i + 1), "0");
            parts[i] = Integer.parseInt(i < 6 ? digits : (digits + "00000000").substring(0, 9));
        }
        String offset = date.group(8);
        return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6])
                .atZone(offset == null ? ZoneId.systemDefault() : ZoneOffset.of(offset.toUpperCase(Locale.ROOT)))
                .toInstant();
    }

    private static ZonedDateTime before(ZonedDateTime now, String age) {
        if (age.startsWith("P")) {
            String[] halves = age.split("T", 2);
            ZonedDateTime day = age.startsWith("PT") ? now : now.minus(Period.parse(halves[0]));
            return halves.length == 1 ? day : day.minus(Duration.parse("PT" + halves[1]));
        } else if (age.matches("\\d+:\\d\\d:\\d\\d")) {
            return now.minus(Duration.parse("PT" + age.replaceFirst(":", "H").replace(':', 'M') + "S"));
        }
        ZonedDateTime time = now;
        int end = 0;
        for (Matcher amount = AMOUNT.matcher(age); amount.find(); end = amount.end()) {
            BigDecimal count = new BigDecimal(amount.group(1));
            ChronoUnit unit = unit(amount.group(2));
            time = count.scale() == 0
                    ? time.minus(count.longValueExact(), unit)
                    : time.minusNanos(
                            count.multiply(BigDecimal.valueOf(unit.getDuration().toNanos()))
                                    .toBigInteger()
                                    .longValueExact());
        }
        if (end == 0 || end < age.length()) {
            throw new DateTimeException(age);
        }
        return time;
    }

    private static ChronoUnit unit(String name) {
        return switch (name) {
            case "y", "yr", "yrs", "year", "years" -> ChronoUnit.YEARS;
            case "mo", "mos", "month", "months" -> ChronoUnit.MONTHS;
            case "w", "wk", "wks", "week", "weeks" -> ChronoUnit.WEEKS;
            case "d", "day", "days" -> ChronoUnit.DAYS;
            case "h", "hr", "hrs", "hour", "hours" -> ChronoUnit.HOURS;
            case "m", "min", "mins", "minute", "minutes" -> ChronoUnit.MINUTES;
            case "s", "sec", "secs", "second", "seconds" -> ChronoUnit.SECONDS;
            case "ms", "msec", "msecs", "milli", "millis", "millisecond", "milliseconds" -> ChronoUnit.MILLIS;
            case "us", "µs", "usec", "usecs", "micro", "micros", "microsecond", "microseconds" -> ChronoUnit.MICROS;
            case "ns", "nsec", "nsecs", "nano", "nanos", "nanosecond", "nanoseconds" -> ChronoUnit.NANOS;
            default -> throw new DateTimeException(name);
        };
    }
}
