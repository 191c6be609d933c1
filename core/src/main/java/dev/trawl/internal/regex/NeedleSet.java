package dev.trawl.internal.regex;

import dev.trawl.internal.text.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds any of many long needles in one pass. It looks up five bytes of the text, a gram, at every fourth position only:
 * wherever a needle stands, one of its first four grams falls on such a position.
 */
final class NeedleSet implements LiteralFinder {
    static final int MIN_LENGTH = 8;

    /** With more, so many grams of ordinary text are known that the automaton is quicker. */
    static final int MAX_NEEDLES = 128;

    /** Nanoseconds for each byte of a pass. Whole needles this long are too rare to add to it. */
    static final double PASS = 0.3;

    private static final int STRIDE = 4;
    private static final long GRAM = 0xFF_FFFF_FFFFL;
    private static final int HASH_BITS = 14;

    /** Needles that start alike share grams, and are tried one by one. */
    private static final int MAX_CHAIN = 16;

    /** A needle whose gram at an offset has some hash. Its first word rules out most places. */
    private record Entry(
            Needle needle,
            int offset,
            long word,
            long mask,
            @Nullable Entry next) {}

    /** How many entries each hash has. It is all that the scan reads, and fits in the nearest cache. */
    private final byte[] counts = new byte[1 << HASH_BITS];

    private final @Nullable Entry[] entries = new Entry[1 << HASH_BITS];
    private final List<Needle> needles;
    private final long mask;
    private boolean crowded;
    private boolean isAscii;
    private boolean isMatch = true;

    private NeedleSet(List<Needle> needles) {
        this.needles = needles;
        long bits = GRAM;
        for (Needle needle : needles) {
            isAscii |= needle.isAscii();
            isMatch &= needle.isMatch();
            for (int offset = 0; offset < STRIDE; offset++) {
                bits &= needle.firstMask() >>> (8 * offset);
            }
        }
        mask = bits;
        // A chain then has its largest offsets first, so the first needle that fits is the leftmost.
        for (int offset = 0; offset < STRIDE; offset++) {
            for (Needle needle : needles) {
                int hash = hash((needle.firstWord() >>> (8 * offset)) & mask);
                entries[hash] = new Entry(needle, offset, needle.firstWord(), needle.firstMask(), entries[hash]);
                crowded |= ++counts[hash] > MAX_CHAIN;
            }
        }
    }

    /** Takes needles of at least {@link #MIN_LENGTH} bytes. It is null if they are too alike. */
    static @Nullable NeedleSet of(List<Needle> needles) {
        NeedleSet set = new NeedleSet(needles);
        return set.crowded ? null : set;
    }

    private static int hash(long gram) {
        return (int) ((gram * 0x9E37_79B9_7F4A_7C15L) >>> (64 - HASH_BITS));
    }

    @Override
    public int find(byte[] text, int from, int to, int limit) {
        int padded = Math.min(to, text.length - Bytes.PADDING);
        int end = padded + STRIDE - 1;
        for (int at = from + STRIDE - 1; (at = nextKnownHash(text, at, end, counts, mask)) < end; at += STRIDE) {
            for (Entry entry = entries[hash(Bytes.word(text, at) & mask)]; entry != null; entry = entry.next) {
                int start = at - entry.offset;
                if ((Bytes.word(text, start) & entry.mask) == entry.word
                        && start < padded
                        && entry.needle.isAt(text, start, limit)) {
                    return start;
                }
            }
        }
        for (int at = Math.max(from, padded); at < to; at++) {
            for (Needle needle : needles) {
                if (needle.isAt(text, at, limit)) {
                    return at;
                }
            }
        }
        return to;
    }

    private static int nextKnownHash(byte[] text, int from, int to, byte[] counts, long mask) {
        for (int at = from; at < to; at += STRIDE) {
            if (counts[hash(Bytes.word(text, at) & mask)] != 0) {
                return at;
            }
        }
        return to;
    }

    @Override
    public boolean isAscii() {
        return isAscii;
    }

    @Override
    public boolean isMatch() {
        return isMatch;
    }

    @Override
    public double cost() {
        return PASS;
    }

    @Override
    public long bytesHeld() {
        return 5L * counts.length
                + needles.size() * (40L * STRIDE + needles.getFirst().bytesHeld());
    }
}
