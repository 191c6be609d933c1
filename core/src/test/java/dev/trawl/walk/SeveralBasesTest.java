package dev.trawl.walk;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.internal.engine.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralBasesTest {
    @TempDir
    Path top;

    private Query in(String... bases) {
        return Engine.withBases(
                Trawl.find(top), Stream.of(bases).map(top::resolve).toList());
    }

    private List<String> files(Query query) {
        return query.kinds(Kind.FILE).list().stream()
                .map(file -> top.relativize(file).toString())
                .toList();
    }

    @Test
    void basesThatOverlapGiveEachFileOnce() {
        tree(top, "a/x", "a/b/y", "a/.h/z", "c/w", "link -> a");
        assertThat(files(in("a/b", "a", "link", "a/.h"))).containsExactly("a/b/y", "a/x", "a/.h/z");
    }

    @Test
    void anExcludeIsReadFromEachBase() {
        tree(top, "a/x", "a/y", "b/x", "b/y", "c/x");
        Query query = in("a", "b", "c").exclude(top + "/b/y", top + "/c");
        assertThat(files(query)).containsExactly("a/x", "a/y", "b/x");
    }

    @Test
    void aStrictQueryFollowsLinksOnlyIntoItsBases() {
        tree(top, "a/in -> ../b/x", "a/out -> ../c/x", "b/x", "c/x");
        Query query = in("a", "b").strictBase().followLinks().onError(ErrorPolicy.IGNORE);
        assertThat(files(query)).containsExactly("a/in", "b/x");
    }

    @Test
    void aBaseMayBeAFileWhateverItsName() {
        tree(top, "a/x: 12", ".b: 345", "c: 6");
        assertThat(in("a", ".b").totalSize().bytes()).isEqualTo(5);
    }

    @Test
    void reportsSpanTheBases() {
        tree(top, "a/d/x: same", "b/d/x: same", "b/d/y: other", "c/x: same");
        assertThat(in("a", "b").largestDirectories(5).items())
                .map(item -> top.relativize(item.path()) + " " + item.bytes())
                .containsExactly("b 9", "b/d 9", "a 4", "a/d 4");
        assertThat(in("a", "b").duplicates().groups())
                .singleElement()
                .matches(group -> group.files().size() == 2);
    }
}
