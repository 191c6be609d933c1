package dev.trawl.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.os.Errno;
import dev.trawl.internal.os.Libc;
import dev.trawl.internal.os.NativeLibrary;
import dev.trawl.internal.os.Platform;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the scanners with loops over single bytes. */
public class BulkScannerTest {
    private static final byte ONE = 1;

    /** Checks the scanner that this JVM chooses, once it has had so many seconds to change to vectors. */
    public static void main(String[] arguments) throws InterruptedException {
        BulkScanner scanner = FastestScanner.choose();
        for (int left = 100 * Integer.parseInt(arguments[0]); left > 0 && !scanner.usesVectors(); left--) {
            Thread.sleep(10);
        }
        check(scanner);
        System.out.println(scanner.usesVectors() ? "vectors" : NativeLibrary.IS_LOADED ? "C" : "words");
        if (NativeLibrary.IS_LOADED) {
            assertThatIndexOutOfBoundsException().isThrownBy(() -> scanner.count(new byte[99], 0, 100, 'a'));
            assertThatIndexOutOfBoundsException()
                    .isThrownBy(() -> Bytes.find(new byte[99], 0, 99, new Probes(0, ONE, 0, ONE, 0, ONE, ONE)));
            checkCalls();
        }
    }

    private static void checkCalls() {
        try (Libc libc = new Libc()) {
            assertThat(libc.stat(Libc.AT_FDCWD, "/no/such/file".getBytes(UTF_8)))
                    .isEqualTo(-Errno.ENOENT);
        }
        Query sources = Trawl.find("src/main/java/dev/trawl/internal/text");
        assertThat(sources.grep("class").map(LineHit::text))
                .isNotEmpty()
                .containsExactlyElementsOf(
                        sources.portable().grep("class").map(LineHit::text).toList());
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
    void theLibraryInCAgreesWithSingleBytes(@TempDir Path home) {
        Assumptions.assumeTrue(Platform.hasLibc(), "it needs Linux and native access");
        Shell.require("command -v cc");
        Shell.Ran built = Shell.run(
                Path.of(".."),
                Map.of("JAVA_HOME", System.getProperty("java.home"), "lib", home + "/lib"),
                ". scripts/steps.sh && mkdir \"$lib\" && compile_library \"$lib/libtrawl.so\"");
        assertThat(built.status()).as(built.err()).isZero();

        Shell.Ran ran = checkInJvm("-Xcheck:jni " + installedIn(home), 0);
        assertThat(ran.lines()).as(ran.err()).containsExactly("C");
        assertThat(ran.status()).as(ran.err()).isZero();
    }

    @Test
    void aLibraryThatIsMissingCostsOnlyTime(@TempDir Path home) {
        Shell.Ran ran = checkInJvm(installedIn(home), 0);
        assertThat(ran.lines()).containsExactly("words");
        assertThat(ran.err()).isEmpty();
    }

    private static String installedIn(Path home) {
        return "-XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED '-Dtrawl.home=" + home + "'";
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
            int kinds = random.nextInt(1, 60);
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) ((random.nextInt(kinds) + (kinds == 1 ? 1 : 0)) * 0x81);
            }
            assertThat(scanner.count(bytes, from, to, (char) 0x81))
                    .isEqualTo(IntStream.range(from, to)
                            .filter(i -> bytes[i] == (byte) 0x81)
                            .count());
            assertThat(Bytes.contains(bytes, from, to, (char) 0x81))
                    .isEqualTo(IntStream.range(from, to).anyMatch(i -> bytes[i] == (byte) 0x81));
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
