package dev.trawl.walk;

import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static dev.trawl.walk.Walks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the filters that fd has too with the real one. */
class FdTest {
    @TempDir
    Path temporary;

    @Test
    void randomFiltersOnRandomTrees() {
        Peer.FD.require();
        Seeds.check(15, random -> {
            Path top = Files.createTempDirectory(temporary, "");
            List<String> entries = Walks.randomEntries(random, 80, "a", "B", "é", ".c", ".C", ".tar.gz", "1");
            tree(
                    top.resolve("base"),
                    entries.stream()
                            .map(entry -> entry.endsWith("/") || random.nextBoolean() ? entry : entry + ": text")
                            .toArray(String[]::new));
            tree(top, ".ignore: a1", "base/.ignore: *1\n!B1", "extra: /base/a\nB*");
            TestInvocation caller = new TestInvocation(top, Map.of("HOME", top.toString(), "XDG_CONFIG_HOME", ""));
            for (int i = 0; i < 6; i++) {
                compare(caller, random);
            }
        });
    }

    private static void compare(TestInvocation caller, Random random) {
        String regex = pick(random, "", "", "^a", "b.*c$", "É", "[0-9]\\.");
        boolean sensitive = random.nextBoolean();
        Query query = caller.find("base").hidden().regex(regex).caseSensitive(sensitive);
        StringBuilder flags = new StringBuilder(sensitive ? "-s" : "-i");
        if (random.nextInt(3) == 0) {
            String extension = pick(random, "c", ".gz", "TAR.gz");
            query = query.extensions(extension).extensions("1");
            flags.append(" -e 1 -e ").append(extension);
        }
        if (random.nextInt(3) == 0) {
            int depth = random.nextInt(3);
            query = query.minDepth(depth);
            flags.append(" --min-depth ").append(depth + 1);
        }
        if (random.nextInt(3) == 0) {
            query = query.empty();
            flags.append(" -t e");
        }
        if (random.nextInt(3) == 0) {
            String owner = pick(random, System.getProperty("user.name"), "root", "!root", ":root", "0:!0");
            query = query.owner(owner);
            flags.append(" --owner '").append(owner).append("'");
        }
        if (random.nextInt(3) == 0) {
            query = query.ignoreFile(Path.of("extra"));
            flags.append(" --ignore-file extra");
        }
        boolean ignores = random.nextBoolean();
        String command = "fd -H " + flags + (ignores ? "" : " --no-ignore") + " '" + regex + "' base";
        Shell.Ran fd = Shell.run(caller.workingDirectory(), caller.environment(), command);
        assertThat(fd.status()).as(fd.err()).isZero();
        assertThat(names(ignores ? query.respectIgnoreFiles() : query))
                .as(command)
                .containsExactlyInAnyOrderElementsOf(fd.lines().stream()
                        .map(line -> line.replaceAll("^base/|/$", ""))
                        .toList());
    }

    @Test
    void fileTypesKeepOnlyTheirFiles() {
        tree(temporary, "A.java", "b.py", "GNUmakefile", "x.java/c.txt");
        assertThat(names(Trawl.find(temporary).fileTypes("java").fileTypes("make")))
                .containsExactly("A.java", "GNUmakefile");
        assertThat(names(Trawl.find(temporary).fileTypes("all"))).hasSize(4);
    }

    @Test
    void aBadValueIsRefusedAtOnce() {
        Query query = Trawl.find(temporary);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.fileTypes("jav"))
                .withMessageContaining("'jav'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.extensions("*.c"))
                .withMessageContaining("'*.c'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.owner("no such user"))
                .withMessageContaining("'no such user'");
        assertThatIllegalArgumentException().isThrownBy(() -> query.regex("("));
    }
}
