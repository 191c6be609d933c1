package dev.trawl.internal.ignore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Fuzz;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The input is a path, a line end and a file, which is read both as ignore rules and as git's settings. */
public class IgnoreFuzzTest {
    public static void fuzzerTestOneInput(byte[] input) {
        String path = Names.decode(input).split("\n", 2)[0];
        byte[] file = Arrays.copyOfRange(input, Names.encode(path).length, input.length);
        List<String> patterns = IgnoreFile.patterns(file);
        byte[] fromWindows =
                new String(file, ISO_8859_1).replaceAll("\r?\n", "\r\n").getBytes(ISO_8859_1);
        assertThat(IgnoreFile.patterns(fromWindows)).isEqualTo(patterns);
        for (boolean anyCase : new boolean[] {false, true}) {
            GlobSet none = GlobSet.forGit(anyCase);
            boolean ignored = false;
            for (String pattern : patterns) {
                // Against a rule that says the opposite, a rule shows whether it matches.
                boolean negated = pattern.startsWith("!");
                GlobSet alone = none.withIgnorePatterns(List.of(negated ? "*" : "!*", pattern));
                ignored = alone.matchesPath(path, true) != negated ? !negated : ignored;
            }
            assertThat(none.withIgnorePatterns(patterns).matchesPath(path, true))
                    .as("the last rule to match decides")
                    .isEqualTo(ignored);
        }
        assertThat(ConfigSyntax.parse(Names.decode(file) + "\n\n[core]\n\tlast = \"a b\" # c\n"))
                .as("nothing malformed hides a later setting")
                .endsWith(new ConfigSyntax.Setting("core", "", "last", "a b"));
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(
                IgnoreFuzzTest::fuzzerTestOneInput,
                1000,
                "a/b.log\n*.log\r\n!/a/**/b.*\n# no\n",
                "a/é \n\\#a\n**/[[:alpha:]]/\na/é\\  \n![!a-\\]\0",
                "x\n[includeIf \"gitdir:~/a\\\"/\"]\n\tpath = \"a\\tb\" \\\n c ; d\n[core]ignoreCase");
    }
}
