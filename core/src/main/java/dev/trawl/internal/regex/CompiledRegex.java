package dev.trawl.internal.regex;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.search.RegexSpec.Flag;
import dev.trawl.internal.search.SearchPattern;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The compiled patterns of a search. Any number of threads may share it, each with its own matcher. */
public final class CompiledRegex implements SearchPattern {
    final RegexSpec spec;
    final int groups;
    final Map<String, Integer> groupNumbers;

    /** One of these is in every match, unless there are none. */
    final List<LiteralFinder> needles;

    /** Better ones for text that is all ASCII, unless there are none. */
    final List<LiteralFinder> asciiNeedles;

    /** For a search across lines, one of these is in the first line of every match, unless there are none. */
    final List<LiteralFinder> leadingNeedles;

    /** About how much memory it takes. */
    final long bytesHeld;

    private final @Nullable Nfa nfa;
    private final @Nullable PcrePattern pcre;
    private final Requirement requirement;
    private final List<String> hints;
    private final boolean spansLines;
    private final boolean lowerCase;

    /** Without {@code prefilters}, the engine looks at every byte. */
    CompiledRegex(RegexSpec spec, boolean prefilters) {
        this.spec = spec;
        long characters = ParsedPatterns.checkLength(spec);
        pcre = spec.syntax() == RegexSpec.Syntax.PCRE ? PcrePattern.of(spec) : null;
        ParsedPatterns parsed = pcre != null ? pcre.outline() : ParsedPatterns.of(spec);
        Regex regex = parsed.regex();
        nfa = pcre != null ? null : new Nfa(regex);
        groups = parsed.notes().groups;
        lowerCase = parsed.notes().isLowerCase();
        groupNumbers = parsed.notes().groupNumbers;
        hints = List.copyOf(parsed.notes().hints);
        requirement = Literals.required(regex);
        char terminator = spec.terminator();
        spansLines = spec.has(Flag.MULTI_LINE)
                && (pcre != null || ParsedPatterns.involves(regex, terminator, terminator == '\n'));
        NeedleChooser chooser = new NeedleChooser(spec);
        needles = !prefilters
                ? List.of()
                : pcre != null ? chooser.choose(requirement) : chooser.choose(regex, requirement);
        asciiNeedles = prefilters && !spansLines && pcre == null ? NeedleChooser.forAscii(regex, needles) : List.of();
        leadingNeedles = prefilters && spansLines && pcre == null
                ? chooser.choose(Literals.leading(regex, terminator))
                : List.of();
        long prefilterBytes = 0;
        for (LiteralFinder finder : needles) {
            prefilterBytes += (spansLines ? 2 : 1) * finder.bytesHeld();
        }
        bytesHeld = 2048
                + prefilterBytes
                + (nfa == null ? 256 * characters : 32 * characters + 14L * nfa.size + 128L * nfa.sets.size());
    }

    /** Throws {@link RegexException} for a pattern that is malformed or too large. */
    public static CompiledRegex of(RegexSpec spec) {
        CompiledRegex known = RegexCache.SHARED.get(spec);
        return known != null ? known : RegexCache.SHARED.keep(new CompiledRegex(spec, true));
    }

    public Requirement requirement() {
        return requirement;
    }

    /** Whether smart case would ignore case for these patterns. */
    public boolean isLowerCase() {
        return lowerCase;
    }

    @Override
    public List<String> hints() {
        return hints;
    }

    @Override
    public boolean spansLines() {
        return spansLines;
    }

    @Override
    public RegexMatcher matcher(Cancellation cancellation) {
        RegexMatcher matcher = RegexCache.SHARED.takeIdle(this);
        if (matcher == null) {
            matcher = nfa != null
                    ? new AutomatonMatcher(this, nfa)
                    : new BacktrackingMatcher(this, Objects.requireNonNull(pcre));
        }
        matcher.open(cancellation);
        return matcher;
    }
}
