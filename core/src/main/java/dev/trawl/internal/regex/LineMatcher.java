package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.grep.GrepOptions;
import dev.trawl.grep.LineHit;
import dev.trawl.grep.RegexException;
import dev.trawl.internal.regex.Requirement.Text;
import dev.trawl.internal.spi.Utf8;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Windows1252;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The compiled patterns of a search: a prefilter that names candidate lines, and SafeRE to decide them. */
public final class LineMatcher {
    /** The most characters in all the patterns of a search. */
    public static final int MOST_CHARACTERS = 100_000;

    private final Requirement requirement;
    private final @Nullable Prefilter prefilter;
    private final Decider ascii;
    private final Decider unicode;
    /** Whether the needles are the patterns themselves, so that SafeRE is needed only for cases beyond ASCII. */
    private final boolean plain;

    private final boolean plainInAnyLine;

    /** Throws {@link RegexException} for a pattern that is malformed or too large. */
    public LineMatcher(GrepOptions options) {
        Regex regex = parse(options);
        String syntax = SafeRe.syntax(regex);
        ascii = new Decider(syntax, options.isWord(), false);
        unicode = new Decider(syntax, options.isWord(), true);
        requirement = Literals.required(regex);
        List<Text> strings = Literals.plain(regex);
        boolean whole = strings != null && strings.size() <= Needles.MOST_STRINGS;
        boolean anyCase = false;
        for (Text string : strings == null ? List.<Text>of() : strings) {
            whole &= string.text().length() <= Needle.MOST_BYTES;
            anyCase |= string.anyCase();
        }
        plain = whole && !options.isWord();
        plainInAnyLine = plain && !anyCase;
        if (!plain) {
            compileNow(options);
        }
        Prefilter needles = strings != null && whole ? new Needles(strings) : Needles.of(requirement);
        prefilter = needles != null ? needles : AutomatonBuilder.build(regex);
    }

    private static Regex parse(GrepOptions options) {
        List<Regex> all = new ArrayList<>();
        long characters = 0;
        Budget budget = new Budget();
        for (String pattern : options.patterns()) {
            characters += pattern.length();
            if (characters > MOST_CHARACTERS) {
                throw new RegexException(
                        pattern, -1, "the patterns are longer than " + MOST_CHARACTERS + " characters");
            }
            for (String line : pattern.split("\n", -1)) {
                all.add(
                        options.isFixedString()
                                ? RegexParser.fixed(line, options.isIgnoreCase())
                                : RegexParser.parse(line, options.isIgnoreCase()));
                budget.spend(all.getLast(), pattern);
            }
        }
        return all.size() == 1 ? all.getFirst() : new Regex.Choice(all);
    }

    private void compileNow(GrepOptions options) {
        try {
            ascii.pattern();
        } catch (PatternSyntaxException refused) {
            String all = String.join("\n", options.patterns());
            throw (RegexException) new RegexException(all, -1, refused.getDescription()).initCause(refused);
        }
    }

    public Requirement requirement() {
        return requirement;
    }

    /** Finds the lines of a chunk that may match, in order. */
    public void mark(byte[] chunk, int from, int to, Candidates candidates) {
        candidates.clear();
        if (prefilter != null) {
            prefilter.mark(chunk, from, to, candidates);
            candidates.sort();
            return;
        }
        for (int at = from; at < to; at = Bytes.indexOf(chunk, at, to, '\n') + 1) {
            candidates.add(at);
        }
    }

    /** Decides a line that {@link #mark} named, given without its ending. */
    public boolean confirms(byte[] chunk, int from, int to) {
        if (plainInAnyLine) {
            return true;
        } else if (Bytes.isAscii(chunk, from, to)) {
            return plain || ascii.matches(chunk, from, to);
        } else if (Utf8.isValid(chunk, from, to)) {
            return unicode.matches(chunk, from, to);
        }
        byte[] line = Windows1252.toUtf8(chunk, from, to);
        return unicode.matches(line, 0, line.length);
    }

    List<int[]> byteRanges(byte[] line) {
        return unicode.ranges(line);
    }

    /** Where a line of UTF-8 matches, in chars. */
    public List<LineHit.Range> ranges(byte[] line) {
        List<LineHit.Range> ranges = new ArrayList<>();
        int bytes = 0;
        int chars = 0;
        for (int[] range : (Utf8.isAscii(line, 0, line.length) ? ascii : unicode).ranges(line)) {
            int start = chars + new String(line, bytes, range[0] - bytes, UTF_8).length();
            chars = start + new String(line, range[0], range[1] - range[0], UTF_8).length();
            bytes = range[1];
            ranges.add(new LineHit.Range(start, chars));
        }
        return List.copyOf(ranges);
    }
}
