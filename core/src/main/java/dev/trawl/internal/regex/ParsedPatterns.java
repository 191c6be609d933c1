package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import java.util.ArrayList;
import java.util.List;

/** The patterns of a search as one regex, checked against the search's flags and the limits. */
record ParsedPatterns(Regex regex, ParseNotes notes) {
    /** Throws {@link RegexException} for a pattern that is malformed or too large. */
    static ParsedPatterns of(RegexSpec spec) {
        ParsedPatterns parsed = parse(spec, spec.has(Flag.IGNORE_CASE));
        boolean again = spec.has(Flag.SMART_CASE) && !spec.has(Flag.IGNORE_CASE) && parsed.notes.isLowerCase();
        return again ? parse(spec, true) : parsed;
    }

    /** Returns the number of characters in the patterns. */
    static long checkLength(RegexSpec spec) {
        long characters = 0;
        for (String pattern : spec.patterns()) {
            characters += pattern.length();
            if (characters > RegexSpec.MAX_CHARACTERS) {
                throw pattern.length() > RegexSpec.MAX_CHARACTERS
                        ? new RegexException(
                                pattern, -1, "it is longer than " + RegexSpec.MAX_CHARACTERS + " characters")
                        : new RegexException(RegexSpec.TOO_LONG);
            }
        }
        return characters;
    }

    private static ParsedPatterns parse(RegexSpec spec, boolean ignoreCase) {
        boolean re2 = spec.syntax() == RegexSpec.Syntax.RE2;
        int flags = RegexParser.LINE_ANCHORS
                | (ignoreCase ? RegexParser.IGNORE_CASE : 0)
                | (spec.has(Flag.DOT_ALL) ? RegexParser.DOT_ALL : 0)
                | (spec.has(Flag.CRLF) ? RegexParser.CRLF : 0)
                | (spec.has(Flag.NO_UNICODE) ? 0 : RegexParser.UNICODE);
        ParseNotes notes = new ParseNotes();
        List<Regex> all = new ArrayList<>();
        long size = 0;
        for (String pattern : spec.patterns()) {
            for (String line : re2 && !spec.has(Flag.MULTI_LINE) ? pattern.split("\n", -1) : new String[] {pattern}) {
                RegexParser parser = re2 ? new Re2Parser(line, flags, notes) : new RipgrepParser(line, flags, notes);
                Regex regex = spec.has(Flag.FIXED)
                        ? parser.parseFixed()
                        : re2 ? parser.parse() : RipgrepParser.parse(line, flags, notes);
                long own = size(regex);
                size += own;
                if (size > RegexSpec.MAX_CHARACTERS && own <= RegexSpec.MAX_CHARACTERS) {
                    throw new RegexException("with their repeats, " + RegexSpec.TOO_LONG);
                } else if (size > RegexSpec.MAX_CHARACTERS) {
                    throw new RegexException(
                            pattern,
                            -1,
                            "with its repeats, it is longer than " + RegexSpec.MAX_CHARACTERS + " characters");
                } else if (!re2) {
                    refuseImpossible(regex, pattern, spec);
                }
                all.add(regex);
            }
        }
        return new ParsedPatterns(bounded(Regex.Choice.of(all), spec), notes);
    }

    /** The number of parts with the repeats written out, or any number past the limit. */
    private static long size(Regex regex) {
        long size = regex instanceof Regex.Sequence && !regex.parts().isEmpty() ? 0 : 1;
        for (Regex part : regex.parts()) {
            size += size(part);
        }
        if (regex instanceof Regex.Repeat repeat) {
            size = 1 + (size - 1) * Math.max(1, repeat.copies());
        }
        return Math.min(size, RegexSpec.MAX_CHARACTERS + 1);
    }

    private static Regex bounded(Regex regex, RegexSpec spec) {
        Assertion.Kind start = Assertion.Kind.NO_WORD_BEFORE;
        Assertion.Kind end = Assertion.Kind.NO_WORD_AFTER;
        if (spec.has(Flag.WHOLE_LINE)) {
            start = spec.has(Flag.CRLF) ? Assertion.Kind.CRLF_LINE_START : Assertion.Kind.LINE_START;
            end = spec.has(Flag.CRLF) ? Assertion.Kind.CRLF_LINE_END : Assertion.Kind.LINE_END;
        } else if (!spec.has(Flag.WORD)) {
            return regex;
        }
        boolean unicode = !spec.has(Flag.NO_UNICODE);
        return new Regex.Sequence(List.of(new Assertion(start, unicode), regex, new Assertion(end, unicode)));
    }

    private static void refuseImpossible(Regex regex, String pattern, RegexSpec spec) {
        String endings = spec.has(Flag.NULL_DATA) ? "\0" : spec.has(Flag.CRLF) ? "\r\n" : "\n";
        if (spec.has(Flag.REFUSE_NUL) && !spec.has(Flag.FIXED) && spells(regex, "\0")) {
            throw new RegexException(pattern, -1, "a NUL is found only if binary files are text, so add -a (--text)");
        } else if (!spec.has(Flag.MULTI_LINE) && spells(regex, endings)) {
            throw new RegexException(
                    pattern, -1, "a line ending is not allowed in a search by lines, so add -U (--multiline)");
        }
    }

    /** Whether some part can match nothing but one of these characters. */
    private static boolean spells(Regex regex, String characters) {
        if (regex instanceof Regex.Literal literal) {
            return characters.indexOf(literal.codePoint()) >= 0;
        } else if (regex instanceof Regex.OneOf set) {
            int[] members = set.characters().listed();
            boolean all = members != null && members.length > 0;
            for (int i = 0; members != null && i < members.length; i++) {
                all &= characters.indexOf(members[i]) >= 0;
            }
            return all;
        } else if (regex instanceof Regex.Repeat repeat && repeat.max() == 0) {
            return false;
        }
        // A choice of single characters is as good as a class.
        boolean isClass = regex instanceof Regex.Choice;
        int spelling = 0;
        for (Regex part : regex.parts()) {
            isClass &=
                    part instanceof Regex.Literal literal && literal.folding().cases(literal.codePoint()).length == 1;
            spelling += spells(part, characters) ? 1 : 0;
        }
        return spelling > 0 && (!isClass || spelling == regex.parts().size());
    }

    /** Whether a match can hold this ASCII character or, with {@code anchors}, depend on where lines or texts end. */
    static boolean involves(Regex regex, char character, boolean anchors) {
        if (regex instanceof Regex.Literal literal) {
            return literal.codePoint() == character;
        } else if (regex instanceof Regex.OneOf set) {
            return set.characters().contains(character);
        } else if (regex instanceof Regex.OneByte set) {
            return set.bytes().contains(character);
        } else if (regex instanceof Assertion assertion) {
            return anchors && !assertion.isAboutWords();
        } else if (regex instanceof Regex.Repeat repeat && repeat.max() == 0) {
            return false;
        }
        for (Regex part : regex.parts()) {
            if (involves(part, character, anchors)) {
                return true;
            }
        }
        return false;
    }
}
