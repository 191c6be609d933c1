package dev.trawl.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.feed.ChangeFeed;
import dev.trawl.internal.feed.FanotifyFeed;
import dev.trawl.internal.feed.InotifyFeed;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Unprivileged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each step makes one change and then one query, with no pause. {@code -Dtrawl.steps=12500} makes it a soak. */
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class ModelTest {
    private static final int STEPS = Integer.getInteger("trawl.steps", 250);

    /** By this clock a stamp settles in 20 ms, which is still longer than a tick of the kernel's. */
    private static final InstantSource CLOCK = InstantSource.offset(InstantSource.system(), Duration.ofMillis(1980));

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "ample limits, 6, 64000000, 10000",
        "few watches, 1, 64000000, 30",
        "fanotify marks past a few watches, 2, 64000000, 20",
        "little memory, 1, 12000, 10000",
        "no feed and the portable lister, 2, 64000000, 0"
    })
    void everyAnswerIsThatOfASearchWithoutTheIndex(String name, int seeds, long budget, int watches) {
        AtomicInteger spared = new AtomicInteger();
        Seeds.check(
                seeds,
                random -> Unprivileged.call(() -> {
                    try (RandomChanges changes = new RandomChanges(random, folder);
                            Indexed indexed = watches == 0
                                    ? Indexed.portable(changes.root(), budget, CLOCK)
                                    : name.startsWith("fanotify")
                                            ? new Indexed(changes.root(), withMarks(watches), CLOCK)
                                            : new Indexed(changes.root(), budget, watches, CLOCK)) {
                        RandomQueries queries = new RandomQueries(random, changes.root());
                        for (int step = 0; step < STEPS; step++) {
                            changes.next();
                            spared.addAndGet(ask(queries.next(), indexed, step) ? 1 : 0);
                            assertThat(indexed.status().memoryBytes()).isBetween(0L, budget);
                            assertThat(indexed.status().watches()).isBetween(0, watches);
                            // Otherwise the next change races with the index's own thread.
                            switch (random.nextInt(10)) {
                                case 0 -> indexed.index.coordinator.indexer.sweepSoon();
                                case 1, 2, 3 -> indexed.settle();
                                default -> {}
                            }
                        }
                    }
                    return null;
                }));
        assertThat(spared).as("answers for which the index spared some reading").hasValueGreaterThan(0);
    }

    private static ChangeFeed withMarks(int watches) throws IOException {
        return new FanotifyFeed(new InotifyFeed(watches, Indexed.lockFile(), CLOCK), 1000, Indexed.lockFile());
    }

    /** Every few steps the live index ends, the tree changes while none runs, and the stored one is asked alone. */
    @Test
    void soIsEveryAnswerAcrossRestarts() {
        AtomicInteger spared = new AtomicInteger();
        Seeds.check(
                3,
                random -> Unprivileged.call(() -> {
                    try (RandomChanges changes = new RandomChanges(random, folder)) {
                        Path directory =
                                Files.createTempDirectory(changes.root().getParent(), "index");
                        IndexDirectory stored = new IndexDirectory(directory, IndexDirectory.SIZE_LIMIT);
                        RandomQueries queries = new RandomQueries(random, changes.root());
                        for (int step = 0; step < STEPS; ) {
                            ChangeFeed feed = random.nextInt(4) == 0
                                    ? ChangeFeed.none()
                                    : withMarks(random.nextBoolean() ? 20 : 1000);
                            try (Indexed indexed = Indexed.storing(changes.root(), stored, feed, CLOCK)) {
                                for (int left = 1 + random.nextInt(12); left > 0; left--) {
                                    changes.next();
                                    ask(queries.next(), indexed, step++);
                                    if (random.nextInt(3) == 0) {
                                        indexed.settle();
                                        indexed.saveNow();
                                    }
                                }
                            }
                            for (int left = random.nextInt(4); left > 0; left--) {
                                changes.next();
                                RandomQueries.Question question = queries.next();
                                Answer expected = question.run().apply(question.query());
                                Answer answer = question.run()
                                        .apply(StoredIndexTest.with(question.query(), new CallersIndex(stored, CLOCK)));
                                assertThat(answer.seen())
                                        .as("step %d: %s", step++, question.what())
                                        .isEqualTo(expected.seen());
                                spared.addAndGet(answer.bytesRead() < expected.bytesRead() ? 1 : 0);
                            }
                        }
                    }
                    return null;
                }));
        assertThat(spared)
                .as("answers for which the stored index spared some reading")
                .hasValueGreaterThan(0);
    }

    /** Returns whether the index spared any reading. */
    private static boolean ask(RandomQueries.Question question, Indexed indexed, int step) {
        Answer answer = question.run().apply(indexed.over(question.query()));
        Answer expected = question.run().apply(indexed.without(question.query()));
        assertThat(answer.seen())
                .as("step %d, %s: %s", step, question.query(), question.what())
                .isEqualTo(expected.seen());
        return answer.bytesRead() < expected.bytesRead();
    }
}
