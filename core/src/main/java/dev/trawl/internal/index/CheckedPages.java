package dev.trawl.internal.index;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * Reads a file whose every page ends in a checksum, so that a read gives what was written or fails. The checksum covers
 * the file's seed and the page's number too, which exposes a page that is whole but belongs elsewhere.
 *
 * <p>The file is not mapped: were it cut short, the JVM would throw an error at some later moment, on a thread that is
 * by then doing something else. Nor is it a channel, which one interrupted query would close for all.
 */
final class CheckedPages implements Closeable {
    static final int PAGE = 512;

    private static final int PAYLOAD = PAGE - Integer.BYTES;
    private static final int PAGES_AT_ONCE = 128;

    private final RandomAccessFile file;
    private final long seed;
    private final CRC32C crc = new CRC32C();
    private byte[] pages = new byte[0];

    CheckedPages(Path path, long seed) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        this.seed = seed;
    }

    private static int checksum(CRC32C crc, byte[] bytes, int at, long seedAndPage) {
        crc.reset();
        crc.update(bytes, at, PAYLOAD);
        return (int) (crc.getValue() ^ ((seedAndPage * 0x9E37_79B9_7F4A_7C15L) >>> Integer.SIZE));
    }

    /** The bytes at a position that leaves checksums out of the count. */
    synchronized ByteBuffer read(long position, int length) throws IOException {
        byte[] into = new byte[length];
        long page = position / PAYLOAD;
        int skip = (int) (position % PAYLOAD);
        file.seek(page * PAGE);
        for (int filled = 0; filled < length; ) {
            int size = PAGE * Math.min(PAGES_AT_ONCE, Math.ceilDiv(skip + length - filled, PAYLOAD));
            pages = pages.length < size ? new byte[size] : pages;
            file.readFully(pages, 0, size);
            for (int at = 0; at < size; at += PAGE, page++, skip = 0) {
                int end = at + PAYLOAD;
                int written = (pages[end] & 0xFF)
                        | (pages[end + 1] & 0xFF) << 8
                        | (pages[end + 2] & 0xFF) << 16
                        | pages[end + 3] << 24;
                if (written != checksum(crc, pages, at, seed + page)) {
                    throw new IOException("page " + page + " is damaged");
                }
                int count = Math.min(PAYLOAD - skip, length - filled);
                System.arraycopy(pages, at + skip, into, filled, count);
                filled += count;
            }
        }
        return ByteBuffer.wrap(into).order(ByteOrder.LITTLE_ENDIAN);
    }

    long[] readWords(long firstWord, int count) throws IOException {
        long[] words = new long[count];
        read(firstWord * Long.BYTES, count * Long.BYTES).asLongBuffer().get(words);
        return words;
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }

    /** Writes such a file as a run of bits, the lowest first. */
    static final class Writer implements Closeable {
        private final OutputStream out;
        private final CRC32C crc = new CRC32C();
        private final ByteBuffer page = ByteBuffer.allocate(PAGE).order(ByteOrder.LITTLE_ENDIAN);
        private long seedAndPage;
        private long word;
        private int bits;

        Writer(Path path, long seed) throws IOException {
            out = new BufferedOutputStream(new FileOutputStream(path.toFile()), PAGES_AT_ONCE * PAGE);
            seedAndPage = seed;
        }

        /** The value has no bit set above those that count. */
        void putBits(long value, int count) throws IOException {
            word |= value << bits;
            if (bits + count >= Long.SIZE) {
                putInt((int) word);
                putInt((int) (word >>> Integer.SIZE));
                word = bits == 0 ? 0 : value >>> -bits;
            }
            bits = (bits + count) % Long.SIZE;
        }

        void putWord(long value) throws IOException {
            putBits(value, Long.SIZE);
        }

        void endWord() throws IOException {
            putBits(0, -bits & (Long.SIZE - 1));
        }

        private void putInt(int value) throws IOException {
            if (page.putInt(value).position() == PAYLOAD) {
                out.write(page.putInt(checksum(crc, page.array(), 0, seedAndPage++))
                        .array());
                page.clear();
            }
        }

        @Override
        public void close() throws IOException {
            try (out) {
                endWord();
                while (page.position() > 0) {
                    putInt(0);
                }
            }
        }
    }
}
