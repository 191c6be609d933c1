package dev.trawl.internal.regex;

import dev.trawl.internal.name.Printable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads PCRE's characters and classes, and spells them for {@code java.util.regex}. */
final class PcreCharacters {
    private static final String HORIZONTAL =
            "\\t \\xA0\\x{1680}\\x{180E}\\x{2000}-\\x{200A}\\x{202F}\\x{205F}\\x{3000}";

    private static final int MAX_FLAT_RANGES = 16;

    private final PatternCursor cursor;
    private final boolean unicode;
    private final ParseNotes notes;

    PcreCharacters(PatternCursor cursor, boolean unicode, ParseNotes notes) {
        this.notes = notes;
        this.cursor = cursor;
        this.unicode = unicode;
    }

    static String spell(int character) {
        boolean plain = character < 0x80 && Character.isLetter(character);
        return plain ? Character.toString(character) : "\\x{" + Integer.toHexString(character) + "}";
    }

    static String word(boolean unicode) {
        return unicode ? "[a-zA-Z0-9_\\p{L}\\p{N}\\p{Mn}\\p{Pc}]" : "[a-zA-Z0-9_]";
    }

    private static String negated(boolean negated, String members) {
        return (negated ? "[^" : "[") + members + "]";
    }

    /** Reads {@code \d}, {@code \pL} or their like, if one is next. */
    @Nullable
    String classEscape() {
        int start = cursor.at;
        int letter = cursor.peekEscaped();
        if (letter < 0 || "dDsSwWhHvVpP".indexOf(letter) < 0) {
            return null;
        }
        cursor.at += 2;
        return negated(letter < 'a', (letter | 0x20) == 'p' ? property(start) : members(letter | 0x20));
    }

    private String members(int letter) {
        return switch (letter) {
            case 'd' -> unicode ? "\\p{Nd}" : "0-9";
            case 's' -> unicode ? HORIZONTAL + "\\v" : " \\t-\\r";
            case 'h' -> HORIZONTAL;
            case 'v' -> "\\v";
            default -> word(unicode);
        };
    }

    private String property(int start) {
        notes.countProperty(cursor);
        String written = cursor.propertyName(start);
        String name = written.startsWith("^") ? written.substring(1) : written;
        String members = switch (name) {
            case "L&" -> "\\p{LC}";
            case "Xan" -> "\\p{L}\\p{N}";
            case "Xsp", "Xps" -> HORIZONTAL + "\\v";
            case "Xwd" -> word(true);
            default -> name.matches("[CLMNPSZ][a-z]?") ? "\\p{" + name + "}" : ranges(name, start);
        };
        return negated(written.startsWith("^"), members);
    }

    private String ranges(String name, int start) {
        int[] edges = UnicodeProperties.VERSION_16.edgesForPcre(name);
        if (edges == null) {
            throw cursor.error(start, Printable.quoted(name) + " is no Unicode category, script or property");
        }
        return spellRanges(edges, 0, edges.length / 2);
    }

    /** Java tries the members of a class one by one, so many are spelled as a tree that it searches by halves. */
    private static String spellRanges(int[] edges, int from, int to) {
        if (to - from <= MAX_FLAT_RANGES) {
            StringBuilder ranges = new StringBuilder();
            for (int i = from; i < to; i++) {
                ranges.append(spellRange(edges[2 * i], edges[2 * i + 1] - 1));
            }
            return ranges.toString();
        }
        int middle = (from + to) / 2;
        return "[" + spellRange(edges[2 * from], edges[2 * to - 1] - 1) + "&&[" + spellRanges(edges, from, middle)
                + spellRanges(edges, middle, to) + "]]";
    }

    private static String spellRange(int first, int last) {
        return first == last ? spell(first) : spell(first) + "-" + spell(last);
    }

    /** Reads a class, which is next. With {@code skipsSpace}, spaces and tabs in it do not count. */
    String bracket(boolean skipsSpace, boolean ignoresCase) {
        int open = cursor.at;
        if (cursor.sees("[:") && namedClass() != null) {
            String name = cursor.pattern.substring(open, cursor.at);
            throw cursor.error(open, "a named class stands inside brackets, as in [" + name + "]");
        }
        cursor.at++;
        boolean negated = cursor.take("^");
        // For each named class, whether it keeps its case.
        Map<String, Boolean> named = new LinkedHashMap<>();
        List<CharSet> ranges = new ArrayList<>();
        while ((named.isEmpty() && ranges.isEmpty()) || !cursor.take("]")) {
            if (!cursor.hasMore()) {
                throw cursor.error(open, "this [ is never closed");
            } else if (cursor.take("\\Q")) {
                while (cursor.hasMore() && !cursor.take("\\E")) {
                    ranges.add(CharSet.of(cursor.next()));
                }
            } else if (!cursor.take("\\E") && !(skipsSpace && (cursor.take(" ") || cursor.take("\t")))) {
                readItem(named, ranges);
            }
        }
        int[] edges = CharSet.edgesOf(ranges);
        StringBuilder folded = new StringBuilder(spellRanges(edges, 0, edges.length / 2));
        StringBuilder exact = new StringBuilder();
        for (var members : named.entrySet()) {
            (ignoresCase && members.getValue() ? exact : folded).append(members.getKey());
        }
        if (folded.isEmpty()) {
            return negated(negated, exact.toString());
        }
        String rest = (ignoresCase ? "(?i:" : "") + negated(negated, folded.toString()) + (ignoresCase ? ")" : "");
        // Java has no flag for a part of a class.
        return exact.isEmpty()
                ? rest
                : negated ? "(?:(?![" + exact + "])" + rest + ")" : "(?>[" + exact + "]|" + rest + ")";
    }

