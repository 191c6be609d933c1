package dev.trawl.internal.engine;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.regex.Requirement;
import java.util.ArrayList;
import java.util.List;

/** Turns what a regex needs of a name into globs, which the walker tests as it lists and the index can look up. */
final class NameGlobsOfRegex {
    private static final int MAX_TEXTS = 32;
    private static final int MAX_LENGTH = 64;

    private NameGlobsOfRegex() {}

    /**
     * A name that meets the requirement in any case matches one of these in any case. None if nothing is known.
     *
     * <p>Globs see a name with its accents composed, so a last letter is left out, since it may have taken one.
     */
    static List<String> of(Requirement requirement) {
        List<String> globs = new ArrayList<>();
        for (String text : texts(requirement)) {
            String start = "*".concat(GlobSet.escape(text.substring(0, text.length() - 1)));
            char last = text.charAt(text.length() - 1);
            if (!Character.isLetter(last) && "<=>".indexOf(last) < 0) {
                globs.add("*".concat(GlobSet.escape(text)).concat("*"));
            } else if (text.length() > 1) {
                globs.add(start.concat("*"));
            } else {
                return List.of();
            }
        }
        return globs;
    }

    private static List<String> texts(Requirement requirement) {
        List<String> texts = new ArrayList<>();
        if (requirement instanceof Requirement.Text text) {
            String run = longestRun(text.text());
            return run.isEmpty() ? List.of() : List.of(run);
        } else if (requirement instanceof Requirement.All all) {
            for (Requirement part : all.parts()) {
                List<String> other = texts(part);
                texts = shortest(other) > shortest(texts) ? other : texts;
            }
        } else if (requirement instanceof Requirement.Either either) {
            for (Requirement option : either.options()) {
                List<String> more = texts(option);
                if (!texts.addAll(more) || texts.size() > MAX_TEXTS) {
                    return List.of();
                }
            }
        }
        return texts;
    }

    private static int shortest(List<String> texts) {
        int length = texts.isEmpty() ? 0 : MAX_LENGTH;
        for (String text : texts) {
            length = Math.min(length, text.length());
        }
        return length;
    }

    /** The longest run of ASCII within one name. */
    private static String longestRun(String text) {
        String longest = "";
        for (int start = 0, end = 0; end <= text.length(); end++) {
            if (end == text.length() || text.charAt(end) >= 0x80 || text.charAt(end) == '/') {
                String run = text.substring(start, Math.min(end, start + MAX_LENGTH));
                longest = run.length() > longest.length() ? run : longest;
                start = end + 1;
            }
        }
        return longest;
    }
}
