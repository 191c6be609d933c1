package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import org.jspecify.annotations.Nullable;

/** A position in a pattern that is being parsed. */
final class PatternCursor {
    final String pattern;
    int at;

    PatternCursor(String pattern) {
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

    /** The next character, or -1 at the end. */
    int peek() {
        return hasMore() ? pattern.codePointAt(at) : -1;
    }

    int next() {
        int character = pattern.codePointAt(at);
        at += Character.charCount(character);
        return character;
    }

    /** The character after a backslash, if a backslash comes next, and otherwise -1. It takes neither. */
    int peekEscaped() {
        return sees("\\") && at + 1 < pattern.length() ? pattern.codePointAt(at + 1) : -1;
    }

    /** Takes the text up to an ending, and that too. Without the ending it takes nothing, and gives null. */
    @Nullable
    String takeUntil(String ending) {
        int end = pattern.indexOf(ending, at);
        if (end < 0) {
            return null;
        }
        String text = pattern.substring(at, end);
        at = end + ending.length();
        return text;
    }

    /** The value of the next character if it is an ASCII digit, and otherwise -1. */
    int digit(int radix) {
        return hasMore() && pattern.charAt(at) < 0x80 ? Character.digit(pattern.charAt(at), radix) : -1;
    }

    /** Takes at most so many digits. It gives -1 if there is none, and {@link Integer#MAX_VALUE} at most. */
    int number(int radix, int maxDigits) {
        long value = digit(radix) < 0 ? -1 : 0;
        for (int i = 0; i < maxDigits && digit(radix) >= 0; i++, at++) {
            value = Math.min(value * radix + digit(radix), Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** Takes the code point after {@code \x} or its like: exactly so many digits, or any number of them in braces. */
    int hexadecimal(int escape, int digits) {
        int start = at;
        boolean braced = take("{");
        int value = number(16, braced ? Integer.MAX_VALUE : digits);
        if (value < 0 || value > Character.MAX_CODE_POINT || (braced ? !take("}") : at - start < digits)) {
            String name = pattern.substring(escape, start);
            throw error(
                    escape,
                    name + " needs " + digits + " hexadecimal digits, or a code point as in " + name + "{20AC}");
        }
        return value;
    }

    /** Takes the name after {@code \p}: one letter, or any text in braces. */
    String propertyName(int escape) {
        String name = take("{") ? takeUntil("}") : hasMore() ? Character.toString(next()) : null;
        if (name == null) {
            throw error(escape, "\\p needs a name, as in \\pL or \\p{Greek}");
        }
        return name;
    }

    /** Passes over white space and {@code #} comments. */
    void skipSpaceAndComments() {
        CharSet space = NamedClasses.perl('s', true);
        while (hasMore() && (sees("#") || space.contains(peek()))) {
            if (next() == '#' && takeUntil("\n") == null) {
                at = pattern.length();
            }
        }
    }

    RegexException error(int index, String problem) {
        return new RegexException(pattern, index, problem);
    }
}
