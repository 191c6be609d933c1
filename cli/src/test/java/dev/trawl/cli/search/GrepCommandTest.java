package dev.trawl.cli.search;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import dev.trawl.testkit.Unprivileged;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrepCommandTest {
    @TempDir
    Path base;

    private Ran grep(String... words) {
        return grep(new byte[0], words);
    }

    /** The run, with the base left out of what it printed. */
    private Ran grep(byte[] input, String... words) {
        Ran ran = Cli.reading(
                input,
                Stream.concat(Stream.of("grep", "--base", base.toString()), Stream.of(words))
                        .toArray(String[]::new));
        return new Ran(
                ran.status(), ran.out().replace(base + "/", ""), ran.err().replace(base + "/", ""));
    }

    @Test
    void printsWhatGnuGrepPrints() {
        Seeds.check(60, random -> {
            for (String file : List.of("a", "b", "c")) {
                tree(base, file + ": " + join(random, 0, 60, "\n", "\n", "\n", "\n", "x", "X", "é", " ", "y.", "-"));
            }
            List<String> words = new ArrayList<>(List.of(pick(random, "-rn", "-I", "-i", "-w", "-v", "-F", "-iwv")));
            words.add(pick(random, "-n", "-l", "-q", "-C1", "-C3", "-A2", "-B2"));
            words.add(pick(random, "-n", "-n", "-A1", "-B1"));
            for (int patterns = random.nextInt(1, 3); patterns > 0; patterns--) {
                words.addAll(List.of("-e", pick(random, "x", "É", "y.", "^x", "-x", "x$", "[xy]é", "nowhere")));
            }
            words.addAll(List.of("c", "a", "b"));
            assertThat(grep(words.toArray(String[]::new)))
                    .as("%s", words)
                    .isEqualTo(Shell.run(base, "grep -Hn '" + String.join("' '", words) + "'"));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x                            | a.c:1:x a.c:3:xx d/B.C:1:x d/e.h:1:x
            x *.h                        | d/e.h:1:x
            x d                          | d/B.C:1:x d/e.h:1:x
            x d *.h                      | d/e.h:1:x
            x .hidden                    | .hidden:1:x
            -l x -H -d0                  | .hidden a.c
            -l x -E d                    | a.c
            -li X *.c                    | a.c
            -l x *.c --ignore-glob-case  | a.c d/B.C
            -l x --max-file-size 2       | d/B.C d/e.h
            -c x                         | a.c:2 d/B.C:1 d/e.h:1
            -cv x                        | a.c:1
            -m3 x                        | a.c:1:x a.c:3:xx d/B.C:1:x
            -m3 x d a.c                  | d/B.C:1:x d/e.h:1:x a.c:1:x
            -m3 -c x d a.c               | d/B.C:1 d/e.h:1 a.c:1
            -m1 -A1 x                    | a.c:1:x a.c-2-y
            --limit 1 x d a.c            | d/B.C:1:x
            --limit 2 -c x               | a.c:2 d/B.C:1
            -C1 -A0 y                    | a.c-1-x a.c:2:y
            """)
    void operandsAndFlagsChooseWhatIsPrinted(String words, String expected) {
        tree(base, "a.c: x\ny\nxx\n", "d/B.C: x", "d/e.h: x", ".hidden: x");
        assertThat(grep(words.split(" ", -1))).isEqualTo(new Ran(0, expected.replace(' ', '\n') + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x a                       | 0 | a:1:x |
            y a                       | 1 |       |
            x *.none                  | 1 |       |
            x a -m0                   | 1 |       |
            x missing a               | 2 | a:1:x | 'missing': No such file
            x denied a                | 2 | a:1:x | denied: Permission denied
            x                         | 2 | a:1:x | denied: Permission denied
            x denied a -q             | 0 |       | denied: Permission denied
            y denied a -q             | 2 |       | denied: Permission denied
            x denied a --on-error raise | 2 |     | denied: Permission denied
            x --on-error ignore       | 0 | a:1:x |
            y --on-error ignore       | 1 |       |
            x a --timeout 0           | 2 |       | --timeout
            x a a --max-bytes 3       | 2 | a:1:x | --max-bytes
            x --base /no/such/base    | 2 |       | /no/such/base
            -i                        | 2 |       | needs a regex
            call(                     | 2 |       | position 5: this ( is never closed; to search for the text as it is, use -F
            a(?=b)                    | 2 |       | look-around
            (a)\\1                    | 2 |       | back-references
            x --encoding klingon      | 2 |       | 'klingon'
            x -C many                 | 2 |       | 'many'
            """, quoteCharacter = '"')
    void theStatusIsGreps(String words, int status, String out, String note) throws Exception {
        Shell.lines(tree(base, "a: x\n", "denied: x\n"), "chmod 0 denied");
        Ran ran = Unprivileged.call(() -> grep(words.split(" ", -1)));
        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.out()).isEqualTo(out == null ? "" : out + "\n");
        assertThat(ran.err()).hasLineCount(note == null ? 0 : 1).contains(note == null ? "" : note);
    }

    @Test
    void aBinaryFileIsSkippedWithANoteOnlyIfItWasNamed() {
        tree(base, "bin: x\0\n");
        assertThat(grep("x")).isEqualTo(new Ran(1, "", ""));
        assertThat(grep("x", "bin"))
                .isEqualTo(new Ran(1, "", "trawl: bin: binary file skipped; add --text to search it\n"));
        assertThat(grep("-a", "x")).isEqualTo(new Ran(0, "bin:1:x\0\n", ""));
    }

    @Test
    void contentsArePrintedAsUtf8() throws IOException {
        Files.writeString(base.resolve("latin"), "café €\r\n", Charset.forName("windows-1252"));
        Files.writeString(base.resolve("wide"), "CAFÉ\r", UTF_16);
        assertThat(grep("-iw", "café").lines()).containsExactly("latin:1:café €", "wide:1:CAFÉ");
        Files.writeString(base.resolve("sjis"), "日本\n", Charset.forName("shift_jis"));
        assertThat(grep("--encoding", "shift_jis", "本$", "sjis").out()).isEqualTo("sjis:1:日本\n");
    }

    @Test
    void standardInputIsReadOnlyForADashAndLikeAFile() {
        tree(base, "a: x in a");
        byte[] input = "one\r\nx é\r\n".getBytes(UTF_16);
        assertThat(grep(input, "x").out()).isEqualTo("a:1:x in a\n");
        assertThat(grep(input, "x", "a", "-").out()).isEqualTo("a:1:x in a\n(standard input):2:x é\n");
        assertThat(grep(input, "-B1", "é$", "-").out()).isEqualTo("(standard input)-1-one\n(standard input):2:x é\n");
        assertThat(grep(input, "-c", ".", "-").out()).isEqualTo("(standard input):2\n");
        assertThat(grep(input, "-l", ".", "-").out()).isEqualTo("(standard input)\n");
        assertThat(grep("", "-")).isEqualTo(new Ran(1, "", ""));
        assertThat(grep(new byte[] {'x', 0}, "x", "-").err()).contains("(standard input): binary");
    }

    @Test
    void nulEndsEachPath() {
        tree(base, "a:b: x\ny\n");
        assertThat(grep("-0", "-l", "x").out()).isEqualTo("a:b\0");
        assertThat(grep("-0", "-c", "x").out()).isEqualTo("a:b\0" + "1\n");
        assertThat(grep("-0", "-A1", "x").out()).isEqualTo("a:b\0" + "1:x\na:b\0" + "2-y\n");
    }

    @Test
    void colourMarksEachMatchAndNothingElse() {
        tree(base, "a: 😀 É été é\n");
        String start = "\033[35ma\033[0m:\033[32m1\033[0m:";
        assertThat(grep("--color=always", "-iw", "é").out())
                .isEqualTo(start + "😀 \033[1;31mÉ\033[0m été \033[1;31mé\033[0m\n");
        assertThat(grep("--color=always", "z*").out()).isEqualTo(start + "😀 É été é\n");
        assertThat(grep("--color=always", "-v", "z").out()).isEqualTo(start + "😀 É été é\n");
    }

    @Test
    void aLineCannotSteerATerminal() {
        tree(base, "a\033[2J: \033[2J\n\tx\033[2J\u009B\ry\n");
        for (String colour : List.of("--color=never", "--color=always")) {
            assertThat(Cli.onTerminal("grep", colour, "-B1", "x.", base.toString())
                            .out())
                    .hasLineCount(2)
                    .contains("\t")
                    .doesNotContain("\033[2J", "\u009B", "\r");
        }
        assertThat(grep("x").out()).isEqualTo("a\033[2J:2:\tx\033[2J\u009B\ry\n");
    }
}
