package dev.trawl.internal.report;

/** Finds the hashes that occur more than once, with no object for each. */
final class RepeatedHashes {
    private static final byte NEVER = 0;
    private static final byte ONCE = 1;
    private static final byte AGAIN = 2;

    private final long[] hashes;
    private final byte[] seen;

    RepeatedHashes(int most) {
        hashes = new long[most + most / 2 + 1];
        seen = new byte[hashes.length];
    }

    void add(long hash) {
        int slot = slotOf(hash);
        hashes[slot] = hash;
        seen[slot] = seen[slot] == NEVER ? ONCE : AGAIN;
    }

    boolean isRepeated(long hash) {
        return seen[slotOf(hash)] == AGAIN;
    }

    private int slotOf(long hash) {
        int slot = (int) (((hash >>> Integer.SIZE) * hashes.length) >>> Integer.SIZE);
        while (seen[slot] != NEVER && hashes[slot] != hash) {
            slot = slot + 1 == hashes.length ? 0 : slot + 1;
        }
        return slot;
    }
}
