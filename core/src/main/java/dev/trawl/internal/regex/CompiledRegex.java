package dev.trawl.internal.regex;

import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.spi.Cancellation;
import dev.trawl.internal.spi.RegexSpec;
import dev.trawl.internal.spi.SearchPattern;
import java.util.List;

/** The compiled patterns of a search. Any number of threads may share it, each with its own matcher. */
public final class CompiledRegex implements SearchPattern {
    private final LineMatcher old;

    private CompiledRegex(RegexSpec spec) {
        GrepOptions options = GrepOptions.of(String.join("\n", spec.patterns()));
        options = spec.has(RegexSpec.Flag.FIXED) ? options.fixedString() : options;
        options = spec.has(RegexSpec.Flag.IGNORE_CASE) ? options.ignoreCase() : options;
        old = new LineMatcher(spec.has(RegexSpec.Flag.WORD) ? options.word() : options);
    }

    /** Throws {@link RegexException} for a pattern that is malformed or too large. */
    public static CompiledRegex of(RegexSpec spec) {
        return new CompiledRegex(spec);
    }

    public Requirement requirement() {
        return old.requirement();
    }

    @Override
    public List<String> hints() {
        return List.of();
    }

    @Override
    public boolean spansLines() {
        return false;
    }

    @Override
    public RegexMatcher matcher(Cancellation cancellation) {
        return new RegexMatcher(old);
    }
}
