package dev.trawl.internal.index;

import static dev.trawl.internal.index.StoredIndexTest.LATER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.feed.InotifyFeed;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.source.Source;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Live indexes that write the stored one, and start from it. */
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class RestartTest {
    private static final String ABSENT = "an absent phrase of some length";

    @TempDir
    Path folder;

    private Path root;
    private IndexDirectory stored;

    @BeforeEach
    void makeTree() throws IOException {
        root = StoredIndexTest.plant(folder.toRealPath().resolve("root"));
        stored = new IndexDirectory(folder.resolve("index"), IndexDirectory.SIZE_LIMIT);
    }

    private Indexed start(InstantSource clock) throws IOException {
        return Indexed.storing(root, stored, new InotifyFeed(Indexed.AMPLE_WATCHES, Indexed.lockFile(), clock), clock);
    }

    @Test
    void aSecondIndexReadsNoFileAndHoldsNoSignature() throws Exception {
        try (Indexed first = start(LATER)) {
            first.learn();
            List<String> written = Shell.lines(stored.path(), "ls");
            try (Indexed second = start(LATER)) {
                assertThat(second.grep(ABSENT).bytesRead()).isZero();
                second.settle();
                for (Indexed indexed : List.of(first, second)) {
                    assertThat(indexed.status().files()).isEqualTo(151);
                    assertThat(indexed.catalog().store.signatures.blocks()).isZero();
                    for (int round = 0; round < 3; round++) {
                        assertThat(indexed.hits("only_in_1[0-9]_here")).isEqualTo(10);
                        assertThat(indexed.grep(ABSENT).bytesRead()).isZero();
                    }
                }
            }
            assertThat(Shell.lines(stored.path(), "ls")).isEqualTo(written);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"truncate -s 600 *", "dd if=/dev/zero of=$(ls) bs=512 seek=2 count=20 conv=notrunc", "rm *"})
    void aPartThatIsLostWhileInUseIsMadeAgain(String loss) throws Exception {
        try (Indexed indexed = start(LATER)) {
            indexed.learn();
            indexed.learn();
            indexed.learn();
            Shell.run(stored.path(), loss);
            for (int round = 0; round < 3; round++) {
                assertThat(indexed.hits("only_in_\\d+_here")).isEqualTo(150);
                indexed.index.coordinator.keeper.review();
                indexed.settle();
            }
            assertThat(indexed.grep(ABSENT).bytesRead()).isZero();
        }
        assertThat(StoredIndexTest.read(Trawl.find(root), stored, LATER, ABSENT))
                .isZero();
    }

    @Test
    void anArchiveIsRuledOutByItsOwnStamp() throws Exception {
        zip("a.jar", "inside the first");
        zip("b.jar", "inside the second");
        Files.write(root.resolve("damaged.jar"), new byte[] {'P', 'K', 3, 4, 0, 0});
        Query inside = Trawl.find(root).insideArchives();
        try (Indexed indexed = start(LATER)) {
            indexed.learn();
            assertThat(paths(indexed.over(inside), "inside the")).hasSize(2);
            indexed.settle();
            for (int round = 0; round < 2; round++) {
                assertThat(Answer.ofGrep(indexed.over(inside), GrepOptions.of(ABSENT)))
                        .matches(answer -> answer.bytesRead() == 0
                                && answer.seen().toString().contains("damaged.jar"));
                assertThat(paths(indexed.over(inside), "the second")).containsExactly("b.jar!/notes");
                assertThat(indexed.hits("inside the")).isZero();
                indexed.saveNow();
            }
        }
        Query restarted = StoredIndexTest.with(inside, new CallersIndex(stored, LATER));
        assertThat(Answer.ofGrep(restarted, GrepOptions.of(ABSENT)).bytesRead()).isZero();
        Indexed.awaitTick(folder);
        zip("a.jar", "inside the second");
        assertThat(paths(restarted, "the second")).containsExactly("a.jar!/notes", "b.jar!/notes");
    }

    private void zip(String name, String text) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(root.resolve(name)))) {
            zip.putNextEntry(new ZipEntry("notes"));
            zip.write(text.getBytes(UTF_8));
        }
    }

    private List<String> paths(Query query, String regex) {
        return query.onError(error -> {})
                .grep(regex)
                .map(hit -> root.relativize(hit.path()).toString())
                .toList();
    }

    @Test
    void whereNothingCanBeWrittenTheIndexStaysInMemory() throws Exception {
        Files.writeString(stored.path(), "in the way");
        try (Indexed indexed = start(LATER)) {
            indexed.learn();
            assertThat(indexed.grep(ABSENT).bytesRead()).isZero();
            assertThat(indexed.hits("only_in_7_")).isEqualTo(1);
        }
    }

    @Test
    void aFileThatWasWatchedWhileItsStampSettledIsStored() throws Exception {
        Duration[] ahead = {Duration.ofHours(-1)};
        try (Indexed indexed = start(() -> InstantSource.system().instant().plus(ahead[0]))) {
            indexed.learn();
            assertThat(stored.trees()).isEmpty();
            ahead[0] = Duration.ofHours(1);
        }
        assertThat(StoredIndexTest.read(Trawl.find(root), stored, LATER, ABSENT))
                .isZero();
    }

    /** On tmpfs, writing to a mapped page that was read first leaves the change time as it was. */
    @Test
    void aChangeThatOnlyTheFeedSawOverridesWhatIsStored(@TempDir(factory = InMemory.class) Path memory)
            throws Exception {
        root = StoredIndexTest.plant(memory.toRealPath().resolve("root"));
        try (Indexed indexed = start(LATER)) {
            indexed.learn();
            try (Arena arena = Arena.ofConfined()) {
                var map = Indexed.map(root.resolve("planted1"), arena);
                assertThat(map.get(0)).isEqualTo((byte) 'o');
                map.put(0, "a fresh start".getBytes(UTF_8));
            }
            for (int round = 0; round < 3; round++) {
                assertThat(indexed.hits("a fresh start")).isEqualTo(1);
                indexed.settle();
            }
        }
        assertThat(StoredIndexTest.read(Trawl.find(root), stored, LATER, "a fresh start"))
                .isPositive();
    }

    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "trawl")
                    : Files.createTempDirectory("trawl");
        }
    }

    @Test
    void aStoredTreeIsIndexedFromItsFirstSearch() throws Exception {
        StoredIndexTest.build(stored, root, Source::open, LATER);
        try (SharedIndex pool = SharedIndexTest.pool(Indexed.AMPLE_MEMORY, Indexed.AMPLE_WATCHES)) {
            Answer.ofGrep(
                    StoredIndexTest.with(Trawl.find(root.resolve("sub")), SharedIndexTest.indexOf(pool, stored)),
                    GrepOptions.of(ABSENT));
            assertThat(pool.status()).extracting(IndexPool.TreeStatus::path).containsExactly(root);
        }
    }
}
