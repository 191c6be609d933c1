package dev.trawl.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file is compressed. */
public enum Compression {
    GZIP("\037\213"),
    BZIP2("BZh"),
    XZ("\3757zXZ"),
    ZSTD("(\265/\375");

    private static final int BUFFER_BYTES = 64 * 1024;

    private final String magic;

    Compression(String magic) {
        this.magic = magic;
    }

    /** What a file's first bytes show, or null if it is not compressed. */
    public static @Nullable Compression ofHead(byte[] head) {
        String start = new String(head, ISO_8859_1);
        for (Compression one : values()) {
            if (start.startsWith(one.magic)) {
                return one;
            }
        }
        return null;
    }

    /** The plain bytes. Closing them closes the packed ones. */
    public InputStream expand(InputStream packed) throws IOException {
        return this == GZIP
                ? new GZIPInputStream(packed, BUFFER_BYTES)
                : Codecs.required(toString()).expand(this, packed);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
