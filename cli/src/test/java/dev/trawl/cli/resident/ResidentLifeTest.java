package dev.trawl.cli.resident;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks how a server starts and ends, and that one which fails costs time only. */
@EnabledOnOs(OS.LINUX)
class ResidentLifeTest {
    private static final String HIT = "a:1:hit";

    private final TestInstallation installation = new TestInstallation();

    @TempDir
    Path base;

    @BeforeEach
    void plant() {
        tree(base, "a: hit\n");
    }

    @AfterEach
    void stop() {
        installation.close();
    }

    @Test
    void statusStartsNothingAndStopLeavesNothing() {
        assertThat(installation.lines(base, """
                trawl resident status; trawl resident stop; ls -A "$XDG_RUNTIME_DIR"
                trawl resident start --json | grep -c '"running": true'; server=$(pid)
                trawl grep hit; TRAWL_RESIDENT=0 served
                trawl resident stop; gone $server && field running; ls -A "$XDG_RUNTIME_DIR"
                """))
                .containsExactly("Not running", "Not running", "1", HIT, "1", "Stopped", "false");
    }

    @Test
    void twentyFirstCommandsStartOneServerThatHoldsNothingOfTheirs() {
        List<String> lines = installation.lines(base, """
                # The pipe ends only if the server holds none of it.
                { for _ in {1..20}; do trawl grep hit 7>&1 & done; wait; } | uniq -c | tr -s ' '
                await '[ $(field running) = true ]'; server=/proc/$(pid)
                grep -ls "$XDG_RUNTIME_DIR/trawl-[0-9]*/" /proc/[0-9]*/cmdline | wc -l
                readlink $server/cwd; stat -c %a "$XDG_RUNTIME_DIR"/trawl-*
                cut -d ' ' -f 7 $server/stat; [ $(cut -d ' ' -f 6 $server/stat) != $(cut -d ' ' -f 6 /proc/$$/stat) ]
                """);

        assertThat(lines).containsExactly(" 20 " + HIT, "1", "/", "700", "0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kill -KILL $server; await 'gone $server'",
                "rm \"$XDG_RUNTIME_DIR\"/trawl-*/*[0-9a-f]; await 'gone $server'",
                "touch -d yesterday \"$INSTALLED/lib/trawl.jar\"",
                "kill -STOP $server; trawl grep hit >/dev/null; kill -CONT $server"
            })
    void aServerThatIsKilledLostOutdatedOrHungIsReplaced(String fault) {
        assertThat(installation.start().lines(base, "server=$(pid); " + fault + "\n" + """
                trawl grep hit; await 'gone $server'
                await '[ $(field running) = true ]'; trawl grep hit; served
                """))
                .containsExactly(HIT, HIT, "1");
    }

    @Test
    void aCommandWhoseServerDiesBeforeAnyOutputRunsByItself() {
        assertThat(installation.start().lines(base, """
                server=$(pid)
                { await '[ $(served) = 1 ]'; kill -KILL $server; await 'gone $server'; echo hit; } | trawl grep -c hit -
                """))
                .singleElement(InstanceOfAssertFactories.STRING)
                .endsWith("1");
    }

    @Test
    void aCommandWhoseServerDiesAfterSomeOutputSaysSo() {
        Shell.Ran ran = installation.start().run(base, """
                seq 500000 >numbers; server=$(pid)
                trawl grep . numbers | { head -c 1; kill -KILL $server; cat; } >out; echo ${PIPESTATUS[0]}
                trawl grep . numbers | cmp - out 2>&1 | grep -c 'EOF on out'
                """);

        assertThat(ran.lines()).containsExactly("2", "1");
        assertThat(ran.err()).contains("the output is incomplete").hasLineCount(1);
    }

    @Test
    void aServerThatRunsOutOfMemoryLeavesTheCommandToAJvmOfItsOwn() {
        // Only the server gets the small heap.
        assertThat(installation.lines(base, """
                sed -i 's/-XX:+ExitOnOutOfMemoryError/& -Xmx48m/' "$INSTALLED/jvm/resident"
                trawl resident start >/dev/null; server=$(pid)
                { head -c 40000000 /dev/zero | tr '\\0' x; echo hit; } >long
                trawl grep hit long | wc -c; await 'gone $server'
                """)).containsExactly("40000011");
    }

