package dev.trawl.archive;

import static dev.trawl.internal.archive.ZipFormat.DEFLATED;
import static dev.trawl.internal.archive.ZipFormat.STORED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Small zip members that one thread compresses together. A batch is used again and again: a buffer for each member
 * would outlive the young generation and swell the heap.
 */
final class ZipBatch {
    static final int BYTES = 2 << 20;
    private static final int MAX_ENTRIES = 1024;

    /** Takes a member whose stored bytes start at an offset. */
    interface MemberSink {
        void accept(ZipHeader header, byte[] bytes, int offset) throws IOException;
    }

    private final List<ZipHeader> entries = new ArrayList<>();
    private final byte[] plain = new byte[BYTES];

    /** Each member's deflated bytes start where its plain ones do, and are kept only if they are no more. */
    private final byte[] deflated = new byte[BYTES];

    private int length;

    boolean isEmpty() {
        return entries.isEmpty();
    }

    boolean hasRoomFor(long size) {
        return size <= BYTES - length && entries.size() < MAX_ENTRIES;
    }

    /** As many bytes as its size must be appended next. */
    void add(ZipHeader entry) {
        entries.add(entry);
    }

    void append(byte[] bytes, int count) {
        System.arraycopy(bytes, 0, plain, length, count);
        length += count;
    }

    ZipBatch compress(int level) {
        Deflater deflater = new Deflater(level, true);
        try {
            int start = 0;
            for (ZipHeader entry : entries) {
                int size = (int) entry.size;
                CRC32 crc = new CRC32();
                crc.update(plain, start, size);
                entry.crc = crc.getValue();
                deflater.reset();
                deflater.setInput(plain, start, size);
                deflater.finish();
                int smaller = size == 0 || entry.isLink() ? 0 : deflater.deflate(deflated, start, size);
                entry.method = deflater.finished() ? DEFLATED : STORED;
                entry.compressedSize = deflater.finished() ? smaller : size;
                start += size;
            }
        } finally {
            deflater.end();
        }
        return this;
    }

    /** Hands over the compressed members, and leaves the batch empty. */
    void drain(MemberSink sink) throws IOException {
        int start = 0;
        for (ZipHeader entry : entries) {
            sink.accept(entry, entry.method == DEFLATED ? deflated : plain, start);
            start += (int) entry.size;
        }
        entries.clear();
        length = 0;
    }
}
