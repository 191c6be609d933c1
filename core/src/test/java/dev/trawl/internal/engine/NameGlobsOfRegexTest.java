package dev.trawl.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.regex.Requirement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NameGlobsOfRegexTest {
    @Test
    void noMarkAfterTheTextHidesAName() {
        List<String> missed = new ArrayList<>();
        for (char last = '0'; last <= 'z'; last++) {
            for (String text : List.of("x" + last, "xy" + last, "xyz" + last)) {
                GlobSet globs = GlobSet.of(NameGlobsOfRegex.of(new Requirement.Text(text, false)), false);
                for (char mark = 0x300; mark < 0x370; mark++) {
                    for (String name : List.of(text, text + mark, text + mark + "\u0301")) {
                        if (!globs.matches(Names.encode(name), false)) {
                            missed.add(name);
                        }
                    }
                }
            }
        }
        assertThat(missed).isEmpty();
    }
}
