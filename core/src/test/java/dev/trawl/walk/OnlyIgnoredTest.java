package dev.trawl.walk;

import static dev.trawl.testkit.Trees.tree;
import static dev.trawl.walk.Walks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.path.Cleanup;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnlyIgnoredTest {
    @TempDir
    Path base;

    @Test
    void anIgnoredDirectoryComesWithAllItHoldsButNotTheRepository() {
        tree(
                base,
                ".git/config",
                ".gitignore: /build/\n!A.class",
                "build/A.class",
                "build/m/.git/x",
                "src/build/B.java");
        assertThat(names(Trawl.find(base).hidden().onlyIgnored().respectGitignore()))
                .containsExactly("build", "build/A.class", "build/m", "build/m/.git", "build/m/.git/x");
        assertThat(names(Trawl.find(base.resolve("build")).onlyIgnored())).containsExactly("A.class", "m");
    }

    @Test
    void aCleanupThatBothProtectsAndWantsIgnoredFilesIsRefused() {
        tree(base, ".gitignore: *.log", "a.log");
        assertThatThrownBy(() ->
                        Cleanup.delete(Trawl.find(base, "*.log").onlyIgnored().respectGitignore()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("leave one of them out");
        assertThat(base.resolve("a.log")).exists();
    }

    @Test
    void otherIgnoreFilesStillSkipWhatTheyName() {
        tree(base, ".gitignore: *.log", ".ignore: keep.log", "rules: mine.log", "a.log", "keep.log", "mine.log");
        assertThat(names(Trawl.find(base).onlyIgnored().respectIgnoreFiles().ignoreFile(base.resolve("rules"))))
                .containsExactly("a.log");
    }

    @Test
    void itListsTheFilesThatGitCallsIgnored() {
        Shell.require("command -v git");
        Seeds.check(12, random -> {
            Path repo = base.resolve("r" + random.nextLong());
            for (int i = 0; i < 25; i++) {
                tree(repo, Seeds.join(random, 0, 3, "a/", "b/", "c/") + Seeds.pick(random, "x", "y.o", "z.o"));
            }
            for (String folder : List.of("", "a/", "b/c/")) {
                String rules = Seeds.join(random, 1, 4, "*.o\n", "!y.o\n", "/a\n", "b/\n", "!b\n", "c/x\n", "!c\n");
                tree(repo, folder + ".gitignore: " + rules);
            }
            List<String> ignored = Shell.lines(
                    repo, "git init -q --template= . && git ls-files --others --ignored --exclude-standard");
            Query files = Trawl.find(repo).hidden().kinds(Kind.FILE);
            assertThat(names(files.onlyIgnored())).containsExactlyInAnyOrderElementsOf(ignored);
        });
    }
}
