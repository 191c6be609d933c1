package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.text.Windows1252;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses RE2's syntax, and notes a hint wherever that takes as text what grep or ripgrep take as syntax. */
final class Re2Parser extends RegexParser {
    private static final int MAX_REPEATS = 1000;

    Re2Parser(String pattern, int flags, ParseNotes notes) {
        super(pattern, flags, notes);
    }

    /** A byte of the pattern that is not UTF-8 is read as it would be in a file. */
    @Override
    int plainCharacter() {
        int character = cursor.next();
        return Utf8.isStrayByte(character) ? Windows1252.character(character) : character;
    }

    @Override
    CaseFolding caseRule() {
        return has(UNICODE) ? CaseFolding.WITH_TURKISH : CaseFolding.ASCII;
    }

    @Override
    int @Nullable [] counts() {
        int start = cursor.at++;
        int min = cursor.number(10, Integer.MAX_VALUE);
        int max = cursor.take(",") ? cursor.number(10, Integer.MAX_VALUE) : min;
        if (min >= 0 && cursor.take("}")) {
            return new int[] {min, max};
        }
        cursor.at = start + 1;
        while (cursor.digit(10) >= 0 || cursor.sees(",") || cursor.sees(" ")) {
            cursor.at++;
        }
        if (start > 0 && cursor.take("}")) {
            hintAtRepeat(cursor.pattern.substring(start, cursor.at));
        }
        cursor.at = start;
        return null;
    }

    /** grep reads {@code {,3}} as a repeat, and ripgrep {@code {1, 3}}. */
    private void hintAtRepeat(String written) {
        String tight = written.replace(" ", "").replace("{,", "{0,");
        if (tight.length() > "{}".length() && tight.indexOf(',') == tight.lastIndexOf(',')) {
            hint(written, "plain text, not a repeat; to repeat, write " + tight);
        }
    }

    private void hint(String written, String meaning) {
        notes.hints.add("in this regex syntax, " + Printable.quoted(written) + " is " + meaning);
    }

    @Override
    void check(Regex.Repeat repeat, int index, boolean afterRepeat) {
        if (afterRepeat) {
            throw cursor.error(index, "a repeat cannot be repeated without ( )");
        } else if (Math.max(repeat.min(), repeat.max()) > MAX_REPEATS) {
            throw cursor.error(index, "a repeat counts to at most " + MAX_REPEATS);
        } else if (repeat.copies() > 1 && copies(repeat) > MAX_REPEATS) {
            throw cursor.error(index, "nested repeats may multiply to at most " + MAX_REPEATS);
        }
    }

    /** How often the counts around it repeat the most repeated character. */
    private static int copies(Regex regex) {
        int most = 1;
        for (Regex part : regex.parts()) {
            most = Math.max(most, copies(part));
        }
        return regex instanceof Regex.Repeat repeat ? most * Math.max(1, repeat.copies()) : most;
    }

