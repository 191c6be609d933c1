package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Spellings;
import dev.trawl.internal.name.Utf8;
import java.util.Arrays;

/**
 * Scores paths against one text, for one thread. The text's letters must appear in the path in order, and the score is
 * that of the cheapest way to lay them there: each run of letters pays for where it starts and ends, and one wrong,
 * extra or swapped letter pays a fixed price.
 *
 * <p>The path is read once from left to right, so the state after a directory serves every name in it.
 */
final class FuzzyScorer {
    static final int NO_MATCH = Integer.MIN_VALUE / 2;

    // What a run costs by where it starts, and by where it ends.
    private static final int FROM_NAME_START = 8;
    private static final int FROM_WORD_START = 20;
    private static final int FROM_INSIDE_WORD = 44;
    private static final int TO_EXTENSION = 4;
    private static final int TO_WORD_END = 8;
    private static final int TO_INSIDE_WORD = 12;

    private static final int TYPO = 72;
    private static final int ONLY_IN_DIRECTORIES = 48;

    // What a letter earns.
    private static final int IN_NAME = 3;
    private static final int SAME_CASE = 1;

    /** In a shorter text, a typo would leave too little to go by. */
    private static final int MIN_LENGTH_FOR_TYPO = 4;

    /** A text with a typo is a match only if the rest of it lies about this well, for each of its words. */
    private static final int SLACK_WITH_TYPO = 56;

    // For each number of the text's letters that have been laid, without a typo and then with one, the state holds the
    // best score, and the score and the place of the latest letter, from which a run can go on.
    private static final int BEST = 0;
    private static final int LATEST = 1;
    private static final int PLACE = 2;
    private static final int WITH_TYPO = 3;
    private static final int FIELDS = 6;

    private final byte[] typed;
    private final byte[] text;

    /** For each byte, where the text has it, last first. */
    private final int[][] places = new int[256][];

    private final boolean forgives;
    private final int worstWithTypo;
    private final int[] inDirectory;
    private final int[] state;
    private int directoryLength;

    /** Takes the text without its spaces, as {@link #spell} gives it. */
    FuzzyScorer(byte[] typed, int words) {
        this.typed = typed;
        text = new byte[typed.length];
        Arrays.fill(places, new int[0]);
        int parts = words;
        for (int i = text.length - 1; i >= 0; i--) {
            text[i] = (byte) lower(typed[i]);
            int[] more = Arrays.copyOf(places[text[i] & 0xFF], places[text[i] & 0xFF].length + 1);
            more[more.length - 1] = i;
            places[text[i] & 0xFF] = more;
            parts += text[i] == '/' ? 1 : 0;
        }
        forgives = forgives(text);
        worstWithTypo = -TYPO - SLACK_WITH_TYPO - FROM_WORD_START * (parts - 1);
        inDirectory = new int[FIELDS * (text.length + 1)];
        state = new int[inDirectory.length];
    }

    static boolean forgives(byte[] text) {
        return text.length >= MIN_LENGTH_FOR_TYPO;
    }

    /** Takes off accents, and puts what is still not ASCII in lower case. ASCII keeps its case, which marks the words. */
    static byte[] spell(byte[] name) {
        if (Utf8.isAscii(name, 0, name.length)) {
            return name;
        }
        StringBuilder spelled = new StringBuilder();
        Spellings.withoutAccents(Names.decode(name))
                .codePoints()
                .forEach(c -> spelled.appendCodePoint(c < 0x80 ? c : Character.toLowerCase(Character.toUpperCase(c))));
        return Names.encode(spelled.toString());
    }

    /** Moves to a directory, whose path has a slash after each name. */
    void enter(byte[] path) {
        Arrays.fill(state, NO_MATCH);
        state[BEST] = 0;
        read(path, 0, 0);
        System.arraycopy(state, 0, inDirectory, 0, state.length);
        directoryLength = path.length;
    }

    /** The score of a name in that directory, where more is better, or {@link #NO_MATCH}. */
    int score(byte[] name) {
        System.arraycopy(inDirectory, 0, state, 0, state.length);
        int all = FIELDS * text.length;
        // A match that is complete before the name stands behind one that ends in it.
        state[all + BEST] -= ONLY_IN_DIRECTORIES;
        state[all + WITH_TYPO + BEST] -= ONLY_IN_DIRECTORIES;
        read(name, directoryLength, IN_NAME);
        int withTypo = state[all + WITH_TYPO + BEST];
        int best = Math.max(state[all + BEST], withTypo >= worstWithTypo ? withTypo : NO_MATCH);
        return best < NO_MATCH / 2 ? NO_MATCH : best;
    }

