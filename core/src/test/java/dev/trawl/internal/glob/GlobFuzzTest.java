package dev.trawl.internal.glob;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Fuzz;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The input is a glob, a line end and a path. */
public class GlobFuzzTest {
    public static void fuzzerTestOneInput(byte[] input) {
        String[] parts = Names.decode(input).split("\n", 2);
        String glob = parts[0];
        String path = parts[parts.length - 1];
        for (boolean sensitive : new boolean[] {true, false}) {
            GlobSet set = Fuzz.unlessRefused("bad glob '", () -> GlobSet.of(List.of(glob), sensitive));
            if (set == null || ("/" + path + "/").matches("(?s).*/\\.{0,2}/.*") || path.length() > 1000) {
                continue;
            }
            boolean matches = set.matchesPath(path, true);
            assertThat(matches || !set.matchesPath(path, false))
                    .as("what matches a file matches a directory")
                    .isTrue();
            assertThat(set.matchesPath(Normalizer.normalize(path, Normalizer.Form.NFD), true))
                    .as("decomposed")
                    .isEqualTo(matches);
            assertThat(GlobSet.of(List.of(glob, glob), sensitive).matchesPath(path, true))
                    .as("given twice")
                    .isEqualTo(matches);
            GlobSet literal = GlobSet.of(List.of("./" + path.replaceAll("[*?\\[{\\\\]", "\\\\$0")), sensitive);
            assertThat(literal.matchesPath(path, false)).as("escaped").isTrue();
            assertThat(literal.matchesPath(path + "x", false)).as("longer").isFalse();
        }
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(
                GlobFuzzTest::fuzzerTestOneInput,
                1000,
                "src/**/*.{c,h}\nsrc/a/b.c",
                "./[!a-c[:digit:]]?\\*/\nxé*",
                "{a,{b/,}**}/É😀\nb/x/é😀",
                "*e\u0301[]İß-ſ]\n{é]");
    }
}
