package dev.trawl.cli.resident;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the client on a real terminal. */
@EnabledOnOs(OS.LINUX)
class ResidentTerminalTest {
    private final TestInstallation installation = TestInstallation.shared();

    @TempDir
    Path base;

    @ParameterizedTest
    @ValueSource(strings = {"trawl grep hit", "NO_COLOR=1 trawl find", "stty cols 30; trawl stats", "trawl tree 2>&-"})
    void coloursEscapesAndWidthAreThoseOfAJvmOfItsOwn(String command) {
        Shell.require("command -v script");
        tree(base, "a.txt: a hit\033[2J\n", "b\033.md: another hit\n");
        // On a busy machine either run may take long enough to show its progress, which it then wipes.
        String script =
                "TERM=xterm script -qec '" + command + "' /dev/null </dev/null | cat -v | sed 's/.*\\^M\\^\\[\\[K//'";

        List<String> resident = installation.lines(base, script);

        assertThat(resident).isNotEmpty().isEqualTo(installation.lines(base, "export TRAWL_RESIDENT=0; " + script));
    }

    @Test
    void aLongSearchShowsProgressAndObeysJobControl() {
        Shell.require("command -v tmux");

        List<String> lines = installation.lines(base, """
                mkdir many; seq 1000000 >many/0; perl -e 'link "many/0", "many/$_" for 1..30000'
                screen() { tmux -S "$XDG_RUNTIME_DIR/tmux" "$@"; }
                shows() { await "screen capture-pane -p | grep -q '$1'"; }
                screen -f /dev/null new-session -d bash --norc; trap 'screen kill-server' EXIT
                server=$(pid) start=$(served)

                screen send-keys 'trawl grep --no-index "^[0-9]{9}" many' Enter; shows 'files read'
                screen send-keys C-z; shows Stopped
                trawl find 0 --base many
                screen send-keys clear Enter fg Enter; await '! screen capture-pane -p | grep -q Stopped'; shows 'files read'
                screen send-keys C-c; screen send-keys 'echo status=$?' Enter; shows status=130

                await '! holds "$PWD"'; [ $server = $(pid) ]; echo $? $(($(served) - start))
                """);

        assertThat(lines).containsExactly("many/0", "0 2");
    }
}
