package dev.trawl.grep;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.testkit.Seeds;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Multi-line search, only-matching, smart case, offsets, and files without a match. */
class GrepOptionsTest {
    @TempDir
    Path base;

    private final List<EntryError> errors = new ArrayList<>();

    private Query find() {
        return Trawl.find(base).onError(errors::add);
    }

    private List<String> hits(String bytes, GrepOptions options) throws IOException {
        Files.writeString(base.resolve("file"), bytes, ISO_8859_1);
        return find().grep(options)
                .map(hit -> hit.lineNumber() + ":" + hit.byteOffset() + ":" + hit.text())
                .toList();
    }

    @Test
    void aByteOffsetIsThePlaceInTheFile() throws IOException {
        GrepOptions x = GrepOptions.of("x");

        assertThat(hits("a\r\nx\r\nx", x)).containsExactly("2:3:x", "3:6:x");
        assertThat(hits("a\rx\rx", x)).containsExactly("2:2:x", "3:4:x");
        assertThat(hits("\u00EF\u00BB\u00BFx\nx", x)).containsExactly("1:3:x", "2:5:x");
        assertThat(hits("-".repeat(9000) + "\r\nx", x)).containsExactly("2:9002:x");
        assertThat(hits("\u00E9x\u00C3\u00A9x", x.onlyMatching())).containsExactly("1:1:x", "1:4:x");
    }

    @Test
    void smartCaseIgnoresCaseUntilAPatternHasACapital() throws IOException {
        assertThat(hits("ab\nAb\nAB", GrepOptions.of("a\\S").smartCase())).hasSize(3);
        assertThat(hits("ab\nAb\nAB", GrepOptions.of("Ab").smartCase())).containsExactly("2:3:Ab");
        assertThat(hits("ab\nAb\nAB", GrepOptions.of("Ab").smartCase().ignoreCase()))
                .hasSize(3);
    }

    @Test
    void onlyMatchingGivesAndCountsEachMatch() throws IOException {
        GrepOptions numbers = GrepOptions.of("[0-9]+").onlyMatching();

        assertThat(hits("a\n1 22\nb", numbers)).containsExactly("2:2:1", "2:4:22");
        assertThat(find().countMatches(numbers).map(FileCount::count)).containsExactly(2L);
        assertThat(find().grep(numbers.context(1)).map(hit -> hit.before() + " " + hit.after()))
                .containsExactly("[a] [b]", "[a] [b]");
        assertThat(find().grep(numbers.invert()).map(LineHit::text)).containsExactly("a", "b");
    }

    @Test
    void aMultilineHitHoldsTheLinesOfItsMatchesWhateverTheirEndings() throws IOException {
        GrepOptions pair = GrepOptions.of("a\\nb").multiline();

        assertThat(hits("0\n-a\nb-\na\nb a\nb\n9", pair)).containsExactly("2:2:-a\nb-", "4:8:a\nb a\nb");
        assertThat(find().countMatches(pair).map(FileCount::count)).containsExactly(3L);
        assertThat(find().grep(pair).map(LineHit::matches).toList().getLast())
                .containsExactly(new LineHit.Range(0, 3), new LineHit.Range(4, 7));
        assertThat(find().grep(pair.context(1)).map(hit -> hit.before() + " " + hit.after()))
                .containsExactly("[0] [a]", "[b-] [9]");
        assertThat(hits("0\r\n\u00E9a\r\nb\r\n", pair)).containsExactly("2:3:éa\nb");
        assertThat(hits("0\ra\rb\r", pair)).containsExactly("2:2:a\nb");
        assertThat(hits("0\na\nb\n9", pair.invert())).containsExactly("1:0:0", "4:6:9");
    }

    @Test
    void multilineMatchesAreThoseOfJavaInTheWholeText() {
        Seeds.check(200, random -> {
            String regex = pick(random, "a\\nb", "a\\s+b", "(?s)a.*?é", "b$\\n^a", "[^b]{3}a", "\\n+a");
            int size = random.nextInt(20) == 0 ? 150_000 : 60;
            String text = "-\n" + join(random, 0, size, "a", "b", "é", " ", "\n");
            byte[] file = text.replace("\n", pick(random, "\n", "\r\n")).getBytes(UTF_8);
            Files.write(base.resolve("file"), file);
            GrepOptions options = GrepOptions.of(regex).multiline().context(random.nextInt(3));
            List<String> lines = text.lines().toList();

            List<LineHit> hits = find().grep(options.onlyMatching()).toList();

            assertThat(hits.stream().map(LineHit::text).toList())
                    .isEqualTo(Pattern.compile(regex, Pattern.MULTILINE)
                            .matcher(text)
                            .results()
                            .map(MatchResult::group)
                            .toList());
            for (LineHit hit : hits) {
                assertThat(file[(int) hit.byteOffset()]).isIn(hit.text().getBytes(UTF_8)[0], (byte) '\r');
            }
            find().grep(options).forEach(hit -> {
                int first = (int) hit.lineNumber() - 1;
                int end = first + hit.text().split("\n", -1).length;
                assertThat(hit.text()).isEqualTo(String.join("\n", lines.subList(first, end)));
                assertThat(hit.before()).isEqualTo(lines.subList(Math.max(0, first - options.linesBefore()), first));
                assertThat(hit.after())
                        .isEqualTo(lines.subList(end, Math.min(lines.size(), end + options.linesAfter())));
            });
        });
    }

    @Test
    void aFileTooLargeToHoldIsRefusedUnread() throws IOException {
        tree(base, "huge: " + "a\nb\n".repeat(4000), "small: a\nb");
        try (RandomAccessFile file = new RandomAccessFile(base.resolve("huge").toFile(), "rw")) {
            file.setLength((256 << 20) + 1);
        }
        List<Summary> ending = new ArrayList<>();

        assertThat(find().onFinish(ending::add)
                        .grep(GrepOptions.of("a\\nb").multiline())
                        .map(hit -> hit.entry().name()))
                .containsExactly("small");
        assertThat(errors).singleElement().matches(error -> error.message().contains("256 MiB"));
        assertThat(ending.getFirst().bytesRead()).isLessThan(1 << 20);
    }

    @Test
    void aFileIsWithoutAMatchOnlyIfAllOfItWasSearched() {
        tree(base, "binary: \0", "empty: ", "has: a\nx", "lacks: a\nb\n");
        GrepOptions x = GrepOptions.of("x");

        assertThat(find().filesWithoutMatch(x).map(Entry::name)).containsExactly("empty", "lacks");
        assertThat(Trawl.find(base, "has").maxBytes(2).filesWithoutMatch(x)).isEmpty();
    }
}
