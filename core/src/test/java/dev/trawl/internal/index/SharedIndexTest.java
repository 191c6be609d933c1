package dev.trawl.internal.index;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Internals;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.feed.InotifyFeed;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.source.Index;
import dev.trawl.testkit.Leaks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class SharedIndexTest {
    private Path root;

    @BeforeEach
    void makeTrees(@TempDir Path folder) throws IOException {
        root = folder.toRealPath();
        for (int file = 0; file < 60; file++) {
            tree(root, "%c/sub/f%d: text".formatted('a' + file % 3, file));
        }
    }

    static SharedIndex pool(long memory, int watches, Path... homes) {
        InstantSource clock = InstantSource.system();
        return new SharedIndex(
                () -> Indexed.coordinator(memory, new InotifyFeed(watches, Indexed.lockFile(), clock), clock),
                List.of(homes),
                why -> {});
    }

    private static SharedIndex amplePool(Path... homes) {
        return pool(Indexed.AMPLE_MEMORY, Indexed.AMPLE_WATCHES, homes);
    }

    /** Searches so many times, with time to index after each, and returns the bytes that the last search read. */
    static long search(SharedIndex pool, Path base, int times) throws InterruptedException {
        long read = -1;
        GrepOptions absent = GrepOptions.of("absent");
        for (int time = 0; time < times; time++) {
            Answer answer = Answer.ofGrep(
                    Internals.with(
                            Trawl.find(base),
                            options -> options.with(options.access().withIndex(indexOf(pool, null)))),
                    absent);
            assertThat(answer.seen())
                    .isEqualTo(Answer.ofGrep(Trawl.find(base), absent).seen());
            read = answer.bytesRead();
            while (!pool.status().stream().allMatch(IndexPool.TreeStatus::complete)) {
                Thread.sleep(5);
            }
        }
        return read;
    }

    private List<String> listed(IndexPool pool) {
        return pool.status().stream()
                .map(tree -> root.relativize(tree.path()) + " " + tree.mode() + " " + tree.files())
                .toList();
    }

    @Test
    void aTreeThatIsSearchedTwiceGetsAnIndex() throws Exception {
        try (SharedIndex pool = amplePool()) {
            search(pool, root.resolve("a"), 1);
            assertThat(pool.status()).isEmpty();
            assertThat(search(pool, root.resolve("a"), 2)).isZero();
            assertThat(listed(pool)).containsExactly("a WATCHING 20");
        }
    }

    @Test
    void nestedBasesShare() throws Exception {
        try (SharedIndex pool = amplePool()) {
            search(pool, root.resolve("a"), 2);
            assertThat(search(pool, root.resolve("a/sub"), 1)).isZero();
            assertThat(search(pool, root, 2))
                    .as("what only the outer tree holds")
                    .isEqualTo(40 * 4);
            assertThat(search(pool, root.resolve("b"), 1)).isZero();
            assertThat(listed(pool)).containsExactly(" WATCHING 60");
            assertThat(pool.status().getFirst().watches()).isEqualTo(67);
        }
    }

    @Test
    void hardLinksCountAsOneWatch() throws Exception {
        Files.createLink(root.resolve("a/link"), root.resolve("a/sub/f0"));
        try (SharedIndex pool = amplePool()) {
            search(pool, root.resolve("a"), 2);
            assertThat(pool.status()).extracting(IndexPool.TreeStatus::watches).containsExactly(22);
            search(pool, root.resolve("b"), 2);
            assertThat(pool.status()).extracting(IndexPool.TreeStatus::watches).containsExactly(22, 22);
        }
    }

    @Test
    void anAddedRootIsIndexedFromItsFirstSearch() throws Exception {
        try (SharedIndex pool = amplePool()) {
            pool.add(root.resolve("a/sub"));
            pool.add(root.resolve("a"));
            assertThat(listed(pool)).containsExactly("a WATCHING 0");
            assertThat(search(pool, root.resolve("a/sub"), 2)).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"20000, 10000", "64000000, 54"})
    void theLeastRecentlyUsedTreeGivesWay(long memory, int watches) throws Exception {
        try (SharedIndex pool = pool(memory, watches)) {
            search(pool, root.resolve("a"), 3);
            search(pool, root.resolve("b"), 3);
            search(pool, root.resolve("a"), 1);
            assertThat(search(pool, root.resolve("c"), 5)).isZero();
            assertThat(listed(pool)).containsExactly("a WATCHING 20", "c WATCHING 20");
        }
    }

    @Test
    void treesThatTakeTurnsDoNotDropEachOther() throws Exception {
        try (SharedIndex pool = pool(10_000, Indexed.AMPLE_WATCHES)) {
            for (int turn = 0; turn < 5; turn++) {
                search(pool, root.resolve("a"), 1);
                search(pool, root.resolve("b"), 1);
            }
            assertThat(pool.status())
                    .extracting(IndexPool.TreeStatus::mode)
                    .containsExactly(IndexPool.Coverage.WATCHING, IndexPool.Coverage.PARTIAL);
        }
    }

    @Test
    void aHomeDirectoryAndWhatHoldsItGetNoIndexButAFolderInsideDoes() throws Exception {
        try (SharedIndex pool = amplePool(root.resolve("a"))) {
            search(pool, root, 3);
            search(pool, root.resolve("a"), 3);
            pool.add(Path.of("/"));
            assertThat(pool.status()).hasSize(3).allMatch(tree -> tree.reason().equals(SharedIndex.TOO_WIDE));
            assertThat(search(pool, root.resolve("a/sub"), 3)).isZero();
            assertThat(listed(pool)).contains(" OFF 0", "a OFF 0", "a/sub WATCHING 20");
        }
    }

    @Test
    void searchesGoOnAfterItIsClosedAndNothingIsLeft() throws Exception {
        SharedIndex pool = (SharedIndex)
                Engine.openIndexes(Indexed.AMPLE_MEMORY, Invocation.ofProcess().home(), why -> {});
        search(pool, root, 2);
        assertThat(pool.status()).hasSize(1);
        pool.close();
        assertThat(search(pool, root, 3)).isEqualTo(60 * 4);
        assertThat(Leaks.under(root)).isEmpty();
    }

    static Index indexOf(SharedIndex pool, @Nullable IndexDirectory stored) {
        return (disk, anchor, base, use) ->
                Objects.requireNonNullElse(pool.over(disk, anchor, base, use.sorted(), stored), disk);
    }
}
