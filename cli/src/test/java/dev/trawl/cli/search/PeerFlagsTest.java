package dev.trawl.cli.search;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags that find has from fd, and grep from ripgrep, beside those programs. */
class PeerFlagsTest {
    @TempDir
    Path base;

    private Ran trawl(String words) {
        return Cli.in(base, words.split(" ", -1));
    }

    @Test
    void oneFileSystemEntersNoMount() {
        assumeTrue(Shell.run(base, "unshare -m true").status() == 0, "mounting is not allowed here");
        tree(base, "top/a", "top/disk/", "steps: " + """
                cd top; mount -t tmpfs none disk; touch disk/b
                "$@" find; "$@" find --one-file-system; "$@" find --one-file-system --portable
                """);
        assertThat(Cli.script(base, "unshare -m bash steps \"${TRAWL[@]}\"").lines())
                .containsExactly("a", "disk", "disk/b", "a", "disk", "a", "disk");
    }

    @Test
    void aRecordKeepsTheNearestOfHugeContext() {
        tree(base, "big: far\n" + "x\n".repeat(100_000) + "hit\n");
        assertThat(trawl("grep hit -B 99999999 --jsonl").out())
                .doesNotContain("\"far\"")
                .contains("\"content_truncated\":true");
    }

    private void plant() {
        tree(
                base,
                ".ignore: *.log\n",
                "A.TXT: text\n",
                "a.tar.gz: x",
                "blank.txt",
                "d/e/deep.py: x",
                "d/none/",
                "d/run.log",
                "link -> blank.txt",
                "rules: /d/e\n",
                "txt: x");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            -e txt                     => -I -e txt
            -e .PY -e tar.gz           => -I -e .PY -e tar.gz
            --regex ^[a-d].*[ty]$      => -I -s '^[a-d].*[ty]$'
            --min-depth 1              => -I --min-depth 2
            --min-depth 1 -d 1         => -I --exact-depth 2
            --empty                    => -I -t e
            --empty -t d               => -I -t e -t d
            --owner !12345:!12345      => -I --owner '!12345:!12345'
            -a -e py                   => -I -a -e py
            --dot-ignore               => --no-ignore-vcs
            --ignore-file rules        => -I --ignore-file rules
            """)
    void findChoosesWhatFdDoes(String ours, String theirs) {
        Peer.FD.require();
        plant();
        assertThat(trawl("find " + ours).lines())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(Shell.lines(base, "fd " + theirs + " | sed 's|/$||'"));
    }

    @Test
    void theFiltersWorkInOtherCommandsAndInJson() {
        plant();
        assertThat(trawl("grep -l . --extension txt").lines()).containsExactly("A.TXT");
        assertThat(trawl("count --lang py").lines()).contains("Files: 1");
        assertThat(trawl("find --empty -tf --dot-ignore --jsonl").out()).containsOnlyOnce("relative_path");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            --empty          => d.txt/ d.txt/full.c full.txt
            --extension c    => blank.txt d.txt/ full.txt none/
            --regex ^full    => blank.txt d.txt/ d.txt/blank.c none/
            --min-depth 1    => blank.txt d.txt/ full.txt none/
            --lang c         => blank.txt d.txt/ full.txt none/
            --owner 12345    => blank.txt d.txt/ d.txt/blank.c d.txt/full.c full.txt none/
            """)
    void cleanDeletesOnlyWhatPassesAFilter(String filter, String left) {
        tree(base, "blank.txt", "full.txt: x", "d.txt/blank.c", "d.txt/full.c: x", "none/");
        assertThat(trawl("clean * --yes " + filter).status()).isZero();
        assertThat(Shell.lines(base, "find * -type d -printf '%p/\\n' -o -print"))
                .containsExactlyInAnyOrder(left.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            find --regex (             => regex
            find --lang nonesuch       => nonesuch
            find --owner no-such-user  => no-such-user
            find --ignore-file missing => missing
            find --min-depth -1        => -1
            grep -f missing            => cannot read patterns from 'missing'
            """)
    void aBadValueIsNamed(String words, String error) {
        Ran ran = trawl(words);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).hasLineCount(1).contains(error);
    }

    @Test
    void grepPrintsWhatRipgrepDoes() {
        Peer.RIPGREP.require();
        Seeds.check(150, random -> {
            for (String file : List.of("in/a", "in/b")) {
                tree(base, file + ": " + Seeds.join(random, 0, 30, "a", "b", "A", "é", " ", "\n", "\n"));
            }
            tree(base, "patterns: " + Seeds.join(random, 0, 2, "ab\n", "A\n", "é b\n"));
            String words = Seeds.join(random, 0, 2, "-S ", "-i ", "-w ")
                    + Seeds.pick(random, "", "-o ", "-o ", "-v ", "-l ", "--files-without-match ")
                    + Seeds.pick(random, "", "", "-A1 ", "-C1 ")
                    + Seeds.pick(random, "ab", "Ab", "b+", "é.", "-U a\\nb", "-U a\\s+b", "-U b\\n", "-f patterns");
            Ran expected = Shell.run(base, "rg -n --sort path " + words.replace("\\", "\\\\") + " in");
            Ran ran = trawl("grep " + words + " in");
            assertThat(ran.out()).as(words).isEqualTo(expected.out());
            assertThat(ran.status()).as(words).isEqualTo(expected.status());
        });
    }

    @Test
    void grepLooksInsideCompressedFilesWhenAsked() {
        Shell.lines(base, "printf 'one\\ntwo\\n' | gzip > a.gz; echo two > b");
        assertThat(trawl("grep two").lines()).containsExactly("b:1:two");
        assertThat(trawl("grep -z two").lines()).containsExactly("a.gz:2:two", "b:1:two");
    }
}
