package dev.trawl.internal.index;

import static dev.trawl.internal.index.RandomChanges.DIRECTORIES;
import static dev.trawl.internal.index.RandomChanges.WORDS;
import static dev.trawl.testkit.Seeds.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Unprivileged;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each step makes one change and then one query, with no pause. {@code -Dtrawl.steps=12500} makes it a soak. */
@EnabledOnOs(OS.LINUX)
class ModelTest {
    private static final int STEPS = Integer.getInteger("trawl.steps", 250);

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource({"ample limits, 6, 64000000, 10000", "few watches, 1, 64000000, 30", "little memory, 1, 9000, 10000"})
    void everyAnswerIsThatOfASearchWithoutTheIndex(String name, int seeds, long budget, int watches) {
        AtomicInteger spared = new AtomicInteger();
        Seeds.check(
                seeds,
                random -> Unprivileged.call(() -> {
                    try (RandomChanges changes = new RandomChanges(random, folder);
                            Indexed indexed = new Indexed(changes.root(), budget, watches, InstantSource.system())) {
                        for (int step = 0; step < STEPS; step++) {
                            changes.next();
                            spared.addAndGet(ask(random, changes.root(), indexed, step) ? 1 : 0);
                            assertThat(indexed.status().memoryBytes()).isBetween(0L, budget);
                            assertThat(indexed.status().watches()).isBetween(0, watches);
                            // Otherwise the next change races with the index's own thread.
                            switch (random.nextInt(10)) {
                                case 0 -> indexed.index.index.builder.sweepSoon();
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
    private static boolean ask(Random random, Path root, Indexed indexed, int step) {
        Query query = query(random, root);
        GrepOptions search = search(random);
        Function<Query, Answer> run = switch (random.nextInt(6)) {
            case 0 -> Answer::ofFind;
            case 1 -> asked -> Answer.of(asked, it -> it.countMatches(search).map(Object::toString));
            default -> asked -> Answer.ofGrep(asked, search);
        };
        Answer answer = run.apply(indexed.over(query));
        Answer expected = run.apply(query);
        assertThat(answer.seen()).as("step %d, %s", step, search.patterns()).isEqualTo(expected.seen());
        return answer.bytesRead() < expected.bytesRead();
    }

    private static Query query(Random random, Path root) {
        Path base = random.nextInt(6) == 0 ? root.resolve(pick(random, DIRECTORIES)) : root;
        Query query =
                Trawl.find(base, pick(random, "*", "*", "*", "*.c", "a/**")).threads(random.nextInt(1, 4));
        query = random.nextBoolean() ? query.hidden() : query;
        query = random.nextInt(4) == 0 ? query.respectGitignore() : query;
        query = random.nextInt(4) == 0 ? query.followLinks() : query;
        query = random.nextInt(4) == 0 ? query.strictBase() : query;
        query = random.nextInt(10) == 0 ? query.unsorted() : query;
        query = random.nextInt(20) == 0 ? query.maxBytes(100) : query;
        return random.nextInt(10) == 0 ? query.minSize(10) : query;
    }

    private static GrepOptions search(Random random) {
        String shape = pick(random, "%s", "%s", "%s", "%s|%s", "%s.*%s", "(%s)?%s", "^%s$", "%s|.$");
        GrepOptions search = GrepOptions.of(shape.formatted(pick(random, WORDS), pick(random, WORDS)));
        search = random.nextInt(3) == 0 ? search.ignoreCase() : search;
        search = random.nextInt(8) == 0 ? search.word() : search;
        search = random.nextInt(8) == 0 ? search.binaryAsText() : search;
        search = random.nextInt(20) == 0 ? search.encoding("latin1") : search;
        return random.nextInt(20) == 0 ? search.invert() : search;
    }
}
