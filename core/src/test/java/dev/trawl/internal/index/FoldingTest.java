package dev.trawl.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FoldingTest {
    /** Letters that the regex engine takes as equal and the index does not would be lost by an indexed {@code -i}. */
    @Test
    void theIndexFoldsTogetherAllThatASearchDoes() {
        int[] letters = IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(c -> Character.isLowerCase(c) || Character.isUpperCase(c) || NGrams.fold(c) != c)
                .toArray();
        byte[] text = IntStream.of(letters)
                .mapToObj(Character::toString)
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.UTF_8);
        // Two different folds differ in some bit, so one search for each value of each bit tries every pair.
        List<String> lost = new ArrayList<>();
        for (int test = 0; test < 2 * 17; test++) {
            int bit = test / 2;
            int value = test % 2;
            String some = IntStream.of(letters)
                    .filter(c -> !SignatureProbe.mayHaveUnknownCases(c) && ((NGrams.fold(c) >> bit) & 1) == value)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining("", "[", "]"));
            List<String> hits = Trawl.grep(
                            new ByteArrayInputStream(text), GrepOptions.of(some).ignoreCase())
                    .map(hit -> hit.text())
                    .toList();
            assertThat(hits).isNotEmpty();
            hits.stream()
                    .filter(hit -> ((NGrams.fold(hit.codePointAt(0)) >> bit) & 1) != value)
                    .forEach(lost::add);
        }
        assertThat(lost).isEmpty();
    }
}
