package dev.trawl.internal.regex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a choice of words into a trie, so that {@code for|foo} becomes {@code fo(?:r|o)}. An automaton then follows one
 * path for thousands of words. Which option wins does not change.
 */
final class CommonPrefixes {
    private static final int MAX_DEPTH = 64;

    private CommonPrefixes() {}

    /** Factors every choice in a regex. */
    static Regex factorAll(Regex regex) {
        if (regex.parts().isEmpty()) {
            return regex;
        }
        List<Regex> parts = new ArrayList<>(regex.parts().size());
        for (Regex part : regex.parts()) {
            parts.add(factorAll(part));
        }
        return regex.withParts(regex instanceof Regex.Choice ? factor(parts) : parts);
    }

    private static List<Regex> factor(List<Regex> options) {
        List<List<Regex>> sequences = new ArrayList<>();
        for (Regex option : options) {
            sequences.add(option instanceof Regex.Sequence ? option.parts() : List.of(option));
        }
        return factor(sequences, 0);
    }

    /** The options agree up to the depth, which is left out of the result. */
    private static List<Regex> factor(List<List<Regex>> options, int depth) {
        List<Regex> factored = new ArrayList<>();
        // Only options that cannot start with the same character may change places.
        Map<Integer, List<List<Regex>>> run = new LinkedHashMap<>();
        CaseFolding folding = CaseFolding.NONE;
        for (List<Regex> option : options) {
            if (depth < Math.min(option.size(), MAX_DEPTH) && option.get(depth) instanceof Regex.Literal literal) {
                if (literal.folding() != folding) {
                    flush(run, depth, factored);
                    folding = literal.folding();
                }
                int key = folding.fold(literal.codePoint());
                List<List<Regex>> alike = run.get(key);
                if (alike == null) {
                    alike = new ArrayList<>();
                    run.put(key, alike);
                }
                alike.add(option);
            } else {
                flush(run, depth, factored);
                factored.add(rest(option, depth));
            }
        }
        flush(run, depth, factored);
        return factored;
    }

    private static void flush(Map<Integer, List<List<Regex>>> run, int depth, List<Regex> factored) {
        for (List<List<Regex>> alike : run.values()) {
            List<Regex> first = alike.getFirst();
            factored.add(
                    alike.size() == 1
                            ? rest(first, depth)
                            : new Regex.Sequence(List.of(first.get(depth), Regex.Choice.of(factor(alike, depth + 1)))));
        }
        run.clear();
    }

    private static Regex rest(List<Regex> option, int depth) {
        return new Regex.Sequence(option.subList(depth, option.size()));
    }
}
