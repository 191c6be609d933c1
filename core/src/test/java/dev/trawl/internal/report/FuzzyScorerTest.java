package dev.trawl.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Seeds;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FuzzyScorerTest {
    private static final String[] PIECES = {"a", "b", "C", "c", "d", "_", ".", "1", "é"};

    @Test
    void thePrefilterRulesOutNoMatch() {
        AtomicInteger ruledOut = new AtomicInteger();
        Seeds.check(300, random -> {
            int length = random.nextBoolean() ? 5 : 40;
            String directory = Seeds.join(random, 1, length, PIECES) + "/";
            String name = Seeds.join(random, 1, length, PIECES);
            StringBuilder text = new StringBuilder((directory + name).substring(random.nextInt(directory.length())));
            for (int typos = random.nextInt(3); typos > 0; typos--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), Seeds.pick(random, PIECES));
            }
            FuzzyScorer scorer = new FuzzyScorer(text.toString().getBytes(UTF_8), 1);
            FuzzyPrefilter prefilter = new FuzzyPrefilter(text.toString().getBytes(UTF_8));
            scorer.enter(directory.getBytes(UTF_8));
            long inDirectory = prefilter.after(directory.getBytes(UTF_8));
            for (String other : List.of(name, name.substring(1), Seeds.join(random, 1, length, PIECES))) {
                byte[] bytes = other.getBytes(UTF_8);
                if (!prefilter.mayMatch(inDirectory, bytes, 0, bytes.length)) {
                    ruledOut.incrementAndGet();
                    assertThat(scorer.score(bytes))
                            .as("%s in %s%s", text, directory, other)
                            .isEqualTo(FuzzyScorer.NO_MATCH);
                }
            }
        });
        assertThat(ruledOut).hasPositiveValue();
    }
}
