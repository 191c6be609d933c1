package dev.trawl.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Utf8;
import dev.trawl.internal.text.Bytes;
import dev.trawl.internal.text.Windows1252;
import java.util.Arrays;

/**
 * Collects the hashes of the case-folded runs of three and of five bytes in the lines of a text.
 *
 * <p>Trigrams alone pass a tenth of a large tree for a name made of common words, such as {@code set_user_nice}. The
 * longer runs pass a hundredth as much, in the same memory.
 *
 * <p>A stray byte counts as its character in Windows-1252. Valid UTF-8 is found in the raw bytes only where it is found
 * in that reading, so the same grams serve a search of either.
 */
final class NGrams {
    static final int SHORT = 3;
    static final int LONG = 5;

    /** Few enough for the table of those seen to stay in the processor's cache. */
    static final int HASH_BITS = 20;

    /** With more, a signature would pass nearly everything. */
    private static final int MAX_GRAMS = 3 << (HASH_BITS - 2);

    private static final int PIECE = 4096;
    private static final int MAX_CHARACTER = 4;
    private static final long SHORT_MASK = (1L << (8 * SHORT)) - 1;
    private static final long LONG_MASK = (1L << (8 * LONG)) - 1;

    private final long[] seen = new long[(1 << HASH_BITS) / Long.SIZE];
    /** Folded text. It starts with the last bytes of the piece before, whose grams were not yet whole. */
    private final byte[] folded = new byte[LONG + MAX_CHARACTER * PIECE + Bytes.PADDING];

    private int filled;
    private int[] hashes = new int[PIECE];
    private int count;
    private boolean whole;

    static int hash(byte[] text, int at, int length) {
        return hash(Bytes.word(text, at), length == SHORT ? SHORT_MASK : LONG_MASK);
    }

    /** Setting a bit in every byte folds ASCII letters, and only merges some other bytes. */
    private static int hash(long word, long mask) {
        return (int) ((((word | (0x20 * Bytes.ONES)) & mask) * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - HASH_BITS));
    }

    /** A text as UTF-8 in one case, with padding after it. */
    static byte[] folded(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int character = text.codePointAt(at);
            folded.appendCodePoint(fold(character));
            at += Character.charCount(character);
        }
        byte[] utf8 = folded.toString().getBytes(UTF_8);
        return Arrays.copyOf(utf8, utf8.length + Bytes.PADDING);
    }

    static int fold(int character) {
        return Character.toLowerCase(Character.toUpperCase(character));
    }

    /**
     * Adds more of the text, and returns how many bytes it took. Unless they are the last, it may leave a few that
     * must come again, since they could be the start of a character.
     */
    int add(byte[] text, int length, boolean last) {
        int end = last ? length : length - MAX_CHARACTER + 1;
        int at = 0;
        while (at < end) {
            at = foldPiece(text, at, Math.min(end, at + PIECE), length);
            collect(filled - LONG + 1);
        }
        if (last) {
            Arrays.fill(folded, filled, filled + LONG, (byte) '\n');
            collect(filled);
            whole = true;
        }
        return at;
    }

    private int foldPiece(byte[] text, int from, int to, int length) {
        if (Bytes.isAscii(text, from, to)) {
            System.arraycopy(text, from, folded, filled, to - from);
            filled += to - from;
            return to;
        }
        int at = from;
        while (at < to) {
            if (text[at] >= 0) {
                folded[filled++] = text[at++];
            } else {
                int character = Utf8.characterAt(text, at, length);
                put(fold(Utf8.isStrayByte(character) ? Windows1252.character(text[at]) : character));
                at += Utf8.length(character);
            }
        }
        return at;
    }

    private void put(int character) {
        int length = Utf8.length(character);
        int lead = length == 1 ? 0 : 0xF00 >> length;
        folded[filled++] = (byte) (lead | (character >> (6 * (length - 1))));
        for (int shift = 6 * (length - 2); shift >= 0; shift -= 6) {
            folded[filled++] = (byte) (0x80 | ((character >> shift) & 0x3F));
        }
    }

    /** Takes the grams that start before an index, and keeps the bytes from there on. */
    private void collect(int end) {
        if (end <= 0) {
            return;
        } else if (hashes.length <= count + 2 * end) {
            hashes = Arrays.copyOf(hashes, count + count / 2 + 2 * end + 1);
        }
        int[] found = hashes;
        int next = count;
        for (int at = 0; at < end; at++) {
            long word = Bytes.word(folded, at);
            long breaks = Bytes.zeros(word ^ ('\n' * Bytes.ONES));
            next = note(found, next, hash(word, SHORT_MASK), breaks & SHORT_MASK);
            next = note(found, next, hash(word, LONG_MASK), breaks & LONG_MASK);
        }
        count = next;
        filled -= end;
        System.arraycopy(folded, end, folded, 0, filled);
    }

    /** Always storing and sometimes advancing has no branch to mispredict. No query holds a line break. */
    private int note(int[] found, int next, int hash, long breaks) {
        long inLine = (breaks - 1) >>> 63;
        long bits = seen[hash >> 6];
        seen[hash >> 6] = bits | (inLine << hash);
        found[next] = hash;
        return next + (int) (inLine & ~(bits >>> hash));
    }

    /** Whether the text has been added up to its end. */
    boolean isWhole() {
        return whole;
    }

    /** Whether the text is too varied for a signature to rule anything out. */
    boolean isSaturated() {
        return count > MAX_GRAMS;
    }

    /** The first {@link #count} of these are the hashes, each once. */
    int[] hashes() {
        return hashes;
    }

    int count() {
        return count;
    }

    void clear() {
        for (int i = 0; i < count; i++) {
            seen[hashes[i] >> 6] = 0;
        }
        count = 0;
        filled = 0;
        whole = false;
    }
}
