package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Respells PCRE's syntax for {@code java.util.regex}, and on the way outlines the text that a match needs.
 *
 * <p>Flags are written out at each atom, since the two engines scope them differently.
 */
final class PcreTranslator {
    /** Asks the text for its length, so that steps are counted even on a path that reads no character. */
    private static final String STEP = "(?=)";

    /** With a character beyond 16 bits in the pattern, Java never starts or looks behind in the middle of one. */
    private static final String BY_CODE_POINTS = "(?:\uD800\uDC00){0}";

    /** In an outline, stands for anything. */
    private static final Regex UNKNOWN = new Regex.Repeat(new Regex.OneOf(CharSet.ALL), 0, Regex.UNBOUNDED, true);

    private static final Regex NOTHING = new Regex.Sequence(List.of());
    private static final int MAX_REPEATS = 65_535;
    private static final int MAX_LOOK_BEHIND = 65_535;
    private static final int TOO_FAR = MAX_LOOK_BEHIND + 1;

    final StringBuilder java = new StringBuilder();
    final ParseNotes notes = new ParseNotes();
    final List<Integer> javaGroups = new ArrayList<>(List.of(0));
    final List<Integer> restarts = new ArrayList<>();

    private final RegexSpec spec;
    private final boolean unicode;
    private final String word;
    private final String notEnding;
    private PatternCursor cursor = new PatternCursor("");
    private PcreCharacters characters = new PcreCharacters(cursor, true, notes);

    /** The letters of the flags that are on. */
    private String flags = "";

    /** The most characters that the part just read can match, up to {@link #TOO_FAR}. An anchor counts as one. */
    private long longest;

    private int nesting;
    private int highestReference;

    PcreTranslator(RegexSpec spec) {
        this.spec = spec;
        unicode = !spec.has(Flag.NO_UNICODE);
        word = PcreCharacters.word(unicode);
        notEnding = spec.has(Flag.CRLF) ? "[^\\r\\n]" : "[^\\n]";
    }

    /** Fills {@link #java}, and returns the outline. */
    Regex translate(boolean ignoreCase) {
        boolean wholeLine = spec.has(Flag.WHOLE_LINE);
        boolean wholeWord = spec.has(Flag.WORD) && !wholeLine;
        java.append(wholeLine ? lineStart() : wholeWord ? "(?<!" + word + ")" : "");
        java.append(spec.patterns().isEmpty() ? "(?:(?!)" : "(?:");
        List<Regex> all = new ArrayList<>();
        for (String pattern : spec.patterns()) {
            // Without Unicode, pattern and text are both read a byte at a time.
            cursor = new PatternCursor(unicode ? pattern : new String(pattern.getBytes(UTF_8), ISO_8859_1));
            characters = new PcreCharacters(cursor, unicode, notes);
            flags = "m" + (ignoreCase ? "i" : "") + (spec.has(Flag.DOT_ALL) ? "s" : "");
            java.append(all.isEmpty() ? "" : "|");
            all.add(spec.has(Flag.FIXED) ? quoted(false) : choice());
            if (cursor.hasMore()) {
                throw cursor.error(cursor.at, "this ) closes nothing");
            }
        }
        if (highestReference > notes.groups) {
            throw cursor.error(-1, "it refers to group " + highestReference + ", which it lacks");
        }
        java.append(')').append(wholeLine ? lineEnd() : wholeWord ? "(?!" + word + ")" : "");
        java.append(unicode ? BY_CODE_POINTS : "");
        return Regex.Choice.of(all);
    }

