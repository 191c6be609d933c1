package dev.trawl.internal.regex;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * The patterns of a search in PCRE's syntax, compiled by {@code java.util.regex}.
 *
 * @param outline a regex without look-around or back-references that requires no more text than the patterns do
 * @param javaGroups the compiled pattern's number for each group
 * @param restarts the compiled pattern's empty groups that stand for {@code \K}
 */
record PcrePattern(Pattern java, ParsedPatterns outline, List<Integer> javaGroups, List<Integer> restarts) {
    /** Throws {@link RegexException} for a pattern that is malformed, or needs what Java lacks. */
    static PcrePattern of(RegexSpec spec) {
        boolean ignoreCase = spec.has(Flag.IGNORE_CASE) || (spec.has(Flag.SMART_CASE) && !hasCapital(spec));
        PcreTranslator translator = new PcreTranslator(spec);
        Regex outline = translator.translate(ignoreCase);
        int flags = spec.has(Flag.NO_UNICODE) ? 0 : Pattern.UNICODE_CASE;
        try {
            return new PcrePattern(
                    Pattern.compile(translator.java.toString(), flags),
                    new ParsedPatterns(outline, translator.notes),
                    translator.javaGroups,
                    translator.restarts);
        } catch (PatternSyntaxException refused) {
            String problem = refused.getDescription().toLowerCase(Locale.ROOT);
            throw (RegexException)
                    new RegexException(String.join("\n", spec.patterns()), -1, problem).initCause(refused);
        }
    }

    private static boolean hasCapital(RegexSpec spec) {
        for (String pattern : spec.patterns()) {
            for (PatternCursor cursor = new PatternCursor(pattern); cursor.hasMore(); ) {
                boolean escaped = !spec.has(Flag.FIXED) && cursor.take("\\");
                if (cursor.hasMore() && Character.isUpperCase(cursor.next()) && !escaped) {
                    return true;
                }
            }
        }
        return false;
    }
}
