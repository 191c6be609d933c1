package dev.trawl.internal.regex;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.RegexSpec.Syntax;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Draws patterns and texts from so few characters that they often meet, of every awkward kind. */
final class RandomSearch {
    private static final String[] LETTERS = {
        "a", "a", "a", "b", "b", "c", "A", "B", "k", "K", "s", "i", "_", "7", " ", " ", "-", "é", "É", "€", "о", "О",
        "ш", "σ", "ς", "\u212A", "\u017F", "\u0131", "\u1C82", "٣", "日", "😀"
    };
    private static final String[] COMMON = """
            . . \\w \\W \\d \\s \\S \\pL \\p{Lu} \\P{Ll} \\p{Greek} \\p{Han} [ab] [^a] [a-c] [kS] [é€] [^\\w-] [[:alpha:]]
            [[:^upper:]] ^ $ \\b \\B \\x61 \\x{e9} \\- \\t""".split("\\s+");
    private static final String[] RIPGREP = """
            \\< \\> \\b{start} \\b{end} \\b{start-half} \\b{end-half} \\u00e9 \\u{1F600} [\\w&&[^a-b]] [\\pL--\\p{Latin}]
            [a-c~~b-k] [a[^\\w]] []a] [-a] (?-u:.) (?-u:\\w) (?-u:\\W) (?-u:\\b) (?-u:\\B) (?-u:\\xE9) (?-u:[\\x80-\\xBF])
            (?-u:[^a]) (?-u:é) \\p{sc=Cyrl} \\p{Alphabetic} \\A \\z (?-m:^) (?R:$) (?s:.) \\n \\r a{,2} \\8 [b-a] a{2}{2}""".split("\\s+");
    private static final String[] PCRE = """
            \\h \\N \\Qa.\\E [\\Q]\\E-] [[a] [a&&b] \\141 \\o{141} a++ a{,2} (?#no) (?<=a) (?<!\\w) (?<=é|😀) (?=\\w) (?!b)
            (?>a|ab) (a|b)\\g{-1} a\\K \\A \\z \\Z (?i) [[:punct:]] \\b? ^* \\p{Alphabetic}""".split("\\s+");

    private RandomSearch() {}

    static RegexSpec spec(Random random, Syntax syntax, Flag... possible) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        for (Flag flag : possible) {
            if (random.nextInt(flag == Flag.IGNORE_CASE || flag == Flag.MULTI_LINE ? 4 : 8) == 0) {
                flags.add(flag);
            }
        }
        List<String> patterns = new ArrayList<>();
        boolean words = random.nextInt(5) == 0;
        for (int left = random.nextInt(3) > 0 ? 1 : random.nextInt(2, words ? 24 : 4); left > 0; left--) {
            patterns.add(words ? join(random, 1, 4, LETTERS) : sequence(random, syntax, 2));
        }
        return new RegexSpec(patterns, syntax, flags);
    }

    private static String sequence(Random random, Syntax syntax, int depth) {
        StringBuilder regex = new StringBuilder();
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            String repeat = pick(random, "*", "+", "?", "{2}", "{1,3}", "{2,}", "{0}") + pick(random, "", "", "?");
            String part = part(random, syntax, depth);
            regex.append(random.nextInt(4) == 0 ? "(?:" + part + ")" + repeat : part);
        }
        return regex.toString();
    }

    private static String part(Random random, Syntax syntax, int depth) {
        return switch (random.nextInt(depth == 0 ? 7 : 10)) {
            case 0, 1, 2 -> join(random, 1, 2, LETTERS);
            case 3, 4 -> pick(random, COMMON);
            case 5, 6 -> pick(random, syntax == Syntax.RIPGREP ? RIPGREP : syntax == Syntax.PCRE ? PCRE : COMMON);
            case 7, 8 -> "(" + sequence(random, syntax, depth - 1) + "|" + sequence(random, syntax, depth - 1) + ")";
            default ->
                pick(random, "(", "(?i:", "(?-i:", "(?U:", syntax == Syntax.RE2 ? "(?s:" : "(?x: ")
                        + sequence(random, syntax, depth - 1) + ")";
        };
    }

    /** Lines that end in the terminator. With {@code invalid}, some hold bytes that are not UTF-8. */
    static byte[] text(Random random, int lines, char terminator, boolean invalid) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        int oddOneIn = random.nextBoolean() ? 2 : 60;
        for (int line = 0; line < lines; line++) {
            for (int left = random.nextInt(12); left > 0; left--) {
                if (random.nextInt(oddOneIn) > 0) {
                    text.write("aabbcAk _7-".charAt(random.nextInt(11)));
                } else if (invalid && random.nextInt(6) == 0) {
                    text.writeBytes(pick(
                                    random,
                                    "\u00E9",
                                    "\u00C9",
                                    "\u0080",
                                    "\u00E6\u0097",
                                    "\u00C0\u0080",
                                    "\u00ED\u00A0\u0080")
                            .getBytes(ISO_8859_1));
                } else {
                    text.writeBytes((random.nextInt(12) == 0 ? pick(random, "\r", "\t", "\n") : pick(random, LETTERS))
                            .getBytes(UTF_8));
                }
            }
            text.writeBytes(((random.nextInt(2 * oddOneIn) == 0 ? "\r" : "") + terminator).getBytes(UTF_8));
        }
        return text.toByteArray();
    }
}