    private void read(byte[] path, int offset, int reward) {
        for (int at = 0; at < path.length; at++) {
            int[] found = places[lower(path[at])];
            if (found.length > 0) {
                int start = startCost(path, at);
                int end = endCost(path, at);
                for (int i : found) {
                    lay(i, offset + at, reward + (typed[i] == path[at] ? SAME_CASE : 0), start, end);
                    if (forgives && i == 1 && at > 0 && path[at - 1] != '/') {
                        // The first letter is the wrong one, so the run starts a place earlier.
                        offer(2 * FIELDS + WITH_TYPO, reward - startCost(path, at - 1) - TYPO, offset + at, end);
                    }
                    if (forgives && at > 0 && i + 1 < text.length && text[i + 1] == lower(path[at - 1])) {
                        int before = reach(FIELDS * i, offset + at - 1, startCost(path, at - 1));
                        offer(FIELDS * (i + 2) + WITH_TYPO, before + 2 * reward - TYPO, offset + at, end);
                    }
                }
            }
        }
    }

    /** Lays letter {@code i} of the text at a place in the path. */
    private void lay(int i, int place, int reward, int start, int end) {
        int row = FIELDS * i;
        int exact = reach(row, place, start) + reward;
        if (forgives) {
            int withTypo = reach(row + WITH_TYPO, place, start);
            if (i > 0) {
                // The letter before is one too many, or stands for another.
                int skipped = row - FIELDS;
                int replaced = state[skipped + PLACE] == place - 2 ? state[skipped + LATEST] : NO_MATCH;
                withTypo = Math.max(withTypo, Math.max(reach(skipped, place, start), replaced) - TYPO);
            }
            offer(row + FIELDS + WITH_TYPO, withTypo + reward, place, end);
            if (i == text.length - 2) {
                // The last letter is the wrong one.
                offer(row + 2 * FIELDS + WITH_TYPO, exact - TYPO, place, Math.min(end, TO_EXTENSION));
            }
        }
        offer(row + FIELDS, exact, place, end);
    }

    /** The score on coming to a place: by going on with a run, or by starting one. */
    private int reach(int row, int place, int start) {
        return Math.max(state[row + BEST] - start, state[row + PLACE] == place - 1 ? state[row + LATEST] : NO_MATCH);
    }

    private void offer(int row, int score, int place, int end) {
        if (score > NO_MATCH / 2) {
            state[row + BEST] = Math.max(state[row + BEST], score - end);
            state[row + LATEST] = state[row + PLACE] == place ? Math.max(state[row + LATEST], score) : score;
            state[row + PLACE] = place;
        }
    }

    private static int startCost(byte[] path, int at) {
        if (at == 0 || path[at] == '/' || path[at - 1] == '/') {
            return FROM_NAME_START;
        }
        return isWordEdge(path[at - 1], path[at]) ? FROM_WORD_START : FROM_INSIDE_WORD;
    }

    private static int endCost(byte[] path, int at) {
        if (at == path.length - 1 || path[at] == '/' || path[at + 1] == '/') {
            return 0;
        }
        return path[at + 1] == '.' ? TO_EXTENSION : isWordEdge(path[at], path[at + 1]) ? TO_WORD_END : TO_INSIDE_WORD;
    }

    private static boolean isWordEdge(byte left, byte right) {
        int before = classOf(left);
        int after = classOf(right);
        return before == 0 || (before != after && !(before == 'A' && after == 'a'));
    }

    /** A lower-case letter, an upper-case one, a digit, or 0 for what separates words. */
    private static int classOf(byte c) {
        if (c < 0 || (c >= 'a' && c <= 'z')) {
            return 'a';
        }
        return c >= 'A' && c <= 'Z' ? 'A' : c >= '0' && c <= '9' ? '0' : 0;
    }

    static int lower(byte c) {
        return c >= 'A' && c <= 'Z' ? c | 0x20 : c & 0xFF;
    }
}
