package dev.trawl.report;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Unprivileged;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Walks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzyTest {
    @TempDir
    Path base;

    private List<String> ranked(String text, int count) {
        return Trawl.find(base).kinds(Kind.FILE).fuzzy(text, count).entries().stream()
                .map(Entry::relativePath)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "user, lib/user.c, user/lib.c",
        "uc, src/UserController.java, src/much.java",
        "usrctl, src/user_control.c, src/unsure_recital.c",
        "README, docs/readme.md, docs/thread_me.md",
        "Makefile, z/Makefile, a/makefile",
        "fs/inode.c, fs/ext4/inode.c, mm/inode.c",
        "inode ext4, fs/ext4/inode.c, fs/ext2/inode.c",
        "node, inode.c, mode.c",
        "shcedule, schedule.c, she_could_exclude_all_else.c",
        "schedxle, schedule.c, sched.c",
        "scheedule, schedule.c, sched.c",
        "bfifo.h, z/kfifo.h, a/txfifo.h",
        "schedulx, schedule.c, sched.c",
        "ÉTÉ, e\u0301te\u0301.txt, ete.txt",
        "ete, ete.txt, e\u0301te\u0301.txt",
        "creme brulee, Crème brûlée.md, crime_bureau_leeds.md",
        "lodz strasse, Łódź Straße.md, lodz.md",
        "log:45, log:45, log"
    })
    void theLikelierFileLeads(String text, String likelier, String other) {
        tree(base, likelier, other);
        assertThat(ranked(text, 2)).startsWith(likelier);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Leaf.java:45",
                "acme/Leaf.java:45:7",
                "src/org/acme/Leaf.java:45:7: error: cannot find symbol",
                "`src/org/acme/Leaf.java#L10-L20`",
                "src\\org\\acme\\Leaf.java(45,7)",
                "File \"/app/src/org/acme/Leaf.java\", line 4, in run",
                "acme/Leaf.java::test_one",
                "b/src/org/acme/Leaf.java",
                "../../src/org/acme/Leaf.java",
                "C:\\builds\\acme\\Leaf.java:45",
                "BASE/src/org/acme/Leaf.java",
                "BASE/src/org/acme/Laef.java",
                "file://BASE/src/org/acme/Leaf.java",
                "org.acme.Leaf",
                "org.acme.Leaf$Inner.run",
                "crate::acme::leaf",
                "Leaf#run",
                "at Leaf.run (/app/org/acme/Leaf.java:10:5)",
                "\"acme/Leaf.java\",",
                "at org.acme.Leaf.run(Leaf.java:45)"
            })
    void aPastedTextLeadsToItsFile(String text) {
        tree(base, "src/org/acme/Leaf.java", "src/org/acme/LeafTest.java", "src/org/another/Leaf.java");
        assertThat(ranked(text.replace("BASE", base.toString()), 1)).containsExactly("src/org/acme/Leaf.java");
    }

    @Test
    void anExactNameIsNotPaddedWithLooseMatches() {
        tree(base, "a/inode.c", "b/inode.c", "bad_inode.c", "in/node.c", "Makefile", "Makefile.am", "make/a_file");
        assertThat(ranked("inode.c", 9)).containsExactly("a/inode.c", "b/inode.c");
        assertThat(Trawl.find(base).fuzzy("inode.c", 1).total()).isEqualTo(2);
        for (String path : List.of("b/inode.c", base + "/b/inode.c:7", "./b/inode.c")) {
            assertThat(ranked(path, 9)).containsExactly("b/inode.c");
        }
        assertThat(ranked("makefile", 9)).containsExactly("Makefile", "Makefile.am");
        assertThat(ranked("inode", 9)).hasSize(4);
    }

    @Test
    void twoTyposOrOneInAShortTextAreNoMatch() {
        tree(base, "schedule.c", "abc");
        assertThat(ranked("sxhedxle", 5)).isEmpty();
        assertThat(ranked("axc", 5)).isEmpty();
    }

    @Test
    void theFewBestAreTheStartOfAllAtAnyThreadCount() {
        Seeds.check(10, random -> {
            Path top = tree(
                    Files.createTempDirectory(base, ""),
                    Walks.randomEntries(random, 300, "a", "b", "ab", "_", "C", ".c")
                            .toArray(String[]::new));
            String text = Seeds.join(random, 1, 3, "a", "b", "c");
            Query query = Trawl.find(top).hidden();
            FuzzyMatches all = query.threads(1).fuzzy(text, 1000);
            FuzzyMatches few = query.threads(4).fuzzy(text, 7);
            String inOrder = "(?i).*" + String.join(".*", text.split("")) + ".*";
            boolean exact =
                    Walks.names(query.kinds(Kind.FILE)).stream().anyMatch(path -> path.matches("(?i)(.*/)?" + text));
            assertThat(all.entries())
                    .map(Entry::relativePath)
                    .containsExactlyInAnyOrderElementsOf(Walks.names(query).stream()
                            .filter(path -> path.matches(exact ? "(?i).*" + text + "[^/]*" : inOrder))
                            .toList());
            assertThat(few.entries()).isEqualTo(all.entries().stream().limit(7).toList());
            assertThat(few.total()).isEqualTo(all.entries().size());
        });
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void everyMatchWithUnreadableMetadataIsReportedHoweverLowItRanks() throws Exception {
        Unprivileged.call(() -> {
            tree(base, "a/note", "z/a_long_note.txt");
            for (int i = 0; i < 2000; i++) {
                tree(base, "m/note" + i);
            }
            Path closed = base.resolve("z");
            Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("r--------"));
            try {
                List<Path> errors = new ArrayList<>();
                FuzzyMatches best = Trawl.find(base)
                        .threads(1)
                        .onError(error -> errors.add(error.path()))
                        .fuzzy("note", 1);
                assertThat(errors).containsExactly(closed.resolve("a_long_note.txt"));
                assertThat(best.entries()).map(Entry::relativePath).containsExactly("a/note");
                assertThat(best.total()).isEqualTo(2001);
            } finally {
                Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("rwx------"));
            }
            return null;
        });
    }

    @Test
    void anEmptyOrHugeTextIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> ranked(" ", 1));
        assertThatIllegalArgumentException().isThrownBy(() -> ranked("a".repeat(2000), 1));
    }
}
