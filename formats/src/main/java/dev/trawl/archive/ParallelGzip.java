package dev.trawl.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes one ordinary gzip stream (RFC 1952) with several threads. Each block is deflated by itself and ends on a byte
 * boundary, so the pieces can be joined; each is primed with the 32 KiB before it, so next to no compression is lost.
 * The bytes written do not depend on the number of threads.
 */
final class ParallelGzip extends CompressedOutput {
    static final int BLOCK_BYTES = 256 * 1024;

    private static final int WINDOW_BYTES = 32 * 1024;
    private static final int BLOCKS_PER_THREAD = 4;
    /** Deflate, with no name, no time and no stated system. */
    private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

    private final OutputStream out;
    private final int level;
    private final OrderedTasks<Block> tasks;
    private final Queue<Block> spare = new ArrayDeque<>();
    private final CRC32 crc = new CRC32();
    private Block current = new Block();
    private long total;

    ParallelGzip(OutputStream out, int level, int threads) throws IOException {
        this.out = out;
        this.level = level;
        out.write(HEADER);
        this.tasks = new OrderedTasks<>(threads, threads * BLOCKS_PER_THREAD, block -> {
            out.write(block.output, 0, block.outputLength);
            spare.add(block);
        });
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, BLOCK_BYTES - current.length);
            System.arraycopy(bytes, offset + done, current.input, WINDOW_BYTES + current.length, count);
            current.length += count;
            done += count;
            if (current.length == BLOCK_BYTES) {
                Block next = spare.isEmpty() ? new Block() : spare.remove();
                next.follow(current);
                submit(current, false);
                current = next;
            }
        }
    }

    @Override
    void finish() throws IOException {
        submit(current, true);
        tasks.drain();
        out.write(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) crc.getValue())
                .putInt((int) total)
                .array());
    }

    @Override
    public void close() {
        tasks.close();
    }

    private void submit(Block block, boolean last) throws IOException {
        crc.update(block.input, WINDOW_BYTES, block.length);
        total += block.length;
        tasks.submit(() -> block.deflate(level, last));
    }

    private static final class Block {
        /** The end of the block before, then this block's own bytes. */
        final byte[] input = new byte[WINDOW_BYTES + BLOCK_BYTES];

        /** Enough for bytes that do not compress, so one call to deflate does the whole block. */
        final byte[] output = new byte[BLOCK_BYTES + BLOCK_BYTES / 4];

        int length;
        int outputLength;
        boolean first = true;

        void follow(Block full) {
            System.arraycopy(full.input, BLOCK_BYTES, input, 0, WINDOW_BYTES);
            length = 0;
            first = false;
        }

        Block deflate(int level, boolean last) {
            Deflater deflater = new Deflater(level, true);
            try {
                if (!first) {
                    deflater.setDictionary(input, 0, WINDOW_BYTES);
                }
                deflater.setInput(input, WINDOW_BYTES, length);
                if (last) {
                    deflater.finish();
                }
                outputLength = deflater.deflate(output, 0, output.length, Deflater.SYNC_FLUSH);
                if (outputLength == output.length || !deflater.needsInput() || deflater.finished() != last) {
                    throw new IllegalStateException("deflate left a block unfinished");
                }
            } finally {
                deflater.end();
            }
            return this;
        }
    }
}
