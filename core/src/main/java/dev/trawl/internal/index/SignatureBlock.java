package dev.trawl.internal.index;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bloom filters of one size, stored side by side: a row holds the same bit of each, and a column is one filter. So one
 * read tests a gram against 64 of them. A gram sets one bit, since a query brings many grams.
 */
final class SignatureBlock {
    private static final int OVERHEAD = 96;

    final int rows;
    /** A power of two. */
    final int width;

    final @Nullable SignatureOwner[] owners;
    /** A bit for each column that is in use. */
    final long[] used;

    int count;
    private final long[] bits;
    private boolean hasLeftovers;

    SignatureBlock(int rows, int width) {
        this.rows = rows;
        this.width = width;
        owners = new SignatureOwner[width];
        used = new long[Math.ceilDiv(width, Long.SIZE)];
        bits = new long[Math.ceilDiv(rows * width, Long.SIZE)];
    }

    static long weight(int rows, int width) {
        return OVERHEAD + (long) width * (rows / Byte.SIZE + Integer.BYTES);
    }

    /** A bit for each of the 64 columns of a group, set if it may hold the gram. Bits past the width mean nothing. */
    long mayHold(int hash, int group) {
        int at = rowOf(hash, rows) * width;
        return bits[(at >> 6) + group] >>> at;
    }

    /** One bit of each filter. Bits past the width mean nothing. */
    long[] row(int row) {
        long[] words = new long[used.length];
        for (int group = 0, at = row * width; group < words.length; group++) {
            words[group] = bits[(at >> 6) + group] >>> at;
        }
        return words;
    }

    static int rowOf(int hash, int rows) {
        return (int) (((long) hash * rows) >> NGrams.HASH_BITS);
    }

    void add(SignatureOwner owner, int[] hashes, int length) {
        int group = 0;
        while (used[group] == -1) {
            group++;
        }
        int column = group * Long.SIZE + Long.numberOfTrailingZeros(~used[group]);
        for (int at = column; hasLeftovers && at < rows * width; at += width) {
            bits[at >> 6] &= ~(1L << at);
        }
        // Each row is another cache line, and the processor fetches them ahead only if they come in order.
        long[] filter = new long[Math.ceilDiv(rows, Long.SIZE)];
        for (int i = 0; i < length; i++) {
            int row = rowOf(hashes[i], rows);
            filter[row >> 6] |= 1L << row;
        }
        for (int word = 0; word < filter.length; word++) {
            for (long left = filter[word]; left != 0; left &= left - 1) {
                int at = (word * Long.SIZE + Long.numberOfTrailingZeros(left)) * width + column;
                bits[at >> 6] |= 1L << at;
            }
        }
        place(owner, column);
    }

    private void place(SignatureOwner owner, int column) {
        used[column >> 6] |= 1L << column;
        owners[column] = owner;
        count++;
        owner.column = column;
        owner.block = this;
    }

    void remove(SignatureOwner owner) {
        owner.block = null;
        // A reader that sees the column being cleared must also see that it was given up.
        VarHandle.fullFence();
        used[owner.column >> 6] &= ~(1L << owner.column);
        owners[owner.column] = null;
        count--;
        hasLeftovers = true;
    }

    /** A copy of this full block with twice the columns, to which the owners move. */
    SignatureBlock widened() {
        SignatureBlock wider = new SignatureBlock(rows, 2 * width);
        long mask = width < Long.SIZE ? (1L << width) - 1 : -1;
        for (int row = 0; row < rows; row++) {
            for (int group = 0, from = row * width, to = 2 * from; group < used.length; group++) {
                wider.bits[(to >> 6) + group] |= ((bits[(from >> 6) + group] >>> from) & mask) << to;
            }
        }
        for (int column = 0; column < width; column++) {
            wider.place(Objects.requireNonNull(owners[column]), column);
        }
        return wider;
    }
}