    private boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }

    private String lineStart() {
        return spec.has(Flag.CRLF) ? "(?:\\A|(?<=[\\r\\n])(?!\\z))" : "(?:\\A|(?<=\\n)(?!\\z))";
    }

    private String lineEnd() {
        return "(?!" + notEnding + ")";
    }

    private Regex choice() {
        List<Regex> options = new ArrayList<>(List.of(sequence()));
        while (cursor.take("|")) {
            java.append('|');
            long earlier = longest;
            options.add(sequence());
            longest = Math.max(longest, earlier);
        }
        return Regex.Choice.of(options);
    }

    private Regex sequence() {
        List<Regex> parts = new ArrayList<>();
        boolean repeatable = false;
        long total = 0;
        for (skipIgnored(); cursor.hasMore() && !cursor.sees("|") && !cursor.sees(")"); skipIgnored()) {
            int start = cursor.at;
            int[] counts = counts();
            if (counts != null && !repeatable) {
                throw cursor.error(start, "there is nothing to repeat");
            } else if (counts != null) {
                parts.add(repeat(parts.removeLast(), counts, start));
                total += longest * ((counts[1] == Regex.UNBOUNDED ? TOO_FAR : counts[1]) - 1);
                repeatable = false;
            } else if (cursor.take("\\Q")) {
                List<Regex> literals = quoted(true).parts();
                parts.addAll(literals);
                total += literals.size();
                longest = literals.isEmpty() ? longest : 1;
                repeatable |= !literals.isEmpty();
            } else {
                int length = java.length();
                boolean anchor = seesAnchor();
                longest = cursor.sees("\\X") ? TOO_FAR : 1;
                parts.add(atom());
                total += longest;
                repeatable = java.length() > length && !anchor;
            }
        }
        longest = Math.min(total, TOO_FAR);
        return new Regex.Sequence(parts);
    }

    /** PCRE repeats none of these, and Java would try every way to without a step that could be counted. */
    private boolean seesAnchor() {
        return cursor.sees("^")
                || cursor.sees("$")
                || cursor.sees("(*")
                || "AzZGbBK".indexOf(cursor.peekEscaped()) >= 0;
    }

    private void skipIgnored() {
        for (int before = -1; before != cursor.at; ) {
            before = cursor.at;
            if (has('x')) {
                cursor.skipSpaceAndComments();
            }
            if (!cursor.take("\\E") && cursor.take("(?#") && cursor.takeUntil(")") == null) {
                throw cursor.error(before, "this comment is never closed");
            }
        }
    }

    private Regex quoted(boolean ends) {
        List<Regex> literals = new ArrayList<>();
        while (cursor.hasMore() && !(ends && cursor.take("\\E"))) {
            literals.add(literal(cursor.next()));
        }
        return new Regex.Sequence(literals);
    }

    private int @Nullable [] counts() {
        int start = cursor.at;
        if (cursor.take("*") || cursor.take("+") || cursor.take("?")) {
            char operator = cursor.pattern.charAt(start);
            return new int[] {operator == '+' ? 1 : 0, operator == '?' ? 1 : Regex.UNBOUNDED};
        } else if (cursor.take("{")) {
            int min = count();
            int max = cursor.take(",") ? count() : min;
            if (Math.max(min, max) >= 0 && cursor.take("}")) {
                return new int[] {Math.max(min, 0), max};
            }
        }
        cursor.at = start;
        return null;
    }

    private int count() {
        while (cursor.take(" ")) {}
        int count = cursor.number(10, Integer.MAX_VALUE);
        while (cursor.take(" ")) {}
        return count;
    }

    private Regex repeat(Regex body, int[] counts, int start) {
        if (Math.max(counts[0], counts[1]) > MAX_REPEATS) {
            throw cursor.error(start, "a repeat counts to at most " + MAX_REPEATS);
        } else if (counts[1] != Regex.UNBOUNDED && counts[1] < counts[0]) {
            throw cursor.error(start, "this repeat's counts run backwards");
        }
        java.append('{').append(counts[0]).append(',');
        java.append(counts[1] == Regex.UNBOUNDED ? "" : String.valueOf(counts[1]))
                .append('}');
        java.append(cursor.take("+") ? "+" : cursor.take("?") != has('U') ? "?" : "");
        return new Regex.Repeat(body, counts[0], counts[1], true);
    }

    private Regex atom() {
        if (cursor.take("(*F)") || cursor.take("(*FAIL)")) {
            return write("(?!)", NOTHING);
        } else if (cursor.sees("(")) {
            return group();
        } else if (cursor.take("[[:<:]]") || cursor.take("[[:>:]]")) {
            return write(wordEdge(cursor.pattern.charAt(cursor.at - 4) == '<'), NOTHING);
        } else if (cursor.sees("[")) {
            return write(characters.bracket(flags.indexOf('x') != flags.lastIndexOf('x'), has('i')), UNKNOWN);
        } else if (cursor.take(".")) {
            return write(has('s') ? "[\\x00-\\x{10FFFF}]" : notEnding, UNKNOWN);
        } else if (cursor.take("^")) {
            return write(has('m') ? lineStart() : "\\A", NOTHING);
        } else if (cursor.take("$")) {
            return write(has('m') ? lineEnd() : "(?=\\n?\\z)", NOTHING);
        }
        return cursor.sees("\\") ? escape() : literal(cursor.next());
    }

    private Regex write(String text, Regex outline) {
        if (java.append(text).length() > RegexSpec.MAX_CHARACTERS) {
            throw cursor.error(
                    -1, "spelled for java.util.regex, it is longer than " + RegexSpec.MAX_CHARACTERS + " characters");
        }
        return outline;
    }

    private Regex writeCased(String text, Regex outline) {
        return write(has('i') ? "(?i:" + text + ")" : text, outline);
    }

    private Regex literal(int character) {
        CaseFolding folding = !has('i') ? CaseFolding.NONE : unicode ? CaseFolding.WITH_TURKISH : CaseFolding.ASCII;
        Regex outline = unicode || character < 0x80 ? new Regex.Literal(character, folding) : UNKNOWN;
        return writeCased(PcreCharacters.spell(character), outline);
    }

    private String wordEdge(boolean start) {
        return start ? "(?<!" + word + ")(?=" + word + ")" : "(?<=" + word + ")(?!" + word + ")";
    }

    private Regex escape() {
        int start = cursor.at;
        int letter = cursor.peekEscaped();
        String named = characters.classEscape();
        if (named != null) {
            return (letter | 0x20) == 'p' ? writeCased(named, UNKNOWN) : write(named, UNKNOWN);
        }
        String simple = switch (letter) {
            case 'A', 'z', 'G', 'R', 'X' -> "\\" + (char) letter;
            case 'Z' -> "(?=\\n?\\z)";
            case 'b' -> "(?:" + wordEdge(true) + "|" + wordEdge(false) + ")";
            case 'B' -> "(?!" + wordEdge(true) + "|" + wordEdge(false) + ")";
            case 'N' -> cursor.sees("\\N{U+") ? null : notEnding;
            case 'K' -> "()";
            default -> null;
        };
        if (simple != null) {
            cursor.at += 2;
            if (letter == 'K') {
                restarts.add(javaGroups.size() + restarts.size());
            }
            return write(simple, UNKNOWN);
        } else if (cursor.take("\\g") || cursor.take("\\k")) {
            int brace = "{<'".indexOf(cursor.peek());
            if (brace > 0 && letter == 'g') {
                throw unsupported(start, "calls of groups");
            }
            cursor.at += brace < 0 ? 0 : 1;
            return reference(brace < 0 ? signedNumber() : cursor.takeUntil("}>'".substring(brace, brace + 1)), start);
        } else if (letter >= '1' && letter <= '9') {
            cursor.at++;
            int number = cursor.number(10, Integer.MAX_VALUE);
            if (number < 10 || number <= notes.groups || letter >= '8') {
                return reference(String.valueOf(number), start);
            }
            cursor.at = start;
        }
        return literal(characters.character());
    }

    private String signedNumber() {
        String sign = cursor.take("-") ? "-" : "";
        int number = cursor.number(10, 9);
        return number < 0 ? "" : sign + number;
    }

    private Regex reference(@Nullable String name, int start) {
        int number = name == null
                ? 0
                : name.matches("-?\\d{1,9}") ? Integer.parseInt(name) : notes.groupNumbers.getOrDefault(name, 0);
        number = number < 0 ? notes.groups + 1 + number : number;
        if (number <= 0) {
            throw cursor.error(start, "this refers to no group that comes before it");
        }
        highestReference = Math.max(highestReference, number);
        int inJava = number < javaGroups.size() ? javaGroups.get(number) : number + restarts.size();
        return writeCased("(?:\\" + inJava + STEP + ")", UNKNOWN);
    }

    private RegexException unsupported(int index, String what) {
        return cursor.error(index, "Trawl's -P runs on java.util.regex, which has no " + what);
    }

    private Regex group() {
        int open = cursor.at++;
        String outerFlags = flags;
        boolean looksAround = cursor.take("?=") || cursor.take("?!") || cursor.take("?<=") || cursor.take("?<!");
        if (looksAround || cursor.take("?>")) {
            java.append(cursor.pattern, open, cursor.at);
        } else if (cursor.take("?P=")) {
            return reference(cursor.takeUntil(")"), open);
        } else if (cursor.take("?P<") || cursor.take("?<") || cursor.take("?'")) {
            String name = cursor.takeUntil(cursor.pattern.charAt(cursor.at - 1) == '<' ? ">" : "'");
            if (name == null || !name.matches("(?U)[^\\W\\d]\\w*") || notes.groupNumbers.containsKey(name)) {
                throw cursor.error(open, "a named group is written (?<name>...), with a name of its own");
            }
            capture(name);
        } else if (cursor.sees("*")) {
            throw unsupported(open, "verbs such as (*SKIP)");
        } else if (!cursor.take("?")) {
            capture(null);
        } else if (readFlags(open)) {
            return NOTHING;
        }
        if (++nesting > RegexParser.MAX_NESTING) {
            throw cursor.error(open, "groups nest at most " + RegexParser.MAX_NESTING + " deep");
        }
        Regex body = choice();
        if (!cursor.take(")")) {
            throw cursor.error(open, "this ( is never closed");
        }
        if (longest == TOO_FAR && looksAround && cursor.pattern.startsWith("(?<", open)) {
            // Java takes some of these, and then answers wrongly.
            throw cursor.error(
                    open,
                    "a look-behind has a bounded length, of at most " + MAX_LOOK_BEHIND
                            + " characters; write {1,99} for +, or put \\K after the text that must come first");
        }
        longest = looksAround ? 0 : longest;
        nesting--;
        flags = outerFlags;
        boolean negative =
                looksAround && (cursor.pattern.startsWith("(?!", open) || cursor.pattern.startsWith("(?<!", open));
        // What a look-around finds is in the text, though not where the match goes on.
        Regex outline = negative ? NOTHING : looksAround ? new Regex.Sequence(List.of(UNKNOWN, body, UNKNOWN)) : body;
        return write(STEP + ")", outline);
    }

    private void capture(@Nullable String name) {
        boolean captures = name != null || !has('n');
        if (captures) {
            notes.addGroup(name);
            javaGroups.add(javaGroups.size() + restarts.size());
        }
        java.append(captures ? "(" : "(?:");
    }

    /** Returns true for flags alone, and false if a group follows. */
    private boolean readFlags(int open) {
        if (cursor.sees("(") || cursor.sees("|")) {
            throw unsupported(open, cursor.sees("(") ? "conditional groups" : "branch reset");
        } else if (cursor.pattern
                .substring(cursor.at, Math.min(cursor.at + 2, cursor.pattern.length()))
                .matches("[R&\\d].?|P>|[+-]\\d")) {
            throw unsupported(open, "recursion or calls of groups");
        }
        flags = cursor.take("^") ? flags.replaceAll("[imnsx]", "") : flags;
        for (boolean on = true; !cursor.take(":"); cursor.at++) {
            int letter = cursor.peek();
            if (cursor.take(")")) {
                return true;
            } else if (letter == '-' && on) {
                on = false;
            } else if (letter >= 0 && "imnsxU".indexOf(letter) >= 0) {
                boolean doubled = letter == 'x' && cursor.pattern.charAt(cursor.at - 1) == 'x';
                String name = Character.toString(letter);
                flags = flags.replace(name, "") + (!on ? "" : doubled ? "xx" : name);
            } else {
                throw cursor.error(open, "a group's flags are i, m, n, s, x and U, as in (?i) or (?i:...)");
            }
        }
        java.append("(?:");
        return false;
    }
}
