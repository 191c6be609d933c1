package dev.trawl.walk;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.Trawl;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.RipgrepSelection;
import dev.trawl.internal.select.StartingPoint;
import dev.trawl.path.TypedPath;
import dev.trawl.path.WrongKindException;
import dev.trawl.report.TreeOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineTest {

    @TempDir
    Path here;

    private TestInvocation caller() {
        return new TestInvocation(here, Map.of("HOME", here.toString()));
    }

    @Test
    void aRelativeBaseIsTheCallersAndStaysRelative() {
        tree(here, "src/a: needle");
        for (Query query : List.of(caller().find("src"), caller().find("src").portable())) {
            assertThat(query.list()).containsExactly(Path.of("src/a"));
            assertThat(query.lazyMetadata().entries().map(Entry::size)).containsExactly(6L);
        }
        assertThat(caller().find("src/a").grep("needle").map(hit -> hit.entry().path()))
                .containsExactly(Path.of("src/a"));
        assertThatThrownBy(() -> caller().find("missing").list())
                .cause()
                .isInstanceOf(NoSuchFileException.class)
                .hasMessage("missing");
    }

    @Test
    void aCancelledSearchEndsInsideAnEndlessStream() {
        TestInvocation caller = caller();
        @SuppressWarnings("InputStreamSlowMultibyteRead")
        InputStream endless = new InputStream() {
            private long given;

            @Override
            public int read() {
                if (++given == 100_000) {
                    caller.cancellation().cancel();
                }
                return given % 10 == 0 ? '\n' : 'x';
            }
        };
        assertThatThrownBy(() ->
                        Engine.reading(caller.find("-"), endless).grep("needle").toList())
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theReasonsForAnEmptyWalkAreKnown() throws IOException {
        tree(here, ".git/", ".gitignore: env", "env/lib/a.py", "v2/a.conf");
        Files.createSymbolicLink(here.resolve("current"), Path.of("v2"));
        assertThat(Engine.isBaseIgnored(caller().find("env/lib").respectGitignore()))
                .isTrue();
        assertThat(Engine.isBaseIgnored(caller().find("env/lib"))).isFalse();
        assertThat(Engine.isBaseIgnored(caller().find("v2").respectGitignore())).isFalse();
        assertThat(Engine.linkInPattern(caller().find(".", "cur*/*.conf"))).isEqualTo("current");
        assertThat(Engine.linkInPattern(caller().find(".", "**/*.txt", "v2/*.txt")))
                .isNull();
        assertThat(Engine.linkInPattern(caller().find(".", "current/*").followLinks()))
                .isNull();
    }

    @Test
    void aConfinedSearchReadsAFileInsideItsRootsAndNoOther() {
        tree(here, "in/a: needle", "out/b: needle");
        List<Path> roots = List.of(here.resolve("in"));
        assertThat(caller().find("in/a").confineTo(roots).grep("needle")).hasSize(1);
        assertThatThrownBy(() -> caller().find("out/b").confineTo(roots).grep("needle"))
                .hasCauseInstanceOf(AccessDeniedException.class);
        assertThatThrownBy(() -> caller().find("in")
                        .ignoreFile(Path.of("out/b"))
                        .confineTo(roots)
                        .list())
                .hasCauseInstanceOf(AccessDeniedException.class);
    }

    private Query select(Set<Behaviour> flags, List<FileSelection.Glob> globs, String... operands) {
        return Engine.select(
                caller(),
                RipgrepSelection.of(
                                Stream.of(operands).map(StartingPoint::ofWord).toList())
                        .with(flags.toArray(Behaviour[]::new))
                        .withOverrides(globs, FileTypes.builtIn()),
                Order.BY_PATH,
                warning -> {});
    }

    @Test
    void operandsMayLieInSeveralRootsAndLinksLeadNowhereElse() throws IOException {
        tree(here, "one/src/inode.c", "two/inode.h", "three/inode.o");
        Files.createSymbolicLink(here.resolve("one/out"), Path.of("../three"));
        List<Path> roots = List.of(here.resolve("one"), here.resolve("two"));
        Set<Behaviour> follow = Set.of(Behaviour.FOLLOW_LINKS);

        assertThat(select(follow, List.of(), "one", "two")
                        .confineTo(roots)
                        .onError(ErrorPolicy.IGNORE)
                        .fuzzy("inode", 9)
                        .entries())
                .map(Entry::path)
                .containsExactly(Path.of("two/inode.h"), Path.of("one/src/inode.c"));
        assertThatThrownBy(() -> select(follow, List.of(), "two", "one/out")
                        .confineTo(roots)
                        .list())
                .hasCauseInstanceOf(AccessDeniedException.class);
    }

    @Test
    void ignoreFilesCanOutrankGlobs() {
        tree(here, ".ignore: a.c", "a.c", "b.c", "c.h");
        List<FileSelection.Glob> globs = List.of(new FileSelection.Glob("*.c", false));

        assertThat(Walks.names(select(Set.of(), globs))).containsExactly("a.c", "b.c");
        assertThat(Walks.names(select(Set.of(Behaviour.IGNORE_FILES_OUTRANK_OVERRIDES), globs)))
                .containsExactly("b.c");
    }

    @Test
    void aDeclaredKindIsChecked() {
        tree(here, "src/a");
        assertThatThrownBy(() ->
                        Trawl.find(TypedPath.of(here.resolve("src")).asFile()).list())
                .hasCauseInstanceOf(WrongKindException.class);
    }

    @Test
    void aTreeOfDirectoriesShowsLinksToThem() throws IOException {
        tree(here, "v2/a");
        Files.createSymbolicLink(here.resolve("current"), Path.of("v2"));
        Files.createSymbolicLink(here.resolve("note"), Path.of("v2/a"));
        TreeOptions directories = TreeOptions.defaults().directoriesOnly();
        for (TreeOptions how : List.of(directories, directories.sizes())) {
            assertThat(caller().find(".").tree(how).text())
                    .contains("current -> v2")
                    .doesNotContain("note");
        }
    }

    @Test
    void aQuerySpellsItself() {
        assertThat(Trawl.find("src", "*.java")
                        .exclude("target")
                        .hidden()
                        .minSize("1K")
                        .newerThan("7d")
                        .limit(5))
                .hasToString(
                        "Trawl.find(\"src\", \"*.java\").exclude(\"target\").hidden().minSize(1024).newerThan(\"7d\").limit(5)");
    }
}
