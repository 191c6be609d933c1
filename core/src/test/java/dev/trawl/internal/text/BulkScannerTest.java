package dev.trawl.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** Compares the scanners with loops over single bytes. */
public class BulkScannerTest {
    /** Checks the scanner that this JVM chooses, once it has had so many seconds to change to vectors. */
    public static void main(String[] arguments) throws InterruptedException {
        BulkScanner scanner = FastestScanner.choose();
        for (int left = 100 * Integer.parseInt(arguments[0]); left > 0 && !scanner.usesVectors(); left--) {
            Thread.sleep(10);
        }
        check(scanner);
        System.out.println(scanner.usesVectors() ? "vectors" : "words");
    }

    @Test
    void wordsAgreeWithSingleBytes() {
        check(new WordScanner());
    }

    @Test
    void vectorsAgreeWithSingleBytes() {
        Assumptions.assumeTrue(Runtime.version().feature() >= 22, "the vector scan needs Java 22");
        Assumptions.assumeTrue(
                Shell.run(Path.of("."), "grep -qw avx2 /proc/cpuinfo").status() == 0, "it needs AVX2");
        Shell.Ran ran = checkInJvm("--add-modules jdk.incubator.vector", 40);
        assertThat(ran.lines()).as(ran.err()).containsExactly("vectors");
    }

    @Test
    void vectorsAreLeftAloneWithoutTheOptimisingCompiler() {
        Shell.Ran ran = checkInJvm("--add-modules jdk.incubator.vector -XX:TieredStopAtLevel=1", 2);
        assertThat(ran.lines()).as(ran.err()).containsExactly("words");
    }

    @Test
    void withoutTheModuleNothingIsPrinted() {
        Shell.Ran ran = checkInJvm("-XX:TieredStopAtLevel=1", 0);
        assertThat(ran.lines()).containsExactly("words");
        assertThat(ran.err()).isEmpty();
    }

    private static Shell.Ran checkInJvm(String options, int seconds) {
        String path =
                System.getProperty("jdk.module.path", "") + File.pathSeparator + System.getProperty("java.class.path");
        return Shell.run(
                Path.of("."),
                Map.of("java", System.getProperty("java.home") + "/bin/java", "CLASSPATH", path),
                "unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; \"$java\" " + options + " "
                        + BulkScannerTest.class.getName() + " " + seconds);
    }

    private static void check(BulkScanner scanner) {
        Seeds.check(500, random -> {
            int to = random.nextInt(random.nextInt(8) == 0 ? 10_000 : 100);
            int from = random.nextInt(to + 1);
            byte[] bytes = new byte[to + Bytes.PADDING];
            int kinds = random.nextInt(2, 60);
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (random.nextInt(kinds) * 0x81);
            }
            assertThat(scanner.count(bytes, from, to, (char) 0x81))
                    .isEqualTo(IntStream.range(from, to)
                            .filter(i -> bytes[i] == (byte) 0x81)
                            .count());
            int[] at = random.ints(3, 0, Probes.REACH).toArray();
            byte mask = (byte) (random.nextBoolean() ? 0xFF : 0xFD);
            Probes probes = new Probes(at[0], (byte) 0, at[1], (byte) 0x81, at[2], (byte) 0, mask);
            int expected = IntStream.range(from, to)
                    .filter(i -> ((bytes[i + at[0]] | (bytes[i + at[1]] ^ (byte) 0x81) | bytes[i + at[2]]) & mask) == 0)
                    .findFirst()
                    .orElse(to);
            assertThat(Math.min(to, scanner.find(bytes, from, to, probes))).isEqualTo(expected);
        });
    }
}
