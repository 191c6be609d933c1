package dev.trawl.archive.internal;

import dev.trawl.internal.archive.Codecs;
import dev.trawl.internal.archive.Compression;
import dev.trawl.internal.archive.RefusedArchive;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.brotli.BrotliCompressorInputStream;
import org.apache.commons.compress.compressors.brotli.BrotliUtils;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Lends core the decompressors of this module's libraries. */
public final class LibraryCodecs implements Codecs {
    /** Four times what {@code xz -9} needs. A header can ask for gigabytes. */
    private static final int MAX_DICTIONARY_MIB = 256;

    /** With room for the decoder's own tables. */
    private static final int MAX_KIB = (MAX_DICTIONARY_MIB + 1) << 10;

    /** Brotli's jar is no module, so it is found only on the class path. */
    @Override
    public boolean expands(Compression compression) {
        return compression != Compression.BROTLI || BrotliUtils.isBrotliCompressionAvailable();
    }

    @Override
    public InputStream expand(Compression compression, InputStream packed) {
        return new Expanded(compression, new BufferedInputStream(packed, 32 * 1024));
    }

    /** Each reads on through streams that were joined, as its program does. */
    private static InputStream decoder(Compression compression, BufferedInputStream in) throws IOException {
        return switch (compression) {
            case GZIP -> compression.expand(in);
            case BZIP2 -> new BZip2CompressorInputStream(in, true);
            case XZ -> new XZInputStream(in, MAX_KIB, BasicArrayCache.getInstance());
            case LZMA -> new LZMAInputStream(in, MAX_KIB, BasicArrayCache.getInstance());
            case ZSTD -> Zstandard.expand(in);
            case LZ4 -> LegacyLz4.starts(in) ? new LegacyLz4(in) : new FramedLZ4CompressorInputStream(in, true);
            case BROTLI -> new BrotliCompressorInputStream(in);
            case COMPRESS -> new ZCompressorInputStream(in, MAX_KIB);
        };
    }

    @Override
    public InputStream expandZipMember(InputStream zip) throws IOException {
        ZipArchiveInputStream members = new ZipArchiveInputStream(zip);
        members.getNextEntry();
        return members;
    }

    /** Starts its decoder at the first read, and turns all that bad input makes it throw into an IOException. */
    private static final class Expanded extends InputStream {
        private final Compression compression;
        private final BufferedInputStream packed;
        private @Nullable InputStream plain;

        Expanded(Compression compression, BufferedInputStream packed) {
            this.compression = compression;
            this.packed = packed;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int at, int most) throws IOException {
            try {
                plain = plain != null ? plain : decoder(compression, packed);
                return most == 0 ? 0 : plain.read(into, at, most);
            } catch (MemoryLimitException e) {
                throw tooLarge("its dictionary is larger than the limit of " + MAX_DICTIONARY_MIB + " MiB");
            } catch (OutOfMemoryError e) {
                throw tooLarge("its dictionary does not fit in the memory that Java was given");
            } catch (IndexOutOfBoundsException
                    | IllegalArgumentException
                    | IllegalStateException
                    | ArithmeticException e) {
                throw new IOException("bad " + compression + " data");
            } catch (IOException e) {
                // The other libraries tell these two failures only in words.
                String said = String.valueOf(e.getMessage());
                if (said.contains("too much memory")) {
                    throw tooLarge("its window is larger than the limit of 128 MiB");
                }
                throw said.matches("(?i).*(truncated|unexpected end|premature end).*") ? new EOFException() : e;
            }
        }

        private static RefusedArchive tooLarge(String cause) {
            return new RefusedArchive(RefusedArchive.Reason.UNSUPPORTED, cause);
        }

        @Override
        public void close() throws IOException {
            (plain != null ? plain : packed).close();
        }
    }
}
