package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.trawl.Trawl;
import dev.trawl.internal.path.ListedFiles;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Copies and moves while other threads want the same name, change the source, or interrupt. */
class ConcurrentTransferTest {
    @TempDir
    Path base;

    private TypedPath path(String name) {
        return TypedPath.literal(base.resolve(name));
    }

    private static List<String> failures(Path base, ThrowingCallable action) {
        return catchThrowableOfType(PathsFailedException.class, action).failures().stream()
                .map(failure -> base.relativize(DelegatingPath.plain(failure.path())) + ": " + failure.reason())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"REAL,move,x: ", "REAL,copy,x: ", "REAL,move,x -> ", "REAL,move,x/", "UNIX,move,x: ", "UNIX,copy,x: "})
    void oneNameHasOneWinner(Disk disk, String verb, String entry) throws Exception {
        Path top = disk.base(base);
        int threads = 4;
        CyclicBarrier start = new CyclicBarrier(threads);
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            for (int round = 0; round < 100; round++) {
                Path inbox = Files.createDirectories(top.resolve(round + "/inbox"));
                List<Callable<Boolean>> racers = new ArrayList<>();
                for (int i = 0; i < threads; i++) {
                    tree(top, round + "/" + i + "/" + (entry.endsWith("/") ? entry : entry + " " + i));
                    TypedPath mine = TypedPath.literal(top.resolve(round + "/" + i + "/x"));
                    racers.add(() -> {
                        start.await();
                        try {
                            return (verb.equals("move") ? mine.moveInto(inbox) : mine.copyInto(inbox)).exists();
                        } catch (FileAlreadyExistsException lost) {
                            assertThat(mine.exists()).isTrue();
                            return false;
                        }
                    });
                }
                int winners = 0;
                for (Future<Boolean> won : pool.invokeAll(racers)) {
                    winners += won.get() ? 1 : 0;
                }
                assertThat(winners).isOne();
                assertThat(contents(inbox)).hasSize(1);
            }
        }
    }

    @Test
    void whatChangedSinceTheListingIsLeftOutAndReported() throws IOException {
        tree(base, "s/a: 1", "s/gone: 2", "s/grown: 3", "s/swapped/f: 4", "s/z/f: 5", "secret/f: 6");
        ListedFiles files = FileSet.of(Trawl.find(path("s"))).files();
        Files.delete(base.resolve("s/gone"));
        path("s/grown").appendText("0");
        path("s/swapped").moveTo(path("away"));
        tree(base, "s/swapped -> ../secret", "s/z/new: 7");

        assertThat(failures(base, () -> Transfers.copy(files, path("t"))))
                .containsExactly(
                        "s/gone: No such file or directory",
                        "s/grown: Changed since it was listed",
                        "s/swapped: Changed since it was listed",
                        "s/swapped/f: Changed since it was listed");
        assertThat(contents(path("t"))).containsExactly("a: 1", "z/", "z/f: 5");
    }

    @Test
    void aLinkThatTookTheDirectorysPlaceIsNotFollowedToTheSameFiles() throws IOException {
        tree(base, "s/d/f.log: 1");
        FileSet logs = FileSet.of(Trawl.find(base.resolve("s"), "*.log"));
        path("s/d").moveTo(path("away"));
        tree(base, "s/d -> ../away");

        assertThat(catchThrowableOfType(PathsFailedException.class, () -> logs.copyTo(path("t")))
                        .failures())
                .extracting(PathFailure::path)
                .isEqualTo(logs.paths());
        assertThat(contents(path("t"))).isEmpty();
    }

    @Test
    void aSetThatHoldsPartOfItsTargetIsRefused() throws IOException {
        tree(base, "a.log: 1", "backup/old.log: 2");
        ListedFiles files = FileSet.of(Trawl.find(base, "*.log")).files();

        assertThatThrownBy(() -> Transfers.copy(files, path("backup"))).hasMessageEndingWith("exclude the target");
        assertThat(contents(path("backup"))).containsExactly("old.log: 2");
    }

    @Test
    void aQueryThatATimeoutCutShortCopiesNothing() {
        tree(base, "s/a", "s/b/c", "s/d/e");

        assertThatThrownBy(() -> path("t").copyFrom(Trawl.find(path("s")).timeout(Duration.ofNanos(1))))
                .isInstanceOf(IOException.class);
        assertThat(path("t").exists()).isFalse();
    }

    /** The target is in memory and the large file is sparse, so the copy of that file gives other threads their turn. */
    private Path treeWithLargeFile() throws IOException {
        tree(base, "s/small: 1");
        try (RandomAccessFile large =
                new RandomAccessFile(base.resolve("s/large").toFile(), "rw")) {
            large.setLength(32 << 20);
        }
        return Disk.UNIX.base(base);
    }

    @Test
    void aMoveToAnotherDeviceLeavesWhatArrivedOrChanged() throws Exception {
        Path other = treeWithLargeFile();
        FutureTask<List<String>> move =
                new FutureTask<>(() -> failures(base, () -> path("s").moveInto(other)));
        Thread mover = Thread.ofPlatform().start(move);
        // The directory has been listed once its copy is begun.
        while (mover.isAlive() && TypedPath.literal(other).list().isEmpty()) {
            Thread.onSpinWait();
        }
        tree(base, "s/late: 2");
        while (mover.isAlive()) {
            Files.write(base.resolve("s/large"), new byte[1], APPEND);
        }

        assertThat(move.get()).anyMatch(failure -> failure.startsWith("s/large: Changed"));
        assertThat(path("s").list()).extracting(TypedPath::name).containsExactly("large", "late");
        assertThat(other.resolve("s/small")).hasContent("1");
    }

    @Test
    void anInterruptStopsACopyAndLeavesNothing() throws IOException {
        tree(base, "s/a: 1", "s/d/b: 2", "merged/");
        List<String> before = contents(base);
        for (ThrowingCallable action : List.<ThrowingCallable>of(
                () -> path("s").copyTo(path("t")),
                () -> path("s").copyTo(path("merged"), REPLACE_EXISTING),
                () -> path("t").copyFrom(Trawl.find(path("s"))))) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(action).isInstanceOf(InterruptedIOException.class);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
            assertThat(contents(base)).isEqualTo(before);
        }
    }

    @Test
    void anInterruptInTheMiddleOfATreeLeavesNoPartOfIt() throws Exception {
        treeWithLargeFile();
        Path out = Files.createDirectory(base.resolve("out"));
        FutureTask<Boolean> copy = new FutureTask<>(() -> {
            try {
                while (true) {
                    path("s").copyTo(out.resolve("t")).moveTo(base.resolve("done" + System.nanoTime()));
                }
            } catch (InterruptedIOException stopped) {
                return Thread.currentThread().isInterrupted();
            }
        });
        Thread copier = Thread.ofPlatform().start(copy);
        while (copier.isAlive() && TypedPath.literal(out).list().isEmpty()) {
            Thread.onSpinWait();
        }
        copier.interrupt();

        assertThat(copy.get()).isTrue();
        try (Stream<Path> left = Files.list(out)) {
            assertThat(left).allMatch(whole -> whole.endsWith("t") && Files.exists(whole.resolve("large")));
        }
    }
}
