package dev.trawl.cli.rg;

import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;

/** Reads a file of patterns or of flags, which has one on each line. */
final class WordFile {
    private static final int MAX_MEBIBYTES = 64;

    private WordFile() {}

    static List<String> lines(String name, Invocation invocation) throws IOException {
        if (name.isEmpty()) {
            throw new NoSuchFileException(name);
        }
        try (InputStream in = Files.newInputStream(invocation.absolute(Names.path(name)))) {
            return lines(in);
        }
    }

    /** The lines, less their LF or CRLF. */
    static List<String> lines(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
        if (bytes.length > MAX_MEBIBYTES << 20) {
            throw new IOException("larger than the limit of " + MAX_MEBIBYTES + " MiB");
        }
        List<String> lines = new ArrayList<>();
        for (int start = 0, end; start < bytes.length; start = end + 1) {
            end = start;
            while (end < bytes.length && bytes[end] != '\n') {
                end++;
            }
            boolean crlf = end < bytes.length && end > start && bytes[end - 1] == '\r';
            lines.add(Names.decode(bytes, start, crlf ? end - 1 : end));
        }
        return lines;
    }
}
