package dev.trawl.internal.index;

import static dev.trawl.testkit.Seeds.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Stamp;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Windows1252;
import dev.trawl.testkit.Seeds;
import dev.trawl.walk.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SignaturesTest {
    private static FileSummary signed(Signatures signatures, NGrams grams) {
        Stamp stamp = new Stamp(new Inode(0, 0), 0, 0, Kind.FILE, false, true, false);
        FileSummary summary = new FileSummary(stamp, true, FileSummary.Contents.TEXT);
        assertThat(signatures.add(summary, grams.hashes(), grams.count())).isTrue();
        grams.clear();
        return summary;
    }

    /** Gives the text in pieces of random length, which cut through characters. */
    private static void add(NGrams grams, byte[] text, Random random) {
        for (int from = 0, to = 0; from < text.length; ) {
            to = Math.min(text.length, to + random.nextInt(1, 1 << random.nextInt(1, 15)));
            from += grams.add(Arrays.copyOfRange(text, from, to + Bytes.PADDING), to - from, to == text.length);
        }
    }

    @Test
    void gramsAreThoseOfTheDecodedLinesHoweverTheTextIsCut() {
        Seeds.check(40, random -> {
            String raw = join(
                    random,
                    1,
                    1 << random.nextInt(1, 14),
                    "a",
                    "B",
                    "cd",
                    "\n",
                    "\u00e9",
                    "\u00c3\u0089",
                    "\u00e2\u0084\u00aa",
                    "\u00f0\u0090\u0090\u0080",
                    "\u00c8\u00ba",
                    "\u00e2\u0084");
            byte[] text = raw.getBytes(ISO_8859_1);
            Set<Integer> expected = new HashSet<>();
            for (String line : new String(Windows1252.toUtf8(text, 0, text.length), UTF_8).split("\n", -1)) {
                byte[] folded = NGrams.folded(line);
                for (int length : List.of(NGrams.SHORT, NGrams.LONG)) {
                    for (int at = 0; at + length <= folded.length - Bytes.PADDING; at++) {
                        expected.add(NGrams.hash(folded, at, length));
                    }
                }
            }
            NGrams grams = new NGrams();
            add(grams, text, random);
            assertThat(Arrays.stream(grams.hashes(), 0, grams.count()).sorted().toArray())
                    .isEqualTo(expected.stream().mapToInt(hash -> hash).sorted().toArray());
        });
    }

    @Test
    void blocksFindEveryTextThatHoldsAWordAndFewOthersAsTextsComeAndGo() {
        Seeds.check(3, random -> {
            MemoryBudget budget = new MemoryBudget(Long.MAX_VALUE);
            Signatures signatures = new Signatures(budget);
            NGrams grams = new NGrams();
            List<String> words = new ArrayList<>();
            List<FileSummary> owners = new ArrayList<>();
            for (int step = 0; step < 6000; step++) {
                if (step > 3000 && random.nextBoolean()) {
                    int gone = random.nextInt(owners.size());
                    signatures.remove(owners.remove(gone));
                    words.remove(gone);
                } else {
                    words.add(new UUID(random.nextLong(), random.nextLong()).toString());
                    String more = Long.toString(random.nextLong(), 36).repeat(random.nextInt(3));
                    add(grams, (words.getLast() + more).getBytes(UTF_8), random);
                    owners.add(signed(signatures, grams));
                }
            }
            for (int i = 0; i < owners.size(); i += 29) {
                SignatureProbe probe = new SignatureProbe(new Requirement.Text(words.get(i), false));
                assertThat(signatures.candidates(probe)).containsExactly(owners.get(i));
                assertThat(owners.stream().filter(owner -> !owner.lacks(probe))).containsExactly(owners.get(i));
            }
            owners.forEach(signatures::remove);
            assertThat(budget.used()).isZero();
        });
    }
}
