package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.name.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Parses ripgrep's syntax, which is that of Rust's regex crate. */
final class RipgrepParser extends RegexParser {
    RipgrepParser(String pattern, int flags, ParseNotes notes) {
        super(pattern, flags, notes);
    }

    /** ripgrep puts a group around each pattern, which makes one such as {@code a) || (b} valid. */
    static Regex parse(String pattern, int flags, ParseNotes notes) {
        int groups = notes.groups;
        try {
            return new RipgrepParser(pattern, flags, notes).parse();
        } catch (RegexException asWritten) {
            notes.groups = groups;
            notes.groupNumbers.values().removeIf(number -> number > groups);
            try {
                return new RipgrepParser("(?:" + pattern + ")", flags, notes).parse();
            } catch (RegexException inGroup) {
                throw asWritten;
            }
        }
    }

    @Override
    int plainCharacter() {
        int character = cursor.next();
        if (isSurrogate(character)) {
            throw cursor.error(cursor.at - 1, "it is not UTF-8; write such a byte as in (?-u:\\xFF)");
        }
        return character;
    }

    private static boolean isSurrogate(int character) {
        return character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE;
    }

    @Override
    CaseFolding caseRule() {
        return has(UNICODE) ? CaseFolding.SIMPLE : CaseFolding.ASCII;
    }

    @Override
    int[] counts() {
        int start = cursor.at++;
        int min = count();
        int max = cursor.take(",") ? count() : min;
        if (min < 0 || !cursor.take("}")) {
            throw cursor.error(start, "a repeat is written {2}, {2,} or {2,5}, and a plain brace \\{");
        }
        skipIgnored();
        return new int[] {min, max};
    }

    private int count() {
        skipSpace();
        int count = cursor.number(10, Integer.MAX_VALUE);
        skipSpace();
        return count;
    }

    private void skipSpace() {
        skipIgnored();
        while (cursor.hasMore() && Character.isWhitespace(cursor.peek())) {
            cursor.at++;
        }
    }

    /** Repeats may stand one after another, and each nests the last. */
    @Override
    void check(Regex.Repeat repeat, int index, boolean afterRepeat) {
        int levels = afterRepeat ? depth(repeat) : 0;
        for (int level = 0; level < levels; level++) {
            descend(index);
        }
        ascend(levels);
    }

    private static int depth(Regex regex) {
        int deepest = 0;
        for (Regex part : regex.parts()) {
            deepest = Math.max(deepest, 1 + depth(part));
        }
        return deepest;
    }

