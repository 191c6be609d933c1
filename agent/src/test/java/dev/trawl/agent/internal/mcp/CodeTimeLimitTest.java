package dev.trawl.agent.internal.mcp;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.internal.host.Invocation;
import dev.trawl.testkit.Seeds;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Time may run out anywhere, so these check what must hold wherever it does. */
class CodeTimeLimitTest {
    private static final Pattern CURSOR = Pattern.compile("cursor=(\\w+)]$");
    private static final Duration AMPLE = Duration.ofMinutes(5);

    @TempDir
    static Path top;

    private static Roots roots;

    @BeforeAll
    static void plant() throws IOException {
        for (int i = 0; i < 300; i++) {
            tree(top, (i % 2 == 0 ? "one" : "two") + "/d" + i % 7 + "/e" + i % 5 + "/f" + i + ": hit " + i + "\nx\n");
        }
        tree(top, "one/d3/large: " + ("filler\n".repeat(100_000) + "hit\n").repeat(10));
        roots = new Roots(List.of(top.resolve("one"), top.resolve("two")), Invocation.ofProcess(), null);
    }

    /** Each call has a server of its own, which must find its way from the cursor alone. */
    private static Tool.Reply call(Duration time, String name, Map<String, Object> arguments) {
        return CodeTools.of(new PageCursors(), time).stream()
                .filter(tool -> tool.name().equals(name))
                .findFirst()
                .orElseThrow()
                .call(arguments, () -> roots, roots.invocation());
    }

    @Test
    void aCallWithNoTimeClaimsNoTotal() {
        assertThat(call(Duration.ZERO, "search", Map.of("pattern", "hit")).text())
                .isEqualTo("[0 of at least 0 lines in 0 files; time ran out; narrow the call with path]");
        for (String query : List.of("f1", "f1*")) {
            assertThat(call(Duration.ZERO, "find", Map.of("query", query)).text())
                    .isEqualTo("[0 of at least 0 paths; time ran out; narrow the call with path]");
        }
        assertThat(call(Duration.ZERO, "list", Map.of()).text()).contains("at least 0 entries; time ran out");
        assertThat(call(Duration.ZERO, "read", Map.of("path", "d3/large")).text())
                .contains("at least 0 lines; time ran out");
    }

    @Test
    void pagesThatTimeCutsLoseAndRepeatNothing() {
        Seeds.check(24, random -> {
            String output = Seeds.pick(random, "lines", "files", "count", "");
            String tool = output.isEmpty() ? "find" : "search";
            Map<String, Object> arguments =
                    new HashMap<>(output.isEmpty() ? Map.of("query", "*") : Map.of("pattern", "hit", "output", output));
            arguments.put("limit", 1000);
            List<String> expected = results(call(AMPLE, tool, arguments).text(), output);
            List<String> found = new ArrayList<>();
            for (long micros = 100; ; ) {
                Tool.Reply page = call(Duration.ofNanos(random.nextLong(micros * 1000)), tool, arguments);
                Matcher cursor = CURSOR.matcher(page.text());
                if (page.text().contains("narrow the call")) {
                    micros *= 2;
                    continue;
                }
                assertThat(page.failed()).as(page.text()).isFalse();
                found.addAll(results(page.text(), output));
                if (!cursor.find()) {
                    break;
                }
                arguments.put("cursor", cursor.group(1));
            }
            assertThat(found).isEqualTo(expected);
        });
    }

    private static List<String> results(String page, String output) {
        return page.lines()
                .filter(line -> output.equals("lines") ? line.matches("\\d+:.*") : !line.matches("\\[.*|No more.*"))
                .toList();
    }

    @Test
    void aListingThatIsInterruptedMarksWhatItHasNotCounted() {
        Path base = tree(top.resolve("small"), "a/1", "b/1", "b/2", "c/1", "d");
        FoldedTree listing = new FoldedTree(null, 9, 1000, 1000);
        Trawl.find(base).entries().toList().subList(0, 4).forEach(listing::add);
        List<Entry> rest = Trawl.find(base)
                .maxDepth(0)
                .startAt(listing.interrupt())
                .entries()
                .toList();
        rest.forEach(listing::add);
        assertThat(listing.draw()).containsExactly("a/", "  1", "b/ (1+ files)", "c/", "d");
    }
}
