package dev.trawl.cli.search;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.search.RegexSpec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Gathers the patterns of a search as they are read, in order and each once, and refuses too many at once. */
public final class PatternList implements Consumer<String> {
    private final Set<String> patterns = new LinkedHashSet<>();
    private long characters;

    /** Throws {@link RegexException} if the patterns pass the limit of a search with this one. */
    @Override
    public void accept(String pattern) {
        characters += patterns.add(pattern) ? pattern.length() : 0;
        if (characters > RegexSpec.MAX_CHARACTERS) {
            throw new RegexException(RegexSpec.TOO_LONG);
        }
    }

    public List<String> toList() {
        return List.copyOf(patterns);
    }
}
