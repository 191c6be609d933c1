package dev.trawl.internal.regex;

import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.testkit.Seeds;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.safere.Matcher;
import org.safere.Pattern;

/** Checks that RE2's syntax matches what it did in Trawl 1.0.0, which respelled each pattern for SafeRE. */
class SafeReAgreementTest {
    /** Each line is a part of a pattern, and then its spelling for SafeRE if that differs. */
    private static final String[] ATOMS = """
            a
            a
            a
            b
            k
            i
            É
            σ
            😀
            -
            \\w
            \\W
            \\d
            \\s
            \\S
            \\b
            \\B
            [^a]
            [h-k]
            [é€]
            \\x41
            \\x{17f}
            \\p{Lu}
            \\P{Ll}
            . (?s:.)
            ^ \\A
            $ \\z
            \\pL \\p{L}
            \\p{^Greek} \\P{IsGreek}
            [[:upper:]] [A-Z]
            [[:^alpha:]] [^A-Za-z]
            [^\\w-] [^\\w\\-]
            []a] [\\]a]
            [a&&b] [a\\&b]
            [a[b]] [a\\[b]\\]
            \\< <
            \\141 a
            \\Q-.\\E -\\.
            a{,2} a\\{,2\\}""".split("\n", -1);

    private record Spellings(String re2, String safeRe) {
        Spellings then(String between, Spellings next) {
            return new Spellings(re2 + between + next.re2, safeRe + between + next.safeRe);
        }
    }

    @Test
    void linesAndMatchesAreSafeRes() {
        Seeds.check(400, random -> {
            Spellings pattern = sequence(random, 2, false);
            List<String> lines = new ArrayList<>(List.of("<a>&]", "a{,2} b]-."));
            lines.addAll(new String(RandomSearch.text(random, 40, '\n', false), UTF_8)
                    .lines()
                    .toList());
            assertThat(hits(GrepOptions.of(pattern.re2), lines)
                            .map(hit -> hit.text() + hit.matches())
                            .toList())
                    .as(pattern.re2)
                    .isEqualTo(matchesOfSafeRe(pattern.safeRe, lines));
        });
    }

    @Test
    void classesHaveSafeResMembersInEitherCase() {
        // Unicode 17 took U+0295's case away, and SafeRE follows that in only some classes.
        List<String> lines = IntStream.concat(
                        IntStream.range(' ', 0x2200)
                                .filter(c -> Character.isDefined(c) && c != 0x295 && (c < 0x530 || c >= 0x1E00)),
                        // A Sidetic letter, a Tolong Siki digit and a Han character, all new in Unicode 17.
                        IntStream.of(0x10940, 0x11DE0, 0x323B0))
                .mapToObj(Character::toString)
                .toList();
        String names = "L Lu Ll Lt Mn Nd P Sm Zs Greek Latin Common Alphabetic Uppercase Lowercase Titlecase Digit";
        for (String name : names.split(" ", -1)) {
            String safeRe = "\\p{" + (name.length() > 2 ? "Is" : "") + name + "}";
            for (String form : List.of("%s", "(?i:%s)", "(?i:[^%s])")) {
                String re2 = form.formatted("\\p{" + name + "}");
                Pattern expected = compile(form.replace("?i", "?iu").formatted(safeRe));
                assertThat(hits(GrepOptions.of(re2), lines).map(LineHit::text).toList())
                        .as(re2)
                        .isEqualTo(lines.stream()
                                .filter(line -> expected.matcher(line).find())
                                .toList());
            }
        }
    }

    private static Stream<LineHit> hits(GrepOptions options, List<String> lines) {
        return Trawl.grep(new ByteArrayInputStream((String.join("\n", lines) + "\n").getBytes(UTF_8)), options);
    }

    private static Pattern compile(String pattern) {
        return Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS);
    }

    private static List<String> matchesOfSafeRe(String pattern, List<String> lines) {
        Pattern compiled = compile(pattern);
        List<String> found = new ArrayList<>();
        for (String line : lines) {
            List<LineHit.Range> ranges = new ArrayList<>();
            for (Matcher matcher = compiled.matcher(line); matcher.find(); ) {
                // Trawl matches bytes, so it has no place between the two chars of one character.
                if (matcher.start() == line.length() || !Character.isLowSurrogate(line.charAt(matcher.start()))) {
                    ranges.add(new LineHit.Range(matcher.start(), matcher.end()));
                }
            }
            if (!ranges.isEmpty()) {
                found.add(line + ranges);
            }
        }
        return found;
    }

    private static Spellings sequence(Random random, int depth, boolean anyCase) {
        Spellings sequence = new Spellings("", "");
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            Spellings part = part(random, depth, anyCase);
            String repeat = pick(random, "*", "+", "?", "{2}", "{1,3}", "{2,}") + pick(random, "", "", "?");
            boolean repeats = random.nextInt(3) == 0;
            sequence = sequence.then(
                    "",
                    repeats
                            ? new Spellings("(?:" + part.re2 + ")" + repeat, "(?:" + part.safeRe + ")" + repeat)
                            : part);
        }
        return sequence;
    }

    private static Spellings part(Random random, int depth, boolean anyCase) {
        if (depth == 0 || random.nextInt(4) > 0) {
            String[] atom = pick(random, ATOMS).split(" ", -1);
            String safeRe = atom[atom.length - 1];
            return new Spellings(atom[0], anyCase ? "(?iu:" + safeRe + ")" : safeRe);
        }
        String open = pick(random, "(", "(?P<n>", "(?i:", "(?i:", "(?-i:");
        boolean inside = open.equals("(?i:") || (anyCase && !open.equals("(?-i:"));
        Spellings body = sequence(random, depth - 1, inside);
        body = random.nextBoolean() ? body : body.then("|", sequence(random, depth - 1, inside));
        return new Spellings(open + body.re2 + ")", "(?:" + body.safeRe + ")");
    }
}