    @Test
    void anOpenPagerDoesNotKeepMemoryFromGoingBack() {
        assertThat(installation.start().lines(base, """
                server=$(pid); megabytes() { awk '/^RssAnon/ { print int($2 / 1024) }' /proc/$server/status; }
                seq 500000 >numbers; { head -c 60000000 /dev/zero | tr '\\0' x; echo hit; } >long
                trawl grep . numbers | { read -r _; touch reading; await '[ -e closed ]'; } &
                await '[ -e reading ]'
                trawl grep hit long | { head -c 1 >/dev/null; megabytes >most; cat >/dev/null; }
                await '(($(megabytes) < $(<most) - 60))'; touch closed; wait; served
                """)).containsExactly("2");
    }

    @Test
    void statusAndStopAreTrueWhenStoppedClientsHoldEveryPlace() {
        assertThat(installation.start().lines(base, """
                server=$(pid); mkfifo silent; exec 7<>silent
                for _ in {1..64}; do trawl grep hit - <silent &>/dev/null & clients+=($!); done
                trap 'kill -KILL ${clients[@]}' EXIT; disown -a
                await '[ "$(served)" = 64 ]'; kill -STOP ${clients[@]}
                trawl grep hit a; served; [ $(pid) = $server ] && trawl resident stop; gone $server
                """)).containsExactly(HIT, "64", "Stopped");
    }

    @Test
    void aCallerWithOtherLimitsOrSchedulingHasAServerOfItsOwn() {
        Shell.require("command -v prlimit chrt ionice choom");

        assertThat(installation.lines(base, """
                for wrapper in env 'prlimit --nofile=200' 'prlimit --nproc=999' 'prlimit --fsize=1000000' \\
                    'chrt --idle 0' 'chrt --batch 0' 'ionice -c 3' 'ionice -n 7' 'choom -n 999 --'; do
                    $wrapper trawl --resident-socket; echo
                done
                """)).hasSize(9).doesNotHaveDuplicates();
    }

    @Test
    void aCallerWithALimitOnProcessorTimeNeitherStartsNorUsesOne() {
        assertThat(installation.lines(base, """
                limited() (ulimit -t 100; trawl "$@")
                limited grep hit; limited resident start 2>&1 | grep -o 'ulimit -t'; ls -A "$XDG_RUNTIME_DIR"
                trawl resident start >/dev/null; limited grep hit; limited resident status | tail -n 1; limited resident stop
                """))
                .containsExactly(HIT, "ulimit -t", HIT, "Commands served: 0", "Stopped");
    }

    @Test
    void itExitsWhenIdleAndLeavesNoFile() {
        assertThat(installation.lines(base, """
                server=$(TRAWL_RESIDENT_IDLE=1 trawl resident start | tr -dc 0-9); await 'gone $server'
                ls -A "$XDG_RUNTIME_DIR"
                """)).isEmpty();
    }

    @Test
    void stopEndsAServerThatIsHungOrStillStarting() {
        assertThat(installation.start().lines(base, """
                hung=$(pid); kill -STOP $hung
                nice trawl --resident-socket --start >/dev/null; trawl resident stop
                grep -ls "$XDG_RUNTIME_DIR/trawl-[0-9]*/" /proc/[0-9]*/cmdline; ls -A "$XDG_RUNTIME_DIR"
                """)).containsExactly("Stopped");
    }

    @Test
    void aServerThatCannotStartIsAnErrorOnlyForStart() {
        Shell.Ran ran = installation.run(base, """
                sed -i 's/-XX:+ExitOnOutOfMemoryError/-Xbad/' "$INSTALLED/jvm/resident"
                trawl grep hit; trawl resident start; echo $?
                """);

        assertThat(ran.lines()).containsExactly(HIT, "2");
        assertThat(ran.err()).contains("did not start").hasLineCount(1);
    }
}
