package dev.trawl.cli.command;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.request.Suggestions;
import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HintsTest {
    @TempDir
    Path base;

    @BeforeEach
    void makeTree() {
        tree(base, ".config/x", ".env: key", "a.c", "b.c", "it's mine/c.c");
    }

    @Test
    void aGlobThatFindsNothingBesideAnArchivePointsInside() {
        tree(base, "lib/a.jar");
        assertThat(Cli.in(base, "find", "*.class").err()).contains("add --archives");
        assertThat(Cli.in(base, "grep", "port", "*.properties").err()).contains("add --archives");
        assertThat(Cli.in(base, "find", "*.c").err()).isEmpty();
    }

    /** In the words and in the hint, BASE stands for the base's absolute path. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            find .env              | 0 | add --hidden to match '.env'
            find **/.config/*      | 0 | add --hidden
            find {.env,.npmrc}     | 0 | add --hidden
            grep key .e*           | 1 | add --hidden to match '.e*'
            find BASE/.config/*    | 0 | the directory part of 'BASE/.config/*' as --base
            clean ..               | 2 | write --base ..
            find mine              | 0 | write '*mine*'
            lcount a               | 0 | write '*a*'
            grep key *.c !b*       | 1 | write --exclude 'b*'
            clean mine             | 0 |
            find none              | 0 |
            find .env *.c          | 0 |
            find .none -H          | 0 |
            find ./none            | 0 |
            find *.none            | 0 |
            find *.c BASE          | 0 |
            grep none *.c          | 1 |
            """, quoteCharacter = '"')
    void onlyALikelySlipGetsAHint(String words, int status, String hint) {
        Ran ran = Cli.run(Stream.of((words + " --base BASE").split(" ", -1))
                .map(word -> word.replace("BASE", base.toString()))
                .toArray(String[]::new));
        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.err().replace(base.toString(), "BASE"))
                .hasLineCount(hint == null ? 0 : 1)
                .contains(hint == null ? "" : hint);
    }

    @Test
    void aGlobThatTheShellExpandedGetsAHintBeforeTheResults() {
        assertThat(Cli.script(base, "trawl find *.c 2>&1").lines())
                .containsExactly(
                        "trawl: hint: the shell may have expanded a glob; put it in quotes, as in '*.c'", "a.c", "b.c");
    }

    @Test
    void aHintThatNeedsNoResultsComesBeforeThem() {
        tree(base, "lines: key\n");
        assertThat(Cli.script(base, """
                        trawl grep -E 'a|b' . 2>&1
                        echo piped | trawl grep key 2>&1
                        echo piped | trawl grep key . 2>&1
                        echo key | trawl grep -f - 2>&1
                        """).lines())
                .map(line -> line.replaceFirst("(hint: \\S+ \\S+).*", "$1"))
                .containsExactly(
                        "trawl: hint: -E is", "lines:1:key",
                        "trawl: hint: standard input", "lines:1:key",
                        "lines:1:key", "lines:1:key");
    }

    @Test
    void aSearchThatFoundNothingSaysThatItSkippedCompressedFiles() {
        Shell.require("gzip --version");
        Shell.lines(base, "echo old | gzip >log.1.gz; cp log.1.gz log.2.gz; cp log.1.gz src.tar.gz; echo new >log");
        assertThat(Cli.in(base, "grep", "old")).isEqualTo(new Ran(1, "", """
                        trawl: hint: 2 compressed files were skipped; add --search-zip to search them
                        trawl: hint: 1 archive was skipped; add --archives to search inside it
                        """));
        assertThat(Cli.in(base, "grep", "old", "log.1.gz").err())
                .isEqualTo("trawl: log.1.gz: compressed file skipped; add --search-zip to search it\n");
        assertThat(Cli.in(base, "grep", "new").err()).isEmpty();
        assertThat(Cli.in(base, "grep", "-z", "none").err()).doesNotContain("--search-zip");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tsize", "stats", "top"})
    void onATerminalASizeReportSaysThatItLeftHiddenFilesOut(String report) {
        assertThat(Cli.onTerminal(report, base.toString()).err())
                .hasLineCount(1)
                .contains("left out; add --hidden");
        assertThat(Cli.onTerminal(report, base.toString(), "--hidden").err()).isEmpty();
        assertThat(Cli.onTerminal(report, base.toString(), "*.c").err()).isEmpty();
        assertThat(Cli.run(report, base.toString()).err()).isEmpty();
    }

    @Test
    void aShortFlagIsNotTakenForAnotherByItsDashes() {
        assertThat(Suggestions.nearest("--and", List.of("--gid", "--uid"))).isNull();
        assertThat(Suggestions.nearest("--pid", List.of("--gid", "--uid"))).isEqualTo("--gid");
    }

    @Test
    void theHintForADirectoryCanBePastedIntoAShell() {
        assertThat(Cli.script(base, """
                        hint=$(trawl find it* '*.c' 2>&1 >/dev/null)
                        eval "trawl find '*.c' ${hint##* write }"
                        """)).isEqualTo(new Ran(0, "it's mine/c.c\n", ""));
    }

    @ParameterizedTest
    @CsvSource({"fidn, find", "fnd, find", "gerp, grep", "invent, inventory", "ls,", "cat,", "remove,"})
    void aMistypedWordGetsTheNearest(String typed, String meant) {
        assertThat(Suggestions.nearest(typed, List.of("find", "grep", "top", "count", "inventory")))
                .isEqualTo(meant);
    }
}
