package dev.trawl.cli.search;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Shell.Ran;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --files-from}, in each kind of command. */
class FilesFromTest {
    @TempDir
    Path top;

    private Path base;

    @BeforeEach
    void plant() {
        tree(
                top,
                "secret: hit\n",
                "base/.ci/c.c: hit\n",
                "base/.gitignore: *.log\n",
                "base/[a].c: hit\n",
                "base/a.c: hit\n",
                "base/d/b.c: hit\n",
                "base/d/e/run.log: hit\n",
                "base/d/keep: hit\n",
                "base/in -> d",
                "base/out -> ..");
        base = top.resolve("base");
    }

    private Ran with(String list, String words) {
        return with(list.getBytes(UTF_8), words);
    }

    private Ran with(byte[] list, String words) {
        return Cli.reading(list, (words + " --files-from - --base " + base).split(" ", -1));
    }

    private List<String> found(String list, String words) {
        return with(list, "find --format {rel} " + words).lines();
    }

    @Test
    void anyListGivesItsEntriesOnceInTheUsualOrder() {
        List<String> all = Cli.in(base, "find", "-H").lines();
        Seeds.check(20, random -> {
            List<String> some =
                    all.stream().filter(path -> random.nextBoolean()).toList();
            List<String> list = new ArrayList<>(some);
            some.forEach(path -> list.add(Seeds.pick(random, "./", base + "/", "../base/") + path));
            Collections.shuffle(list, random);
            String text = String.join(Seeds.pick(random, "\n", "\0", "\r\n", "\n\n"), list);
            assertThat(found(text, Seeds.pick(random, "-j1", "--portable"))).isEqualTo(some);
        });
    }

    @Test
    void theOtherOptionsFilterIt() {
        String list = "a.c\n.ci/c.c\nd/b.c\nd/e/run.log\n";
        assertThat(found(list, "--gitignore")).containsExactly(".ci/c.c", "a.c", "d/b.c");
        assertThat(found(list, "*.c -E .ci")).containsExactly("a.c", "d/b.c");
        assertThat(found(list, "-d 0")).containsExactly("a.c");
        assertThat(with(list, "grep -l hit d *.c").lines()).containsExactly(base + "/d/b.c");
        assertThat(with(list, "lcount").out()).isEqualTo("Total lines: 4\n");
        assertThat(with("d/b.c", "tree --compact").lines())
                .endsWith("└── d/", "    └── b.c")
                .hasSize(3);
    }

    @Test
    void readsListsAsOtherProgramsWriteThem() throws IOException {
        Shell.lines(base, "touch $'caf\\303\\251' $'a\\tb\"'");
        for (byte[] list : List.of(
                "\uFEFFcafé\r\n".getBytes(UTF_8),
                "\uFEFFcafé\r\n".getBytes(Charset.forName("UTF-16LE")),
                "café\r".getBytes(Charset.forName("windows-1252")),
                "\"caf\\303\\251\"\n".getBytes(UTF_8))) {
            assertThat(with(list, "find --format {rel}")).isEqualTo(new Ran(0, "café\n", ""));
        }
        assertThat(found("\"a\\tb\\\"\"", "-j1")).containsExactly("a\tb\"");
        assertThat(with("a.c\nd\n".getBytes(Charset.forName("UTF-16LE")), "find")
                        .err())
                .contains("UTF-16");
        Files.writeString(top.resolve("list"), "a.c");
        assertThat(Cli.in(base, "find", "--files-from", "../list").lines()).containsExactly("a.c");
    }

    @Test
    void reportsEachPathThatItCannotTake() {
        Ran ran = with(
                "a.c\ngone\nnone/x\na.c/x\nin/b.c\n../secret\nin/../a.c\n" + top + "/secret", "find --format {rel}");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.lines()).containsExactly("a.c");
        assertThat(ran.err())
                .contains(
                        "gone: No such",
                        "none/x: No such",
                        "a.c/x: Not a dir",
                        "in/b.c: lies behind a link",
                        "../secret: is outside",
                        "in/../a.c: is outside",
                        top + "/secret: is outside");
    }

    @Test
    void followsLinksOnlyInsideTheBase() {
        Ran ran = with("in/b.c\nout/secret\n", "grep -l hit --follow");
        assertThat(ran.lines()).containsExactly(base + "/in/b.c");
        assertThat(ran.err()).contains("leads outside the base");
    }

    @Test
    void cleanDeletesExactlyTheList() {
        Ran ran = with("[a].c\n.ci\n.ci/c.c\nd\nd/b.c\ngone\n../secret\nout/secret\nin/keep\n", "clean --yes -L");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("gone", "../secret", "out/secret", "in/keep");
        assertThat(Cli.in(top, "find", "-H", "-t", "f").lines())
                .containsExactly("base/.gitignore", "base/a.c", "base/d/e/run.log", "base/d/keep", "secret");
        assertThat(base.resolve(".ci")).doesNotExist();
        assertThat(with("", "clean --yes").out()).isEqualTo("Nothing was deleted.\n");
        assertThat(with("gone\na.c\nd/e/run.log", "clean --yes --gitignore").out())
                .contains("Deleted 1 match");
    }

    @Test
    void packStoresExactlyTheList() {
        Shell.require("command -v tar");
        Ran ran = with("d\n.ci/c.c\nout/secret\n../secret\n", "pack -L " + top + "/a.tar");
        assertThat(ran.status()).isEqualTo(1);
        assertThat(ran.err()).contains("stands for itself");
        assertThat(Shell.lines(top, "tar tf a.tar")).containsExactly(".ci/c.c", "d/");
    }

    @Test
    void refusesWhatCannotGoWithAList() {
        for (String words : List.of("clean --ask", "grep -f -", "grep hit -", "grep hit a.c")) {
            assertThat(with("a.c", words).status()).as(words).isEqualTo(2);
        }
        assertThat(Cli.in(base, "find", "--files-from", "none").err()).contains("cannot read paths from 'none'");
    }
}
