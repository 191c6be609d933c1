package dev.trawl.cli.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DigitsTest {
    @Test
    void numbersOnBothSidesOfEachPowerOfTwoAndTenAreWrittenAsJavaWritesThem() {
        LongStream twos = LongStream.range(0, 63).map(shift -> 1L << shift);
        LongStream tens = LongStream.iterate(1, power -> 10 * power).limit(Digits.MAX_LENGTH);
        LongStream edges = LongStream.concat(twos, tens).flatMap(power -> LongStream.of(power - 1, power, power + 1));
        byte[] bytes = new byte[1 + Digits.MAX_LENGTH];

        for (long value :
                LongStream.concat(edges, LongStream.of(Long.MAX_VALUE)).toArray()) {
            int end = Digits.write(value, bytes, 1);

            assertThat(new String(bytes, 1, end - 1, US_ASCII)).isEqualTo(Long.toString(value));
        }
    }
}
