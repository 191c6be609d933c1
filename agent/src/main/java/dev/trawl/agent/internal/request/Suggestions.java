package dev.trawl.agent.internal.request;

import java.util.Collection;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Guesses which word a mistyped one was meant to be. */
public final class Suggestions {
    private Suggestions() {}

    /** The word that the typed one begins or ends, or is at most two slips from. Short words are alike, so they get fewer. */
    public static @Nullable String nearest(String typed, Collection<String> words) {
        String nearest = null;
        // The dashes of a flag are no likeness.
        int letters = typed.replaceFirst("^-+", "").length();
        int least = typed.length() < 3 || letters > 40 ? 0 : Math.min(Math.max(letters - 1, 2), 3);
        for (String word : new TreeSet<>(words)) {
            int distance = isPart(typed, word) ? 1 : distance(typed, word);
            if (distance < least) {
                least = distance;
                nearest = word;
            }
        }
        return nearest;
    }

    private static boolean isPart(String typed, String word) {
        return word.startsWith(typed) || word.endsWith("_" + typed);
    }

    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
