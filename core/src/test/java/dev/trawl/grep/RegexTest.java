package dev.trawl.grep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.trawl.Trawl;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The syntax of patterns, and its limits. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RegexTest {
    private static List<LineHit> hits(GrepOptions options, String text) {
        return Trawl.grep(new ByteArrayInputStream(text.getBytes(UTF_8)), options)
                .toList();
    }

    private static List<String> matches(GrepOptions options, String line) {
        return hits(options, line).stream()
                .flatMap(hit -> hit.matches().stream())
                .map(range -> line.substring(range.start(), range.end()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " in ", textBlock = """
            a{,2}|b{x}|{            in aa a{,2} b{x} {  in a{,2} b{x} {
            \\Qa.*\\E+              in ab a.**          in a.**
            (?P<one>a)(?<two>b)     in ab               in ab
            a(?i)b|c                in AB aB C          in aB C
            (a(?i)b)c               in aBC aBc          in aBc
            (?U)a+                  in aa               in a a
            (?sm)^a.c$              in abc              in abc
            \\x41\\x{1F600}\\101    in A😀A             in A😀A
            [a&&b]+                 in a&b              in a&b
            [[a]]                   in a [] a]          in [] a]
            [a-]+[\\d-z]            in -a7 a- az        in -a7 a- az
            [[:alpha:][:digit:]]+   in aZ9_é            in aZ9
            \\p{Greek}+|\\p{Lu}     in αβ x É           in αβ É
            \\P{^Han}\\p{^L}        in 日本1            in 本1
            \\w+                    in naïve-日本_٣     in naïve 日本_٣
            \\bé                    in café été         in é
            (?i)straße              in STRAẞE STRASSE   in STRAẞE
            (?i)σ                   in Σςs              in Σ ς
            """)
    void matchesAsRe2Does(String regex, String line, String expected) {
        assertThat(String.join(" ", matches(GrepOptions.of(regex), line))).isEqualTo(expected);
    }

    @Test
    void aWordHasNoWordCharacterOnEitherSide() {
        assertThat(matches(GrepOptions.of("caf", "été").word(), "café été_ été,été"))
                .containsExactly("été", "été");
        assertThat(matches(GrepOptions.of("-x").word(), "a-x -x -xy")).containsExactly("-x");
        assertThat(matches(GrepOptions.of("a|ab").word(), "ab")).containsExactly("ab");
        assertThat(matches(GrepOptions.of("cafe").word(), "cafe\u0301")).isEmpty();
    }

    @Test
    void aMatchNeverSpansLines() {
        assertThat(hits(GrepOptions.of("one\\ntwo", "one\\s+two", "one[^x]", "one\\r"), "one\r\ntwo"))
                .isEmpty();
    }

    @Test
    void flagsInOnePatternDoNotReachTheNext() {
        assertThat(matches(GrepOptions.of("(?i)a", "b"), "ABb")).containsExactly("A", "b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            call(         | 5 | never closed
            😀)           | 2 | closes nothing
            a[b           | 2 | never closed
            *.c           | 1 | nothing to repeat
            a++           | 3 | cannot be repeated
            a{2,1}        | 2 | backwards
            a{1001}       | 2 | at most 1000
            [z-a]         | 2 | backwards
            [[:nope:]]    | 2 | no class
            a\\           | 2 | backslash
            C:\\Users     | 3 | \\U is no escape
            \\x{110000}   | 1 | hexadecimal
            \\p{Elvish}   | 1 | 'Elvish' is no
            (?x)a         | 1 | flags are
            (?P<>a)       | 1 | named group
            a(?=b)        | 2 | look-ahead
            (?<!a)b       | 1 | look-behind
            (a)\\1        | 4 | back-references
            (?P=name)     | 1 | back-references
            """)
    void aBadRegexGetsItsPositionAndAPointerToFixedStrings(String regex, int position, String problem) {
        assertThatExceptionOfType(RegexException.class)
                .isThrownBy(() -> hits(GrepOptions.of("fine", regex), ""))
                .withMessageContainingAll("'" + regex + "' at position " + position + ":", problem, "-F");
        assertThat(matches(GrepOptions.of(regex).fixedString(), "<" + regex + ">"))
                .containsExactly(regex);
    }

    @Test
    void patternsAtTheLimitsRun() {
        String longest =
                new Random(1).ints(100_000, 0, 10).mapToObj(String::valueOf).collect(Collectors.joining());
        assertThat(hits(GrepOptions.of(longest), longest + "\né" + longest + "\n" + longest.substring(1)))
                .hasSize(2);
        assertThat(hits(GrepOptions.of("^\\w{1000}$"), "a".repeat(1000) + "\n" + "é".repeat(1000) + "\na"))
                .hasSize(2);
        assertThat(hits(GrepOptions.of("^" + "\\w{1000}".repeat(4)), "a".repeat(4000) + "\na"))
                .hasSize(1);
        assertThat(hits(GrepOptions.of("(a|".repeat(250) + "b" + ")+".repeat(250)), "b\néb\nc"))
                .hasSize(2);
    }

    @Test
    void thousandsOfPatternsRun() {
        String[] words = IntStream.range(0, 8000).mapToObj(i -> "w" + i * 7919).toArray(String[]::new);
        assertThat(matches(GrepOptions.of(words).word().ignoreCase(), "w7918 W7919 é " + words[7999]))
                .containsExactly("W7919", words[7999]);
    }

    @Test
    void patternsPastTheLimitsAreRefusedInOneShortLine() {
        for (String regex : List.of(
                "a".repeat(2_000_001),
                "(".repeat(251) + ")".repeat(251),
                "(".repeat(50_000),
                "(a{100}){11}",
                "((((a{1000}){1000}){1000}){1000})",
                "a{1000}".repeat(2001),
                "(){1000}".repeat(2001),
                "\\p{" + "x".repeat(9000) + "}",
                "[[:" + "x".repeat(9000) + ":]]")) {
            assertThatExceptionOfType(RegexException.class)
                    .isThrownBy(() -> hits(GrepOptions.of("fine", regex), ""))
                    .withMessageMatching(".{1,300}")
                    .withMessageContaining(regex.substring(0, 10));
        }
    }

    @Test
    void patternsThatMakeOtherEnginesBacktrackTakeLinearTime() {
        String line = "a".repeat(200_000) + "!";
        for (String regex : List.of("^(a+)+$", "(a|aa)*b", "(.*a){20}$", "[ab]*a[ab]{30}[cd]")) {
            assertThat(hits(GrepOptions.of(regex), line)).isEmpty();
            assertThat(hits(GrepOptions.of(regex).word(), "é" + line)).isEmpty();
        }
    }

    @Test
    void aLongLineFullOfMatchesGivesItsRangesInLinearTime() {
        String line = "é word ".repeat(100_000);
        assertThat(matches(GrepOptions.of("w\\w+"), line)).hasSize(100_000);
        assertThat(matches(GrepOptions.of("w\\w+").word(), line)).hasSize(100_000);
    }

    @Test
    void aRegexWithMoreStatesThanThePrefilterHoldsLosesNothing() {
        Random random = new Random(1);
        List<String> lines = IntStream.range(0, 2000)
                .mapToObj(i -> Long.toBinaryString(random.nextLong()))
                .toList();
        assertThat(hits(GrepOptions.of("1[0-9]{14}0$"), String.join("\n", lines)))
                .map(LineHit::text)
                .isEqualTo(
                        lines.stream().filter(line -> line.matches(".*1.{14}0")).toList());
    }
}
