package dev.trawl.cli.fd;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FdCommandTest {
    @TempDir
    Path home;

    private Path files(String... entries) throws IOException {
        return tree(home.toRealPath().resolve("tree"), entries);
    }

    private FdCall call(Path directory, String line) {
        return new FdCall(directory, home, line.isEmpty() ? List.of() : List.of(line.split(" ", -1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                        | docs/ docs/Help.md src/ src/help.c src/main.c
            help                      | docs/Help.md src/help.c
            Help                      | docs/Help.md
            -e c . src docs           | src/help.c src/main.c
            -g *.{md,h}               | docs/Help.md
            -p src/ --and ain         | src/main.c
            -S +3b                    | src/main.c
            -1 -tf                    | docs/Help.md
            --max-results 2           | docs/ docs/Help.md
            -C src -E /help.c         | main.c
            -E /help.c . src          | src/main.c
            -I -d1                    | a.bak docs/ src/
            --format {/.}:{//} -e md  | Help:docs
            """)
    void choosesAndPrintsInOrder(String line, String printed) throws IOException {
        Path root = files(".fdignore: *.bak", "a.bak", "docs/Help.md", "src/help.c", "src/main.c: int main;");

        assertThat(call(root, line).trawl()).isEqualTo(new Shell.Ran(0, printed.replace(' ', '\n') + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --hiden            | 2 | did you mean --hidden?
            -t q               | 2 | -t takes one of file, directory
            -S 5               | 2 | -S takes a size with a unit
            -x                 | 2 | -x needs a value
            -g -F a            | 2 | -g cannot be used with -F
            -o no-such-user    | 2 | there is no such user
            --gen-completions  | 2 | --gen-completions is not supported
            *.c                | 1 | add -g for a glob
            -g [a              | 1 | error parsing glob '[a'
            ^\\.git            | 1 | add -H
            src/               | 1 | write fd . 'src/'
            a missing          | 1 | 'missing' is not a directory
            -C missing         | 1 | 'missing' is not a directory
            --newer soon       | 1 | --newer takes an age
            --newer 2024-13-01 | 1 | --newer takes an age
            """)
    void aMistakeGetsOneLineThatNamesIt(String line, int status, String message) throws IOException {
        Shell.Ran ran = call(files("src/a"), line).trawl();

        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.out()).isEmpty();
        assertThat(ran.err()).contains(message).hasLineCount(1);
    }

    @Test
    void everyFlagInTheHelpOfFdIsKnown() {
        Peer.FD.require();
        List<String> theirs = Pattern.compile("(?<=[ '])--[a-z][a-z0-9-]+")
                .matcher(Shell.run(home, "fd --help").out())
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(Cli.run("fd", "--help").out().split("[\\s,\\[]+", -1)).containsAll(theirs);
    }

    @Test
    void aBrokenLinkIsListedWhenLinksAreFollowed() throws IOException {
        Path root = files("d/a");
        Files.createSymbolicLink(root.resolve("gone"), Path.of("nothing"));
        Files.createSymbolicLink(root.resolve("there"), Path.of("d"));

        assertThat(call(root, "-L").trawl().lines()).containsExactly("d/", "d/a", "gone", "there/", "there/a");
        assertThat(call(root, "-L -tl").trawl().lines()).containsExactly("gone");
    }

    @Test
    void programsStartInTheBaseDirectoryAndInBatches() throws IOException {
        Shell.Ran ran = Cli.script(
                files("d/a: 1\n", "d/b: 2\n", "d/c: 3\n"),
                "trawl fd -C d --batch-size 2 -X sh -c 'echo $(cat \"$@\")' sh; trawl fd b -x echo {.} \\; -x false");

        assertThat(ran).isEqualTo(new Shell.Ran(1, "1 2\n3\nd/b\n", ""));
    }

    @Test
    void onlyProgramsAndLocalDatesNeedAProcessOfTheirOwn() {
        List<String> own = List.of("-x echo", "-HX echo", "-l", "--newer 2024-05-01");
        List<String> served = List.of("-- -x", "-tx", "-E -l", "--newer 2d", "--older 2024-05-01T10:00Z", "--nonsense");

        assertThat(own)
                .allMatch(line -> FdCommand.needsOwnProcess(call(home, line).words(), Invocation.ofProcess()));
        assertThat(served)
                .noneMatch(line -> FdCommand.needsOwnProcess(call(home, line).words(), Invocation.ofProcess()));
    }

    @Test
    void anIndexChangesNoResultAndSeesNewNames() throws IOException, InterruptedException {
        Path root = files(
                ".git/HEAD",
                ".fdignore: old",
                "old/mutex.c",
                "a/b/Mutex.h",
                "a/mutexes/x.c",
                "c/spin.c",
                "e/cafe\u0301",
                "c/d/e");
        try (IndexPool pool = Engine.openIndexes(16 << 20, home.toString(), why -> {})) {
            for (String change : List.of("c/d/e2", "c/d/new_mutex.c", "c/.fdignore: spin*", ".fdignore: a")) {
                tree(root, change);
                for (String line : List.of(
                        "mutex",
                        "Mutex",
                        "-F mutex",
                        "spin|mutex",
                        "-td mutex",
                        "-e c",
                        "afe",
                        "tex",
                        "-g *tex*",
                        "")) {
                    var out = new ByteArrayOutputStream();
                    FdCall call = call(root, line);
                    FdCommand.run(call.words(), call.invocation(out, OutputStream.nullOutputStream(), pool));
                    assertThat(out.toString(UTF_8))
                            .as("%s after %s", line, change)
                            .isEqualTo(call.trawl().out());
                    while (!pool.status().stream().allMatch(IndexPool.TreeStatus::complete)) {
                        Thread.sleep(1);
                    }
                }
            }
        }
    }

    @Test
    void itServesAsTheDefaultCommandOfFzf() throws IOException {
        Shell.require("command -v fzf && command -v script");

        Shell.Ran ran = Cli.script(files("src/main.c", "src/other.c", ".git/main"), """
                export FZF_DEFAULT_COMMAND="${TRAWL[*]@Q} fd --type f --hidden --exclude .git" FZF_DEFAULT_OPTS=
                SHELL=$BASH script -qec 'fzf --filter main >../chosen' /dev/null >/dev/null; cat ../chosen
                """);

        assertThat(ran.lines()).as(ran.err()).containsExactly("src/main.c");
    }
}
