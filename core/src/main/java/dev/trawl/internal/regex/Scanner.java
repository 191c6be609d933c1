package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.glob.Excerpt;
import dev.trawl.internal.spi.Utf8;
import dev.trawl.internal.text.Windows1252;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Steps through a pattern, and reads the escapes that mean the same inside and outside brackets. */
final class Scanner {
    final String pattern;
    int at;
    private final Set<String> knownClasses = new HashSet<>();

    Scanner(String pattern) {
        this.pattern = pattern;
    }

    boolean hasMore() {
        return at < pattern.length();
    }

    boolean sees(String text) {
        return pattern.startsWith(text, at);
    }

    boolean take(String text) {
        boolean seen = sees(text);
        at += seen ? text.length() : 0;
        return seen;
    }

    /** The next character. A byte of the pattern that is not UTF-8 is read as it would be in a file. */
    int next() {
        int character = pattern.codePointAt(at);
        at += Character.charCount(character);
        return Utf8.isStrayByte(character) ? Windows1252.character(character) : character;
    }

    RegexException error(int index, String problem) {
        return new RegexException(pattern, index, problem);
    }

    /** Reads {@code \d}, {@code \pL} and the like as SafeRE spells them, or returns null if none comes next. */
    @Nullable
    String classEscape() {
        int start = at;
        char letter = sees("\\") && at + 1 < pattern.length() ? pattern.charAt(at + 1) : ' ';
        if ("dDsSwWpP".indexOf(letter) < 0) {
            return null;
        }
        at += 2;
        if (letter != 'p' && letter != 'P') {
            return "\\" + letter;
        }
        int close = take("{") ? pattern.indexOf('}', at) : hasMore() ? at + 1 : -1;
        if (close < 0) {
            throw error(start, "\\p needs a name, as in \\pL or \\p{Greek}");
        }
        boolean negated = (letter == 'P') != take("^");
        String name = pattern.substring(at, close);
        at = pattern.charAt(start + 2) == '{' ? close + 1 : close;
        if (name.equals("Any")) {
            return negated ? "[^\\x{0}-\\x{10FFFF}]" : "[\\x{0}-\\x{10FFFF}]";
        }
        String syntax = (negated ? "\\P{" : "\\p{") + (name.length() > 2 || name.equals("Yi") ? "Is" : "") + name + "}";
        if (!name.chars().allMatch(c -> c == '_' || Character.isLetter(c))
                || (knownClasses.add(syntax) && !SafeRe.accepts(syntax))) {
            throw error(start, Excerpt.of(name) + " is no Unicode category or script");
        }
        return syntax;
    }

    /** Reads one character, plain or escaped. */
    int character() {
        int start = at;
        if (!take("\\")) {
            return next();
        } else if (!hasMore()) {
            throw error(start, "it ends in a backslash");
        }
        int escaped = next();
        int named = "afnrtv".indexOf(escaped);
        if (named >= 0) {
            return "\007\f\n\r\t\013".charAt(named);
        } else if (escaped == 'x') {
            return hexadecimal(start);
        } else if (escaped == '0' || (escaped >= '1' && escaped <= '7' && digit(8) >= 0)) {
            int value = escaped - '0';
            for (int i = 0; i < 2 && digit(8) >= 0; i++, at++) {
                value = value * 8 + digit(8);
            }
            return value;
        } else if ((escaped >= '1' && escaped <= '9') || escaped == 'k' || escaped == 'g') {
            throw error(start, "back-references are not supported, since they cannot run in linear time");
        } else if (Character.isLetterOrDigit(escaped)) {
            throw error(start, "\\" + Character.toString(escaped) + " is no escape");
        }
        return escaped;
    }

    private int hexadecimal(int start) {
        boolean braced = take("{");
        int value = 0;
        int digits = 0;
        for (; digit(16) >= 0 && digits < (braced ? 7 : 2); digits++, at++) {
            value = value * 16 + digit(16);
        }
        if ((braced ? digits == 0 || !take("}") : digits < 2) || value > Character.MAX_CODE_POINT) {
            throw error(start, "\\x needs two hexadecimal digits, or a code point as in \\x{20AC}");
        }
        return value;
    }

    /** The value of the next character if it is an ASCII digit, and otherwise -1. */
    int digit(int radix) {
        return hasMore() && pattern.charAt(at) < 0x80 ? Character.digit(pattern.charAt(at), radix) : -1;
    }
}
