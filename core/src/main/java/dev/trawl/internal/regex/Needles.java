package dev.trawl.internal.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.regex.Requirement.Text;
import dev.trawl.internal.spi.Utf8;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Windows1252;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A few needles, one of which is in every matching line. */
final class Needles implements Prefilter {
    /** Each is a pass over the chunk, and about this many take as long as the automaton's one. */
    static final int MOST_STRINGS = 12;

    private static final int SHORTEST_USEFUL = 3;
    private static final int LONG_ENOUGH = 8;

    private final List<Needle> ascii = new ArrayList<>();
    private final List<Needle> others = new ArrayList<>();

    /** Strings that ignore case may have cases only in ASCII. */
    Needles(List<Text> strings) {
        StringBuilder folded = new StringBuilder();
        for (Text string : strings) {
            byte[] utf8 = string.text().getBytes(UTF_8);
            add(utf8, string.anyCase());
            byte[] legacy = Utf8.isAscii(utf8, 0, utf8.length) ? null : Windows1252.encode(string.text());
            if (legacy != null) {
                add(legacy, string.anyCase());
            }
            folded.append(string.anyCase() ? string.text() : "");
        }
        for (int i = 0; i < Cases.BEYOND_ASCII.length(); i++) {
            char letter = Cases.IN_ASCII.charAt(i);
            if (folded.indexOf(String.valueOf(letter)) >= 0
                    || folded.indexOf(String.valueOf((char) (letter ^ 0x20))) >= 0) {
                add(Cases.BEYOND_ASCII.substring(i, i + 1).getBytes(UTF_8), false);
            }
        }
    }

    private void add(byte[] bytes, boolean anyCase) {
        Needle needle = new Needle(bytes, anyCase);
        (needle.isAscii ? ascii : others).add(needle);
    }

    /** Null if the requirement has no needles that are few and long enough to help. */
    static @Nullable Needles of(Requirement requirement) {
        List<Text> strings = best(requirement);
        return strings == null ? null : new Needles(strings);
    }

    private static @Nullable List<Text> best(Requirement requirement) {
        List<Text> best = null;
        if (requirement instanceof Text text) {
            for (String run : Cases.searchableRuns(text)) {
                best = better(
                        best,
                        run.getBytes(UTF_8).length < SHORTEST_USEFUL ? null : List.of(new Text(run, text.anyCase())));
            }
        } else if (requirement instanceof Requirement.All all) {
            for (Requirement part : all.parts()) {
                best = better(best, best(part));
            }
        } else if (requirement instanceof Requirement.Either either) {
            best = new ArrayList<>();
            for (Requirement option : either.options()) {
                List<Text> more = best(option);
                if (more == null || best.size() + more.size() > MOST_STRINGS) {
                    return null;
                }
                best.addAll(more);
            }
        }
        return best;
    }

    private static @Nullable List<Text> better(@Nullable List<Text> one, @Nullable List<Text> other) {
        return one == null || (other != null && worth(other) > worth(one)) ? other : one;
    }

    private static int worth(List<Text> strings) {
        int shortest = Integer.MAX_VALUE;
        for (Text string : strings) {
            shortest = Math.min(shortest, string.text().length());
        }
        return 100 * Math.min(shortest, LONG_ENOUGH) - 50 * strings.size() + Math.min(shortest, 40);
    }

    @Override
    public void mark(byte[] chunk, int from, int to, Candidates candidates) {
        for (int i = 0; i < ascii.size(); i++) {
            ascii.get(i).mark(chunk, from, to, candidates);
        }
        if (!others.isEmpty() && !Bytes.isAscii(chunk, from, to)) {
            for (Needle needle : others) {
                needle.mark(chunk, from, to, candidates);
            }
        }
    }
}
