package dev.trawl.cli.exec;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real process starts programs through posix_spawn, and a command in this JVM through ProcessBuilder. */
class ExecTest {
    private static final String AWAIT = """
            await() { for _ in {1..1200}; do eval "$1" && return; sleep 0.05; done; echo "never: $1"; exit 99; }
            """;

    @TempDir
    Path base;

    private Ran find(boolean process, String... words) {
        if (!process) {
            return Cli.in(
                    base, Stream.concat(Stream.of("find"), Stream.of(words)).toArray(String[]::new));
        }
        return Cli.script(
                base,
                Stream.of(words).map(word -> "'" + word + "'").collect(Collectors.joining(" ", "trawl find ", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{/}", "{//}", "{/.}", "<{/.}|{}>", "{{}}", "{x}"})
    void aPlaceholderMeansWhatItDoesInFd(String word) {
        Peer.FD.require();
        tree(base, "a.tar.gz", "d.x/plain", "d.x/e/.rc", "d.x/e/two words.c", "d.x/end.", "-n");
        assertThat(find(false, "-H", "-tf", "-x", "printf", "%s\\n", word).lines())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(Shell.lines(base, "fd -u -tf -x printf '%s\\n' '" + word + "'"));
    }

    @Test
    void aPathWithoutItsExtensionIsStillNoOption() {
        tree(base, "-rf.txt", "d.x/plain");
        assertThat(find(false, "-tf", "-x", "echo", "{.}").lines()).containsExactly("./-rf", "./d.x/plain");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void outputsAreWholeAndInOrderThoughTheFirstEndsLast(boolean process) {
        tree(base, "in/a", "in/b", "in/c");
        Ran ran = find(process, "--base", "in", "-j3", "-x", "bash", "-c", AWAIT + """
                echo begin $0; echo error $0 >&2
                [ $0 != a ] || await "[ -e b.done -a -e c.done ]"
                echo end $0; touch $0.done
                """, "{/}");
        assertThat(ran)
                .isEqualTo(
                        new Ran(0, "begin a\nend a\nbegin b\nend b\nbegin c\nend c\n", "error a\nerror b\nerror c\n"));
    }

    @Test
    void moreOutputThanIsHeldStillComesInOrder() {
        tree(base, "a", "b", "c");
        assertThat(Cli.script(base, "trawl find -j3 -x sh -c 'yes $0 | head -n 6000000' {/} | uniq -c")
                        .lines())
                .map(String::strip)
                .containsExactly("6000000 a", "6000000 b", "6000000 c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-x", "-X"})
    void aProgramGetsTheNamesBytesAndNoShellReadsThem(String flag) {
        Ran ran = Cli.script(base, """
                touch $'caf\\xe9' $'two\\nlines' '$(touch run)' '*' é
                LC_ALL=C trawl find %s printf '%%s\\0' | cmp - <(LC_ALL=C; printf './%%s\\0' *) && ls -A | wc -l
                """.formatted(flag));
        assertThat(ran).isEqualTo(new Ran(0, "6\n", ""));
    }

    @Test
    void aProgramGetsTheCallersEnvironment() {
        tree(base, "a");
        Ran ran = Cli.script(base, """
                variables=(CLASSPATH="$CLASSPATH" PATH="$PATH" A.B=$'\\xff' EMPTY=)
                diff <(env -i "${variables[@]}" "${TRAWL[@]}" find -x env -u {} | sort) <(env -i "${variables[@]}" env | sort)
                """);
        assertThat(ran).isEqualTo(new Ran(0, "", ""));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFailedCommandMakesTheStatus1AndTheRestStillRun(boolean process) {
        tree(base, "a", "b");
        assertThat(find(process, "-x", "sh", "-c", "echo $0; [ $0 = ./b ]")).isEqualTo(new Ran(1, "./a\n./b\n", ""));
        assertThat(find(process, "-X", "sh", "-c", "kill $$").status()).isEqualTo(1);
    }

    @Test
    void aSemicolonEndsACommandAndSeveralRunInTurn() {
        tree(base, "a.c", "b.c", "b.h");
        assertThat(find(false, "-x", "echo", "one", ";", "*.c", "-x", "echo", "two")
                        .lines())
                .containsExactly("one ./a.c", "two ./a.c", "one ./b.c", "two ./b.c");
    }

    @Test
    void nothingRunsWithoutAResult() {
        assertThat(find(false, "-X", "echo", "ran")).isEqualTo(new Ran(0, "", ""));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void batchesHoldEveryPathOnceAndFit(boolean process) {
        String[] names = IntStream.range(1000, 1600)
                .mapToObj(number -> number + "x".repeat(200))
                .toArray(String[]::new);
        tree(base, names);
        String[] words = {"-X", "sh", "-c", "echo batch >&2; printf \"%.4s\\n\" \"$@\"", "sh", "{/}".repeat(60)};
        Ran ran = find(process, words);
        assertThat(ran.status()).isZero();
        assertThat(ran.lines())
                .isEqualTo(Stream.of(names).map(name -> name.substring(0, 4)).toList());
        assertThat(ran.err().lines()).hasSizeGreaterThan(1).containsOnly("batch");
    }

    @Test
    void oneAtATimeAProgramHasTheInput() {
        tree(base, "a");
        assertThat(Cli.script(base, "for how in '-j1 -x' -X '-j2 -x'; do echo $how | trawl find $how cat -; done")
                        .lines())
                .containsExactly("-j1 -x", "-X");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -x,no-such-program     | cannot run 'no-such-program': no such program is on the PATH
            -x,./a                 | cannot run './a': it is no executable file
            -X,wc -l               | no shell reads it
            -X,cp,{},{.}           | a placeholder in one argument only
            -x,echo,;,-X,echo      | give only one of
            --fuzzy=a,--contents-first | each set the order
            -0,-x,echo             | give only one of
            --json,-x,touch,{}.new | --exec
            -x                     | needs a value
            """)
    void aCommandThatCannotRunIsOneError(String words, String error) {
        tree(base, "a", "b");
        Ran ran = find(false, words.split(",", -1));
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out() + ran.err()).containsOnlyOnce(error);
        assertThat(base.toFile().list()).containsExactlyInAnyOrder("a", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalEndsTheProgramsAndStartsNoMore(String signal) {
        tree(base, "in/a", "in/b", "in/c");
        Ran ran = Cli.script(base, AWAIT + """
                set -m
                env --default-signal=INT "${TRAWL[@]}" find --base in -j2 -x sh -c 'sleep 600 & echo $$ $! > $0; wait' {/}.pids &
                await '[ -s a.pids -a -s b.pids ]'
                kill -%s $!; wait $!; echo $?
                for pid in $(cat *.pids); do await "! grep -qs . /proc/$pid/cmdline"; done
                echo *.pids
                """.formatted(signal));
        assertThat(ran.lines()).containsExactly(signal.equals("INT") ? "130" : "143", "a.pids b.pids");
    }

    /** Each program ends with status 0 at the signal, so its end tells nothing. The reader of the output dies too. */
    @ParameterizedTest
    @CsvSource({"INT,130", "QUIT,131", "TERM,143", "HUP,129"})
    void afterASignalToTheGroupProgramsTidyUpAndNoMoreStart(String signal, String status) {
        tree(base, "in/a", "in/b", "in/c", "in/d");
        Ran ran = Cli.script(base, AWAIT + """
                ulimit -c 0; mkfifo out; set -m
                job='tidy() { [ $0 = b ] || { echo tidying; sleep 0.3; echo done; } && mv $0.part $0.tidied; exit; }
                     trap tidy %1$s; exec 2>/dev/null; touch $0.part; while :; do sleep 0.05; done'
                env --default-signal cat out >/dev/null | env --default-signal "${TRAWL[@]}" find --base in -j2 -x sh -c "$job" {/} >out 2>said &
                await '[ -e a.part -a -e b.part ]'
                kill -%1$s %%1; wait $!; echo $?
                echo ?.*; cat said
                """.formatted(signal));
        assertThat(ran.lines()).containsExactly(status, "a.tidied b.tidied");
    }

    @Test
    void ctrlCReachesAProgramInAGroupOfItsOwn() {
        tree(base, "in/a");
        Ran ran = Cli.script(base, AWAIT + """
                set -m
                env --default-signal "${TRAWL[@]}" find --base in -X timeout 600 sh -c 'touch begun; sleep 600' &
                await '[ -e begun ]'
                kill -INT %1; wait $!; echo $?
                """);
        assertThat(ran.lines()).containsExactly("130");
    }

    @Test
    void aSignalThatTheCallerIgnoresStopsNothing() {
        tree(base, "a", "b");
        assertThat(Cli.script(base, "trap '' HUP; \"${TRAWL[@]}\" find -j1 -x sh -c 'kill -HUP $PPID; echo $0'"))
                .isEqualTo(new Ran(0, "./a\n./b\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-j2 -x", "--portable -X"})
    void aProgramGetsTheCallersDescriptorsAndNoneOfTheJvms(String how) {
        tree(base, "in/a");
        Ran ran = Cli.script(base, """
                exec 3>three 7>seven 200>high
                list='ls /proc/$$/fd; true'
                diff <(trawl find --base in %s sh -c "$list" 62<&- 63<&-) <(sh -c "$list" 62<&- 63<&-)
                """.formatted(how));
        assertThat(ran).isEqualTo(new Ran(0, "", ""));
    }

    @Test
    void noMoreProgramsRunThanTheLimitOnOpenFilesAllows() {
        tree(base, IntStream.range(0, 100).mapToObj(number -> "f" + number).toArray(String[]::new));
        assertThat(Cli.script(base, "ulimit -n 160; trawl find -j100 -x sh -c 'sleep 0.2; echo' | wc -l"))
                .isEqualTo(new Ran(0, "100\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {if(x){a}else{b}}   | {if(x){a}else{b}}
            {"a":{"b":"{/}"}}   | {"a":{"b":"f"}}
            {a{b{c}}}           | {a{b{c}}}
            {{a}}               | {a}
            a}}                 | a}
            }}{a{b              | }{a{b
            """)
    void twoClosingBracesStayWhereTheyBalance(String word, String expected) {
        tree(base, "f");
        assertThat(find(false, "-x", "printf", "%s%.0s", word, "{}").out())
                .startsWith(expected)
                .doesNotStartWith(expected + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--min-size=1K", "--max-size=1M", "--max-file-size=1M"})
    void aSizeFilterPassesOnlyFilesUnlessATypeIsGiven(String filter) {
        Shell.lines(base, "mkdir d; head -c 2000 /dev/zero >d/big; ln -s d/big link; mkfifo pipe");
        assertThat(find(false, filter, "-X", "echo").lines()).containsExactly("./d/big");
        assertThat(find(false, filter, "--limit=1", "-x", "echo").lines()).containsExactly("./d/big");
        assertThat(find(false, filter, "-td", "-x", "echo").lines()).containsExactly("./d");
    }

    @Test
    void aDirectorysCommandWaitsForThoseOfItsContents() {
        tree(base, "a/b/slow", "a/b/x", "a/c/", "a.b/y", "a0");
        Ran ran = find(
                false,
                "--contents-first",
                "-j8",
                "-x",
                "sh",
                "-c",
                "[ $1 != slow ] || sleep 0.3; rm -d $0",
                "{}",
                "{/}");
        assertThat(ran).isEqualTo(new Ran(0, "", ""));
        assertThat(base).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--hidden", "--no-sort", "--regex=[a.]", "--follow"})
    void contentsFirstListsTheSameWithNothingBelowAnEarlierEntry(String flag) {
        Random random = new Random(21);
        List<String> names = List.of("a", "a.b", "a-", "ab", "b", "a0");
        for (int i = 0; i < 150; i++) {
            tree(
                    base,
                    random.ints(1 + random.nextInt(4), 0, names.size())
                            .mapToObj(names::get)
                            .collect(Collectors.joining("/", "", random.nextBoolean() ? "/" : "/file")));
        }
        Shell.lines(base, "ln -s a link");
        List<String> listed = find(false, flag, "--contents-first").lines();
        assertThat(listed)
                .hasSizeGreaterThan(100)
                .containsExactlyInAnyOrderElementsOf(find(false, flag).lines());
        for (int i = 0; i < listed.size(); i++) {
            String below = listed.get(i) + "/";
            assertThat(listed.subList(i, listed.size())).noneMatch(path -> path.startsWith(below));
        }
    }

    @Test
    void eachPathStartsWithItsOwnPlace() {
        tree(base, "one/d/a", "two/d/b");
        String one = base + "/one";
        String two = base + "/two";
        assertThat(find(false, one, two, "--contents-first", "-x", "echo").lines())
                .containsExactly(one + "/d/a", one + "/d", two + "/d/b", two + "/d");
        assertThat(find(false, one, one + "/d", "-tf", "-x", "echo").lines()).containsOnly(one + "/d/a");
        assertThat(find(false, one, one + "/d", "--contents-first").err()).contains("give only the outer one");
    }

    @Test
    void aClosedPipeEndsTheProgramsQuietly() {
        tree(base, "a", "b");
        assertThat(Cli.script(base, "trawl find -j2 -x yes | head -n 1; echo ${PIPESTATUS[0]}"))
                .isEqualTo(new Ran(0, "./a\n0\n", ""));
    }
}
