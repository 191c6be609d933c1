package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.name.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The grammar that RE2's syntax and ripgrep's share: choices, sequences, groups and flags. */
abstract class RegexParser {
    static final int MAX_NESTING = 250;

    private static final String FLAGS = "imsUuxR";
    static final int IGNORE_CASE = 1;
    static final int LINE_ANCHORS = 1 << 1;
    static final int DOT_ALL = 1 << 2;
    static final int UNGREEDY = 1 << 3;
    static final int UNICODE = 1 << 4;
    static final int VERBOSE = 1 << 5;
    static final int CRLF = 1 << 6;

    final PatternCursor cursor;
    final ParseNotes notes;
    private int flags;
    private int nesting;

    RegexParser(String pattern, int flags, ParseNotes notes) {
        cursor = new PatternCursor(pattern);
        this.flags = flags;
        this.notes = notes;
    }

    /** Takes one character of the pattern as it stands. */
    abstract int plainCharacter();

    /** What ignoring case means here. */
    abstract CaseFolding caseRule();

    /** Reads what follows a backslash or an opening bracket, which is next. */
    abstract void readSpecial(List<Regex> parts);

    /** Reads {@code {min,max}}, which may be next, or gives null and takes nothing if the brace is text. */
    abstract int @Nullable [] counts();

    /** Refuses a repeat that the syntax does not allow. Its operator starts at the index. */
    abstract void check(Regex.Repeat repeat, int index, boolean afterRepeat);

    /** Refuses a group's name that the syntax does not allow. */
    abstract void checkName(String name, int open);

    /** Refuses flags, as in {@code i-s}, that the syntax does not allow. */
    abstract void checkFlags(String letters, boolean alone, int open);

    /** The error for syntax that needs backtracking. */
    abstract RegexException notLinear(int index, String what);

    final boolean has(int flag) {
        return (flags & flag) != 0;
    }

    final CaseFolding folding() {
        return has(IGNORE_CASE) ? caseRule() : CaseFolding.NONE;
    }

    final Regex parse() {
        Regex regex = choice();
        if (cursor.hasMore()) {
            throw cursor.error(cursor.at, "this ) closes nothing");
        }
        return regex;
    }

    final Regex parseFixed() {
        List<Regex> parts = new ArrayList<>();
        while (cursor.hasMore()) {
            parts.add(literal(plainCharacter()));
        }
        return new Regex.Sequence(parts);
    }

    final Regex literal(int character) {
        notes.sawLiteral(character);
        return new Regex.Literal(character, folding());
    }

    /** In ASCII mode a set that reaches past ASCII is one of bytes. */
    final Regex oneOf(CharSet set) {
        notes.countClass(set, cursor);
        if (has(UNICODE)) {
            return new Regex.OneOf(set);
        }
        for (int b = 0x80; b <= 0xFF; b++) {
            if (set.contains(b)) {
                return new Regex.OneByte(set);
            }
        }
        return new Regex.OneOf(set.and(CharSet.range(0, 0x7F)));
    }

    final Regex assertion(Assertion.Kind kind) {
        return new Assertion(kind, has(UNICODE));
    }

    final void skipIgnored() {
        if (has(VERBOSE)) {
            cursor.skipSpaceAndComments();
        }
    }

    /** Counts one level of nesting, which bounds every recursion over the result. */
    final void descend(int index) {
        if (++nesting > MAX_NESTING) {
            throw cursor.error(index, "groups, classes and repeats nest at most " + MAX_NESTING + " deep");
        }
    }

    final void ascend(int levels) {
        nesting -= levels;
    }

    private Regex choice() {
        List<Regex> options = new ArrayList<>();
        do {
            options.add(sequence());
        } while (cursor.take("|"));
        return Regex.Choice.of(options);
    }

    private Regex sequence() {
        List<Regex> parts = new ArrayList<>();
        boolean repeatable = false;
        boolean afterRepeat = false;
        for (skipIgnored(); cursor.hasMore() && cursor.peek() != '|' && cursor.peek() != ')'; skipIgnored()) {
            int start = cursor.at;
            int[] counts = repeatOperator();
            if (counts == null) {
                int before = parts.size();
                readAtom(parts);
                repeatable = parts.size() > before;
            } else if (!repeatable) {
                throw cursor.error(start, "there is nothing to repeat");
            } else {
                parts.add(repeat(parts.removeLast(), counts, start, afterRepeat));
            }
            afterRepeat = counts != null;
        }
        return parts.size() == 1 ? parts.getFirst() : new Regex.Sequence(parts);
    }

    private int @Nullable [] repeatOperator() {
        int operator = cursor.peek();
        if (operator != '*' && operator != '+' && operator != '?') {
            return operator == '{' ? counts() : null;
        }
        cursor.at++;
        return new int[] {operator == '+' ? 1 : 0, operator == '?' ? 1 : Regex.UNBOUNDED};
    }

    private Regex repeat(Regex body, int[] counts, int start, boolean afterRepeat) {
        Regex.Repeat repeat = new Regex.Repeat(body, counts[0], counts[1], cursor.take("?") == has(UNGREEDY));
        check(repeat, start, afterRepeat);
        if (repeat.max() != Regex.UNBOUNDED && repeat.max() < repeat.min()) {
            throw cursor.error(start, "this repeat's counts run backwards");
        }
        return repeat;
    }

