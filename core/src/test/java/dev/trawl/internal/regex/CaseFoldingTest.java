package dev.trawl.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CaseFoldingTest {
    @Test
    void everyCharacterIsAmongTheCasesOfItsFoldedForm() {
        for (CaseFolding folding : List.of(CaseFolding.SIMPLE, CaseFolding.WITH_TURKISH)) {
            assertThat(IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                            .filter(c -> folding.fold(c) != c)
                            .filter(c -> Arrays.stream(folding.cases(folding.fold(c)))
                                    .noneMatch(other -> other == c)))
                    .isEmpty();
        }
    }

    @Test
    void theRulesDifferBeyondAscii() {
        assertThat(CaseFolding.NONE.cases('k')).containsExactly('k');
        assertThat(CaseFolding.ASCII.cases('K')).containsExactly('k', 'K');
        assertThat(CaseFolding.ASCII.cases('é')).containsExactly('é');
        assertThat(CaseFolding.SIMPLE.cases('K')).containsExactly('k', 'K', '\u212A');
        assertThat(CaseFolding.SIMPLE.cases('i')).containsExactly('i', 'I');
        assertThat(CaseFolding.WITH_TURKISH.cases('i')).containsExactly('i', 'I', 'İ', 'ı');
    }
}
