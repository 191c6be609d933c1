package dev.trawl.walk;

import static dev.trawl.walk.Walks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Query;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.source.Sources;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Trees;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** However a walk ends, it leaves no thread and no descriptor. */
@ParameterizedClass
@EnumSource(
        value = Lister.class,
        names = {"NATIVE", "PORTABLE"})
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LifecycleTest {
    private static final int ENTRIES = 60 * 21;

    @TempDir
    static Path temporary;

    private static Path small;
    private static Path large;

    @Parameter
    Lister lister;

    private final List<Summary> endings = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void makeTrees() {
        small = Walks.grid(temporary.resolve("small"), 60, 20);
        large = temporary.resolve("large");
        for (int i = 0; i < 24; i++) {
            Trees.tree(large, i + "/f: " + "needle\n".repeat(100_000));
        }
    }

    @AfterEach
    void nothingIsLeft() {
        assertThat(Leaks.under(temporary)).isEmpty();
    }

    private Query find(Path base) {
        return lister.find(base).threads(4).onFinish(endings::add);
    }

    private Query slow() {
        return find(small).filter(entry -> {
            LockSupport.parkNanos(200_000);
            return true;
        });
    }

    private void assertEndedOnceBy(Summary.Cut cut) {
        assertThat(endings).map(ending -> ending.cut().orElse(null)).containsExactly(cut);
    }

    @Test
    void aStreamThatRunsOutClosesItself() {
        assertThat(find(small).paths().count()).isEqualTo(ENTRIES);
        assertEndedOnceBy(null);
        assertThat(endings.getFirst().entriesSeen()).isEqualTo(ENTRIES);
    }

    @Test
    void anEarlyCloseFreesFilesThatWereHalfRead() {
        try (Stream<LineHit> hits = find(large).grep("needle")) {
            Iterator<LineHit> some = hits.iterator();
            for (int i = 0; i < 250_000; i++) {
                some.next();
            }
            assertThat(Leaks.under(large))
                    .anyMatch(held -> held.contains("trawl-worker"))
                    .anyMatch(held -> held.endsWith("/f"));
        }
        assertEndedOnceBy(Summary.Cut.CLOSED);
    }

    @Test
    void aConsumerThatPausesStopsTheReadingAhead() throws InterruptedException {
        AtomicInteger opened = new AtomicInteger();
        Query counted = Sources.withFault(find(large), (call, path) -> opened.addAndGet(call.equals("open") ? 1 : 0));
        try (Stream<LineHit> hits = counted.grep("needle")) {
            assertThat(hits.skip(150_000).findFirst()).isPresent();
            while (Leaks.under(large).stream().anyMatch(held -> held.contains("trawl-worker"))) {
                Thread.sleep(50);
            }
            assertThat(opened.get()).isBetween(2, 16);
        }
    }

    @Test
    void firstAndLimitDoNotWalkOn() {
        AtomicInteger seen = new AtomicInteger();
        Query counted = find(small).threads(1).filter(entry -> seen.incrementAndGet() > 0);
        assertThat(counted.first()).contains(small.resolve("d000"));
        assertThat(counted.limit(5).paths()).hasSize(5);
        assertThat(seen.get()).isLessThan(ENTRIES / 4);
        assertThat(find(large).limit(150_000).grep("needle").count()).isEqualTo(150_000);
    }

    @Test
    void anInterruptEndsTheWalkAndStaysSet() {
        Iterator<Path> paths = slow().paths().iterator();
        for (int i = 0; i < 300; i++) {
            paths.next();
        }
        Thread.currentThread().interrupt();
        assertThatThrownBy(paths::next).hasCauseInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertEndedOnceBy(Summary.Cut.CLOSED);
    }

    @Test
    void anotherThreadMayClose() throws Exception {
        CountDownLatch begun = new CountDownLatch(100);
        CompletableFuture<Void> closed = new CompletableFuture<>();
        Stream<Path> paths = slow().paths();
        CompletableFuture<List<Path>> taken = CompletableFuture.supplyAsync(() -> {
            List<Path> all = new ArrayList<>();
            paths.forEach(path -> {
                all.add(path);
                begun.countDown();
                if (all.size() == 1000) {
                    closed.join();
                }
            });
            return all;
        });
        begun.await();
        paths.close();
        closed.complete(null);
        assertThat(taken.get()).hasSizeBetween(100, 1000);
        assertEndedOnceBy(Summary.Cut.CLOSED);
    }

    @Test
    void aFilterMayCloseItsOwnStream() {
        AtomicReference<Stream<Path>> paths = new AtomicReference<>();
        paths.set(find(small)
                .filter(entry -> {
                    if (entry.name().equals("d030")) {
                        paths.get().close();
                    }
                    return true;
                })
                .paths());
        assertThat(paths.get().count()).isLessThan(ENTRIES);
        assertEndedOnceBy(Summary.Cut.CLOSED);
    }

    @Test
    void whatAFilterThrowsReachesTheCallerAfterTheResultsBeforeIt() {
        RuntimeException thrown = new IllegalStateException("from the filter");
        List<Path> given = new ArrayList<>();
        Query query = find(small).filter(entry -> {
            if (entry.relativePath().equals("d030/f001")) {
                throw thrown;
            }
            return true;
        });
        assertThatThrownBy(() -> query.paths().forEach(given::add)).isSameAs(thrown);
        assertThat(given).hasSize(30 * 21 + 2);
    }

    @Test
    void aTimeoutGivesAPrefixAndThePlaceToGoOn() {
        List<String> pages = new ArrayList<>();
        pages.addAll(names(slow().timeout(Duration.ofMillis(10))));
        assertEndedOnceBy(Summary.Cut.TIMEOUT);
        while (endings.getLast().cut().isPresent()) {
            assertThat(Leaks.under(small)).isEmpty();
            Query page = slow().timeout(Duration.ofMillis(5L * endings.size()));
            pages.addAll(names(page.startAt(endings.getLast().resumeAt().orElseThrow())));
        }
        assertThat(pages).isEqualTo(names(find(small)));
    }

    @Test
    void aStreamThatIsDroppedUnclosedIsFreedWhenItIsCollected() throws InterruptedException {
        assertThat(lister.find(large).grep("needle").findFirst()).isPresent();
        while (!Leaks.under(large).isEmpty()) {
            System.gc();
            Thread.sleep(20);
        }
    }

    @Test
    void callbacksRunOnTheConsumersThread() {
        List<Thread> callers = new CopyOnWriteArrayList<>();
        find(small)
                .maxDepth(0)
                .onProgress(summary -> callers.add(Thread.currentThread()))
                .onFinish(summary -> callers.add(Thread.currentThread()))
                .filter(entry -> {
                    LockSupport.parkNanos(3_000_000);
                    return true;
                })
                .list();
        assertThat(callers).hasSizeGreaterThan(1).containsOnly(Thread.currentThread());
    }
}