    private void readAtom(List<Regex> parts) {
        switch (cursor.peek()) {
            case '\\', '[' -> readSpecial(parts);
            case '(' -> readGroup(parts);
            case '.' -> {
                cursor.at++;
                CharSet endings = has(CRLF) ? CharSet.of('\n', '\r') : CharSet.of('\n');
                parts.add(oneOf(has(DOT_ALL) ? CharSet.ALL : endings.complement()));
            }
            case '^', '$' -> parts.add(assertion(anchor(cursor.next() == '^')));
            default -> parts.add(literal(plainCharacter()));
        }
    }

    final Assertion.Kind anchor(boolean start) {
        if (!has(LINE_ANCHORS)) {
            return start ? Assertion.Kind.TEXT_START : Assertion.Kind.TEXT_END;
        } else if (has(CRLF)) {
            return start ? Assertion.Kind.CRLF_LINE_START : Assertion.Kind.CRLF_LINE_END;
        }
        return start ? Assertion.Kind.LINE_START : Assertion.Kind.LINE_END;
    }

    private void readGroup(List<Regex> parts) {
        int open = cursor.at++;
        int outerFlags = flags;
        int number = 0;
        skipIgnored();
        if (cursor.sees("?=") || cursor.sees("?!") || cursor.sees("?<=") || cursor.sees("?<!")) {
            throw notLinear(open, cursor.sees("?<") ? "look-around (look-behind)" : "look-around (look-ahead)");
        } else if (cursor.sees("?P=")) {
            throw notLinear(open, "back-references");
        } else if (cursor.take("?P<") || cursor.take("?<")) {
            String name = Objects.requireNonNullElse(cursor.takeUntil(">"), "");
            checkName(name, open);
            number = notes.addGroup(name);
        } else if (!cursor.take("?")) {
            number = notes.addGroup(null);
        } else if (readFlags(open)) {
            return;
        }
        descend(open);
        Regex body = choice();
        if (!cursor.take(")")) {
            throw cursor.error(open, "this ( is never closed");
        }
        ascend(1);
        flags = outerFlags;
        parts.add(number == 0 ? body : new Regex.Group(number, body));
    }

    /** Returns true for flags alone, which hold to the end of the enclosing group, and false if a group follows. */
    private boolean readFlags(int open) {
        int start = cursor.at;
        while (cursor.hasMore() && cursor.peek() != ':' && cursor.peek() != ')') {
            cursor.at++;
        }
        String letters = cursor.pattern.substring(start, cursor.at);
        boolean alone = cursor.take(")");
        checkFlags(letters, alone, open);
        int minus = letters.indexOf('-');
        for (int i = 0; i < letters.length(); i++) {
            int flag = i == minus ? 0 : 1 << FLAGS.indexOf(letters.charAt(i));
            flags = minus >= 0 && i > minus ? flags & ~flag : flags | flag;
        }
        cursor.take(alone ? "" : ":");
        return alone;
    }

    /** Whether the letters are all known, with at most one minus among them. */
    static boolean areFlags(String letters, String known) {
        for (int i = 0; i < letters.length(); i++) {
            if (known.indexOf(letters.charAt(i)) < 0 && i != letters.indexOf('-')) {
                return false;
            }
        }
        return true;
    }

    /** The control character that an escape such as {@code \t} names, or -1. */
    static int control(int letter) {
        int index = "afnrtv".indexOf(letter);
        return index < 0 ? -1 : "\007\f\n\r\t\013".charAt(index);
    }

    /** Reads {@code [:alpha:]} or its like, if it is next and has a known name. */
    final @Nullable CharSet posixClass() {
        int start = cursor.at;
        int longest = "[:^xdigit:]".length();
        int close = cursor.sees("[:")
                ? cursor.pattern
                        .substring(start, Math.min(cursor.pattern.length(), start + longest))
                        .indexOf(":]", 2)
                : -1;
        CharSet set =
                close < 0 ? null : NamedClasses.posix(cursor.pattern.substring(start + 2, start + close), folding());
        cursor.at = set == null ? start : start + close + 2;
        return set;
    }

    /** Reads {@code \d}, {@code \pL} or their like, if one is next. */
    final @Nullable CharSet classEscape() {
        int start = cursor.at;
        int letter = cursor.peekEscaped();
        if (letter < 0 || "dDsSwWpP".indexOf(letter) < 0) {
            return null;
        }
        cursor.at += 2;
        if (letter != 'p' && letter != 'P') {
            return NamedClasses.perl(letter, has(UNICODE));
        }
        notes.countProperty(cursor);
        String name = cursor.propertyName(start);
        CharSet set = property(name, start);
        if (set == null) {
            throw cursor.error(start, Printable.quoted(name) + " is no Unicode category, script or property");
        }
        return letter == 'P' ? set.complement() : set;
    }

    /** What the name in {@code \p{name}} stands for, with its cases if case is ignored; null if it is unknown. */
    abstract @Nullable CharSet property(String name, int index);
}
