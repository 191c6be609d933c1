package dev.trawl.internal.search;

import dev.trawl.internal.name.Utf8;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of a search, and how to read them. Text matches if any pattern does, so with no pattern nothing does.
 *
 * @param patterns in which a byte that is not UTF-8 is spelled as {@link Utf8#characterAt} gives it
 */
public record RegexSpec(List<String> patterns, Syntax syntax, Set<Flag> flags) {
    /** The most characters in all the patterns of a search, as they are written and with their repeats written out. */
    public static final int MAX_CHARACTERS = 2_000_000;

    /** The refusal of patterns that are past that limit. */
    public static final String TOO_LONG = "the patterns are together longer than " + MAX_CHARACTERS
            + " characters; share them among several searches";

    /** A regex language, with its way of reading bytes. */
    public enum Syntax {
        /**
         * RE2's. A byte that is not UTF-8 is read as Windows-1252, the CR of a CRLF belongs to the line's ending, and
         * unless the search is multi-line, a line break in a pattern starts another pattern.
         */
        RE2,
        /** ripgrep's. Only {@code (?-u)} matches a byte that is not UTF-8. */
        RIPGREP,
        /** PCRE's, with look-around and back-references. Its time is bounded, but not linear. */
        PCRE
    }

    /** A switch that is off unless it is given. */
    public enum Flag {
        FIXED,
        IGNORE_CASE,
        /** Ignores case if the patterns have literal characters, and none is upper case. */
        SMART_CASE,
        WORD,
        /** Overrules {@link #WORD}. */
        WHOLE_LINE,
        /** A match may hold line terminators. */
        MULTI_LINE,
        DOT_ALL,
        /** {@code ^}, {@code $} and {@code .} take CR as a line ending too. */
        CRLF,
        /** Lines end in NUL, not LF. */
        NULL_DATA,
        NO_UNICODE,
        /** Reads a byte that is not UTF-8 as Windows-1252 in ripgrep's syntax too, unless the pattern names bytes. */
        WINDOWS_1252,
        /** Refuses a pattern that needs a NUL, for a search that stops at binary data and so would never find one. */
        REFUSE_NUL
    }

    public RegexSpec {
        patterns = List.copyOf(patterns);
        flags = Set.copyOf(flags);
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    public boolean readsWindows1252() {
        return syntax == Syntax.RE2 || (syntax == Syntax.RIPGREP && has(Flag.WINDOWS_1252));
    }

    /** The byte that ends a line. */
    public char terminator() {
        return has(Flag.NULL_DATA) ? '\0' : '\n';
    }

    // A record's own equals and hashCode take tens of milliseconds to link, and every search looks a spec up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RegexSpec that
                && patterns.equals(that.patterns)
                && syntax == that.syntax
                && flags.equals(that.flags);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * patterns.hashCode() + syntax.hashCode()) + flags.hashCode();
    }
}
