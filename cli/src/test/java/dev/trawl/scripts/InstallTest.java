package dev.trawl.scripts;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstallTest {
    private static final String INSTALL = "\"$CLONE/install\" >/dev/null ";
    private static final String WITH_CLIENT = "cp -R \"$ROOT/cli/src/main/c\" \"$CLONE/cli/src/main\"; ";

    private Clone clone;

    @BeforeEach
    void makeClone(@TempDir Path temp) throws IOException {
        clone = new Clone(temp);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                  | .local
            --prefix 'my tools' | my tools
            --prefix=~/a/../b/  | b
            """)
    void theCommandRunsWithoutTheCloneAndTheJdk(String arguments, String prefix) {
        Shell.Ran ran =
                clone.run(INSTALL + arguments + "; rm -r \"$CLONE\" jdk; '" + prefix + "'/bin/trawl find 'a b'");

        assertThat(ran.out()).as(ran.err()).isEqualTo("one [find] [a b]\n");
        assertThat(clone.home.resolve(prefix + "/share/man/man1/trawl.1")).hasContent("one [manual]");
        assertThat(clone.home.resolve(prefix + "/share/zsh/site-functions/_trawl"))
                .hasContent("one [completions] [zsh]");
    }

    @Test
    void anUpgradeReplacesTheOlderOneUnlessItsBuildFails() {
        clone.run(INSTALL + "; printf two >\"$CLONE/cli/src/main/Main.java\"; " + INSTALL);

        Shell.Ran failed = clone.run("printf broken >\"$CLONE/cli/src/main/Main.java\"; " + INSTALL);

        assertThat(failed.status()).isEqualTo(2);
        assertThat(clone.run(".local/bin/trawl find; ls -A .local/lib").lines()).containsExactly("two [find]", "trawl");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin/trawl", "lib/trawl/notes", "share/man/man1/trawl.1 -> elsewhere"})
    void whatItDidNotPutThereIsNeverReplaced(String entry) {
        tree(clone.home.resolve(".local"), entry);
        String before = clone.run("ls -lR .local").out();

        Shell.Ran ran = clone.run(INSTALL);

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("is in the way").hasLineCount(1);
        assertThat(clone.run("ls -lR .local").out()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --prefix          | no folder to install to
            --prefix=         | no folder to install to
            --prefix a:b      | colon
            --prefix builds   | cannot make the folder
            --prefix readonly | cannot write in
            /somewhere        | unknown argument
            """)
    void badUsageIsRefusedBeforeTheBuild(String arguments, String cause) {
        Shell.Ran ran = clone.run("mkdir -m 555 readonly; " + INSTALL + arguments);

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(cause).hasLineCount(1);
        assertThat(clone.builds()).isZero();
    }

    @Test
    void withoutACompilerItSaysThatEachCommandStartsAJvm() {
        Shell.Ran ran = clone.run(WITH_CLIENT + "CC=no-such-compiler \"$CLONE/install\"; .local/bin/trawl find");

        assertThat(ran.out()).contains("each command starts a JVM").endsWith("one [find]\n");
    }

    @Test
    void withACompilerItSaysThatAProcessStaysRunning() {
        Shell.require("command -v cc");

        Shell.Ran ran = clone.run(WITH_CLIENT + """
                "$CLONE/install" --as-rg
                export TRAWL_RESIDENT=0; .local/bin/trawl find; .local/bin/rg word; head -c 2 .local/bin/trawl
                """);

        assertThat(ran.out())
                .contains("a process stays running", "TRAWL_RESIDENT=0", "one [find]\none [rg] [word]\n")
                .doesNotEndWith("#!");
    }

    @Test
    void theLinkNamedRgIsMadeOnlyWhenAskedAndLastsUntilUninstall() {
        Shell.Ran ran = clone.run(INSTALL + "; ls .local/bin; " + INSTALL + "--as-rg; " + INSTALL
                + "; .local/bin/rg word; .local/lib/trawl/uninstall >/dev/null; ls .local/bin");

        assertThat(ran.lines()).as(ran.err()).containsExactly("trawl", "one [rg] [word]");
    }

    @Test
    void aLinkIsMadeOnlyForAProgramThatTrawlStandsInFor() {
        Shell.Ran ran = clone.run(INSTALL + "--as-find");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("cannot stand in for find");
        assertThat(clone.run("find .local ! -type d").out()).isEmpty();
    }

    @Test
    void anotherRgIsNeverReplaced() {
        tree(clone.home, ".local/bin/rg: ripgrep");

        assertThat(clone.run(INSTALL + "--as-rg").err()).contains("bin/rg is in the way");
        assertThat(clone.run(INSTALL + "; .local/lib/trawl/uninstall").status()).isZero();
        assertThat(clone.home.resolve(".local/bin/rg")).hasContent("ripgrep");
    }

    @Test
    void uninstallRemovesAllThatWasInstalledAndNothingElse() {
        tree(clone.home, "dotfiles/bin/other", ".local/bin -> ../dotfiles/bin", ".local/lib/other");

        Shell.Ran ran = clone.run(INSTALL + """

                ln -sf "$HOME/builds" .local/share/man/man1/trawl.1
                .local/lib/trawl/uninstall >/dev/null
                find .local dotfiles ! -type d
                """);

        assertThat(ran.lines())
                .containsExactlyInAnyOrder(
                        ".local/bin", ".local/lib/other", ".local/share/man/man1/trawl.1", "dotfiles/bin/other");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true                   | top
            mkdir -p top/a/b/bin   | top top/a top/a/b top/a/b/bin
            """)
    void uninstallRemovesOnlyTheFoldersThatAnInstallMade(String before, String left) {
        String install = INSTALL + "--prefix top/a/b; ";

        Shell.Ran ran = clone.run("mkdir top; " + before + "; " + install + install
                + "top/a/b/lib/trawl/uninstall >/dev/null; echo $(find top)");

        assertThat(ran.lines()).as(ran.err()).containsExactly(left);
    }

    @Test
    void uninstallRemovesNoFolderThatIsNoInstallation() {
        Shell.Ran ran = clone.run("\"$CLONE/scripts/bundled/uninstall\"");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("is no installation");
        assertThat(clone.run("ls \"$CLONE/scripts/bundled\"").lines()).containsExactly("trawl", "uninstall");
    }
}
