package dev.trawl.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file is compressed: the endings of its name, a program that reads it, and its first bytes. */
public enum Compression {
    GZIP(".gz .tgz", "gzip -d -c", "\037\213"),
    BZIP2(".bz2 .tbz2", "bzip2 -d -c", "BZh"),
    XZ(".xz .txz", "xz -d -c", "\3757zXZ"),
    /** pzstd starts with a frame that is to be skipped. */
    ZSTD(".zst .zstd", "zstd -q -d -c", "(\265/\375", "P*M\030"),
    LZMA(".lzma", "xz --format=lzma -d -c", "]\0\0"),
    LZ4(".lz4", "lz4 -d -c", "\004\"M\030", "\002!L\030"),
    BROTLI(".br", "brotli -d -c"),
    COMPRESS(".Z", "uncompress -c", "\037\235");

    /** Enough for {@link #ofHead}. */
    public static final int HEAD_BYTES = 6;

    private static final int BUFFER_BYTES = 64 * 1024;
    private static final Map<String, Compression> BY_ENDING = new HashMap<>();

    static {
        for (Compression one : values()) {
            for (String ending : one.endings.split(" ", -1)) {
                BY_ENDING.put(ending, one);
            }
        }
    }

    private final String endings;
    private final String command;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> magics;

    Compression(String endings, String command, String... magics) {
        this.endings = endings;
        this.command = command;
        this.magics = List.of(magics);
    }

    /** What a file's name shows, by the endings that ripgrep knows, or null. */
    public static @Nullable Compression ofName(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? null : BY_ENDING.get(name.substring(dot));
    }

    /** What a file's first bytes show, or null. Brotli cannot be told so. */
    public static @Nullable Compression ofHead(byte[] head) {
        String start = new String(head, ISO_8859_1);
        for (Compression one : values()) {
            for (String magic : one.magics) {
                if (start.startsWith(magic)) {
                    return one;
                }
            }
        }
        return null;
    }

    /** Whether {@link #expand} can do it here. */
    public boolean isBuiltIn() {
        return this == GZIP || Codecs.areProvidedFor(this);
    }

    /** The program that writes a compressed standard input out plain, and then its arguments. */
    public List<String> command() {
        return List.of(command.split(" "));
    }

    /** The plain bytes. Closing them closes the packed ones, and they must be closed. */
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
