package dev.trawl.cli.archive;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code unpack} with {@code --list}, patterns and {@code --strip-components}, beside GNU tar. */
class UnpackChoiceTest {
    @TempDir
    Path base;

    @BeforeEach
    void requireGnuTar() {
        Shell.require("tar --version | grep -q GNU");
    }

    private Shell.Ran unpack(String words) {
        return Cli.in(base, ("unpack " + words).split(" "));
    }

    private static List<String> contents(Path directory) {
        return Shell.lines(directory, "find . -mindepth 1 -printf '%P %y %l\\n' | sort; grep -r '' . | sort");
    }

    @Test
    void randomChoicesGiveTheListAndTheTreeOfGnuTar() {
        Seeds.check(15, random -> {
            Path here = Files.createTempDirectory(base, "");
            List<String> names = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                names.add("top/" + Seeds.join(random, 0, 3, "a/", "b/", "[id]/") + "f" + i
                        + Seeds.pick(random, ".md", ".c"));
                tree(here, names.getLast() + ": " + i);
            }
            String start = Seeds.pick(random, "", "./");
            Shell.lines(here, "ln -s nowhere top/link; mkdir theirs; tar cf p.tar " + start + "top");
            String name = start + names.get(random.nextInt(names.size()));
            String pattern = Seeds.pick(
                    random,
                    start + "top",
                    name,
                    name.substring(0, name.lastIndexOf('/')),
                    "*" + name.substring(name.lastIndexOf('.')));
            String strip = "--strip-components=" + random.nextInt(4);
            String tar = "tar -f p.tar " + strip + (pattern.startsWith("*") ? " --wildcards '" : " '") + pattern + "'";

            Shell.lines(here, tar.replace("tar -f", "tar -x -C theirs -f"));
            assertThat(Cli.in(here, "unpack", "p.tar", pattern, strip, "--to", "ours")
                            .err())
                    .isEmpty();
            assertThat(contents(here.resolve("ours"))).isEqualTo(contents(here.resolve("theirs")));
            assertThat(Cli.in(here, "unpack", "p.tar", pattern, strip, "--list").lines())
                    .isEqualTo(Shell.lines(here, tar + " -t --show-transformed-names | sed '/^[/]*$/d'"));
        });
    }

    @Test
    void aListWritesNothingAndKnowsNoLimitOnSize() {
        tree(base, "d/a.txt: hello");
        Shell.lines(base, "ln -s a.txt d/b");
        Cli.in(base, "pack", "p.jar", "d");

        assertThat(unpack("p.jar --list --to o --max-bytes 1").lines()).containsExactly("d/", "d/a.txt", "d/b");
        assertThat(unpack("p.jar -l --json b").out().replaceAll("\\s", ""))
                .contains(
                        "{\"name\":\"d/b\",\"kinds\":[\"l\"],\"size\":0,",
                        "\"link_target\":\"a.txt\"",
                        "\"entries\":1");
        assertThat(unpack("p.jar -l --json b nope").out())
                .startsWith("{\"ok\":false")
                .hasLineCount(1);
        assertThat(base.resolve("o")).doesNotExist();
    }

    @Test
    void whatIsPassedOverDoesNotCountTowardsTheLimitOnSize() {
        tree(base, "d/large: 0123456789", "d/small: 0");
        for (String archive : List.of("p.zip", "p.tar")) {
            Cli.in(base, "pack", archive, "d");

            assertThat(unpack(archive + " small --max-bytes 5 --to o --overwrite")
                            .status())
                    .isZero();
            assertThat(unpack(archive + " large --max-bytes 5 --to o").err()).contains("limit of 5 bytes");
        }
        assertThat(base.resolve("o/d/large")).doesNotExist();
    }

    @Test
    void aRefusedChoiceWritesNothing() {
        tree(base, "d/a/f: 1", "d/b/f: 2");
        Shell.lines(base, """
                ln d/a/f d/z; ln -s ../b d/a/up; tar --sort=name -cf p.tar d
                tar -cPf dots.tar --transform 's,^,../,' d/b/f""");

        assertRefused("p.tar d/b nope", "no entry matches 'nope'");
        assertRefused("p.tar out", "--to names the target");
        assertRefused("p.tar z", "'d/z' is a hard link to 'd/a/f', which is left out");
        assertRefused("p.tar d/a --strip-components 2", "the link 'up' -> '../b' would leave");
        assertRefused("dots.tar --strip-components 1", "the entry '../d/b/f' would leave");
    }

    @Test
    void aHardLinkIsStrippedWithItsFile() {
        Shell.lines(base, "mkdir d; echo 1 > d/a; ln d/a d/b; tar cf p.tar d");

        assertThat(unpack("p.tar --strip-components 1 --to o").status()).isZero();
        assertThat(Shell.lines(base, "stat -c %h o/a o/b")).containsExactly("2", "2");
    }

    @Test
    void aRefusalNamesTheLinkThatReallyLeadsOutside() {
        Shell.lines(base, """
                mkdir bin; ln -s python3 bin/python; ln -s "$PWD/system/python3" bin/python3; tar --sort=name -cf venv.tar bin
                ln -s z a; ln -s ../x z; tar cf up.tar a z
                mkdir old; ln -s ../x old/z; tar cf a.tar a""");

        assertRefused("venv.tar", "the link 'bin/python3' -> '/");
        assertRefused("up.tar", "the link 'z' -> '../x' would leave");
        assertThat(unpack("a.tar --to old").err()).contains("the link 'a' -> 'z' would leave", "through its link 'z'");
    }

    private void assertRefused(String words, String cause) {
        Shell.Ran ran = unpack(words + " --to o");
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(cause).hasLineCount(1);
        assertThat(base.resolve("o")).doesNotExist();
    }
}