    @Override
    void checkName(String name, int open) {
        boolean valid = !name.isEmpty();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            valid &= letter == '_' || (letter < 0x80 && Character.isLetterOrDigit(letter));
        }
        if (!valid) {
            throw cursor.error(open, "a named group is written (?P<name>...)");
        }
    }

    @Override
    void checkFlags(String letters, boolean alone, int open) {
        if (!areFlags(letters, "imsU") || (alone && letters.isEmpty())) {
            throw cursor.error(open, "a group's flags are i, m, s and U, as in (?i) or (?i:...)");
        }
    }

    @Override
    RegexException notLinear(int index, String what) {
        return cursor.error(index, what + " cannot run in linear time, and only 'trawl rg -P' supports that");
    }

    @Override
    @Nullable
    CharSet property(String name, int index) {
        boolean negated = name.startsWith("^");
        CharSet set = UnicodeProperties.VERSION_17.findAsJava(negated ? name.substring(1) : name, has(IGNORE_CASE));
        return set != null && negated ? set.complement() : set;
    }

    @Override
    void readSpecial(List<Regex> parts) {
        CharSet set = cursor.sees("[") ? bracket() : classEscape();
        if (set != null) {
            parts.add(oneOf(set));
        } else if (cursor.take("\\A")) {
            parts.add(assertion(Assertion.Kind.TEXT_START));
        } else if (cursor.take("\\z")) {
            parts.add(assertion(Assertion.Kind.TEXT_END));
        } else if (cursor.take("\\b")) {
            parts.add(assertion(Assertion.Kind.WORD_EDGE));
            for (String edge : List.of("{start}", "{end}", "{start-half}", "{end-half}")) {
                if (cursor.sees(edge)) {
                    hint("\\b" + edge, "\\b and then the text " + edge + "; for the edge of a word, write \\b alone");
                }
            }
        } else if (cursor.take("\\B")) {
            parts.add(assertion(Assertion.Kind.NO_WORD_EDGE));
        } else if (cursor.take("\\Q")) {
            while (cursor.hasMore() && !cursor.take("\\E")) {
                parts.add(literal(plainCharacter()));
            }
        } else {
            if (cursor.sees("\\<") || cursor.sees("\\>")) {
                notes.hints.add("in this regex syntax, \\< and \\> are a plain < and >;"
                        + " for the edge of a word, write \\b or use --word");
            }
            parts.add(literal(character()));
        }
    }

    private CharSet bracket() {
        int open = cursor.at;
        if (posixClass() != null) {
            String name = cursor.pattern.substring(open, cursor.at);
            hint(name, "a class of just those characters; for the named class, write [" + name + "]");
        }
        cursor.at = open + 1;
        boolean negated = cursor.take("^");
        int first = cursor.at;
        int inner = -1;
        List<CharSet> items = new ArrayList<>();
        // A bracket in first place is a member, not the end.
        do {
            if (!cursor.hasMore()) {
                throw cursor.error(open, "this [ is never closed");
            }
            inner = cursor.sees("[") && !cursor.sees("[:") ? cursor.at : inner;
            hintAtOperator(first);
            items.add(item(first));
        } while (!cursor.take("]"));
        if (inner >= 0 && inner < cursor.at - 2 && cursor.sees("]")) {
            hint(
                    cursor.pattern.substring(open, cursor.at + 1),
                    "a class and then a plain ], since classes do not nest; list all the members in one class");
        }
        CharSet set = CharSet.union(items);
        return negated ? set.complement() : set;
    }

    private void hintAtOperator(int first) {
        if (cursor.sees("&&") || cursor.sees("~~") || (cursor.sees("--") && cursor.at > first)) {
            hint(
                    cursor.pattern.substring(cursor.at, cursor.at + 2),
                    "no operation on classes, only more members; list the characters that you want, or use 'trawl rg'");
        }
    }

    private CharSet item(int first) {
        int start = cursor.at;
        CharSet named = cursor.sees("[:") ? posixClass() : classEscape();
        int close = named == null && cursor.sees("[:") ? cursor.pattern.indexOf(":]", start + 2) : -1;
        if (named != null) {
            return named;
        } else if (close >= 0) {
            throw cursor.error(
                    start, "there is no class " + Printable.quoted(cursor.pattern.substring(start, close + 2)));
        }
        int low = character();
        if (cursor.sees("--")) {
            hintAtOperator(first);
        }
        int high = !cursor.sees("-]") && cursor.take("-") && cursor.hasMore() ? character() : low;
        if (high < low) {
            boolean subtraction = cursor.pattern.startsWith("--", cursor.at - 2);
            throw cursor.error(
                    start, "this range runs backwards" + (subtraction ? ", and -- does not subtract here" : ""));
        }
        notes.sawLiteral(low);
        notes.sawLiteral(high);
        return CharSet.range(low, high).folded(folding());
    }

    /** Reads one character, plain or escaped. */
    private int character() {
        int start = cursor.at;
        if (!cursor.take("\\")) {
            return plainCharacter();
        } else if (!cursor.hasMore()) {
            throw cursor.error(start, "it ends in a backslash");
        }
        int escaped = plainCharacter();
        if (control(escaped) >= 0) {
            return control(escaped);
        } else if (escaped == 'x') {
            return cursor.hexadecimal(start, 2);
        } else if (escaped == '0' || (escaped >= '1' && escaped <= '7' && cursor.digit(8) >= 0)) {
            cursor.at--;
            return cursor.number(8, 3);
        } else if ((escaped >= '1' && escaped <= '9') || escaped == 'k' || escaped == 'g') {
            throw notLinear(start, "back-references");
        } else if (Character.isLetterOrDigit(escaped)) {
            throw cursor.error(start, "\\" + Character.toString(escaped) + " is no escape");
        }
        return escaped;
    }
}
