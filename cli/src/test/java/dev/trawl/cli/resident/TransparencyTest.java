package dev.trawl.cli.resident;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the resident process changes no output and no exit status. */
@EnabledOnOs(OS.LINUX)
class TransparencyTest {
    private final TestInstallation installation = TestInstallation.shared();

    @TempDir
    Path base;

    @BeforeEach
    void plant() {
        tree(base, "a.txt: one hit\ntwo\n", "sub/b.txt: hit again\n");
        Shell.lines(base, "seq 200000 >numbers; echo hit >$'caf\\xe9'; mkdir $'d\\xff'; echo hit >$'d\\xff/é'");
    }

    /** Runs a script both ways, and returns how many of its commands the server ran. */
    private long servedWithTheSameResult(String script) {
        long before = served();
        Shell.Ran resident = installation.run(base, script);
        long served = served() - before;

        assertThat(resident).isEqualTo(installation.run(base, "export TRAWL_RESIDENT=0; " + script));
        assertThat(resident.out() + resident.err()).isNotEmpty();
        return served;
    }

    private long served() {
        return Long.parseLong(installation.lines(base, "served").getFirst());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trawl grep hit '*.txt' | cat -v",
                "trawl grep absent numbers; echo $?",
                "trawl grep '(' 2>&1; echo $?",
                "trawl grep hit a.txt missing sub/b.txt 2>&1; echo $?",
                "cd $'d\\xff'; LC_ALL=C trawl find --format '{path} {name}' | od -c",
                "trawl grep hit $'caf\\xe9' '' 2>&1 | od -c",
                "HOME=$PWD/sub trawl find --base '~'",
                "XDG_CONFIG_HOME=/$'\\xff' trawl dirs app | od -c",
                "cat numbers | trawl grep 7 - | cksum",
                "trawl grep -c 7 - <numbers",
                "trawl grep hit - <sub; echo $?",
                "echo untouched | { trawl grep hit a.txt; cat; }",
                "{ trawl find a.txt; head -n 1; } <numbers",
                "trawl grep . numbers | head -n 1; echo ${PIPESTATUS[0]}",
                "trawl grep hit a.txt >/dev/full; echo $?",
                "trawl grep . numbers >/dev/full; echo $?",
                "trawl grep hit >sub/out; echo $?; cat -v sub/out; rm sub/out",
                "trawl grep hit a.txt $(yes sub/b.txt | head -n 5000) | cksum",
                "ln -sf \"$(command -v trawl)\" \"$XDG_RUNTIME_DIR/rg\"; \"$XDG_RUNTIME_DIR/rg\" -n hit a.txt"
            })
    void theServerGivesWhatAJvmOfItsOwnDoes(String script) {
        assertThat(servedWithTheSameResult(script)).isOne();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trawl grep hit <(echo hit)",
                "echo hit | trawl grep hit /dev/stdin",
                "ln -s /dev/stdin input; trawl grep hit input <a.txt; rm input",
                "ln -s /dev/fd open; trawl grep hit open/7 7<a.txt; rm open",
                "cd /dev; echo hit | trawl grep hit stdin",
                "trawl grep -c '^Pid' /proc/self/status",
                "mkfifo pipe; timeout 2 sh -c 'echo hit >pipe' & trawl grep hit pipe; wait; rm pipe",
                "trawl find a.txt <&-",
                "top=$PWD; mkdir gone; cd gone; rmdir ../gone; trawl grep hit \"$top/a.txt\""
            })
    void whatOnlyTheCallerCanOpenIsLeftToIt(String script) {
        assertThat(servedWithTheSameResult(script)).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "touch x.log; trawl clean '*.log' --yes",
                "trawl pack x.zip a.txt; rm x.zip",
                "trawl tree -o x.md; head -n 1 x.md; rm x.md",
                "trawl mcp </dev/null; echo $?"
            })
    void aCommandThatChangesFilesOrStaysRunningHasItsOwnProcess(String script) {
        assertThat(servedWithTheSameResult(script)).isZero();
    }

    @Test
    void itIsOffInCiUnlessItIsAskedFor() {
        assertThat(installation.lines(base, """
                unset CI TRAWL_RESIDENT; start=$(served)
                for setting in A=1 CI=true TRAWL_RESIDENT=0 'CI=true TRAWL_RESIDENT=1'; do
                    env $setting trawl --version >/dev/null; echo $(($(served) - start))
                done
                """)).containsExactly("1", "1", "1", "2");
    }

    @Test
    void streamsThatDoNotBlockAreWaitedFor() {
        Shell.require("command -v perl");

        assertThat(installation.lines(base, """
                eager() { perl -MFcntl -e 'fcntl($_, F_SETFL, O_NONBLOCK) for STDIN, STDOUT, STDERR; exec @ARGV' "$@"; }
                late() { sleep 0.3; "$@"; }
                late cat numbers | eager trawl grep . - 2>&1 | late wc -l
                eager trawl rg hit missing{1..3000} </dev/null 2>&1 >/dev/null | late grep -c missing
                """)).containsExactly("200000", "3000");
    }

    @Test
    void aLineIsAnsweredBeforeTheInputEnds() {
        assertThat(installation.lines(base, """
                { echo hit; await '[ -s sub/out ]'; echo hit; } | trawl grep hit - >sub/out; wc -l <sub/out
                """)).containsExactly("2");
    }

    @Test
    void aPagerLeftOpenBlocksNoOneAndTakesLittleMemory() {
        List<String> lines = installation.lines(base, """
                mkdir many; for i in {1..500}; do ln numbers many/$i; done
                for _ in 1 2; do trawl grep -c absent many >/dev/null; done
                before=$(heap)
                trawl grep . many | { read -r _; touch reading; await '[ -e closed ]'; } &
                await '[ -e reading ]'
                echo changed >many/new; trawl grep changed many
                echo $((($(heap) - before) >> 20)); touch closed; wait
                await '! holds "$PWD"'
                """);

        assertThat(lines.getFirst()).isEqualTo("many/new:1:changed");
        // The whole output would be 2 GB.
        assertThat(Long.parseLong(lines.getLast())).isLessThan(48);
    }

    @Test
    void aTreeThatIsSearchedTwiceGetsAnIndexThatSeesChanges() {
        Shell.require("stat -f -c %T '" + base + "' | grep -qE 'ext|xfs|btrfs|tmpfs|overlay'");

        assertThat(installation.lines(base, """
                trawl grep fresh; trawl grep fresh; await 'trawl resident status | grep -qF "Index of $PWD"'
                echo fresh >>sub/b.txt; trawl grep fresh
                """)).containsExactly("sub/b.txt:2:fresh");
    }

    /** {@code -Dtrawl.commands=50000} makes this the full soak. */
    @Test
    void descriptorsThreadsAndHeapStayFlat() {
        int rounds = Integer.getInteger("trawl.commands", 1000) / 10;
        try (TestInstallation own = new TestInstallation().start()) {
            List<String> lines = own.lines(base, """
                    mixed() {
                        for ((i = $1; i < $2; i++)); do
                            trawl find "*$i*"; trawl grep "w$i|hit" sub; trawl grep "($i"; trawl tree --gitignore
                            trawl grep -c $i - <a.txt; trawl count '*.txt' --json; trawl find --base missing$i
                            trawl grep . numbers >/dev/full; trawl rg -i "H$i" sub; trawl tsize
                        done &>/dev/null
                        server=/proc/$(pid); echo $(ls $server/fd | wc -l) $(ls $server/task | wc -l) $(heap)
                    }
                    mixed 0 %d; mixed %1$d %d; served
                    """.formatted(rounds / 2, rounds));
            long[] before = numbers(lines.get(0));
            long[] after = numbers(lines.get(1));

            assertThat(Long.parseLong(lines.get(2))).isEqualTo(rounds * 10L);
            assertThat(after[0]).as("descriptors: %s", lines).isLessThanOrEqualTo(before[0] + 4);
            assertThat(after[1]).as("threads: %s", lines).isLessThanOrEqualTo(before[1] + 6);
            assertThat(after[2]).as("heap: %s", lines).isLessThanOrEqualTo(before[2] + 512 * 1024);
        }
    }

    private static long[] numbers(String line) {
        return Stream.of(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    }
}
