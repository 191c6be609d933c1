package dev.trawl.archive.internal;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;

/** What {@code lz4 -l} writes, as for Linux's boot images: a magic number, and then blocks, each after its length. */
final class LegacyLz4 extends InputStream {
    private static final int MAGIC = 0x184C2102;

    /** A block holds 8 MiB, and a little more if that did not compress. */
    private static final int MAX_BLOCK_BYTES = 9 << 20;

    private final InputStream packed;
    private InputStream block = nullInputStream();

    LegacyLz4(InputStream packed) {
        this.packed = packed;
    }

    static boolean starts(BufferedInputStream in) throws IOException {
        in.mark(1);
        int first = in.read();
        in.reset();
        return first == (MAGIC & 0xFF);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
        int count;
        while ((count = block.read(into, at, most)) < 0) {
            byte[] header = packed.readNBytes(4);
            if (header.length == 0) {
                return -1;
            }
            int length = Integer.reverseBytes(ByteBuffer.wrap(whole(header, 4)).getInt());
            if (length >= 0 && length <= MAX_BLOCK_BYTES) {
                byte[] bytes = whole(packed.readNBytes(length), length);
                block = new BlockLZ4CompressorInputStream(new ByteArrayInputStream(bytes));
            } else if (length != MAGIC) {
                throw new IOException("a block is too long");
            }
        }
        return count;
    }

    private static byte[] whole(byte[] bytes, int length) throws EOFException {
        if (bytes.length < length) {
            throw new EOFException();
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        packed.close();
    }
}
