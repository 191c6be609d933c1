package dev.trawl.internal.spi;

/** Steps through bytes that are usually UTF-8. A byte outside any valid sequence counts as one character. */
public final class Utf8 {
    private static final int STRAY = 0xDC00;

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

    public static boolean isValid(byte[] bytes, int from, int to) {
        for (int i = from; i < to; ) {
            if (bytes[i] >= 0) {
                i++;
                continue;
            }
            int character = characterAt(bytes, i, to);
            if (isStrayByte(character)) {
                return false;
            }
            i += length(character);
        }
        return true;
    }
}
