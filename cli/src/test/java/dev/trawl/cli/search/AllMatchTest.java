package dev.trawl.cli.search;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllMatchTest {
    @TempDir
    Path base;

    private Shell.Ran grep(String words) {
        return Cli.in(base, ("grep --all-match " + words).split(" ", -1));
    }

    @Test
    void agreesWithGit() {
        Shell.require("command -v git");
        Seeds.check(30, random -> {
            for (int i = 0; i < 8; i++) {
                Files.writeString(
                        base.resolve("f" + i),
                        Seeds.join(random, 1, 9, "red", "Red ", "blue ", "x", "\n", "\n") + "\n");
            }
            String words = Seeds.pick(random, "-n", "-l", "-c", "-i", "-w", "-v", "-C1", "-F")
                    + Seeds.join(random, 1, 3, " -e red", " -e blue", " -e ^x", " -e e.");
            assertThat(grep(words).out())
                    .as(words)
                    .isEqualTo(Shell.run(base, "git grep --no-index --no-color -n --all-match " + words)
                            .out());
        });
    }

    @Test
    void findsPatternsFarApartAndCountsTheFileOnce() throws IOException {
        Files.writeString(base.resolve("both"), "red\n" + "filler\n".repeat(1_000_000) + "blue\n");
        Files.writeString(base.resolve("one"), "red\n" + "filler\n".repeat(1_000_000));
        assertThat(grep("-j4 -e blue -e red").lines()).containsExactly("both:1:red", "both:1000002:blue");
        assertThat(grep("-e red -e blue --json").out()).contains("\"total_files_searched\": 2");
        assertThat(grep("-e red -e blue --files-without-match").lines()).containsExactly("one");
    }

    @Test
    void judgesSmartCaseFromAllThePatterns() {
        tree(base, "a: RED Blue\n", "b: red Blue\n");
        assertThat(grep("-l -S -e red -e Blue").lines()).containsExactly("b");
        assertThat(grep("-l -S red\nblue").lines()).containsExactly("a", "b");
    }

    @Test
    void saysThatAPipeCannotBeReadTwice() {
        Shell.Ran ran = Cli.reading("a b\n".getBytes(UTF_8), "grep", "--all-match", "-e", "a", "-e", "b", "-");
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("save it to a file");
    }
}
