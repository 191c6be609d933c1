package dev.trawl.internal.regex;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.search.MatchLimitException;

/** Bytes decoded for {@code java.util.regex}, which counts the engine's looks at it, and stops one that runs away. */
final class CountedText implements CharSequence {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

    /** One text may take this many steps, and so many more for each character: a long line may take quadratic time. */
    private static final long TEXT_STEPS = 50_000_000;

    private static final long TEXT_STEPS_PER_CHARACTER = 20_000;

    /** Each character earns so many steps, of which a search can save up no more than it starts with. */
    private static final long EARNED_PER_CHARACTER = 1000;

    private static final long MAX_SAVED = 500_000_000;

    private char[] chars = new char[256];
    private int length;
    private boolean oneByteEach;
    private int origin;

    // A char and its byte. Offsets are asked for near each other, so they are found by stepping from here.
    private int markedChar;
    private int markedByte;

    private int stepsToCheck = STEPS_BETWEEN_CHECKS;
    private long textSteps;
    private long savedSteps;
    private Cancellation cancellation = new Cancellation();

    /** Starts a search, of any number of texts. */
    void open(Cancellation cancellation) {
        this.cancellation = cancellation;
        savedSteps = MAX_SAVED;
    }

    /** In UTF-8, an invalid byte becomes a lone surrogate. Otherwise each byte is a char. */
    void decode(byte[] bytes, int from, int to, boolean utf8) {
        chars = chars.length < to - from ? new char[to - from] : chars;
        length = 0;
        for (int at = from; at < to; ) {
            if (bytes[at] >= 0 || !utf8) {
                chars[length++] = (char) (bytes[at++] & 0xFF);
            } else {
                int character = Utf8.characterAt(bytes, at, to);
                length += Character.toChars(character, chars, length);
                at += Utf8.length(character);
            }
        }
        oneByteEach = length == to - from;
        origin = from;
        markedChar = 0;
        markedByte = from;
        textSteps = TEXT_STEPS + TEXT_STEPS_PER_CHARACTER * length;
        savedSteps = Math.min(savedSteps, MAX_SAVED) + EARNED_PER_CHARACTER * (length + 1L);
    }

    long bytesHeld() {
        return 2L * chars.length;
    }

    /** The index of the first invalid byte's char from here on, or the length. */
    int validUntil(int from) {
        int at = from;
        while (at < length && !isInvalid(at)) {
            at++;
        }
        return at;
    }

    private boolean isInvalid(int at) {
        return Utf8.isStrayByte(chars[at]) && (at == 0 || !Character.isHighSurrogate(chars[at - 1]));
    }

    /** How many bytes a char stands for. The first of a pair stands for all four. */
    private int width(int at) {
        if (Character.isSurrogate(chars[at])) {
            return Character.isHighSurrogate(chars[at]) ? 4 : isInvalid(at) ? 1 : 0;
        }
        return Utf8.length(chars[at]);
    }

    int byteIndex(int charIndex) {
        if (oneByteEach) {
            return origin + charIndex;
        }
        while (markedChar > charIndex) {
            markedByte -= width(--markedChar);
        }
        while (markedChar < charIndex) {
            markedByte += width(markedChar++);
        }
        return markedByte;
    }

    /** The first character that starts at the byte or after it. */
    int charIndex(int byteIndex) {
        if (oneByteEach) {
            return byteIndex - origin;
        }
        while (markedByte > byteIndex) {
            markedByte -= width(--markedChar);
        }
        while (markedByte < byteIndex || (markedChar < length && width(markedChar) == 0)) {
            markedByte += width(markedChar++);
        }
        return markedChar;
    }

    @Override
    public int length() {
        step();
        return length;
    }

    @Override
    public char charAt(int index) {
        step();
        return chars[index];
    }

    private void step() {
        if (--stepsToCheck < 0) {
            cancellation.check();
            stepsToCheck = STEPS_BETWEEN_CHECKS;
            textSteps -= STEPS_BETWEEN_CHECKS;
            savedSteps -= STEPS_BETWEEN_CHECKS;
            if (textSteps < 0 || savedSteps < 0) {
                throw new MatchLimitException("the regex backtracked too much; avoid nested repeats such as (a+)+,"
                        + " or leave out -P (--pcre2) to search in linear time");
            }
        }
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return new String(chars, start, end - start);
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
