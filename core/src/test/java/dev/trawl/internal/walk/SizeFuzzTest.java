package dev.trawl.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trawl.internal.name.ByteSizes;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Fuzz;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The input is read as a size and as a mode. */
public class SizeFuzzTest {
    private static final Pattern SIZE = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(?:b?|([kmgtp])(?:i?b)?)");

    public static void fuzzerTestOneInput(byte[] input) {
        String text = Names.decode(input);
        Long bytes = Fuzz.unlessRefused("bad size '", () -> ByteSizes.parse(text, RoundingMode.FLOOR));
        Matcher size =
                SIZE.matcher(text.replaceAll("[\\p{javaWhitespace}\\h]", "").toLowerCase(Locale.ROOT));
        if (size.matches()) {
            int power = size.group(2) == null ? 0 : "kmgtp".indexOf(size.group(2)) + 1;
            double plain = Double.parseDouble(size.group(1)) * Math.pow(1024, power);
            if (bytes != null) {
                assertThat((double) bytes).isCloseTo(plain, within(1 + plain / 1e15));
                assertThat(ByteSizes.parse(text, RoundingMode.CEILING) - bytes).isBetween(0L, 1L);
            } else {
                assertThat(plain > 9e18 || text.length() > 40 || !text.matches("[!-~]+"))
                        .as("refused with reason")
                        .isTrue();
            }
        } else {
            assertThat(bytes).isNull();
        }
        Permissions mode = Fuzz.unlessRefused("bad mode '", () -> Permissions.parse(text));
        assertThat(mode == null ? null : mode.bits())
                .isEqualTo(text.matches("[-/]?0*[0-7]{1,4}") ? Integer.valueOf(text.replaceAll("[-/]", ""), 8) : null);
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(SizeFuzzTest::fuzzerTestOneInput, 1000, "1.5mb", " 100 KiB", "8191.99P", ".5", "-0644", "/7111");
    }
}
