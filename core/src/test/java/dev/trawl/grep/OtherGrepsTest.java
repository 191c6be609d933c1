package dev.trawl.grep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ripgrep and GNU grep find the same lines in the library's own source. */
class OtherGrepsTest {
    private static final Path SOURCE = Path.of(System.getProperty("trawl.root"), "core/src/main/java");

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            -E   IOException
            -Ei  ioexception
            -Ew  in
            -Ev  [;{}]
            -F   [] bytes
            -Fwi  PATH
            -E   ^$
            -E   ^import .*Path;$
            -Ew  [A-Z]+_[A-Z]+
            -E   throw|catch|finally|try \\(
            -E   \\b[a-z]{12,}\\b
            -Ei  ^\\s+(if|for) \\(.{40,60}\\) \\{$
            -E   [[:digit:]]{2}[^[:alnum:] ]
            -Evi  a.*e|^ *$
            """)
    void findTheSameLines(String flags, String pattern) {
        GrepOptions options = GrepOptions.of(pattern);
        options = flags.contains("F") ? options.fixedString() : options;
        options = flags.contains("i") ? options.ignoreCase() : options;
        options = flags.contains("w") ? options.word() : options;
        options = flags.contains("v") ? options.invert() : options;
        List<String> ours = Trawl.find(SOURCE)
                .grep(options)
                .map(hit -> "./" + hit.entry().relativePath() + ":" + hit.lineNumber() + ":" + hit.text())
                .sorted()
                .toList();
        assertThat(ours).isNotEmpty().isEqualTo(run("grep -r " + flags, pattern));
        Peer.RIPGREP.require();
        assertThat(ours).isEqualTo(run("rg --no-config -u -" + flags.replaceAll("[-E]", "") + "n", pattern));
    }

    private static List<String> run(String command, String pattern) {
        return Shell.run(SOURCE, Map.of("PATTERN", pattern), command + " -n -e \"$PATTERN\" .").lines().stream()
                .sorted()
                .toList();
    }
}
