package dev.trawl.cli.shell;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.cli.Cli;
import dev.trawl.cli.Commands;
import dev.trawl.cli.command.Command;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellCommandsTest {
    /** What is typed before Tab, and the line after it. */
    private static final List<String> TABS = List.of(
            "inv => inventory",
            "--vers => --version",
            "help dup => help dupes",
            "find --gitig => find --gitignore",
            "find --on-error r => find --on-error raise",
            "find --on-error=r => find --on-error=raise",
            "find --base no => find --base notes/",
            "find --newer-than-file not-a => find --newer-than-file not-a-directory",
            "find --limit not-a => find --limit not-a",
            "grep find --fixed => grep find --fixed-strings",
            "grep find --print => grep find --print",
            "grep x --encoding shi => grep x --encoding shift_jis",
            "rg --fixed-s => rg --fixed-strings",
            "rg --no-hid => rg --no-hidden",
            "rg -t kot => rg -t kotlin",
            "rg -T kot => rg -T kotlin",
            "rg --sort=mod => rg --sort=modified",
            "rg -f not-a => rg -f not-a-directory",
            "rg word not-a => rg word not-a-directory",
            "fd --changed-w => fd --changed-within",
            "fd -t exe => fd -t executable",
            "fd -C no => fd -C notes/",
            "fd --hyperlink=al => fd --hyperlink=always",
            "fd --hyperlink x not-a => fd --hyperlink x not-a-directory",
            "tree no => tree notes/",
            "unpack two => unpack two\\ words.zip",
            "completions z => completions zsh");

    @TempDir
    Path temp;

    /** Types into the real shell. Its trawl is a stand-in that records the line that Tab left. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bash | bash --norc | source ../_trawl
            zsh  | zsh -f      | autoload compinit; compinit -u -D; source ../_trawl
            zsh  | zsh -f      | fpath=(${PWD:h} $fpath); autoload compinit; compinit -u -D
            fish | fish -N     | source ../_trawl
            """)
    void tabCompletes(String shell, String start, String setUp) throws IOException {
        Shell.require("command -v tmux && command -v " + shell);
        Path work = tree(temp.resolve("work"), "notes/", "not-a-directory", "two words.zip");
        tree(temp, "bin/trawl: #!/bin/bash\nprintf '%q ' \"$@\" >>../lines; echo >>../lines\n", "lines");
        Files.writeString(temp.resolve("_trawl"), Cli.run("completions", shell).out());
        Files.write(
                temp.resolve("typed"), TABS.stream().map(tab -> side(tab, 0)).toList());

        Shell.Ran ran = Shell.run(work, Map.of("START", start, "SET_UP", setUp, "HOME", temp.toString()), """
                chmod +x ../bin/trawl
                export PATH=$HOME/bin:$PATH
                screen() { tmux -S ../socket -f /dev/null "$@"; }
                trap 'screen capture-pane -p; screen kill-server' EXIT
                await() {
                    for _ in {1..1500}; do (($(wc -l <../lines) == $1)) && return; sleep 0.02; done
                    exit 1
                }
                screen new-session -d -x 200 $START
                screen send-keys "$SET_UP; trawl ready" Enter
                await $((count = 1))
                while read -r typed; do
                    screen send-keys "trawl $typed" Tab Space Enter
                    await $((++count))
                done <../typed
                # A shell that is hung up on may still be writing its history when the folder is removed.
                screen send-keys exit Enter
                for _ in {1..1500}; do screen has-session 2>/dev/null || exit 0; sleep 0.02; done
                exit 1
                """);

        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        // zsh takes a directory's slash back when a space follows.
        assertThat(Files.readAllLines(temp.resolve("lines")).stream()
                        .skip(1)
                        .map(line -> line.strip().replace("/", "")))
                .containsExactlyElementsOf(
                        TABS.stream().map(tab -> side(tab, 1).replace("/", "")).toList());
    }

    private static String side(String tab, int index) {
        return tab.split(" => ", 2)[index];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            bash # `COMP_WORDS=(trawl $name --) COMP_CWORD=2; _trawl; printf '%s\\n' "${COMPREPLY[@]}"`
            fish # complete -C "trawl $name --" | cut -f 1 | grep -v =
            """)
    void everyFlagOfEveryCommandIsOffered(String shell, String ask) throws IOException {
        Shell.require("command -v " + shell);
        Files.writeString(temp.resolve("script"), Cli.run("completions", shell).out() + ask);
        Map<String, List<String>> offered = new LinkedHashMap<>();
        Map<String, List<String>> defined = new LinkedHashMap<>();
        for (String name : Commands.TABLE.names()) {
            List<String> lines = Shell.lines(temp, "HOME=$PWD name=" + name + " " + shell + " script");
            offered.put(name, lines.stream().sorted().toList());
            defined.put(name, longNames(Commands.TABLE.named(name)).sorted().toList());
        }
        assertThat(offered).isEqualTo(defined);
    }

    private static Stream<String> longNames(Command command) {
        Command.Dialect dialect = command.dialect();
        return dialect == null
                ? command.flags().stream().map(option -> "--" + option.name())
                : Stream.of(dialect.flags().get())
                        .flatMap(flag -> Stream.of(flag.spelling().split(" !?", -1)))
                        .filter(word -> word.startsWith("--"));
    }

    @Test
    void aMissingOrUnknownShellIsBadUsage() {
        assertThat(Cli.run("completions", "tcsh"))
                .isEqualTo(new Shell.Ran(
                        2, "", "trawl: bad value 'tcsh' for bash|zsh|fish; write one of bash, zsh, fish\n"));
        assertThat(Cli.run("completions"))
                .isEqualTo(new Shell.Ran(2, "", "trawl: completions needs one shell; write bash, zsh or fish\n"));
    }

    @Test
    void manShowsEveryOptionAndExampleAsItIsTyped() throws IOException {
        Shell.require("man --version");
        Files.writeString(temp.resolve("trawl.1"), Cli.run("manual").out());

        Shell.Ran shown = Shell.run(temp, "MANWIDTH=300 man --warnings=w -l trawl.1");

        assertThat(shown.err()).isEmpty();
        String page = shown.out().replaceAll("\\s+", " ");
        assertThat(page)
                .contains("-t, --type TYPE Search only files of TYPE", "--hyperlink, --hyper[=WHEN] Link paths");
        for (String name : Commands.TABLE.names()) {
            Command command = Commands.TABLE.named(name);
            for (Option<?> option : command.flags()) {
                assertThat(page)
                        .contains(("--" + option.name() + " " + option.valueName()).strip() + " " + option.help());
            }
            assertThat(page).contains(longNames(command).toList());
            for (Command.Example example : command.examples()) {
                assertThat(page).contains("trawl " + name + " " + example.arguments());
            }
        }
    }
}
