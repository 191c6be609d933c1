package dev.trawl.internal.glob;

import static dev.trawl.testkit.Seeds.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Seeds;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobSetTest {
    /** Pieces of a segment, each with the regex that it means. */
    private static final String[][] PIECES = {
        {"a", "a"},
        {"b", "b"},
        {"A", "A"},
        {"é", "é"},
        {"😀", "😀"},
        {"*", "[^/]*"},
        {"*", "[^/]*"},
        {"?", "[^/]"},
        {"\\*", "\\*"},
        {"[ab]", "[ab]"},
        {"[A-Z]", "[A-Z]"},
        {"[!a]", "[^a/]"},
        {"[^*é]", "[^*é/]"},
        {"{a,b?}", "(a|b[^/])"},
        {"{é,{A,ab}}", "(é|A|ab)"},
    };

    /** A slash at the path's end marks a directory. */
    private static boolean matches(String glob, String path) {
        return GlobSet.of(List.of(glob), true).matchesPath(path.replaceFirst("/$", ""), path.endsWith("/"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.c            | a.c x/y/.c               | a.cc a.c/b a.C
            a*a            | aa aba                   | a
            ?              | a é 😀                   | ab
            [a-c]          | a c                      | d -
            [!x]           | a ! é                    | x
            []-]           | ] -                      | a
            [\\]a]         | ] a                      | \\
            [[:digit:]x]   | 7 x                      | d :
            a[!x]b         | a-b                      | a/b
            \\[a\\]\\?     | [a]?                     | a? [a]b
            {a,b{c,}}      | a b bc                   | c
            {a}            | {a}                      | a
            a},b           | a},b                     | a b
            {[,}],\\,x}    | , } ,x                   | x
            {a/b,c}        | a/b x/c                  | x/a/b
            src/**         | src/a src/a/b/           | src src/ x/src/a
            src/**/        | src/a/ src/a/b/          | src/ src/a
            **/a/**/b      | a/b x/a/y/z/b a/a/b      | b a/b/c
            a**b           | ab axb                   | a/b
            ./a            | a                        | x/a
            a//./b         | a/b                      | x/a/b
            build/         | build/ x/build/          | build
            caf\u00E9      | caf\u00E9 cafe\u0301     | cafe
            cafe\u0301/?   | caf\u00E9/e\u0301        | cafe/e
            """)
    void matchesAsTheManualSays(String glob, String matching, String others) {
        assertThat(matching.split(" ", -1)).allMatch(path -> matches(glob, path));
        assertThat(others.split(" ", -1)).noneMatch(path -> matches(glob, path));
    }

    @Test
    void aByteThatIsNotUtf8IsOneCharacter() {
        String stray = Names.decode(new byte[] {(byte) 0xA9});
        assertThat(matches("a?", "a" + stray)).isTrue();
        assertThat(matches("*" + stray, "a" + stray)).isTrue();
        assertThat(matches("*" + stray, "é")).as("é ends in the same byte").isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''          | empty
            [a          | never closed
            []          | never closed
            {a,b        | never closed
            a\\         | backslash
            [z-a]       | backwards
            [[:nope:]]  | no class
            ../*.c      | cannot leave the base
            a/..        | cannot leave the base
            """)
    void aMalformedGlobIsQuotedWithAValidForm(String glob, String problem) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matches(glob, "a"))
                .withMessageContainingAll("bad glob '" + glob + "'", problem, "write ");
    }

    @Test
    @Timeout(20)
    void limitsAreExactAndRefusedQuickly() {
        assertThat(matches("a".repeat(4096), "a".repeat(4096))).isTrue();
        assertThat(matches("{a,b}".repeat(10), "ab".repeat(5))).isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matches("a".repeat(4097), "a"))
                .withMessageMatching(".{1,120}longer than 4096.*");
        for (int choices : new int[] {11, 800}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> matches("{a,b}".repeat(choices), "a"))
                    .withMessageContaining("more than 1024");
        }
    }

    @Test
    @Timeout(20)
    void manyStarsDoNotBacktrack() {
        assertThat(matches("*a".repeat(100) + "*[b]*", "a".repeat(255))).isFalse();
        assertThat(matches("**/a/".repeat(100) + "b", "a/".repeat(1000) + "c")).isFalse();
    }

    @Test
    void agreesWithARegexForTheWholePath() {
        Seeds.check(1500, random -> {
            List<String> globs = new ArrayList<>();
            List<String> regexes = new ArrayList<>();
            for (int count = random.nextInt(1, 4); count > 0; count--) {
                addGlob(random, globs, regexes);
            }
            boolean sensitive = random.nextBoolean();
            GlobSet set = GlobSet.of(globs, sensitive);
            Pattern plain = Pattern.compile((sensitive ? "" : "(?iu)") + String.join("|", regexes));
            for (int i = 0; i < 60; i++) {
                String path = path(random, "a", "a", "b", "A", "é", "É", "😀", "*");
                boolean directory = random.nextBoolean();
                assertThat(set.matchesPath(path, directory))
                        .as("%s on %s", globs, path)
                        .isEqualTo(plain.matcher(path + (directory ? "/" : "")).matches());
            }
        });
    }

    private static void addGlob(Random random, List<String> globs, List<String> regexes) {
        int segments = random.nextInt(1, 5);
        boolean dot = random.nextInt(6) == 0;
        StringBuilder glob = new StringBuilder(dot ? "./" : "");
        StringBuilder regex = new StringBuilder(segments == 1 && !dot ? "([^/]+/)*" : "");
        for (int left = segments - 1; left >= 0; left--) {
            String slash = left > 0 ? "/" : "";
            if (random.nextInt(3) == 0) {
                glob.append("**").append(slash);
                regex.append(left > 0 ? "([^/]+/)*" : "([^/]+/)*[^/]+");
                continue;
            }
            regex.append("(?=[^/])");
            for (int pieces = random.nextInt(1, 4); pieces > 0; pieces--) {
                String[] piece = PIECES[random.nextInt(PIECES.length)];
                if (!piece[0].equals("*") || !glob.toString().endsWith("*")) {
                    glob.append(piece[0]);
                    regex.append(piece[1]);
                }
            }
            glob.append(slash);
            regex.append(slash);
        }
        boolean directories = random.nextInt(5) == 0;
        globs.add(glob + (directories ? "/" : ""));
        regexes.add(regex + (directories ? "/" : "/?"));
    }

    @Test
    void agreesWithTheJdkWhereTheirSyntaxIsTheSame() {
        Seeds.check(500, random -> {
            String glob = path(random, "a", "b", "*a", "?*b", "?", "[ab]", "[!a]", "{a,bb}", "\\?");
            PathMatcher jdk = FileSystems.getDefault().getPathMatcher("glob:" + glob);
            for (int i = 0; i < 50; i++) {
                String path = path(random, "a", "b", "?");
                assertThat(matches("./" + glob, path))
                        .as("%s on %s", glob, path)
                        .isEqualTo(jdk.matches(Path.of(path)));
            }
        });
    }

    private static String path(Random random, String... pieces) {
        List<String> names = new ArrayList<>();
        for (int depth = random.nextInt(random.nextBoolean() ? 2 : 5); depth >= 0; depth--) {
            names.add(join(random, 1, 3, pieces));
        }
        return String.join("/", names);
    }
}
