package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.RegexSpec.Syntax;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Windows1252;
import dev.trawl.testkit.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Compares prefilters, lanes and the index's requirement with a search of one line after another by the engine alone. */
class FastPathTest {
    private static final Flag[] FLAGS = {
        Flag.FIXED, Flag.IGNORE_CASE, Flag.WORD, Flag.WHOLE_LINE, Flag.NULL_DATA, Flag.NO_UNICODE, Flag.WINDOWS_1252
    };

    private static @Nullable CompiledRegex compile(RegexSpec spec, boolean prefilters) {
        try {
            return new CompiledRegex(spec, prefilters);
        } catch (RegexException refused) {
            return null;
        }
    }

    private static Syntax syntax(Random random) {
        return List.of(Syntax.RE2, Syntax.RE2, Syntax.RIPGREP, Syntax.RIPGREP, Syntax.PCRE)
                .get(random.nextInt(5));
    }

    @Test
    void aChunkGivesTheLinesThatMatchOneByOne() {
        Seeds.check(600, random -> {
            RegexSpec spec = RandomSearch.spec(random, syntax(random), FLAGS);
            int lines = random.nextInt(25) == 0 ? 20_000 : 300;
            compareChunk(random, spec, RandomSearch.text(random, lines, spec.terminator(), true));
        });
    }

    @Test
    void manyLongWordsAreFoundInOnePass() {
        int[] sets = {0};
        Seeds.check(200, random -> {
            String[] letters = Seeds.pick(random, "a b c A _ 7 -", "a b k S i _ é", "о ш О a b σ")
                    .split(" ", -1);
            List<String> words = Stream.generate(() -> Seeds.join(random, random.nextInt(20) == 0 ? 3 : 8, 12, letters))
                    .limit(random.nextInt(8, 60))
                    .toList();
            StringBuilder text = new StringBuilder();
            while (text.length() < (words.size() == 9 ? 40_000 : 2000)) {
                String word = words.get(random.nextInt(words.size()));
                text.append(Seeds.pick(random, word, word.substring(1), word.toUpperCase(Locale.ROOT), "\u212A"))
                        .append(Seeds.join(random, 0, 2, "\n", "\n", "\r\n", " ", "a"));
            }
            byte[] bytes = text.toString().getBytes(UTF_8);
            Set<Flag> flags = RandomSearch.spec(random, Syntax.RE2, Flag.IGNORE_CASE, Flag.WORD)
                    .flags();
            RegexSpec spec = new RegexSpec(words, syntax(random), flags);
            compareChunk(random, spec, bytes);
            sets[0] += new CompiledRegex(spec, true).needles.stream().anyMatch(NeedleSet.class::isInstance) ? 1 : 0;
            RegexSpec across = new RegexSpec(
                    List.of("(?:" + String.join("|", words) + ")\\s+"), Syntax.RIPGREP, Set.of(Flag.MULTI_LINE));
            assertThat(matches(compile(across, true), bytes)).isEqualTo(matches(compile(across, false), bytes));
        });
        assertThat(sets[0]).isPositive();
    }

    private static void compareChunk(Random random, RegexSpec spec, byte[] text) {
        CompiledRegex fast = compile(spec, true);
        CompiledRegex plain = compile(spec, false);
        if (fast == null || plain == null) {
            return;
        }
        int to = text.length - random.nextInt(2);
        int max = random.nextInt(4) == 0 ? random.nextInt(1, 20) : Integer.MAX_VALUE;
        List<Integer> expected = oneByOne(plain, text, to);
        // What follows the chunk must not count, so it is more of the same.
        byte[] chunk = Arrays.copyOf(text, to + Bytes.PADDING);
        System.arraycopy(text, 0, chunk, to, Bytes.PADDING);
        for (CompiledRegex regex : List.of(fast, plain)) {
            RegexMatcher matcher = regex.matcher(new Cancellation());
            assertThat(IntStream.range(0, matcher.findLines(chunk, 0, to, max))
                            .flatMap(line -> IntStream.of(matcher.lineStart(line), matcher.lineEnd(line)))
                            .toArray())
                    .as("%s", spec)
                    .isEqualTo(
                            expected.stream().limit(2L * max).mapToInt(i -> i).toArray());
        }
        for (int i = 0; i < expected.size(); i += 2) {
            String line = new String(Windows1252.toUtf8(text, expected.get(i), expected.get(i + 1)), UTF_8);
            assertThat(holds(line, fast.requirement()))
                    .as("%s in %s", spec, line)
                    .isTrue();
        }
    }

