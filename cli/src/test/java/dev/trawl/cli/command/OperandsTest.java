package dev.trawl.cli.command;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Which operands are places to look. The commands run in TOP/here, and each file's lines are a power of two. */
class OperandsTest {
    @TempDir
    Path top;

    private Path here;

    @BeforeEach
    void plant() {
        here = top.resolve("here");
        tree(
                top,
                "here/Makefile: " + "\n",
                "here/src/a.c: " + "\n".repeat(2),
                "here/src/sub/Makefile: " + "\n".repeat(4),
                "here/doc/b.c: " + "\n".repeat(8),
                "here/.cache/c.c: " + "\n".repeat(16),
                "here/app/[id]/p.tsx: " + "\n".repeat(32),
                "there/d.c: " + "\n".repeat(64),
                "here/broken -> nowhere");
    }

    private Ran run(String line) {
        Ran ran = Cli.in(
                here,
                Stream.of(line.split(" ", -1))
                        .map(word -> word.replace("TOP", top.toString()))
                        .toArray(String[]::new));
        return new Ran(
                ran.status(),
                ran.out().replace(top.toString(), "TOP"),
                ran.err().replace(top.toString(), "TOP"));
    }

    private JsonNode json(String line) {
        return JsonMapper.shared().readTree(run(line + " --json").out());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            .                            => 47
            src                          => 6
            src/                         => 6
            src *.c                      => 2
            src doc                      => 14
            *.c src ../there             => 66
            TOP/there                    => 64
            TOP/there/d.c                => 64
            src ./src TOP/here/src       => 6
            src/sub src                  => 6
            . src                        => 47
            . .cache                     => 63
            app/[id]                     => 32
            Makefile                     => 5
            /Makefile                    => 1
            /src/*.c                     => 2
            Makefile app broken doc src  => 47
            Makefile doc src -e c        => 10
            src src/a.c                  => 6
            src doc -E src/sub           => 10
            src doc -d 0                 => 10
            sub --base src               => 4
            """)
    void aReportCountsEachFileInItsPlacesOnce(String operands, int total) {
        assertThat(run("lcount " + operands)).isEqualTo(new Ran(0, "Total lines: " + total + "\n", ""));
        assertThat(json("count " + operands).required("lines").asInt()).isEqualTo(total);
        assertThat(json("tsize " + operands).required("bytes").asInt()).isEqualTo(total);
        assertThat(json("stats " + operands).required("bytes").asInt()).isEqualTo(total);
        for (String listing : List.of("top ", "inventory ")) {
            assertThat(json(listing + operands)
                            .required("results")
                            .valueStream()
                            .mapToInt(this::sizeOnDisk)
                            .sum())
                    .as(listing)
                    .isEqualTo(total);
        }
    }

    private int sizeOnDisk(JsonNode result) {
        return (int) new File(result.required("path").asString().replace("TOP", top.toString())).length();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            *.c .                   => doc/b.c src/a.c
            *.c ../there            => ../there/d.c
            *.c ../there src/.      => ../there/d.c src/./a.c
            *.c TOP/there .         => TOP/there/d.c doc/b.c src/a.c
            *.c .. .                => ../there/d.c doc/b.c src/a.c
            *.c ../there . -a       => TOP/there/d.c TOP/here/doc/b.c TOP/here/src/a.c
            TOP/there/d.c           => TOP/there/d.c
            src                     => src
            ./src                   => src
            /Makefile               => Makefile
            """)
    void findLooksInWhatNoGlobCouldMatch(String operands, String found) {
        assertThat(run("find " + operands)).isEqualTo(new Ran(0, found.replace(' ', '\n') + "\n", ""));
        assertThat(json("find " + operands).required("results").findValuesAsString("path"))
                .containsExactlyElementsOf(Stream.of(found.split(" ", -1))
                        .map(path -> Path.of(path.startsWith("TOP") ? path : "TOP/here/" + path)
                                .normalize()
                                .toString())
                        .toList());
    }

    @Test
    void aCommandGetsEachPathUnderItsOwnPlace() {
        assertThat(Cli.script(here, "HOME=$PWD/..; trawl find '*.c' '~/there' . -X cat | wc -l")
                        .lines())
                .containsExactly("74");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            tsize ../none            => 2 => '../none': No such file
            tsize /no-such-place     => 2 => '/no-such-place': No such file
            find *.c TOP/none        => 2 => 'TOP/none': No such file
            lcount src ../none       => 1 => ../none: No such file
            lcount src dco           => 0 => there is no directory 'dco'
            lcount dco *.c           => 0 => there is no directory 'dco'
            lcount src src/*.c       => 0 => write './*.c'
            lcount ../there --strict-base => 2 => leads outside the base
            """)
    void aPlaceThatIsNotLookedAtIsNamed(String line, int status, String note) {
        Ran ran = run(line);
        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.err()).contains(note);
        assertThat(json(line).toString()).contains(note.replaceFirst(".*: ", ""));
    }

    @Test
    void duplicatesAndHardLinksSpanThePlaces() throws IOException {
        Files.copy(here.resolve("src/a.c"), top.resolve("there/copy.c"));
        Files.createLink(top.resolve("there/link.c"), here.resolve("doc/b.c"));
        assertThat(run("dupes src doc ../there .").lines())
                .containsExactly(
                        "2 files of 2 B, 2 B to reclaim:",
                        "src/a.c",
                        "../there/copy.c",
                        "",
                        "1 group of duplicates, 2 B to reclaim");
        JsonNode group = json("dupes src ../there").at("/results/0");
        assertThat(group.get("paths").toString()).isEqualTo("[\"TOP/here/src/a.c\",\"TOP/there/copy.c\"]");
        assertThat(group.get("relative_paths").toString()).isEqualTo("[\"src/a.c\",\"copy.c\"]");
        assertThat(json("tsize doc ../there").get("bytes").asInt()).isEqualTo(8 + 64 + 2);
    }

    @Test
    void severalPlacesAreRankedWithTheDirectoriesInThem() {
        assertThat(run("top --dirs Makefile doc src").lines())
                .containsExactly("8 B  doc/", "6 B  src/", "4 B  src/sub/");
        assertThat(json("top --dirs doc src ../there").get("results").findValuesAsString("relative_path"))
                .containsExactly(".", "doc", "src", "src/sub");
        assertThat(json("inventory Makefile src").get("results").findValuesAsString("relative_path"))
                .containsExactly("Makefile", "src/a.c", "src/sub/Makefile");
    }

    @Test
    void anyMixOfPlacesGivesTheFilesThatGnuFindGives() {
        Shell.require("find --version && realpath --version");
        List<String> all = List.of(".", "..", "src", "src/sub", "./src/", "doc", "../there", "../here/src", "src/a.c");
        Random random = new Random(21);
        for (int round = 0; round < 25; round++) {
            List<String> places = new ArrayList<>(List.of("src/sub"));
            random.ints(1 + random.nextInt(4), 0, all.size()).forEach(i -> places.add(random.nextInt(2), all.get(i)));
            String operands = String.join(" ", places);
            assertThat(json("inventory -H " + operands).get("results").findValuesAsString("path"))
                    .as(operands)
                    .map(path -> path.replace("TOP", top.toString()))
                    .containsExactlyInAnyOrderElementsOf(
                            Shell.lines(here, "find " + operands + " -type f -exec realpath -s {} + | sort -u"));
        }
    }

    @ParameterizedTest
    @CsvSource({"tree, README.md", "inventory, list.csv"})
    void anOutputFileThatReplacesAnotherSaysSo(String command, String name) {
        Path file = top.resolve(name);
        assertThat(Cli.run(command, "--base", here.toString(), "-o", file.toString())
                        .err())
                .isEmpty();
        assertThat(Cli.run(command, "--base", here.toString(), "-o", file.toString()))
                .isEqualTo(new Ran(0, "", "trawl: replaced the existing file '" + file + "'\n"));
        assertThat(Cli.run(command, "--base", here.toString(), "-o", file.toString(), "--json")
                        .out())
                .contains("replaced the existing file");
    }
}