    @Override
    void checkName(String name, int open) {
        boolean valid = !name.isEmpty() && (name.charAt(0) == '_' || Character.isAlphabetic(name.codePointAt(0)));
        for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
            int letter = name.codePointAt(at);
            valid &= "_.[]".indexOf(letter) >= 0 || Character.isAlphabetic(letter) || Character.isDigit(letter);
        }
        if (!valid) {
            throw cursor.error(open, "a named group is written (?P<name>...), and its name starts with a letter");
        } else if (notes.groupNumbers.containsKey(name)) {
            throw cursor.error(open, "two groups are named " + Printable.quoted(name));
        }
    }

    @Override
    void checkFlags(String letters, boolean alone, int open) {
        boolean valid = areFlags(letters, "imsUuxR") && !letters.endsWith("-") && !(alone && letters.isEmpty());
        for (int i = 0; valid && i < letters.length(); i++) {
            valid = letters.indexOf(letters.charAt(i)) == i;
        }
        if (!valid) {
            throw cursor.error(open, "a group's flags are i, m, s, U, u, x and R, each once, as in (?i) or (?i-u:...)");
        }
    }

    @Override
    RegexException notLinear(int index, String what) {
        return cursor.error(index, what + " cannot run in linear time, so add -P (--pcre2)");
    }

    @Override
    @Nullable
    CharSet property(String name, int index) {
        if (!has(UNICODE)) {
            throw cursor.error(index, "\\p needs Unicode, which is turned off here");
        }
        boolean negated = name.contains("!=");
        CharSet set = UnicodeProperties.VERSION_16.find(name.replace("!=", "="));
        return set == null ? null : negated ? set.folded(folding()).complement() : set.folded(folding());
    }

    @Override
    void readSpecial(List<Regex> parts) {
        CharSet set = cursor.sees("[") ? bracket() : classEscape();
        Assertion.Kind kind = set == null ? assertionEscape() : null;
        if (set != null) {
            parts.add(oneOf(set));
        } else if (kind != null) {
            parts.add(assertion(kind));
        } else {
            boolean isByte = seesByte();
            int character = character();
            Regex literal = literal(character);
            parts.add(isByte && character >= 0x80 ? new Regex.OneByte(CharSet.of(character)) : literal);
        }
    }

    private boolean seesByte() {
        return !has(UNICODE) && cursor.sees("\\x") && !cursor.sees("\\x{");
    }

    private Assertion.@Nullable Kind assertionEscape() {
        int start = cursor.at;
        Assertion.Kind kind = switch (cursor.peekEscaped()) {
            case 'A' -> Assertion.Kind.TEXT_START;
            case 'z' -> Assertion.Kind.TEXT_END;
            case 'b' -> Assertion.Kind.WORD_EDGE;
            case 'B' -> Assertion.Kind.NO_WORD_EDGE;
            case '<' -> Assertion.Kind.WORD_START;
            case '>' -> Assertion.Kind.WORD_END;
            default -> null;
        };
        cursor.at += kind == null ? 0 : 2;
        if (kind != Assertion.Kind.WORD_EDGE || !cursor.take("{")) {
            return kind;
        }
        skipIgnored();
        if (cursor.digit(36) < 10) {
            cursor.at = start + 2;
            return kind;
        }
        String name = Objects.requireNonNullElse(cursor.takeUntil("}"), "");
        return switch (has(VERBOSE) ? name.strip() : name) {
            case "start" -> Assertion.Kind.WORD_START;
            case "end" -> Assertion.Kind.WORD_END;
            case "start-half" -> Assertion.Kind.NO_WORD_BEFORE;
            case "end-half" -> Assertion.Kind.NO_WORD_AFTER;
            default -> throw cursor.error(start, "\\b{...} takes start, end, start-half or end-half");
        };
    }

    /** Reads a class. Its operators have one precedence, below that of listing members, and apply from the left. */
    private CharSet bracket() {
        int open = cursor.at++;
        descend(open);
        skipIgnored();
        boolean negated = cursor.take("^");
        List<CharSet> leading = new ArrayList<>();
        for (skipIgnored(); cursor.sees("-") || (leading.isEmpty() && cursor.sees("]")); skipIgnored()) {
            leading.add(CharSet.of(member()));
            if (leading.getFirst().contains(']')) {
                break;
            }
        }
        CharSet set = members(leading, open);
        int levels = 1;
        for (; !cursor.take("]"); levels++) {
            descend(cursor.at);
            int operator = cursor.peek();
            cursor.at += 2;
            CharSet right = members(new ArrayList<>(), open);
            set = operator == '~' ? set.xor(right) : set.and(operator == '&' ? right : right.complement());
        }
        ascend(levels);
        return negated ? set.complement() : set;
    }

    /** Reads up to an operator or the closing bracket. */
    private CharSet members(List<CharSet> items, int open) {
        for (skipIgnored();
                !cursor.sees("]") && !cursor.sees("&&") && !cursor.sees("--") && !cursor.sees("~~");
                skipIgnored()) {
            if (!cursor.hasMore()) {
                throw cursor.error(open, "this [ is never closed");
            }
            CharSet posix = posixClass();
            items.add(posix != null ? posix : cursor.sees("[") ? bracket() : range());
        }
        return CharSet.union(items);
    }

    private CharSet range() {
        int start = cursor.at;
        CharSet named = classEscape();
        int low = named == null ? member() : 0;
        int high = low;
        skipIgnored();
        int dash = cursor.at;
        if (cursor.take("-")) {
            skipIgnored();
            if (!cursor.hasMore() || cursor.sees("]") || cursor.sees("-")) {
                cursor.at = dash;
            } else if (named != null || classEscape() != null) {
                throw cursor.error(start, "a range runs between two characters; write a plain dash as \\-");
            } else {
                high = member();
            }
        }
        if (high < low) {
            throw cursor.error(start, "this range runs backwards");
        }
        return named != null ? named : CharSet.range(low, high).folded(folding());
    }

    private int member() {
        int start = cursor.at;
        boolean isByte = seesByte();
        int character = character();
        if (character >= 0x80 && !has(UNICODE) && !isByte) {
            throw cursor.error(start, "with Unicode off, a class holds only ASCII and bytes such as \\xE9");
        }
        notes.sawLiteral(character);
        return character;
    }

    /** Reads one character, plain or escaped. */
    private int character() {
        int start = cursor.at;
        if (!cursor.take("\\")) {
            return plainCharacter();
        } else if (!cursor.hasMore()) {
            throw cursor.error(start, "it ends in a backslash");
        }
        int escaped = cursor.next();
        if (control(escaped) >= 0) {
            return control(escaped);
        } else if (escaped == 'x' || escaped == 'u' || escaped == 'U') {
            int character = cursor.hexadecimal(start, escaped == 'x' ? 2 : escaped == 'u' ? 4 : 8);
            if (isSurrogate(character)) {
                throw cursor.error(start, "a surrogate is no character; write the code point, as in \\x{1F600}");
            }
            return character;
        } else if (escaped >= '0' && escaped <= '9') {
            throw notLinear(start, "back-references");
        } else if (escaped >= 0x80 || Character.isLetter(escaped) || escaped == '<' || escaped == '>') {
            throw cursor.error(start, "\\" + Character.toString(escaped) + " is no escape here");
        }
        return escaped;
    }
}
