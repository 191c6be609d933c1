package dev.trawl.internal.regex;

import dev.trawl.internal.glob.PosixClasses;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The classes that {@code \d}, {@code \s}, {@code \w} and {@code [:alpha:]} name. */
final class NamedClasses {
    private static final String ASCII_WORD = "09AZ__az";
    private static final String ASCII_SPACE = "\t\r  ";

    static final CharSet WORD = new Word();
    private static final CharSet DIGIT = new Digit();
    private static final CharSet SPACE = CharSet.ranges(ASCII_SPACE
            + "\u0085\u0085\u00A0\u00A0\u1680\u1680\u2000\u200A\u2028\u2029\u202F\u202F\u205F\u205F\u3000\u3000");

    private static final CharSet NOT_WORD = WORD.complement();
    private static final CharSet NOT_DIGIT = DIGIT.complement();

    private NamedClasses() {}

    /** Takes one of {@code dswDSW}. */
    static CharSet perl(int letter, boolean unicode) {
        if (unicode && (letter == 'W' || letter == 'D')) {
            return letter == 'W' ? NOT_WORD : NOT_DIGIT;
        }
        CharSet set = switch (letter | 0x20) {
            case 'd' -> unicode ? DIGIT : CharSet.range('0', '9');
            case 's' -> unicode ? SPACE : CharSet.ranges(ASCII_SPACE);
            default -> unicode ? WORD : CharSet.ranges(ASCII_WORD);
        };
        return letter < 'a' ? set.complement() : set;
    }

    /** Takes a name such as {@code alpha} or {@code ^alpha}, and gives null if it is unknown. */
    static @Nullable CharSet posix(String name, CaseFolding folding) {
        boolean negated = name.startsWith("^");
        String bounds = posixBounds(negated ? name.substring(1) : name);
        CharSet set = CharSet.ranges(bounds).folded(folding);
        return bounds.isEmpty() ? null : negated ? set.complement() : set;
    }

    /** As {@link PosixClasses#bounds}, for the names that regexes have. */
    static String posixBounds(String name) {
        return switch (name) {
            case "word" -> ASCII_WORD;
            case "ascii" -> "\0\177";
            case "space" -> ASCII_SPACE;
            default -> PosixClasses.bounds(name);
        };
    }

    /** Asks the table, which takes time to load, about a character that is newer than this JDK. */
    private static boolean isNewerMember(int character, String... properties) {
        for (String property : properties) {
            if (Objects.requireNonNull(UnicodeProperties.VERSION_17.find(property))
                    .contains(character)) {
                return true;
            }
        }
        return false;
    }

    private static final class Digit extends CharSet {
        @Override
        boolean contains(int character) {
            return Character.isDefined(character) ? Character.isDigit(character) : isNewerMember(character, "Nd");
        }
    }

    /** A word character as Unicode's standard for regexes defines it. */
    private static final class Word extends CharSet {
        private static final int TYPES = (1 << Character.NON_SPACING_MARK)
                | (1 << Character.ENCLOSING_MARK)
                | (1 << Character.COMBINING_SPACING_MARK)
                | (1 << Character.DECIMAL_DIGIT_NUMBER)
                | (1 << Character.CONNECTOR_PUNCTUATION);

        @Override
        boolean contains(int character) {
            if (!Character.isDefined(character)) {
                return isNewerMember(character, "Alphabetic", "M", "Nd");
            }
            boolean joiner = character == 0x200C || character == 0x200D;
            return Character.isAlphabetic(character) || ((TYPES >> Character.getType(character)) & 1) != 0 || joiner;
        }
    }
}
