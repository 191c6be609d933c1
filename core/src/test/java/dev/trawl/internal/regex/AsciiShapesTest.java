package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.RegexSpec.Syntax;
import dev.trawl.internal.text.Bytes;
import dev.trawl.testkit.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AsciiShapesTest {
    private static final String[] PARTS =
            "\\d \\d \\d{2} \\d+ \\d{1,2} \\d? \\d* - - k [.:] [^0-8] (\\d-){2} (?:-\\d+)+ (-|7) \\b \\s . $"
                    .split(" ", -1);

    @Test
    void aDateIsFoundByItsShapeAndInOtherDigitsToo() {
        RegexSpec date = new RegexSpec(List.of("\\d{4}-\\d{2}-\\d{2}"), Syntax.RIPGREP, Set.of());

        assertThat(new CompiledRegex(date, true).asciiNeedles).hasSize(1);
        assertThat(lineStarts(date, true, "a->b\n2024-01-31\n")).containsExactly(5);
        assertThat(lineStarts(date, true, "a->b\n٢024-٠١-31\n")).containsExactly(5);
    }

    @Test
    void shapesChangeNoMatch() {
        int[] shaped = {0};
        Seeds.check(600, random -> {
            RegexSpec spec = new RegexSpec(
                    List.of(Seeds.join(random, 2, 6, PARTS)),
                    random.nextBoolean() ? Syntax.RIPGREP : Syntax.RE2,
                    random.nextInt(4) == 0 ? Set.of(Flag.IGNORE_CASE) : Set.of());
            String text =
                    Seeds.join(random, 2000, 3000, "1", "7", "9", "-", "-", "k", "K", ":", ".", " ", "\n", "\r\n");
            shaped[0] += new CompiledRegex(spec, true).asciiNeedles.size();
            assertThat(lineStarts(spec, true, text)).as("%s", spec).isEqualTo(lineStarts(spec, false, text));
        });
        assertThat(shaped[0]).isPositive();
    }

    private static int[] lineStarts(RegexSpec spec, boolean prefilters, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        RegexMatcher matcher = new CompiledRegex(spec, prefilters).matcher(new Cancellation());
        byte[] chunk = Arrays.copyOf(bytes, bytes.length + Bytes.PADDING);
        return IntStream.range(0, matcher.findLines(chunk, 0, bytes.length, Integer.MAX_VALUE))
                .map(matcher::lineStart)
                .toArray();
    }
}
