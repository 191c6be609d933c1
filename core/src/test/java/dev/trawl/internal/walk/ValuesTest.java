package dev.trawl.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.internal.name.ByteSizes;
import java.math.RoundingMode;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes, times and modes as people type them. */
class ValuesTest {
    private static final Instant NOW = Instant.parse("2025-04-15T00:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "1024, 1024, 1024",
        "7b, 7, 7",
        "1K, 1024, 1024",
        "1.5mb, 1572864, 1572864",
        "5MiB, 5242880, 5242880",
        "' 100 MB ', 104857600, 104857600",
        "'2\u00A0GB', 2147483648, 2147483648",
        ".1k, 102, 103",
        "1t, 1099511627776, 1099511627776",
        "9223372036854775807, 9223372036854775807, 9223372036854775807",
    })
    void sizesArePowersOf1024(String text, long down, long up) {
        assertThat(ByteSizes.parse(text, RoundingMode.FLOOR)).isEqualTo(down);
        assertThat(ByteSizes.parse(text, RoundingMode.CEILING)).isEqualTo(up);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "K", ".", "-1", "+1k", "1,5M", "1.2.3", "1e3", "1ki", "1kk", "٣", "8192P"})
    void aBadSizeIsQuotedWithAValidForm(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ByteSizes.parse(text, RoundingMode.FLOOR))
                .withMessageContainingAll("bad size '" + text + "'", "2GiB");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-04-03, 2025-04-03T00:00:00Z",
        "2025-04-03T14:30, 2025-04-03T14:30:00Z",
        "2025-04-03 14:30:15, 2025-04-03T14:30:15Z",
        "2025-04-03t14:30:15.25z, 2025-04-03T14:30:15.250Z",
        "2025-04-03T14:30:00+02:00, 2025-04-03T12:30:00Z",
        "2025-04-03 14:30:00 -0530, 2025-04-03T20:00:00Z",
        "'2025-04-03T14:30:00,500000000+00:00', 2025-04-03T14:30:00.500Z",
        "2025-04-03T14:30+02:00[Europe/Paris], 2025-04-03T12:30:00Z",
        "90s, 2025-04-14T23:58:30Z",
        "0.25s, 2025-04-14T23:59:59.750Z",
        "15m, 2025-04-14T23:45:00Z",
        "3 h, 2025-04-14T21:00:00Z",
        "1.5d, 2025-04-13T12:00:00Z",
        "2w, 2025-04-01T00:00:00Z",
        "9999999999999w, -1000000000-01-01T00:00:00Z",
    })
    void timesAreIsoOrAges(String text, Instant time) {
        assertThat(Moment.parse(text).at(NOW)).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "03/04/2025",
                "2025-02-30",
                "2025-4-3",
                "2025-04-03T25:00",
                "2025-04-03Z",
                "7",
                "-1d",
                "3M",
                "1y",
                "yesterday",
                "99999999999999999999w",
                "2025-04-03T14:30[Europe/Paris]"
            })
    void aBadTimeIsQuotedWithAValidForm(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Moment.parse(text))
                .withMessageContainingAll("bad time '" + text + "'", "YYYY-MM-DD", "1.5d");
    }

    @ParameterizedTest
    @CsvSource({"644, 644, 1644", "00644, 644, 645", "-644, 4755, 640", "/111, 010, 666", "7777, 7777, 777", "0, 0, 1"})
    void modesAreOctal(String text, String accepted, String refused) {
        assertThat(Permissions.parse(text).accept(Integer.parseInt(accepted, 8)))
                .isTrue();
        assertThat(Permissions.parse(text).accept(Integer.parseInt(refused, 8))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", "/", "648", "u+x", "+111", "10000", "--644", "77777777777777"})
    void aBadModeIsQuotedWithAValidForm(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Permissions.parse(text))
                .withMessageContainingAll("bad mode '" + text + "'", "/111");
    }

    @Test
    @Timeout(20)
    void aHugeValueIsRefusedQuicklyAndQuotedInPart() {
        String huge = "7".repeat(5_000_000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ByteSizes.parse(huge, RoundingMode.FLOOR))
                .withMessageMatching(".{1,300}");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Moment.parse(huge + "s"))
                .withMessageMatching(".{1,300}");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Permissions.parse(huge))
                .withMessageMatching(".{1,300}");
    }
}