    private static List<Integer> oneByOne(CompiledRegex regex, byte[] text, int to) {
        RegexMatcher matcher = regex.matcher(new Cancellation());
        List<Integer> bounds = new ArrayList<>();
        for (int start = 0, end; start < to; start = end + 1) {
            end = start;
            while (end < to && text[end] != regex.spec.terminator()) {
                end++;
            }
            boolean crlf = regex.spec.syntax() == Syntax.RE2
                    && end > start
                    && end < to
                    && text[end - 1] == '\r'
                    && text[end] == '\n';
            if (matcher.find(text, start, crlf ? end - 1 : end, start)) {
                bounds.addAll(List.of(start, Math.min(end + 1, to)));
            }
        }
        return bounds;
    }

    private static boolean holds(String line, Requirement requirement) {
        return switch (requirement) {
            case Requirement.Text text ->
                text.anyCase() ? folded(line).contains(folded(text.text())) : line.contains(text.text());
            case Requirement.All all -> all.parts().stream().allMatch(part -> holds(line, part));
            case Requirement.Either either -> either.options().stream().anyMatch(option -> holds(line, option));
        };
    }

    private static String folded(String text) {
        return text.codePoints()
                .mapToObj(c -> Character.toString(Character.toLowerCase(Character.toUpperCase(c))))
                .collect(Collectors.joining());
    }

    @Test
    void prefiltersChangeNoMatchAcrossLines() {
        Seeds.check(600, random -> {
            RegexSpec drawn = RandomSearch.spec(random, syntax(random), Flag.IGNORE_CASE, Flag.WORD, Flag.DOT_ALL);
            String around =
                    Seeds.pick(random, "%s", "(?:%s)\\s+", "\\w\\n(?:%s)", "(?:%s)(?s:.){0,9}k", "(?:(?:%s)\\n)+");
            Set<Flag> flags = EnumSet.of(Flag.MULTI_LINE);
            flags.addAll(drawn.flags());
            RegexSpec spec = new RegexSpec(
                    drawn.patterns().stream().map(around::formatted).toList(), drawn.syntax(), flags);
            byte[] text = RandomSearch.text(random, random.nextInt(25) == 0 ? 5000 : 200, '\n', true);
            assertThat(matches(compile(spec, true), text))
                    .as("%s", spec)
                    .isEqualTo(matches(compile(spec, false), text));
        });
    }

    private static List<Integer> matches(@Nullable CompiledRegex regex, byte[] text) {
        List<Integer> bounds = new ArrayList<>();
        if (regex != null) {
            RegexMatcher matcher = regex.matcher(new Cancellation());
            for (boolean found = matcher.find(text, 0, text.length, 0); found; found = matcher.findNext()) {
                bounds.addAll(List.of(matcher.start(), matcher.end()));
            }
        }
        return bounds;
    }

    @Test
    void aTableThatOverflowsLosesNothing() {
        Random random = new Random(1);
        List<String> lines = IntStream.range(0, 6000)
                .mapToObj(i -> Long.toBinaryString(random.nextLong()))
                .toList();
        byte[] text = (String.join("\n", lines) + "\n").getBytes(UTF_8);
        RegexMatcher matcher = new CompiledRegex(new RegexSpec(List.of("1.{20}0$"), Syntax.RE2, Set.of()), false)
                .matcher(new Cancellation());
        int count = matcher.findLines(Arrays.copyOf(text, text.length + Bytes.PADDING), 0, text.length, lines.size());
        assertThat(IntStream.range(0, count))
                .map(i -> new String(text, matcher.lineStart(i), matcher.lineEnd(i) - matcher.lineStart(i) - 1, UTF_8))
                .isEqualTo(
                        lines.stream().filter(line -> line.matches(".*1.{20}0")).toList());
        assertThat(matcher.bytesHeld()).isLessThan(8 << 20);
    }
}
