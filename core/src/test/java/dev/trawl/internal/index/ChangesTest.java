package dev.trawl.internal.index;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes that a watcher could miss, each made to a tree that the index knows whole. */
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class ChangesTest {
    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void makeTree() {
        root = tree(folder.resolve("root"), "a/b/file: stale", "a/other: other");
    }

    private Indexed learned() throws Exception {
        Indexed indexed = new Indexed(root);
        indexed.learn();
        assertThat(indexed.grep("fresh").bytesRead()).isZero();
        return indexed;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo fresh >> a/b/file",
                "echo fresh > a/b/new",
                "sed -i s/stale/fresh/ a/b/file",
                "cp -p a/b/file ../was; printf fresh | dd of=a/b/file conv=notrunc; touch -r ../was a/b/file",
                "ln a/b/file ../alias; echo fresh > ../alias",
                "mkdir -p x/y/z; echo fresh > x/y/z/file",
                "mv a moved; echo fresh > moved/b/file",
                "mv a ../away; echo fresh > ../away/b/file; mv ../away a",
                "rm -r a; mkdir -p a/b; echo fresh > a/b/file",
                "cd a/b; rm file; rmdir ../b; mkdir ../b; echo fresh > ../b/file",
                "rm a/b/file; mkdir a/b/file; echo fresh > a/b/file/file",
                "cd ..; mv root old; mkdir -p root/a/b; echo fresh > root/a/b/file",
                "cd ..; mkdir -p new/a/b; echo fresh > new/a/b/file; rm -r root; ln -s new root",
            })
    void theNextSearchSees(String change) throws Exception {
        try (Indexed indexed = learned()) {
            Shell.lines(root, change);
            assertThat(indexed.hits("fresh")).isEqualTo(1);
            indexed.settle();
            assertThat(indexed.hits("fresh")).isEqualTo(1);
            assertThat(indexed.grep("absent").bytesRead()).as("learned again").isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"000 a/b/file", "300 a/b", "600 a/b", "600 a"})
    void lostPermissionIsReported(String modeAndPath) throws Exception {
        Unprivileged.call(() -> {
            try (Indexed indexed = learned()) {
                Shell.lines(root, "chmod " + modeAndPath);
                assertThat(indexed.grep("fresh").seen()).anyMatch(line -> line.contains("DENIED"));
                Shell.lines(root, "chmod -R u+rwx .");
                assertThat(indexed.grep("fresh").seen()).noneMatch(line -> line.contains("DENIED"));
            }
            return null;
        });
    }

    @Test
    void aChangedIgnoreFileCounts() throws Exception {
        tree(root, ".gitignore: file");
        try (Indexed indexed = learned()) {
            var query = Trawl.find(root).respectGitignore();
            assertThat(indexed.grep(query, GrepOptions.of("stale")).seen()).hasSize(1);
            tree(root, ".gitignore: none");
            assertThat(indexed.grep(query, GrepOptions.of("stale")).seen()).hasSize(2);
        }
    }

    @Test
    void aWriteThroughAMapShowsOnceItIsClosed() throws Exception {
        try (Indexed indexed = learned()) {
            try (Arena arena = Arena.ofConfined();
                    FileChannel file = FileChannel.open(root.resolve("a/b/file"), READ, WRITE)) {
                file.map(FileChannel.MapMode.READ_WRITE, 0, 5, arena)
                        .asByteBuffer()
                        .put("fresh".getBytes(UTF_8));
            }
            assertThat(indexed.hits("fresh")).isEqualTo(1);
        }
    }

    @Test
    void aFileThatIsMappedWhenItIsIndexedIsAlwaysRead() throws Exception {
        try (Arena arena = Arena.ofConfined();
                Indexed indexed = new Indexed(root)) {
            ByteBuffer map = Indexed.map(root.resolve("a/b/file"), arena);
            // Only the first write to a page moves the file's time.
            map.put(0, "dirty".getBytes(UTF_8));
            indexed.learn();
            map.put(0, "fresh".getBytes(UTF_8));
            assertThat(indexed.hits("fresh")).isEqualTo(1);
        }
    }

    @Test
    void aFileThatIsOpenForWritingUnderAnyNameIsReadUntilItIsClosed() throws Exception {
        Path alias = Files.createLink(folder.resolve("alias"), root.resolve("a/b/file"));
        try (Indexed indexed = new Indexed(root)) {
            try (FileChannel log = FileChannel.open(alias, WRITE)) {
                indexed.learn();
                assertThat(indexed.grep("fresh").bytesRead()).isEqualTo(log.size());
            }
            indexed.learn();
            assertThat(indexed.grep("fresh").bytesRead()).isZero();
        }
    }

    @Test
    void aMappedWriteToAFileThatChangedLatelyShowsAtOnce() throws Exception {
        try (Arena arena = Arena.ofConfined();
                Indexed indexed = learned()) {
            Indexed.awaitTick(folder);
            ByteBuffer map = Indexed.map(root.resolve("a/b/file"), arena);
            map.put(0, "fresh".getBytes(UTF_8));
            assertThat(indexed.hits("fresh")).isEqualTo(1);
            indexed.settle();
            map.put(0, "newer".getBytes(UTF_8));
            assertThat(indexed.hits("newer")).isEqualTo(1);
        }
    }

    @Test
    void aMappedWriteToAnyOtherFileShowsAfterASweep() throws Exception {
        Indexed.awaitTick(folder);
        Shell.lines(root, "seq " + IndexCatalog.MAX_RECENT + " | xargs touch");
        try (Arena arena = Arena.ofConfined();
                Indexed indexed = learned()) {
            Indexed.map(root.resolve("a/b/file"), arena).put(0, "fresh".getBytes(UTF_8));
            indexed.sweep();
            assertThat(indexed.hits("fresh")).isEqualTo(1);
        }
    }

    @Test
    void aChangeAfterTheQueueOverflowedIsSeen() throws Exception {
        int queue = Integer.parseInt(Files.readAllLines(Path.of("/proc/sys/fs/inotify/max_queued_events"))
                .getFirst());
        assumeTrue(queue <= 100_000, "the queue is too long to fill quickly");
        // A watch makes two events: one for the change and one for its own end.
        int files = queue / 2 + 10;
        Shell.lines(root, "mkdir many && cd many && seq " + files + " | xargs touch");
        try (Indexed indexed = new Indexed(root, Indexed.AMPLE_MEMORY, 2 * files, InstantSource.system())) {
            indexed.learn();
            assumeTrue(indexed.notices.isEmpty(), "this user has too few watches");
            Shell.lines(root, "chmod -R 700 many; echo fresh > a/b/file; echo fresh > a/new");
            assertThat(indexed.hits("fresh")).isEqualTo(2);
            indexed.settle();
            assertThat(indexed.grep("absent").bytesRead()).isZero();
        }
    }
}
