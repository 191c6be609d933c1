package dev.trawl.internal.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The signatures of many texts, in blocks of like size. Finding those that pass a probe reads a few rows of each block,
 * and nothing of the texts that fail. It is used under the catalog's lock.
 */
final class Signatures {
    /** Sizes go up in four steps to each doubling, so a gram has a tenth more than this on average. */
    private static final int BITS_PER_GRAM = 2;

    /** A long text that repeats itself has few grams but costs much to read for nothing, so it gets more bits. */
    private static final int BYTES_PER_BIT = 4;

    /** A row of this many columns is one cache line. */
    private static final int MAX_WIDTH = 512;

    /** Larger blocks would be fewer, but the last of each size is half empty. */
    private static final int MAX_BLOCK_BITS = 1 << 21;

    private final MemoryBudget budget;
    private final Map<Integer, List<SignatureBlock>> byRows = new HashMap<>();
    private int blocks;
    private volatile long bytes;

    Signatures(MemoryBudget budget) {
        this.budget = budget;
    }

    /** Returns whether there was room. */
    boolean add(SignatureOwner owner, int[] hashes, int count) {
        long least = owner instanceof FileSummary file && file.contents == FileSummary.Contents.TEXT
                ? file.size / BYTES_PER_BIT
                : 0;
        int wanted = Math.clamp(Math.max(least, (long) count * BITS_PER_GRAM), Long.SIZE, 1 << NGrams.HASH_BITS);
        int step = Integer.highestOneBit(wanted) / 4;
        SignatureBlock block = blockWithRoom(Math.ceilDiv(wanted, step) * step);
        if (block != null) {
            block.add(owner, hashes, count);
            bytes = bytes() + owner.signatureWeight();
        }
        return block != null;
    }

    private @Nullable SignatureBlock blockWithRoom(int rows) {
        List<SignatureBlock> alike = byRows.computeIfAbsent(rows, size -> new ArrayList<>());
        int widest = Math.min(MAX_WIDTH, Integer.highestOneBit(MAX_BLOCK_BITS / rows));
        int narrow = -1;
        for (int i = alike.size() - 1; i >= 0; i--) {
            SignatureBlock block = alike.get(i);
            if (block.count < block.width) {
                return block;
            }
            narrow = block.width < widest ? i : narrow;
        }
        // Adding wider blocks beside the narrow one would make a probe of a large tree 40% slower.
        if (narrow >= 0) {
            int width = alike.get(narrow).width;
            if (budget.take(SignatureBlock.weight(rows, 2 * width) - SignatureBlock.weight(rows, width))) {
                alike.set(narrow, alike.get(narrow).widened());
                return alike.get(narrow);
            }
            return null;
        }
        // A size starts narrow, so that a small tree takes little.
        int width = alike.isEmpty() || SignatureBlock.weight(rows, widest) > budget.room() ? 1 : widest;
        if (!budget.take(SignatureBlock.weight(rows, width))) {
            return null;
        }
        alike.add(new SignatureBlock(rows, width));
        blocks++;
        return alike.getLast();
    }

    void remove(SignatureOwner owner) {
        SignatureBlock block = owner.block;
        if (block != null) {
            bytes = bytes() - owner.signatureWeight();
            block.remove(owner);
            if (block.count == 0) {
                Objects.requireNonNull(byRows.get(block.rows)).remove(block);
                budget.free(SignatureBlock.weight(block.rows, block.width));
                blocks--;
            }
        }
    }

    /** All whose signatures pass the probe. */
    List<SignatureOwner> candidates(SignatureProbe probe) {
        List<SignatureOwner> found = new ArrayList<>();
        for (List<SignatureBlock> alike : byRows.values()) {
            for (int i = 0; i < alike.size(); i++) {
                addCandidates(alike.get(i), probe, found);
            }
        }
        return found;
    }

    private static void addCandidates(SignatureBlock block, SignatureProbe probe, List<SignatureOwner> found) {
        for (int group = 0; group < block.used.length; group++) {
            for (long bits = probe.passing(block, group, block.used[group]); bits != 0; bits &= bits - 1) {
                found.add(Objects.requireNonNull(block.owners[group * Long.SIZE + Long.numberOfTrailingZeros(bits)]));
            }
        }
    }

    int blocks() {
        return blocks;
    }

    /** Without the columns that are free. Any thread may ask. */
    long bytes() {
        return bytes;
    }
}
