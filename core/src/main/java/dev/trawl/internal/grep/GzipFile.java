package dev.trawl.internal.grep;

import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.OpenFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The contents of a gzip file, through the JDK, so that the library needs no program for the commonest format. */
final class GzipFile implements OpenFile {
    private static final int BUFFER = 32 * 1024;

    private final OpenFile packed;
    private @Nullable Cursor reading;
    private @Nullable GZIPInputStream plain;

    GzipFile(OpenFile packed) {
        this.packed = packed;
    }

    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        reading = cursor;
        try {
            plain = plain != null ? plain : new GZIPInputStream(new PackedInput(), BUFFER);
            return plain.read(into, at, most);
        } catch (ZipException | EOFException damaged) {
            String what = damaged instanceof EOFException ? "it ends too soon" : damaged.getMessage();
            throw (IOException)
                    new FileSystemException(null, null, "cannot be decompressed: " + what).initCause(damaged);
        }
    }

    @Override
    public void close() {
        packed.close();
        if (plain != null) {
            OpenFile.of(plain).close();
        }
    }

    /** The packed bytes, through the cursor of whichever thread reads now. */
    private final class PackedInput extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int at, int most) throws IOException {
            return packed.read(Objects.requireNonNull(reading), into, at, most);
        }

        /** Java 21 looks for a further member of the file only if bytes are said to be there. */
        @Override
        public int available() {
            return 1;
        }
    }
}
