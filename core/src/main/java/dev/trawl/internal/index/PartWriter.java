package dev.trawl.internal.index;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.source.Inode;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gathers summaries from memory and from earlier parts, and writes them as one {@link StoredPart}. */
final class PartWriter {
    /** Gives the rows of a block, in order. */
    private interface RowSource {
        long[] read(int row) throws IOException;
    }

    /** Those columns of one block that are kept. */
    private static final class Columns {
        final RowSource rows;
        final long[] kept;
        final @Nullable FileSummary[] owners;

        Columns(int width, RowSource rows) {
            this.rows = rows;
            kept = new long[Math.ceilDiv(width, Long.SIZE)];
            owners = new FileSummary[width];
        }

        void keep(int column, FileSummary owner) {
            kept[column >> 6] |= 1L << column;
            owners[column] = owner;
        }

        List<FileSummary> summaries() {
            List<FileSummary> all = new ArrayList<>();
            for (FileSummary owner : owners) {
                if (owner != null) {
                    all.add(owner);
                }
            }
            return all;
        }
    }

    private final Map<Integer, List<Columns>> byRows = new TreeMap<>();
    private final Map<Object, Columns> byBlock = new HashMap<>();
    private final List<FileSummary> others = new ArrayList<>();
    private final Set<Inode> taken = new HashSet<>();
    private long bytes;

    /** Adds a summary that is in memory. This needs the catalog's lock, and nothing else here does. */
    void add(FileSummary summary) {
        SignatureBlock block = summary.block;
        if (take(summary, block == null ? 0 : block.rows) && block != null) {
            columnsOf(block, block.rows, block.width, block::row).keep(summary.column, summary);
        }
    }

    /** Adds those of a part's entries that are wanted. What was added earlier for the same file wins. */
    void add(StoredPart part, Predicate<FileSummary> wanted) {
        int entry = 0;
        for (StoredPart.Block block : part.blocks) {
            StoredPart.Block.Rows rows = block.new Rows();
            for (int column = 0; column < block.width; column++) {
                FileSummary summary = part.summary(entry++);
                if (summary != null && wanted.test(summary) && take(summary, block.rows)) {
                    columnsOf(block, block.rows, block.width, row -> rows.read(row, true))
                            .keep(column, summary);
                }
            }
        }
        while (entry < part.count) {
            FileSummary summary = part.summary(entry++);
            if (summary != null && wanted.test(summary)) {
                take(summary, 0);
            }
        }
    }

    private boolean take(FileSummary summary, int rows) {
        if (!taken.add(summary.inode)) {
            return false;
        } else if (rows == 0) {
            others.add(summary);
        }
        bytes += rows / Byte.SIZE + (StoredPart.ENTRY_WORDS + 2) * Long.BYTES;
        return true;
    }

    private Columns columnsOf(Object block, int rows, int width, RowSource source) {
        return byBlock.computeIfAbsent(block, first -> {
            Columns columns = new Columns(width, source);
            byRows.computeIfAbsent(rows, size -> new ArrayList<>()).add(columns);
            return columns;
        });
    }

    int count() {
        return taken.size();
    }

    /** About how large the part will be. */
    long bytes() {
        return bytes;
    }

    void write(CheckedPages.Writer out, Path root, long order) throws IOException {
        byte[] path = Names.bytes(root);
        long[] header = {StoredPart.MAGIC, StoredPart.FORMAT, order, path.length, byRows.size(), others.size()};
        for (long word : header) {
            out.putWord(word);
        }
        for (byte next : path) {
            out.putBits(next & 0xFF, Byte.SIZE);
        }
        out.endWord();
        List<FileSummary> entries = new ArrayList<>();
        for (Map.Entry<Integer, List<Columns>> block : byRows.entrySet()) {
            int first = entries.size();
            block.getValue().forEach(columns -> entries.addAll(columns.summaries()));
            out.putWord(block.getKey());
            out.putWord(entries.size() - first);
        }
        for (Map.Entry<Integer, List<Columns>> block : byRows.entrySet()) {
            for (int row = 0; row < block.getKey(); row++) {
                writeRow(out, Objects.requireNonNull(block.getValue()), row);
            }
            out.endWord();
        }
        int texts = entries.size();
        entries.addAll(others);
        writeEntries(out, entries, texts);
    }

    private static void writeRow(CheckedPages.Writer out, List<Columns> sources, int row) throws IOException {
        for (Columns columns : sources) {
            long[] bits = columns.rows.read(row);
            for (int group = 0; group < bits.length; group++) {
                long kept = columns.kept[group];
                out.putBits(kept == -1 ? bits[group] : Long.compress(bits[group], kept), Long.bitCount(kept));
            }
        }
    }

    private static void writeEntries(CheckedPages.Writer out, List<FileSummary> entries, int texts) throws IOException {
        // A column in memory may have gone to another file while it was being copied, so entries come last.
        VarHandle.acquireFence();
        int[] slots = new int[StoredPart.slotsFor(entries.size())];
        for (int entry = 0; entry < entries.size(); entry++) {
            FileSummary summary = entries.get(entry);
            FileSummary.Contents contents = summary.contents;
            boolean sound = contents != FileSummary.Contents.BUSY && (entry >= texts || summary.hasSignature());
            out.putWord(summary.inode.device());
            out.putWord(summary.inode.number());
            out.putWord(sound ? StoredPart.CONTENTS.indexOf(contents) : 0);
            out.putWord(sound ? summary.size : -1);
            out.putWord(summary.changed);
            int slot = StoredPart.firstSlot(summary.inode, slots.length);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = entry + 1;
        }
        for (int slot : slots) {
            out.putBits(slot, Integer.SIZE);
        }
    }
}
