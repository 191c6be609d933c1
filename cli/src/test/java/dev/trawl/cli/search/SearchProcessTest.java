package dev.trawl.cli.search;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows of find and grep: pipes, terminals, the locale and limits on resources. */
class SearchProcessTest {
    @TempDir
    Path base;

    @Test
    void pathsStartWithTheBaseAsItWasTyped() {
        tree(base, "d/a: x");
        assertThat(Cli.script(base, """
                        trawl find
                        trawl find --base ./d/
                        HOME=.. trawl grep x ./d/a d/../d '~/'"${PWD##*/}/d"
                        """))
                .isEqualTo(
                        new Ran(0, "d\nd/a\nd/a\nd/a:1:x\nd/../d/a:1:x\n../" + base.getFileName() + "/d/a:1:x\n", ""));
    }

    @Test
    void namesKeepTheirBytesInAnyLocale() {
        assertThat(Cli.script(base, """
                        echo é >$'caf\\xe9'; echo é >café
                        export LC_ALL=C
                        { trawl find $'*\\xe9' '*é' --format '{name}'; trawl grep -i É $'caf\\xe9'; } | cat -v
                        """)).isEqualTo(new Ran(0, "cafM-CM-)\ncafM-i\ncafM-i:1:M-CM-)\n", ""));
    }

    @Test
    void grepDoesNotSearchItsOwnOutput() {
        tree(base, "a: " + "x\n".repeat(50_000), "z -> out");
        // The size limit, in KiB, stops a run that feeds on itself.
        assertThat(Cli.script(base, """
                        ulimit -f 40000
                        trawl grep -j1 --follow x >out; wc -l <out
                        trawl grep -j1 x --jsonl >out; wc -l <out
                        trawl grep x a out >out; echo $? "$(wc -l <out)"
                        """))
                .isEqualTo(new Ran(
                        0,
                        "50000\n50001\n2 50000\n",
                        "trawl: 'out': it is also the output; send that to another file\n"));
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() {
        tree(base, "a");
        assertThat(Cli.script(base, """
                        yes 2>/dev/null | trawl grep y - | head -1; echo "${PIPESTATUS[1]}"
                        mkfifo pipe; exec 3<>pipe 4>pipe 3<&-
                        trawl find >&4; echo $?
                        """)).isEqualTo(new Ran(0, "(standard input):1:y\n0\n0\n", ""));
    }

    @Test
    void aFullDiskIsAnError() {
        tree(base, "a: x");
        assertThat(Cli.script(base, "trawl find >/dev/full; echo $?; trawl grep x >/dev/full; echo $?"))
                .isEqualTo(new Ran(0, "2\n2\n", "trawl: cannot write the output: No space left on device\n".repeat(2)));
    }

    @Test
    void aMatchInAPipeIsPrintedWhileThePipeIsStillOpen() {
        assertThat(Cli.script(base, """
                        mkfifo in out
                        trawl grep x - <in >out &
                        exec 3>in 4<out
                        echo x1 >&3; read -r -t 120 line <&4; echo "$line"
                        exec 3>&-; wait $!
                        """)).isEqualTo(new Ran(0, "(standard input):1:x1\n", ""));
    }

    @Test
    void aPipeThatIsNamedIsRead() {
        assertThat(Cli.script(base, "trawl grep -c x <(echo x; echo x)").out()).matches("/dev/fd/\\d+:2\n");
    }

    @Test
    void aRealTerminalGetsColourUnlessNoColorIsSet() {
        Shell.require("script --version");
        tree(base, "d/");
        assertThat(Cli.script(base, """
                        unset NO_COLOR LS_COLORS; export TERM=xterm SHELL=/bin/bash
                        script -qec "${TRAWL[*]@Q} find 2>&-; NO_COLOR=1 ${TRAWL[*]@Q} find 2>&-" /dev/null
                        """).lines()).containsExactly("\033[01;34md\033[0m", "d");
    }

    @Test
    void manyThreadsFitInFewDescriptors() {
        for (int i = 0; i < 100; i++) {
            tree(base, i + "/d/f: " + "x\n".repeat(3000));
        }
        assertThat(Cli.script(base, "ulimit -n 100; trawl grep -j12 x | wc -l")).isEqualTo(new Ran(0, "300000\n", ""));
    }

    @Test
    void hitsDoNotPileUpInMemory() {
        assertThat(Cli.script(base, """
                        yes 'one of two million lines' | head -2000000 >a; ln a b
                        "${TRAWL[0]}" -Xmx48m "${TRAWL[@]:1}" grep -j4 line | wc -l
                        """).out()).isEqualTo("4000000\n");
    }
}
