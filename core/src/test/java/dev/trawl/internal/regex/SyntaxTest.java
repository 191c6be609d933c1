package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.MatchLimitException;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.RegexSpec.Syntax;
import dev.trawl.internal.text.Windows1252;
import dev.trawl.testkit.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the three syntaxes match, hint at and refuse. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SyntaxTest {
    private static CompiledRegex compile(Syntax syntax, String pattern, Flag... flags) {
        return CompiledRegex.of(new RegexSpec(List.of(pattern), syntax, Set.of(flags)));
    }

    private static List<String> matches(CompiledRegex regex, byte[] text) {
        List<String> matches = new ArrayList<>();
        RegexMatcher matcher = regex.matcher(new Cancellation());
        for (boolean found = matcher.find(text, 0, text.length, 0); found; found = matcher.findNext()) {
            matches.add(new String(Windows1252.toUtf8(text, matcher.start(), matcher.end()), UTF_8));
        }
        return matches;
    }

    private static List<String> matches(CompiledRegex regex, String text) {
        return matches(regex, text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            \\<int\\>      ; <int>       ; write \\b
            a\\b{start}    ; a{start}    ; write \\b
            a\\b{end-half} ; a{end-half} ; write \\b
            a{,3}          ; a{,3}       ; write {0,3}
            a{1, 3}        ; a{1, 3}     ; write {1,3}
            [a&&b]         ; &           ; no operation
            [a~~b]         ; ~           ; no operation
            [\\w--b]       ; .           ; no operation
            [+--]          ; ,           ; no operation
            [:digit:]      ; g           ; write [[:digit:]]
            [a[b]]         ; a]          ; do not nest
            """)
    void re2KeepsItsMeaningAndGivesAHint(String pattern, String text, String hint) {
        CompiledRegex regex = compile(Syntax.RE2, pattern);
        assertThat(matches(regex, text)).containsExactly(text);
        assertThat(regex.hints()).singleElement().asString().contains(hint);
        assertThat(compile(Syntax.RE2, pattern, Flag.FIXED).hints()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a>",
                "\\\\<",
                "[\\<]",
                "\\Q\\<{,3}\\E",
                "a\\{,3}",
                "a{}",
                "a{ }",
                "{1,2,3}",
                "a&&b",
                "[--a]",
                "[[]]"
            })
    void whatEveryToolTakesAsTextGetsNoHint(String pattern) {
        assertThat(compile(Syntax.RE2, pattern).hints()).isEmpty();
    }

    @Test
    void onlyTheInvalidBytesOfALineAreWindows1252() {
        byte[] line = "\u00C3\u00A9t\u00E9 \u00D0\u00B6\u0080".getBytes(ISO_8859_1);
        assertThat(matches(compile(Syntax.RE2, "ÉTÉ|ж€", Flag.IGNORE_CASE), line))
                .containsExactly("été", "ж€");
        assertThat(matches(compile(Syntax.RIPGREP, "\\S+", Flag.WINDOWS_1252), line))
                .containsExactly("été", "ж€");
        assertThat(matches(compile(Syntax.RIPGREP, "\\S+"), line)).containsExactly("ét", "ж");
        assertThat(matches(compile(Syntax.PCRE, "\\S+"), line)).containsExactly("ét", "ж");
        assertThat(matches(compile(Syntax.RIPGREP, "\\w(?-u:[\\x80\\xE9])"), line))
                .containsExactly("té", "ж€");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            RIPGREP ; (?x) a \\  b + # why        ; a bb        ; a bb
            RIPGREP ; [\\pL--a-c&&\\p{ASCII}]+    ; abdeé       ; de
            RIPGREP ; \\<\\w|\\w\\b{end}          ; été         ; é é
            RIPGREP ; \\U0001F600\\u{e9}          ; 😀é         ; 😀é
            RIPGREP ; a)|(b                       ; ab          ; a b
            PCRE    ; id=\\K\\d+                  ; id=1 id=22  ; 1 22
            PCRE    ; (a)\\K(b)\\2\\1             ; abba        ; bba
            PCRE    ; (?P<a_b>.)(?P=a_b)\\k'a_b'  ; xééé        ; ééé
            PCRE    ; (?<=😀).                    ; a😀b😀😀    ; b 😀
            PCRE    ; (?U)a+(?n)(b)(?<c>c)\\1     ; aabcc       ; aabcc
            PCRE    ; a{|\\e|\\cA|\\x9|\\N{U+E9}  ; a{é         ; a{ é
            """)
    void matches(Syntax syntax, String pattern, String text, String expected) {
        assertThat(String.join(" ", matches(compile(syntax, pattern), text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            RIPGREP ; a\\nb           ; -U
            RIPGREP ; [\\n]           ; -U
            RIPGREP ; a\\x00          ; -a
            RIPGREP ; (a)\\1          ; -P
            RIPGREP ; a(?=b)          ; -P
            RIPGREP ; a{              ; \\{
            RIPGREP ; (?-u)[é]        ; only ASCII
            RIPGREP ; (?-u)\\pL       ; needs Unicode
            RIPGREP ; \\b{middle}     ; start-half
            RIPGREP ; (?<a>.)(?<a>.)  ; two groups
            RIPGREP ; a{9999}{9999}   ; longer than
            RIPGREP ; a{99999999999}  ; longer than
            PCRE    ; \\A?a           ; nothing to repeat
            PCRE    ; [:digit:]       ; [[:digit:]]
            PCRE    ; (a(?1))         ; recursion
            PCRE    ; (a)(?(1)b)      ; conditional
            PCRE    ; a(*SKIP)b       ; verbs
            PCRE    ; (a)\\2          ; group 2
            PCRE    ; (?<=(?:ab)*)c   ; look-behind
            """)
    void refusals(Syntax syntax, String pattern, String way) {
        assertThatExceptionOfType(RegexException.class)
                .isThrownBy(() -> compile(syntax, pattern, Flag.REFUSE_NUL))
                .withMessageContaining(way);
    }

    @Test
    void deepNestingIsRefusedBeforeTheStackRunsOut() {
        for (String pattern :
                List.of("(".repeat(9000), "[".repeat(9000), "a" + "+".repeat(9000), "[a" + "&&a".repeat(9000))) {
            assertThatExceptionOfType(RegexException.class)
                    .isThrownBy(() -> compile(Syntax.RIPGREP, pattern))
                    .withMessageContaining("nest at most");
        }
    }

    @Test
    void patternsPastALimitAreRefusedByName() {
        String classes = IntStream.rangeClosed(0, ParseNotes.MAX_CLASSES)
                .mapToObj(i -> "[" + Character.toString(0x10000 + i) + "]")
                .collect(Collectors.joining());
        for (Syntax syntax : Syntax.values()) {
            assertRefused(syntax, "a".repeat(RegexSpec.MAX_CHARACTERS + 1), "longer than 2000000 characters");
            assertRefused(syntax, "[" + "\\pL".repeat(600_000) + "]", "at most 5000 of \\p");
        }
        assertRefused(Syntax.RE2, classes, "at most 100000 different classes");
        assertRefused(Syntax.RE2, "a{1000}".repeat(2001), "with its repeats");
        assertRefused(Syntax.PCRE, "\\b".repeat(900_000), "spelled for java.util.regex");
    }

    private static void assertRefused(Syntax syntax, String pattern, String limit) {
        assertThatExceptionOfType(RegexException.class)
                .isThrownBy(() -> compile(syntax, pattern))
                .withMessageContaining(limit);
    }

    @Test
    void aClassThatComesAgainCountsOnce() {
        assertThat(matches(compile(Syntax.RIPGREP, "x|" + ".\\W".repeat(ParseNotes.MAX_CLASSES + 1)), "x"))
                .containsExactly("x");
    }

    @Test
    void anyOfVeryManyGroupsIsFound() {
        RegexMatcher matcher = compile(Syntax.RIPGREP, "(a)".repeat(100) + "()".repeat(100_000))
                .matcher(new Cancellation());
        assertThat(matcher.find("a".repeat(100).getBytes(UTF_8), 0, 100, 0)).isTrue();
        assertThat(IntStream.of(1, 15, 16, 100, 2, 100_100).map(matcher::start)).containsExactly(0, 14, 15, 99, 1, 100);
    }

    @Test
    void aLargeClassHasTheSameMembersWithBacktracking() {
        String every =
                IntStream.range(0xA0, 0x3000).mapToObj(Character::toString).collect(Collectors.joining());
        String thirds = IntStream.range(0x40, 0x400)
                .mapToObj(i -> Character.toString(3 * i))
                .collect(Collectors.joining());
        for (String pattern :
                List.of("\\p{Alphabetic}", "\\P{Alphabetic}", "[" + thirds + "\\d]", "[^" + thirds + "]")) {
            assertThat(matches(compile(Syntax.PCRE, pattern), every))
                    .isNotEmpty()
                    .isEqualTo(matches(compile(Syntax.RIPGREP, pattern), every));
        }
    }

    @Test
    void manySlowLinesTogetherRunOutOfSteps() {
        CountedText text = new CountedText();
        text.open(new Cancellation());
        Runnable slowLine = () -> {
            text.decode(new byte[1], 0, 1, true);
            int sum = 0;
            for (int step = 0; step < 40_000_000; step++) {
                sum += text.charAt(0);
            }
            assertThat(sum).isZero();
        };
        IntStream.range(0, 12).forEach(line -> slowLine.run());
        assertThatExceptionOfType(MatchLimitException.class).isThrownBy(slowLine::run);
        text.open(new Cancellation());
        slowLine.run();
    }

    @Test
    void wordsAndDigitsAreUnicode16sOnAnyJdk() {
        // A letter and a digit of Garay, which Java 21 does not know.
        assertThat(matches(compile(Syntax.RE2, "\\b\\w\\d\\b"), " \uD803\uDD4A\uD803\uDD40 "))
                .hasSize(1);
    }

    @Test
    void onlyRe2HasAnEmptyMatchThatTouchesTheLast() {
        assertThat(matches(compile(Syntax.RE2, "-*"), "-")).containsExactly("-", "");
        assertThat(matches(compile(Syntax.RE2, "-*", Flag.WORD), "-")).containsExactly("-");
        assertThat(matches(compile(Syntax.RIPGREP, "-*"), "-")).containsExactly("-");
    }

    @Test
    void anyTextIsCompiledOrRefused() {
        String[] pieces =
                "( ) (? (?< (?P < > [ ] [: :] ^ - & ~ { } , 1 9 \\ \\ \\ b p x u g k Q E K N o c : = ! * + ? | # ' é 😀 i"
                        .split(" ", -1);
        Seeds.check(6000, random -> {
            Syntax syntax = List.of(Syntax.values()).get(random.nextInt(3));
            String pattern = Seeds.join(random, 1, 7, pieces);
            Throwable thrown = catchThrowable(() -> matches(compile(syntax, pattern), "bé1"));
            assertThat(thrown).as("%s %s", syntax, pattern).matches(t -> t == null || t instanceof RegexException);
        });
    }

    @Test
    void groupsAreNumberedThroughAllThePatterns() {
        for (Syntax syntax : Syntax.values()) {
            RegexSpec spec = new RegexSpec(List.of("(x)", "(?P<first>é+)(-)?(b)"), syntax, Set.of());
            RegexMatcher matcher = CompiledRegex.of(spec).matcher(new Cancellation());
            assertThat(matcher.find(" ééb".getBytes(UTF_8), 0, 6, 0)).isTrue();
            assertThat(IntStream.range(0, 6).map(matcher::start)).containsExactly(1, -1, 1, -1, 5, -1);
            assertThat(matcher.end(matcher.groupNumber("first"))).isEqualTo(5);
            assertThat(matcher.groupNumber("second")).isEqualTo(-1);
        }
    }

    @Test
    void noPatternMatchesNothing() {
        for (Syntax syntax : Syntax.values()) {
            assertThat(matches(CompiledRegex.of(new RegexSpec(List.of(), syntax, Set.of())), "a"))
                    .isEmpty();
        }
    }

    @Test
    void aSearchSpansLinesOnlyIfItMust() {
        assertThat(Stream.of("a.b", "\\bx\\S", "a\\s", "^a", "(?s).")
                        .map(pattern -> compile(Syntax.RIPGREP, pattern, Flag.MULTI_LINE)
                                .spansLines()))
                .containsExactly(false, false, true, true, true);
    }

    @Test
    void backtrackingThatRunsAwayIsStopped() {
        // The second reads no character as it goes.
        for (String pattern : List.of("^(a+)+\\1$", "(|)".repeat(50) + "\\1(?!)")) {
            assertThatExceptionOfType(MatchLimitException.class)
                    .isThrownBy(() -> matches(compile(Syntax.PCRE, pattern), "a".repeat(60) + "!"))
                    .withMessageContaining("backtracked too much");
        }
    }

    @Test
    void backtrackingObeysCancellation() {
        Cancellation cancellation = new Cancellation();
        RegexMatcher matcher = compile(Syntax.PCRE, "^(a+)+\\1$").matcher(cancellation);
        // So long a text is allowed steps for longer than the test may take.
        byte[] text = ("a".repeat(20_000_000) + "!").getBytes(UTF_8);
        CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
        assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> matcher.find(text, 0, text.length, 0));
    }

    @Test
    void aRepeatedGroupGetsADeepStackButNotAnEndlessOne() {
        CompiledRegex regex = compile(Syntax.PCRE, "(?:a|b)+");
        assertThat(matches(regex, "ab".repeat(25_000))).containsExactly("ab".repeat(25_000));
        assertThatExceptionOfType(MatchLimitException.class)
                .isThrownBy(() -> matches(regex, "ab".repeat(5_000_000)))
                .withMessageContaining("out of stack");
    }
}
