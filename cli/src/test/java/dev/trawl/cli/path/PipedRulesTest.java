package dev.trawl.cli.path;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules of {@code --ignore-file <(command)} hold in every walk of a command. */
class PipedRulesTest {
    @TempDir
    Path temp;

    @BeforeEach
    void makeTree() {
        Shell.require("command -v mkfifo");
        Shell.lines(temp, """
                mkfifo rules; mkdir -p base/a base/b; cd base
                for file in a/x.o a/x.keep b/x.o b/x.keep; do echo word >$file; done""");
    }

    /** The pipe gives the rules to its first reader, and nothing to each later one. */
    private Shell.Ran withPipedRules(String... words) throws IOException {
        Process writer = new ProcessBuilder("sh", "-c", "echo '*.keep' >rules; while sleep 0.2; do : >rules; done")
                .directory(temp.toFile())
                .start();
        try {
            List<String> all = new ArrayList<>(List.of(words));
            all.addAll(List.of("--ignore-file", "../rules"));
            return Cli.in(temp.resolve("base"), all.toArray(new String[0]));
        } finally {
            writer.destroyForcibly();
        }
    }

    @Test
    void cleanSparesWhatTheyProtectInAMatchedDirectory() throws IOException {
        assertThat(withPipedRules("clean", "a", "--yes").status()).isZero();
        assertThat(temp.resolve("base/a/x.keep")).exists();
        assertThat(temp.resolve("base/a/x.o")).doesNotExist();
    }

    @Test
    void theyHoldInEveryPlace() throws IOException {
        assertThat(withPipedRules("grep", "-l", "word", "a", "b").lines()).containsExactly("a/x.o", "b/x.o");
    }
}
