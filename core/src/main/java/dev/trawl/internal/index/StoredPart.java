package dev.trawl.internal.index;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Inode;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of the stored index, which never changes once it has its name. Threads can share it. When a read fails, it
 * counts as damaged and rules nothing more out.
 *
 * <p>It is {@link CheckedPages} of little-endian words of 64 bits:
 *
 * <ol>
 *   <li>{@link #MAGIC}, {@link #FORMAT}, its place in the order of writing, the length of the root's path, the number of
 *       blocks, and the number of files that have no signature.
 *   <li>The root's path, filled up to a word.
 *   <li>For each block, its rows and its columns.
 *   <li>For each block, its bits row by row, filled up to a word. A column is a file's signature.
 *   <li>For each file, its device, inode, kind of contents, size and change time. The files are in the order of the blocks'
 *       columns, and those with no signature follow. A size of -1 marks an entry that is void.
 *   <li>A hash table of 32-bit slots, each 0 or one more than the number of a file.
 * </ol>
 *
 * <p>{@link #FORMAT} must rise with any change to this, to {@link NGrams}, or to what counts as binary.
 */
final class StoredPart implements AutoCloseable {
    static final long MAGIC = 0x5849_4C57_4152_5400L;
    static final int FORMAT = 1;
    static final int ENTRY_WORDS = 5;

    /** The kinds of contents, by the numbers that stand for them. */
    static final List<FileSummary.Contents> CONTENTS = List.of(
            FileSummary.Contents.TEXT,
            FileSummary.Contents.BINARY,
            FileSummary.Contents.UNKNOWN,
            FileSummary.Contents.ARCHIVE);

    private static final int HEADER_WORDS = 6;

    /** A read costs about as much as checking so many more words. */
    private static final int WORDS_PER_READ = 512;

    private static final int MAX_WHOLE_WORDS = 4 << 20;

    /** The signatures of one size. Its columns are the entries from {@code first} on. */
    final class Block {
        final int rows;
        final int width;
        final int first;
        private final long start;

        private Block(int rows, int width, int first, long start) {
            this.rows = rows;
            this.width = width;
            this.first = first;
            this.start = start;
        }

        long words() {
            return Math.ceilDiv((long) rows * width, Long.SIZE);
        }

        /** Reads rows for one thread. */
        final class Rows {
            private long[] held = {};
            private long heldFrom;
            private long spent;

            /** The row's bits. Those past the width mean nothing. */
            long[] read(int row, boolean inOrder) throws IOException {
                long bit = (long) row * width;
                long from = bit >> 6;
                long[] bits = new long[Math.ceilDiv(width, Long.SIZE)];
                if (from < heldFrom || from + bits.length >= heldFrom + held.length) {
                    // A probe with very many grams is better off with the whole block.
                    spent += WORDS_PER_READ + bits.length;
                    boolean whole = !inOrder && spent > words() && words() < MAX_WHOLE_WORDS;
                    long count = whole ? words() : inOrder ? Math.min(bits.length + 8192, words() - from) : bits.length;
                    heldFrom = whole ? 0 : from;
                    // Entries follow the last block, so there are always words to spare.
                    held = StoredPart.this.words(start + heldFrom, (int) count + 2);
                }
                int shift = (int) (bit & 63);
                for (int i = 0, at = (int) (from - heldFrom); i < bits.length; i++, at++) {
                    bits[i] = held[at] >>> shift | (held[at + 1] << 1) << (63 - shift);
                }
                return bits;
            }
        }

        /** A bit for each column that may match. */
        long[] passing(SignatureProbe probe) {
            long[] all = new long[Math.ceilDiv(width, Long.SIZE)];
            Arrays.fill(all, -1);
            all[all.length - 1] >>>= -width;
            try {
                return probe.passing(new Rows(), rows, all.clone());
            } catch (IOException unreadable) {
                return all;
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Table(long[] entries, int[] slots) {}

    final Path file;
    final Path root;
    final long order;
    final Block[] blocks;
    final int count;

    /** Whether no summary points here any more. The catalog's lock guards it. */
    boolean abandoned;

    private final CheckedPages pages;
    private final int[] firsts;
    private final int texts;
    private final long entriesStart;
    private volatile @Nullable Table table;
    private volatile boolean damaged;
    private volatile boolean closed;

    /** Reads the header only. */
    StoredPart(Path file, long seed) throws IOException {
        this.file = file;
        pages = new CheckedPages(file, seed);
        try {
            long[] header = pages.readWords(0, HEADER_WORDS);
            if (header[0] != MAGIC || header[1] != FORMAT) {
                throw new IOException("it has another format");
            }
            order = header[2];
            byte[] path = new byte[(int) header[3]];
            pages.read(HEADER_WORDS * Long.BYTES, path.length).get(path);
            root = Names.path(FileSystems.getDefault(), path);
            blocks = new Block[(int) header[4]];
            firsts = new int[blocks.length];
            long at = HEADER_WORDS + Math.ceilDiv(header[3], Long.BYTES);
            long[] sizes = pages.readWords(at, 2 * blocks.length);
            at += sizes.length;
            int first = 0;
            for (int i = 0; i < blocks.length; i++) {
                blocks[i] = new Block((int) sizes[2 * i], (int) sizes[2 * i + 1], first, at);
                firsts[i] = first;
                first += blocks[i].width;
                at += blocks[i].words();
            }
            entriesStart = at;
            texts = first;
            count = texts + (int) header[5];
        } catch (IOException unreadable) {
            pages.close();
            throw unreadable;
        }
    }

    static int slotsFor(int count) {
        return 4 * Integer.highestOneBit(count | 1);
    }

    static int firstSlot(Inode inode, int slots) {
        return (int) ((inode.number() * 0x9E37_79B9_7F4A_7C15L) >>> Integer.SIZE) & (slots - 1);
    }

    private long[] words(long first, int length) throws IOException {
        try {
            return pages.readWords(first, length);
        } catch (IOException unreadable) {
            damaged |= !closed;
            throw unreadable;
        }
    }

    private Table table() {
        Table loaded = table;
        return loaded != null ? loaded : load();
    }

    private synchronized Table load() {
        Table loaded = table;
        if (loaded == null) {
            try {
                long[] entries = pages.readWords(entriesStart, ENTRY_WORDS * count);
                int[] slots = new int[slotsFor(count)];
                pages.read((entriesStart + entries.length) * Long.BYTES, slots.length * Integer.BYTES)
                        .asIntBuffer()
                        .get(slots);
                loaded = new Table(entries, slots);
            } catch (IOException unreadable) {
                damaged |= !closed;
                loaded = new Table(new long[0], new int[1]);
            }
            table = loaded;
        }
        return loaded;
    }

    /** The number of the entry for this version of a file, or -1. */
    int find(Inode inode, long size, long changed) {
        Table found = table();
        long[] entries = found.entries;
        int[] slots = found.slots;
        for (int slot = firstSlot(inode, slots.length); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int at = ENTRY_WORDS * (slots[slot] - 1);
            if (entries[at + 1] == inode.number() && entries[at] == inode.device()) {
                return entries[at + 3] == size && entries[at + 4] == changed ? slots[slot] - 1 : -1;
            }
        }
        return -1;
    }

    /** Null if the entry is void or cannot be read. */
    @Nullable
    FileSummary summary(int entry) {
        long[] entries = table().entries;
        int at = ENTRY_WORDS * entry;
        if (at >= entries.length || entries[at + 3] < 0) {
            return null;
        }
        Inode inode = new Inode(entries[at], entries[at + 1]);
        FileSummary summary = new FileSummary(inode, entries[at + 3], entries[at + 4], true, contents(entry));
        summary.part = this;
        return summary;
    }

    FileSummary.Contents contents(int entry) {
        return CONTENTS.get((int) table().entries[ENTRY_WORDS * entry + 2]);
    }

    boolean hasSignature(int entry) {
        return entry >= 0 && entry < texts;
    }

    /** Whether the entry has a signature, which shows that it lacks what the probe needs. */
    boolean lacks(int entry, SignatureProbe probe) {
        if (!hasSignature(entry)) {
            return false;
        }
        int found = Arrays.binarySearch(firsts, entry);
        Block block = blocks[found >= 0 ? found : -found - 2];
        int column = entry - block.first;
        return (probe.passing(block)[column >> 6] >>> column & 1) == 0;
    }

    /** Reads all of it, and returns whether it is sound. */
    boolean verify() {
        try {
            for (long at = 0; at < entriesStart; at += 16 * WORDS_PER_READ) {
                words(at, (int) Math.min(16 * WORDS_PER_READ, entriesStart - at));
            }
        } catch (IOException unreadable) {
            return false;
        }
        table();
        return !damaged;
    }

    boolean isDamaged() {
        return damaged;
    }

    boolean isUsable() {
        return !damaged && !closed;
    }

    @Override
    public void close() {
        closed = true;
        try {
            pages.close();
        } catch (IOException nothingWasWritten) {
            // So nothing is lost.
        }
    }
}
