package dev.trawl.archive;

import static dev.trawl.archive.ParallelGzip.BLOCK_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelGzipTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, BLOCK_BYTES - 1, BLOCK_BYTES, BLOCK_BYTES + 1, 2 * BLOCK_BYTES, 7 * BLOCK_BYTES + 5})
    void theJdkReadsBackEveryLengthAtEveryKindOfLevel(int length) throws IOException {
        byte[] noise = new byte[length];
        new Random(length).nextBytes(noise);
        for (byte[] plain : new byte[][] {noise, repetitive(length)}) {
            for (int level : new int[] {0, 1, 9}) {
                byte[] back = new GZIPInputStream(new ByteArrayInputStream(gzip(plain, level, 1))).readAllBytes();
                assertThat(back).isEqualTo(plain);
            }
        }
    }

    @Test
    void theBytesDoNotDependOnTheThreads() throws IOException {
        byte[] plain = repetitive(12 * BLOCK_BYTES);
        assertThat(gzip(plain, 6, 5)).isEqualTo(gzip(plain, 6, 1));
    }

    @Test
    void itIsOneStreamSoReadersThatStopAfterTheFirstGetEverything() throws Exception {
        byte[] plain = repetitive(3 * BLOCK_BYTES);
        byte[] packed = gzip(plain, 6, 2);
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(packed, 10, packed.length - 10);
            assertThat(inflater.inflate(new byte[plain.length + 1])).isEqualTo(plain.length);
            assertThat(inflater.finished()).isTrue();
            assertThat(inflater.getRemaining()).isEqualTo(8);
        } finally {
            inflater.end();
        }
    }

    @Test
    void itIsWithinOnePercentOfASingleDeflater() throws IOException {
        byte[] plain = repetitive(8 * BLOCK_BYTES);
        ByteArrayOutputStream single = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(single)) {
            out.write(plain);
        }
        assertThat(gzip(plain, 6, 2).length).isLessThan(single.size() * 101 / 100);
    }

    /** Pieces of one 20 KiB text, so that matches reach back across the ends of blocks. */
    private static byte[] repetitive(int length) {
        Random random = new Random(7);
        byte[] text = new byte[20_000];
        random.nextBytes(text);
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; at += 500) {
            System.arraycopy(text, random.nextInt(text.length - 500), bytes, at, Math.min(500, length - at));
        }
        return bytes;
    }

    private static byte[] gzip(byte[] plain, int level, int threads) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Random random = new Random(threads);
        try (ParallelGzip out = new ParallelGzip(packed, level, threads)) {
            for (int at = 0; at < plain.length; ) {
                int count = Math.min(plain.length - at, random.nextInt(BLOCK_BYTES * 3 / 2));
                out.write(plain, at, count);
                at += count;
            }
            out.finish();
        }
        return packed.toByteArray();
    }
}
