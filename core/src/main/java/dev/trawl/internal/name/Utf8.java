package dev.trawl.internal.name;

/** Steps through bytes that are usually UTF-8. A byte outside any valid sequence counts as one character. */
public final class Utf8 {
    private static final int STRAY = 0xDC00;

    // Each state is the place of its six bits in an element of MOVES. The state 0 is failure, and leads to itself.
    private static final int BETWEEN = 6;
    private static final int ONE_LEFT = 12;
    private static final int TWO_LEFT = 18;
    private static final int THREE_LEFT = 24;
    private static final int AFTER_E0 = 30;
    private static final int AFTER_ED = 36;
    private static final int AFTER_F0 = 42;
    private static final int AFTER_F4 = 48;

    /** For each byte, the state that follows each state. */
    private static final long[] MOVES = new long[256];

    static {
        allow(BETWEEN, 0x00, 0x7F, BETWEEN);
        allow(BETWEEN, 0xC2, 0xDF, ONE_LEFT);
        allow(BETWEEN, 0xE0, 0xE0, AFTER_E0);
        allow(BETWEEN, 0xE1, 0xEC, TWO_LEFT);
        allow(BETWEEN, 0xED, 0xED, AFTER_ED);
        allow(BETWEEN, 0xEE, 0xEF, TWO_LEFT);
        allow(BETWEEN, 0xF0, 0xF0, AFTER_F0);
        allow(BETWEEN, 0xF1, 0xF3, THREE_LEFT);
        allow(BETWEEN, 0xF4, 0xF4, AFTER_F4);
        allow(ONE_LEFT, 0x80, 0xBF, BETWEEN);
        allow(TWO_LEFT, 0x80, 0xBF, ONE_LEFT);
        allow(THREE_LEFT, 0x80, 0xBF, TWO_LEFT);
        allow(AFTER_E0, 0xA0, 0xBF, ONE_LEFT);
        allow(AFTER_ED, 0x80, 0x9F, ONE_LEFT);
        allow(AFTER_F0, 0x90, 0xBF, TWO_LEFT);
        allow(AFTER_F4, 0x80, 0x8F, TWO_LEFT);
    }

    private Utf8() {}

    /** The code point that starts at {@code at}, or U+DC00 + byte where none does. */
    public static int characterAt(byte[] bytes, int at, int end) {
        int first = bytes[at] & 0xFF;
        if (first < 0x80) {
            return first;
        }
        int length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
        if (first < 0xC2 || first > 0xF4 || at + length > end) {
            return STRAY + first;
        }
        int character = first & (0x7F >> length);
        for (int i = at + 1; i < at + length; i++) {
            if (!isContinuation(bytes[i])) {
                return STRAY + first;
            }
            character = (character << 6) | (bytes[i] & 0x3F);
        }
        boolean surrogate = character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE;
        boolean valid = !surrogate && character <= Character.MAX_CODE_POINT && length(character) == length;
        return valid ? character : STRAY + first;
    }

    /** How many bytes a result of {@link #characterAt} took. */
    public static int length(int character) {
        if (character < 0x80 || isStrayByte(character)) {
            return 1;
        }
        return character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    }

    public static boolean isStrayByte(int character) {
        return character >= STRAY + 0x80 && character <= STRAY + 0xFF;
    }

    public static boolean isContinuation(byte b) {
        return (b & 0xC0) == 0x80;
    }

    public static boolean isAscii(byte[] bytes, int from, int to) {
        int bits = 0;
        for (int i = from; i < to; i++) {
            bits |= bytes[i];
        }
        return bits >= 0;
    }

    /** Runs an automaton, since a branch on each character's length is often mispredicted in mixed scripts. */
    public static boolean isValid(byte[] bytes, int from, int to) {
        long state = BETWEEN;
        for (int i = from; i < to; i++) {
            state = MOVES[bytes[i] & 0xFF] >>> state;
        }
        return (state & (Long.SIZE - 1)) == BETWEEN;
    }

    private static void allow(int state, int firstByte, int lastByte, int next) {
        for (int b = firstByte; b <= lastByte; b++) {
            MOVES[b] |= (long) next << state;
        }
    }
}
