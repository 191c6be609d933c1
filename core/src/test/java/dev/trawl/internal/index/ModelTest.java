package dev.trawl.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Unprivileged;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicInteger;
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
