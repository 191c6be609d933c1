package dev.trawl.walk;

import static dev.trawl.testkit.Trees.tree;
import static dev.trawl.walk.Walks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.testkit.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrontDoorTest {
    @TempDir
    Path base;

    @Test
    void anEntryTellsItsKindByPlainQuestions(@TempDir Path top) throws IOException {
        Trees.tree(top, "a", "b/");
        Files.createSymbolicLink(top.resolve("c"), Path.of("a"));

        assertThat(Trawl.find(top).entries().filter(Entry::isFile).map(Entry::name))
                .containsExactly("a");
        assertThat(Trawl.find(top).entries().filter(Entry::isDirectory).map(Entry::name))
                .containsExactly("b");
        assertThat(Trawl.find(top)
                        .followLinks()
                        .entries()
                        .filter(Entry::isFile)
                        .filter(Entry::isLink)
                        .map(Entry::name))
                .containsExactly("c");
    }

    @Test
    void theShortFormsListAtOnce() {
        tree(base, "a/b.md", "c.txt");
        assertThat(Trawl.rglob(base, "*.md")).containsExactly(base.resolve("a/b.md"));
        assertThat(Trawl.rglob(base.toString(), "*.txt")).containsExactly(base.resolve("c.txt"));
        assertThat(Trawl.rglob("src/*/java")).containsExactly(Path.of("src/main/java"), Path.of("src/test/java"));
    }

    @Test
    void aLeadingTildeIsTheHomeDirectory() {
        assertThat(Trawl.find("~/src").base()).isEqualTo(Path.of(System.getenv("HOME"), "src"));
        assertThat(Trawl.find("a/~").base()).isEqualTo(Path.of("a/~"));
        assertThat(Trawl.find("~no such user").base()).isEqualTo(Path.of("~no such user"));
    }

    @Test
    void aQueryIsImmutableAndRunsAfreshEachTime() {
        String[] globs = {"*.c"};
        Query query = Trawl.find(tree(base, "a.c", "b.h"), globs);
        globs[0] = "*.h";
        assertThat(names(query.exclude("a.c"))).isEmpty();
        assertThat(names(query)).containsExactly("a.c");
        tree(base, "c.c");
        assertThat(names(query)).containsExactly("a.c", "c.c");
    }

    @Test
    void aBadValueIsRefusedBeforeTheQueryRuns() {
        Query query = Trawl.find(base);
        List<ThrowingCallable> slips = List.of(
                () -> Trawl.find(base, "[a"),
                () -> query.exclude("{a,"),
                () -> query.maxDepth(-1),
                () -> query.minSize(-1),
                () -> query.maxBytes("lots"),
                () -> query.newerThan(Duration.ofDays(-1)),
                () -> query.uid(-1),
                () -> query.limit(-1),
                () -> query.timeout(Duration.ofSeconds(-1)),
                () -> query.threads(0),
                () -> query.threads(257));
        assertThat(slips)
                .allSatisfy(slip ->
                        assertThatIllegalArgumentException().isThrownBy(slip).withMessageMatching("bad .* '.+'.*"));
    }
}
