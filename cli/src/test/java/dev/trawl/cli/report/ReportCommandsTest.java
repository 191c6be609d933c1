package dev.trawl.cli.report;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.cli.Cli;
import dev.trawl.report.TreeOptions;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandsTest {
    @TempDir
    Path base;

    private String out(String... words) {
        Shell.Ran ran = Cli.run(here(words));
        assertThat(ran.err()).isEmpty();
        assertThat(ran.status()).isZero();
        return ran.out().replace(base.toString(), "base");
    }

    private String[] here(String... words) {
        return Stream.concat(Stream.of(words), Stream.of("--base=" + base)).toArray(String[]::new);
    }

    @Test
    void treePrintsWhatTheLibraryDraws() {
        tree(base, "src/a.py: 12", "src/deep/b.c", "latest -> src", "setup.py: 1");
        assertThat(Cli.run("tree", base.toString(), "--size", "--icons").out())
                .isEqualTo(Trawl.find(base)
                        .tree(TreeOptions.defaults().sizes().icons())
                        .text());
        assertThat(out("tree", "-d", "-L", "1", "--compact")).isEqualTo("base/\n├── src/\n└── latest -> src\n");
        assertThat(out("tree", "--pattern", "*.py", "--reverse", "--compact"))
                .isEqualTo("base/\n├── src/\n│   └── a.py\n└── setup.py\n");
    }

    @Test
    void treeColoursNamesAndEscapesThemOnATerminal() {
        tree(base, "dir/", "x\033[2J");
        assertThat(Cli.onTerminal(here("tree", "--color", "always")).out())
                .contains("├── \033[01;34mdir\033[0m/\n", "└── x\\x1b[2J\n");
    }

    @Test
    void namesKeepTheirBytesInAPipeInAnyLocale() {
        Shell.Ran ran = Cli.script(base, """
                export LC_ALL=C JAVA_TOOL_OPTIONS='-Duser.language=de -Duser.country=DE'
                head -c 1536 /dev/zero | tee $'caf\\xe9' > copy
                for command in 'tree --size --compact' top dupes; do trawl $command; done | grep -a caf | cat -v
                """);
        assertThat(ran.lines()).hasSize(3).endsWith("1.5 KB  cafM-i", "cafM-i");
        assertThat(ran.lines().getFirst()).endsWith(" cafM-i (1.5 KB)");
    }

    @Test
    void treeSavesMarkdownAndPrintsNothing() {
        tree(base, "```");
        assertThat(out("tree", "--compact", "-o", base + "/TREE.md")).isEmpty();
        assertThat(base.resolve("TREE.md")).hasContent("````\n" + base + "/\n└── ```\n````\n");
    }

    @Test
    void countsFilesLinesAndBytes() {
        tree(base, "a.py: # note\n\nx = 1", "b.py", "c.bin: \0\n");
        assertThat(out("count")).isEqualTo("Files: 2\nLines: 3\nBytes: 13\n");
        assertThat(out("lcount", "--no-empty")).isEqualTo("Total lines: 2\n");
        assertThat(out("lcount", "--no-empty", "--no-comments")).isEqualTo("Total lines: 1\n");
    }

    @Test
    void totalSizeIsInTheChosenUnit() {
        Shell.lines(base, "truncate -s 1536K a");
        assertThat(out("tsize")).isEqualTo("Total size: 1.50 MB\n");
        assertThat(out("tsize", "--unit", "kb")).isEqualTo("Total size: 1536.00 KB\n");
    }

    @Test
    void tablesAreAligned() {
        Shell.lines(base, "mkdir d; truncate -s 3K d/a.c; truncate -s 1000 b.h; truncate -s 24 README");
        assertThat(out("stats")).isEqualTo("""
                Files: 3
                Bytes: 4096 (4.0 KB)

                Files    Size  Share  Extension
                    1  3.0 KB  75.0%  .c
                    1  1000 B  24.4%  .h
                    1    24 B   0.6%  (none)
                """);
        assertThat(out("top", "--bytes")).isEqualTo("3072  base/d/a.c\n1000  base/b.h\n  24  base/README\n");
        assertThat(out("top", "--dirs", "-n", "1")).isEqualTo("3.0 KB  base/d/\n");
    }

    @Test
    void aTerminalGetsBars() {
        Shell.lines(base, "truncate -s 160 a; truncate -s 84 b; touch c");
        assertThat(Cli.onTerminal(here("top", "--color", "never")).out().replace(base + "/", ""))
                .isEqualTo("""
                160 B  ████████████████████  a
                 84 B  ██████████▌           b
                  0 B                        c
                """);
    }

    @Test
    void dupesShowsGroupsAndTheSpaceToReclaim() {
        tree(base, "a: same", "b/c: same", "d: same", "e: else");
        assertThat(out("dupes")).isEqualTo("""
                3 files of 4 B, 8 B to reclaim:
                base/a
                base/b/c
                base/d

                1 group of duplicates, 8 B to reclaim
                """);
    }

    @Test
    void anInventoryLeavesOutTheFileThatTheShellSendsItTo() {
        tree(base, "a.txt", "sub/b");
        assertThat(Cli.script(base, "trawl inventory > list.csv; cut -d, -f1-3 list.csv")
                        .lines())
                .containsExactly("name,extension,parent", "a.txt,txt,.", "b,,sub");
    }

    @Test
    void aFullDiskLeavesTheOldFileWhole() {
        tree(base, "out/old.csv: old");
        Shell.Ran ran = Cli.script(base, "touch {1..200}; ulimit -f 1; trawl inventory -o out/old.csv");
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).isEqualTo("trawl: 'out/old.csv': File too large\n");
        assertThat(Shell.lines(base, "ls -A out; cat out/old.csv")).containsExactly("old.csv", "old");
    }

    @Test
    void everyReportSaysThatItIsIncomplete() throws Exception {
        tree(base, "locked/a", "b: 1");
        Shell.lines(base, "chmod 0 locked");
        for (String command : List.of("tree", "count", "lcount", "tsize", "stats", "top", "dupes", "inventory")) {
            Shell.Ran ran = Unprivileged.call(() -> Cli.run(here(command)));
            assertThat(ran.status()).as(command).isEqualTo(1);
            assertThat(ran.err()).contains("locked: Permission denied");
            assertThat(ran.out() + ran.err()).containsAnyOf("incomplete", "locked/ [Permission denied]");

            Shell.Ran late = Cli.run(here(command, "--timeout", "0"));
            assertThat(late.status()).as(command).isEqualTo(1);
            assertThat(late.err()).containsOnlyOnce("--timeout");
        }
    }

    @Test
    void slipsAreNamed() {
        assertThat(Cli.run("tree", "*.nothing").err()).contains("--pattern '*.nothing'");
        assertThat(Cli.run("tree", "a", "b").err()).contains("one directory");
        assertThat(Cli.run(here("tree", "-L", "0")).err()).contains("1 or more");
        assertThat(Cli.run(here("top", "-n", "0")).err()).contains("1 or more");
        assertThat(Cli.run(here("count", "--encoding", "klingon")).err()).contains("klingon", "encoding");
        assertThat(Cli.run("inventory", "--base", base + "/missing").out()).isEmpty();
    }
}
