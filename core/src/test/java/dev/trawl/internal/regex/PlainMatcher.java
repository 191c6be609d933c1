package dev.trawl.internal.regex;

import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.regex.Assertion.Neighbour;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Reads a parsed regex as its definition says, on a string: no prefilter, no automaton and no bytes. */
public final class PlainMatcher {
    private final int[] line;

    private PlainMatcher(String line) {
        this.line = line.codePoints().toArray();
    }

    public static Predicate<String> of(GrepOptions options) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        Map.of(
                        Flag.FIXED,
                        options.isFixedString(),
                        Flag.IGNORE_CASE,
                        options.isIgnoreCase(),
                        Flag.WORD,
                        options.isWord())
                .forEach((flag, on) -> flags.addAll(on ? Set.of(flag) : Set.of()));
        Regex regex = ParsedPatterns.of(new RegexSpec(options.patterns(), RegexSpec.Syntax.RE2, flags))
                .regex();
        return line -> new PlainMatcher(line).matches(regex);
    }

    private boolean matches(Regex regex) {
        BitSet everywhere = new BitSet();
        everywhere.set(0, line.length + 1);
        return !ends(regex, everywhere).isEmpty();
    }

    /** Where the regex can end, if it starts at any of these places. */
    private BitSet ends(Regex regex, BitSet starts) {
        BitSet ends = new BitSet();
        if (regex instanceof Regex.Choice) {
            regex.parts().forEach(option -> ends.or(ends(option, starts)));
        } else if (regex instanceof Regex.Repeat repeat) {
            BitSet reached = starts;
            for (int i = 0; i <= (repeat.max() < 0 ? repeat.min() + line.length : repeat.max()); i++) {
                ends.or(i >= repeat.min() ? reached : ends);
                reached = ends(repeat.body(), reached);
            }
        } else if (regex instanceof Regex.Sequence || regex instanceof Regex.Group) {
            BitSet reached = starts;
            for (Regex part : regex.parts()) {
                reached = ends(part, reached);
            }
            return reached;
        } else if (regex instanceof Assertion assertion) {
            starts.stream()
                    .filter(at -> assertion.holds(neighbour(at - 1), neighbour(at)))
                    .forEach(ends::set);
        } else {
            starts.stream()
                    .filter(at -> at < line.length && takes(regex, line[at]))
                    .forEach(at -> ends.set(at + 1));
        }
        return ends;
    }

    private static boolean takes(Regex regex, int character) {
        return regex instanceof Regex.Literal literal
                ? literal.folding().fold(literal.codePoint())
                        == literal.folding().fold(character)
                : ((Regex.OneOf) regex).characters().contains(character);
    }

    private Neighbour neighbour(int at) {
        if (at < 0 || at == line.length) {
            return Neighbour.NONE;
        }
        return NamedClasses.WORD.contains(line[at]) ? Neighbour.OTHER_WORD : Neighbour.OTHER;
    }
}
