package dev.trawl.walk;

import static dev.trawl.testkit.Trees.tree;
import static dev.trawl.walk.Walks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.Internals;
import dev.trawl.Query;
import dev.trawl.TestInvocation;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.select.Behaviour;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcludeTest {
    @TempDir
    Path temporary;

    private Path here;
    private TestInvocation caller;

    @BeforeEach
    void makeTree() throws IOException {
        here = tree(temporary.toRealPath().resolve("me[1]"), "src/gen/a.c", "src/b.c", "other/");
        Files.createSymbolicLink(here.resolve("alias"), Path.of("src"));
        caller = new TestInvocation(here, Map.of("HOME", here.toString()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gen",
                "gen/",
                "./gen",
                "/gen",
                "src/gen",
                "./src/gen/",
                "src//gen",
                "src/g*",
                "src/gen/*.c",
                "src/gen/.",
                "HERE/src/gen",
                "HERE/src/gen/",
                "HERE/*/gen",
                "HERE/alias/gen",
                "alias/gen",
                "~/src/gen",
                "~/src/**/a.c",
                "other/../src/gen",
                "../me[1]/src/gen",
                "gen/../gen",
                "../src/gen"
            })
    void everySpellingExcludesFromEverySpellingOfTheBase(String exclude) {
        for (String base : List.of("src", "./src/", "alias", here + "/src", "other/../src")) {
            Query query = caller.find(base).kinds(Kind.FILE).exclude(exclude.replace("HERE", here.toString()));
            assertThat(names(query)).as(base).containsExactly("b.c");
            assertThat(names(query.portable().followLinks())).as(base).containsExactly("b.c");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Plan [final].doc", "Plan [2024-01].doc", "a{b,c}", "open[", "back\\slash"})
    void aNameIsExcludedAsPlainTextEvenIfItIsNoGlob(String name) {
        tree(here, "src/gen/" + name);
        for (String exclude : List.of(name, "gen/" + name, "src/gen/" + name, here + "/src/gen/" + name)) {
            assertThat(names(caller.find("src").kinds(Kind.FILE).exclude(exclude)))
                    .containsExactly("b.c", "gen/a.c");
        }
    }

    @Test
    void aMalformedGlobThatNamesNothingIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> caller.find("src").exclude("open["));
        assertThatIllegalArgumentException().isThrownBy(() -> caller.find("src").exclude("*/../gen"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/gen", "./src", "~", "~/src/", "src/*", "."})
    void aPathToTheBaseOrAboveItExcludesEverything(String exclude) {
        Query query = caller.find("src/gen").exclude(exclude);
        assertThat(names(query)).isEmpty();
        assertThat(Engine.isBaseExcluded(query)).isTrue();
    }

    @Test
    void whatWasAlwaysAGlobFromTheBaseDoesNotExcludeTheBase() {
        tree(here, "src/src/c.c");
        for (String exclude : List.of("src", "./src")) {
            assertThat(names(caller.find("src").kinds(Kind.FILE).exclude(exclude)))
                    .containsExactly("b.c", "gen/a.c");
        }
        assertThat(names(caller.find("src").exclude("./s*", "gen"))).containsExactly("b.c");
    }

    @Test
    void excludingALinkLeavesItsTargetUnlessTheResultsAreToBeDeleted() {
        Query query = caller.find(".", "b.c").followLinks().exclude("./alias");
        assertThat(names(query)).containsExactly("src/b.c");
        assertThat(names(Internals.with(query, options -> options.with(Behaviour.BROAD_EXCLUDES))))
                .isEmpty();
    }

    @Test
    void anAbsolutePathIsExcludedBehindALinkToo() throws IOException {
        Files.createSymbolicLink(here.resolve("other/all"), Path.of("../src"));
        Files.createSymbolicLink(here.resolve("other/one"), Path.of("../src/gen/a.c"));
        assertThat(names(caller.find("other").followLinks().exclude(here + "/src/gen")))
                .containsExactly("all", "all/b.c");
    }
}
