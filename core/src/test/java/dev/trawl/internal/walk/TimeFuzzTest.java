package dev.trawl.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Fuzz;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The input is a date, a date-time or an age. */
public class TimeFuzzTest {
    private static final Instant NOW = Instant.parse("2025-04-03T14:30:00.5Z");

    public static void fuzzerTestOneInput(byte[] input) {
        String text = Names.decode(input);
        Moment moment = Fuzz.unlessRefused("bad time '", () -> Moment.parse(text));
        if (moment instanceof Moment.Age) {
            assertThat(moment.at(NOW)).isBeforeOrEqualTo(NOW);
        }
        for (String rest : text.matches("\\d{4}-.*") ? List.of("", "Z", "T00:00Z") : List.<String>of()) {
            // What the JDK takes as it is, with the zone added, or with the time added.
            if (rest.length() < 2 || text.length() == 10) {
                try {
                    Moment jdk =
                            new Moment.Fixed(OffsetDateTime.parse(text + rest).toInstant());
                    assertThat(moment).isEqualTo(jdk);
                } catch (DateTimeException notIso) {
                    // Then there is nothing to compare with.
                }
            }
        }
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(
                TimeFuzzTest::fuzzerTestOneInput,
                1000,
                "2024-02-29",
                "2025-04-03T14:30:05.123456789-02:30",
                "1969-12-31t23:59z",
                "2025-04-03 14:30:05,5 +0200[Europe/Paris]",
                "1.5d",
                "9999999999999 w");
    }
}
