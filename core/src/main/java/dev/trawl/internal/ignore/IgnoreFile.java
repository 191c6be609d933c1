package dev.trawl.internal.ignore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.RuleFile;
import dev.trawl.internal.text.ByteSupply;
import dev.trawl.internal.text.TextReader;
import dev.trawl.internal.text.Windows1252;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the small files that git is steered by, and splits an ignore file into its patterns. */
public final class IgnoreFile {
    /** A larger file is reported and has no effect. */
    public static final int MAX_BYTES = 8 << 20;

    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

    private IgnoreFile() {}

    /** The patterns in a file, one byte a character. */
    public static List<String> patterns(byte[] contents) {
        String text = text(contents);
        List<String> patterns = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            String line = text.substring(start, end > start && text.charAt(end - 1) == '\r' ? end - 1 : end);
            int nul = line.indexOf('\0');
            String pattern = withoutTrailingSpaces(nul < 0 ? line : line.substring(0, nul));
            if (!pattern.isEmpty() && !pattern.startsWith("#")) {
                patterns.add(pattern);
            }
        }
        return patterns;
    }

    private static String withoutTrailingSpaces(String line) {
        int end = 0;
        for (int i = 0; i < line.length(); ) {
            char c = line.charAt(i);
            i = Math.min(i + (c == '\\' ? 2 : 1), line.length());
            end = c == ' ' ? end : i;
        }
        return line.substring(0, end);
    }

    /** One byte a character, without a byte-order mark. */
    static String text(byte[] contents) {
        String text = new String(contents, ISO_8859_1);
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(BYTE_ORDER_MARK.length()) : text;
    }

    public static byte[] read(InputStream file) throws IOException {
        byte[] contents = file.readNBytes(MAX_BYTES + 1);
        if (contents.length > MAX_BYTES) {
            throw new TooManyRulesException(null);
        }
        return contents;
    }

    /** The contents of a regular file. Anything else counts as empty and is not opened, since a pipe would block. */
    static byte[] read(Path file, Problems problems, LinkOption... options) {
        // The look that follows links is the one that costs no exception where there is no file.
        if (!Files.isRegularFile(file) || (options.length > 0 && !Files.isRegularFile(file, options))) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (IOException failure) {
            problems.report(file, failure);
            return new byte[0];
        }
    }

    static String firstLine(Path file, Problems problems) {
        String text = Names.decode(read(file, problems));
        int end = text.indexOf('\n');
        return (end < 0 ? text : text.substring(0, end)).strip();
    }

    /** The contents of a file that the caller named, which may be a pipe. */
    static byte[] readNamed(RuleFile file, Invocation invocation) throws IOException {
        // A second walk waits here, so that two never share what a pipe gives.
        synchronized (file) {
            byte[] contents = file.piped();
            if (contents == null) {
                contents = readOnce(file.path(), invocation);
                if (!Files.isRegularFile(invocation.absolute(file.path()))) {
                    file.keep(contents);
                }
            }
            return contents.clone();
        }
    }

    private static byte[] readOnce(Path file, Invocation invocation) throws IOException {
        Path absolute = invocation.absolute(file);
        try (InputStream in = Files.newInputStream(absolute)) {
            return read(in);
        } catch (TooManyRulesException unnamed) {
            throw new TooManyRulesException(Names.text(file));
        } catch (IOException failure) {
            boolean named = failure instanceof FileSystemException system && system.getFile() != null;
            throw named
                    ? IoFailures.respelled(failure, absolute, file)
                    : new FileSystemException(Names.text(file), null, IoFailures.reason(failure));
        }
    }

    /**
     * As {@link #readNamed}, but decoded as a search would decode it, into UTF-8 lines that end in LF. A line that is
     * not UTF-8 comes twice, as its own bytes and as Windows-1252, since it may spell a name either way.
     */
    static byte[] readAsText(RuleFile file, Invocation invocation) throws IOException {
        TextReader reader = new TextReader(ByteSupply.of(readNamed(file, invocation)), TextReader.newBuffer(), null);
        if (reader.isBinary()) {
            throw new FileSystemException(
                    Names.text(file.path()),
                    null,
                    "holds NUL bytes, so it is no list of rules; save it as UTF-8, or with a byte-order mark");
        }
        reader.readAll(-1);
        byte[] text = reader.buffer();
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        for (int start = reader.start(), end; start < reader.end(); start = end) {
            end = reader.newline(start) + 1;
            lines.write(text, start, end - start);
            if (!Windows1252.isUtf8(text, start, end)) {
                lines.writeBytes(Windows1252.toUtf8(text, start, end));
            }
        }
        return lines.toByteArray();
    }
}
