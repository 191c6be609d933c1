package dev.trawl.cli.path;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AskAndTrashTest {
    private static final String MADE_UP_HOME = "unset ${!XDG_*}; export HOME=$PWD/home; mkdir -p home\n";

    @TempDir
    Path base;

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "n\n", "yep\n", "n\ny\n"})
    void onlyAYesDeletes(String answer) {
        tree(base, "a.tmp");
        assertThat(ask(answer))
                .isEqualTo(new Shell.Ran(
                        0,
                        "      0 B  " + base + "/a.tmp\nNothing was deleted.\n",
                        "Delete 1 match: 1 file, 0 B? [y/N] \n"));
        assertThat(ask("Yes\r\n").lines()).endsWith("Deleted 1 match: 1 file, 0 B.");
        assertThat(ask("y\n")).isEqualTo(new Shell.Ran(0, "Nothing to delete.\n", ""));
    }

    private Shell.Ran ask(String answer) {
        return Cli.reading(answer.getBytes(UTF_8), "clean", "*.tmp", "--ask", "--base", base.toString());
    }

    @Test
    void whatComesOrChangesDuringTheQuestionStays() {
        tree(base, "t/a.tmp", "t/b.tmp");
        Shell.Ran ran = Cli.script(base, MADE_UP_HOME + """
                { until [ -s said ]; do sleep 0.02; done; echo new > t/b.tmp; touch t/c.tmp; echo y; } |
                    trawl clean '*.tmp' --ask 2> said > /dev/null
                echo $?; ls t; tail -1 said""");
        assertThat(ran.lines()).containsExactly("1", "b.tmp", "c.tmp", "trawl: t/b.tmp: Changed since it was listed");
    }

    @Test
    void thePreviewStatesTheCutOffInLocalTime() {
        Shell.Ran ran = Cli.script(
                base,
                MADE_UP_HOME
                        + "TZ=Asia/Tokyo trawl clean '*.log' --newer-than 2024-01-01 --older-than 2024-02-01T10:00Z");
        assertThat(ran.lines())
                .startsWith(
                        "Only files last changed after 2024-01-01 09:00:00 +0900 and before 2024-02-01 19:00:00 +0900, local time.");
    }

    @Test
    void trashCliListsAndRestoresWhatWasTrashed() {
        Shell.require("command -v trash-restore");
        tree(
                base,
                "t/100% é.log: one",
                "t/a/out/.x: two",
                "t/b/out/y",
                "t/" + "n".repeat(251) + ".log",
                "t/l.log -> a");
        Shell.Ran ran = Cli.script(base, MADE_UP_HOME + """
                export LC_ALL=C.UTF-8; cp -a t .before
                trawl clean '*.log' out --trash | tail -1; trawl clean '*.log' out --trash --yes | tail -1; find t | sort
                stat -c %a home/.local/share/Trash; trash-list | grep -c "^$(date +%Y)-.* $PWD/t/"
                for item in {1..5}; do (cd t; echo 0 | trash-restore > /dev/null); done; diff -r --no-dereference .before t""");
        assertThat(ran.err()).isEmpty();
        assertThat(ran.lines())
                .containsExactly(
                        "Would trash 5 matches: 5 files, 6 B. Add --yes to move to the trash.",
                        "Trashed 5 matches: 5 files, 6 B.",
                        "t",
                        "t/a",
                        "t/b",
                        "700",
                        "5");
    }

    @Test
    void anotherFileSystemHasATrashOfItsOwnOrNone() {
        Shell.require("command -v trash-restore");
        assumeTrue(Shell.run(base, "unshare -m true").status() == 0, "mounting is not allowed here");
        tree(base, "steps: " + """
                for disk in own shared linked; do mkdir $disk; mount -t tmpfs none $disk; mkdir $disk/d; echo $disk > $disk/d/a.log; done
                mkdir -m 1777 shared/.Trash; mkdir elsewhere; ln -s ../elsewhere linked/.Trash-$UID
                for disk in own shared linked; do "$@" clean '*.log' --base $disk/d --trash --yes > /dev/null; echo $?; done
                grep -h Path= own/.Trash-$UID/info/* shared/.Trash/$UID/info/*; cat linked/d/a.log; find home elsewhere -mindepth 1
                for disk in own shared; do (cd $disk; echo 0 | trash-restore > /dev/null; cat d/a.log); done
                """);
        Shell.Ran ran = Cli.script(base, MADE_UP_HOME + "unshare -m bash steps \"${TRAWL[@]}\"");
        assertThat(ran.lines())
                .containsExactly("0", "0", "2", "Path=d/a.log", "Path=d/a.log", "linked", "own", "shared");
        assertThat(ran.err()).contains("Has no trash, so nothing was moved").hasLineCount(1);
    }

    @Test
    void whatIsInTheTrashIsNotTrashedAgain() {
        tree(base, "home/a.log", "home/.local/share/Trash/files/old.log");
        Shell.Ran ran =
                Cli.script(base, MADE_UP_HOME + "cd; trawl clean '*.log' -H --trash --yes; ls .local/share/Trash/info");
        assertThat(ran.err()).endsWith("old.log: Is in the trash already\n");
        assertThat(ran.lines()).endsWith("Trashed 1 match: 1 file, 0 B.", "a.log.trashinfo");
    }
}
