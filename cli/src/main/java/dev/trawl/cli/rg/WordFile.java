package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.UsageException;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.function.Consumer;

/** Reads a file of patterns or of flags, which has one on each line. */
final class WordFile {
    private static final int MAX_BYTES = 64 << 20;

    /** More than the longest pattern can take. */
    private static final int MAX_LINE = 8 << 20;

    private WordFile() {}

    static void read(String name, Invocation invocation, Consumer<String> lines) throws IOException {
        if (name.isEmpty()) {
            throw new NoSuchFileException(name);
        }
        try (InputStream in = Files.newInputStream(invocation.absolute(Names.path(name)))) {
            read(in, lines);
        }
    }

    /** Gives each line as it is read, less its LF or CRLF. Throws {@link UsageException} past a limit. */
    static void read(InputStream in, Consumer<String> lines) throws IOException {
        byte[] buffer = new byte[8192];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int total = 0, count; (count = in.read(buffer)) >= 0; ) {
            total += count;
            if (total > MAX_BYTES || line.size() > MAX_LINE) {
                throw new UsageException(
                        total > MAX_BYTES
                                ? "larger than the limit of 64 MiB"
                                : "has a line longer than the limit of 8 MiB");
            }
            int start = 0;
            for (int at = 0; at < count; at++) {
                if (buffer[at] == '\n') {
                    line.write(buffer, start, at - start);
                    String text = Names.decode(line.toByteArray());
                    lines.accept(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
                    line.reset();
                    start = at + 1;
                }
            }
            line.write(buffer, start, count - start);
        }
        if (line.size() > 0) {
            lines.accept(Names.decode(line.toByteArray()));
        }
    }
}
