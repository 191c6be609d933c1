package dev.trawl.internal.grep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The programs that write a compressed standard input out plain, and the endings of the names that they serve. */
enum Decompressor {
    GZIP("gzip -d -c", ".gz .tgz"),
    BZIP2("bzip2 -d -c", ".bz2 .tbz2"),
    XZ("xz -d -c", ".xz .txz"),
    LZMA("xz --format=lzma -d -c", ".lzma"),
    LZ4("lz4 -d -c", ".lz4"),
    BROTLI("brotli -d -c", ".br"),
    ZSTD("zstd -q -d -c", ".zst .zstd"),
    COMPRESS("uncompress -c", ".Z");

    private final String command;
    private final String endings;

    Decompressor(String command, String endings) {
        this.command = command;
        this.endings = endings;
    }

    static @Nullable Decompressor forName(String name) {
        int dot = name.lastIndexOf('.');
        for (Decompressor one : values()) {
            if (dot >= 0 && List.of(one.endings.split(" ")).contains(name.substring(dot))) {
                return one;
            }
        }
        return null;
    }

    /** The program, and then its arguments. */
    List<String> command() {
        return List.of(command.split(" "));
    }
}
