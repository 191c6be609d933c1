package dev.trawl.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A name or link target as an archive spells it: bytes in no particular encoding, separated by slashes.
 *
 * @param raw one character for each byte, the form in which Commons Compress passes any bytes through unchanged
 */
public record EntryName(String raw) {
    private static final Pattern RESERVED_ON_WINDOWS =
            Pattern.compile("(?i)(^|/)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[1-9¹²³]) *([./]|\\z)|[. ](/|\\z)");

    public static final EntryName ROOT = new EntryName("");

    /** The most that a zip can hold. */
    public static final int MAX_BYTES = 0xffff;

    public static final int MAX_LINK_BYTES = 4096;
    public static final int USUAL_MAX_SEGMENT_BYTES = 255;
    private static final Pattern LONE_BACKSLASH = Pattern.compile("(?<![\\x81-\\xfe])\\\\");

    private static final int MAX_SHOWN = 300;

    public static EntryName of(byte[] bytes) {
        return new EntryName(new String(bytes, ISO_8859_1));
    }

    public static EntryName of(Path path) {
        return new EntryName(
                of(Names.bytes(path)).raw.replace(path.getFileSystem().getSeparator(), "/"));
    }

    public static EntryName ofText(String text) {
        return of(text.getBytes(UTF_8));
    }

    public byte[] bytes() {
        return raw.getBytes(ISO_8859_1);
    }

    /** Bytes that are not UTF-8 become U+FFFD. */
    public String text() {
        return new String(bytes(), UTF_8);
    }

    public boolean isUtf8() {
        return Utf8.isValid(bytes(), 0, raw.length());
    }

    /** The same name in UTF-8. Bytes that mean nothing are refused, since replacing them could make two names one. */
    EntryName decode(Charset encoding) throws RefusedArchive {
        try {
            return ofText(encoding.newDecoder().decode(ByteBuffer.wrap(bytes())).toString());
        } catch (CharacterCodingException e) {
            throw new RefusedArchive(
                    RefusedArchive.Reason.UNSUPPORTED,
                    "the name " + this + " is not in " + encoding.name() + "; name another encoding");
        }
    }

    /** Turns backslashes to slashes, except any that may be the second byte of a Shift-JIS, GBK or Big5 character. */
    EntryName withSlashesOutsidePairs() {
        return new EntryName(LONE_BACKSLASH.matcher(raw).replaceAll("/"));
    }

    public boolean isAbsolute() {
        return raw.startsWith("/");
    }

    /** The parts between slashes, less those that say nothing: the empty ones and {@code .}. */
    public List<String> segments() {
        List<String> segments = new ArrayList<>();
        for (String segment : raw.split("/", -1)) {
            if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return segments;
    }

    /** For a name with no empty segments. The parent of a top-level name is {@link #ROOT}. */
    public EntryName parent() {
        return new EntryName(raw.substring(0, Math.max(0, raw.lastIndexOf('/'))));
    }

    public String lastSegment() {
        return raw.substring(raw.lastIndexOf('/') + 1);
    }

    public EntryName child(String segment) {
        return new EntryName(raw.isEmpty() ? segment : raw + "/" + segment);
    }

    /** The same name as a path of {@code neighbour}'s file system. */
    public Path asPathLike(Path neighbour) {
        if (raw.indexOf('\0') >= 0) {
            throw new InvalidPathException(text(), "it holds a NUL");
        }
        if (!neighbour.getFileSystem().equals(FileSystems.getDefault()) && !isUtf8()) {
            throw new InvalidPathException(text(), "it is not UTF-8");
        }
        return Names.path(neighbour.getFileSystem(), bytes());
    }

    /**
     * Where this name, which has no empty, {@code .} or {@code ..} segment, lies in a directory.
     *
     * @throws InvalidPathException if the file system would read more into it, as Windows does with {@code C:},
     *     {@code ..\}, {@code NUL.txt} or {@code .git.}
     */
    public Path in(Path directory) {
        if (raw.isEmpty()) {
            return directory;
        }
        Path relative = asPathLike(directory);
        boolean splits =
                raw.contains("\\") && directory.getFileSystem().getPath("a\\b").getNameCount() > 1;
        if (relative.getRoot() != null || splits) {
            throw new InvalidPathException(text(), "it holds a drive or a backslash");
        } else if (directory.getFileSystem().getSeparator().equals("\\")
                && RESERVED_ON_WINDOWS.matcher(text()).find()) {
            throw new InvalidPathException(text(), "Windows takes it for a device, or drops its last dot or space");
        }
        return directory.resolve(relative);
    }

    /** Quoted for a message, which a stranger's archive must not be able to flood or to break into lines. */
    @Override
    public String toString() {
        String text = text();
        StringBuilder shown = new StringBuilder("'");
        text.codePoints().limit(MAX_SHOWN).forEach(c -> {
            if (Character.isISOControl(c)) {
                shown.append("\\x%02x".formatted(c));
            } else {
                shown.appendCodePoint(c);
            }
        });
        return shown.append(text.codePointCount(0, text.length()) > MAX_SHOWN ? "...'" : "'")
                .toString();
    }
}