    private void readItem(Map<String, Boolean> names, List<CharSet> ranges) {
        int start = cursor.at;
        String named = namedClass();
        int low = named != null ? 0 : member();
        int high = low;
        if (!cursor.sees("-]") && cursor.take("-") && cursor.hasMore()) {
            if (named != null || namedClass() != null) {
                throw cursor.error(start, "a range runs between two characters; write a plain dash as \\-");
            }
            high = member();
        }
        if (high < low) {
            throw cursor.error(start, "this range runs backwards");
        } else if (named != null) {
            // With Unicode, PCRE does not ignore case in a POSIX class.
            names.merge(named, unicode && cursor.pattern.startsWith("[:", start), Boolean::logicalAnd);
        } else {
            ranges.add(CharSet.range(low, high));
        }
    }

    private int member() {
        return cursor.take("\\b") ? '\b' : character();
    }

    private @Nullable String namedClass() {
        int start = cursor.at;
        if (!cursor.take("[:")) {
            return classEscape();
        }
        boolean negated = cursor.take("^");
        int name = cursor.at;
        while (cursor.digit(36) >= 0) {
            cursor.at++;
        }
        if (!cursor.take(":]")) {
            cursor.at = start;
            return null;
        }
        return negated(negated, posix(cursor.pattern.substring(name, cursor.at - 2), start));
    }

    private String posix(String name, int start) {
        String bounds = NamedClasses.posixBounds(name);
        if (bounds.isEmpty()) {
            throw cursor.error(start, "there is no class " + Printable.quoted("[:" + name + ":]"));
        }
        StringBuilder members = new StringBuilder();
        for (int i = 0; i < bounds.length(); i += 2) {
            members.append(spell(bounds.charAt(i))).append('-').append(spell(bounds.charAt(i + 1)));
        }
        return members
                + switch (unicode ? name : "") {
                    case "alnum" -> "\\p{L}\\p{N}";
                    case "alpha" -> "\\p{L}";
                    case "lower" -> "\\p{Ll}";
                    case "upper" -> "\\p{Lu}";
                    case "punct" -> "\\p{P}";
                    case "cntrl" -> "\\p{Cc}";
                    case "blank" -> HORIZONTAL;
                    case "digit", "space", "word" -> members(name.charAt(0));
                    case "graph" -> "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}";
                    case "print" -> "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}";
                    default -> "";
                };
    }

    /** Reads one character, plain or escaped. */
    int character() {
        int start = cursor.at;
        if (!cursor.take("\\")) {
            return cursor.next();
        } else if (!cursor.hasMore()) {
            throw cursor.error(start, "it ends in a backslash");
        } else if (cursor.digit(8) >= 0) {
            return cursor.number(8, 3);
        } else if (cursor.take("o{") || cursor.take("N{U+")) {
            int value = cursor.number(cursor.pattern.charAt(start + 1) == 'o' ? 8 : 16, Integer.MAX_VALUE);
            if (value < 0 || value > Character.MAX_CODE_POINT || !cursor.take("}")) {
                throw cursor.error(start, "a code point is written \\o{351} or \\N{U+E9}");
            }
            return value;
        }
        int escaped = cursor.next();
        if (RegexParser.control(escaped) >= 0 || escaped == 'e') {
            return escaped == 'e' ? 0x1B : RegexParser.control(escaped);
        } else if (escaped == 'x') {
            return cursor.digit(16) >= 0 ? cursor.number(16, 2) : cursor.hexadecimal(start, 2);
        } else if (escaped == 'c' && cursor.peek() >= ' ' && cursor.peek() < 0x7F) {
            return Character.toUpperCase(cursor.next()) ^ 0x40;
        } else if (escaped < 0x80 && Character.isLetter(escaped)) {
            throw cursor.error(start, "\\" + (char) escaped + " is no escape that Trawl knows");
        }
        return escaped;
    }
}
