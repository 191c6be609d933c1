package dev.trawl.internal.grep;

import dev.trawl.internal.archive.Compression;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.OpenFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.FileSystemException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The plain contents of a compressed file, with no program started. */
final class CompressedFile implements OpenFile {
    private final OpenFile packed;
    private final Compression named;
    private @Nullable Cursor reading;
    private @Nullable InputStream plain;
    private boolean unreadable;

    CompressedFile(OpenFile packed, Compression named) {
        this.named = named;
        this.packed = packed;
    }

    @Override
    public int read(Cursor cursor, byte[] into, int at, int most) throws IOException {
        reading = cursor;
        try {
            plain = plain != null ? plain : start();
            return plain.read(into, at, most);
        } catch (IOException damaged) {
            if (unreadable) {
                throw damaged;
            }
            String what = damaged instanceof EOFException ? "it ends too soon" : damaged.getMessage();
            throw (IOException)
                    new FileSystemException(null, null, "cannot be decompressed: " + what).initCause(damaged);
        }
    }

    /** The contents overrule the name, as gzip, xz and zstd each read some formats besides their own. */
    private InputStream start() throws IOException {
        PushbackInputStream in = new PushbackInputStream(new PackedInput(), Compression.HEAD_BYTES);
        byte[] head = in.readNBytes(Compression.HEAD_BYTES);
        if (head.length == 0) {
            throw new EOFException();
        }
        in.unread(head);
        Compression shown = named == Compression.BROTLI ? null : Compression.ofHead(head);
        return (shown != null ? shown : named).expand(in);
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
            unreadable = true;
            int count = most == 0 ? 0 : packed.read(Objects.requireNonNull(reading), into, at, most);
            unreadable = false;
            return count;
        }

        /** Java 21 looks for a further member of the file only if bytes are said to be there. */
        @Override
        public int available() {
            return 1;
        }
    }
}
