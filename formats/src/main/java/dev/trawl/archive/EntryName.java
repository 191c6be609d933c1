package dev.trawl.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Utf8;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A name or link target as an archive spells it: bytes in no particular encoding, parted by slashes.
 *
 * @param raw one character for each byte, the form in which Commons Compress passes any bytes through unchanged
 */
record EntryName(String raw) {
    static final EntryName ROOT = new EntryName("");
    static final int MOST_BYTES = 4096;

    private static final int MOST_SHOWN = 300;

    static EntryName of(byte[] bytes) {
        return new EntryName(new String(bytes, ISO_8859_1));
    }

    static EntryName of(Path path) {
        return new EntryName(
                of(Names.bytes(path)).raw.replace(path.getFileSystem().getSeparator(), "/"));
    }

    static EntryName ofText(String text) {
        return of(text.getBytes(UTF_8));
    }

    byte[] bytes() {
        return raw.getBytes(ISO_8859_1);
    }

    /** Bytes that are not UTF-8 become U+FFFD. */
    String text() {
        return new String(bytes(), UTF_8);
    }

    boolean isUtf8() {
        return Utf8.isValid(bytes(), 0, raw.length());
    }

    boolean isAbsolute() {
        return raw.startsWith("/");
    }

    /** The parts between slashes, less those that say nothing: the empty ones and {@code .}. */
    List<String> segments() {
        List<String> segments = new ArrayList<>();
        for (String segment : raw.split("/", -1)) {
            if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return segments;
    }

    /** For a name with no empty segments. The parent of a top-level name is {@link #ROOT}. */
    EntryName parent() {
        return new EntryName(raw.substring(0, Math.max(0, raw.lastIndexOf('/'))));
    }

    EntryName child(String segment) {
        return new EntryName(raw.isEmpty() ? segment : raw + "/" + segment);
    }

    /** The same name as a path of {@code neighbour}'s file system. */
    Path asPathLike(Path neighbour) {
        if (raw.indexOf('\0') >= 0) {
            throw new InvalidPathException(text(), "it holds a NUL");
        }
        return Names.path(neighbour.getFileSystem(), bytes());
    }

    /**
     * Where this name, which has no empty, {@code .} or {@code ..} segment, lies in a directory.
     *
     * @throws InvalidPathException if the file system would read more into it, as Windows does with {@code C:} or
     *     {@code ..\}
     */
    Path in(Path directory) {
        if (raw.isEmpty()) {
            return directory;
        }
        Path relative = asPathLike(directory);
        boolean backslashParts = directory.getFileSystem().getSeparator().equals("\\");
        if (relative.getRoot() != null || (backslashParts && raw.contains("\\"))) {
            throw new InvalidPathException(text(), "it holds a drive or a backslash");
        }
        return directory.resolve(relative);
    }

    /** Quoted for a message, which a stranger's archive must not be able to flood or to break into lines. */
    @Override
    public String toString() {
        String text = text();
        StringBuilder shown = new StringBuilder("'");
        text.codePoints().limit(MOST_SHOWN).forEach(c -> {
            if (Character.isISOControl(c)) {
                shown.append("\\x%02x".formatted(c));
            } else {
                shown.appendCodePoint(c);
            }
        });
        return shown.append(text.codePointCount(0, text.length()) > MOST_SHOWN ? "...'" : "'")
                .toString();
    }
}
