package dev.trawl.internal.name;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Converts between a name's bytes, its text and its {@link Path} without losing anything, in any locale.
 *
 * <p>In text, a byte that is not part of valid UTF-8 stands as the lone surrogate U+DC00 + byte, as in Python.
 */
public final class Names {
    private static final boolean UNIX = File.separatorChar == '/';
    private static final boolean JVM_SPELLS_UTF_8 = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    private static final char REPLACEMENT = '\uFFFD';

    private Names() {}

    /** The text of some bytes, from which {@link #encode} gives them back. */
    public static String decode(byte[] bytes) {
        return decode(bytes, 0, bytes.length);
    }

    public static String decode(byte[] bytes, int from, int to) {
        String plain = new String(bytes, from, to - from, UTF_8);
        if (plain.indexOf(REPLACEMENT) < 0) {
            return plain;
        }
        StringBuilder text = new StringBuilder(to - from);
        for (int i = from; i < to; ) {
            int character = Utf8.characterAt(bytes, i, to);
            text.appendCodePoint(character);
            i += Utf8.length(character);
        }
        return text.toString();
    }

    public static byte[] encode(String text) {
        ByteArrayOutputStream bytes = null;
        int start = 0;
        for (int i = 0; i < text.length(); ) {
            int character = text.codePointAt(i);
            if (Utf8.isStrayByte(character)) {
                bytes = bytes == null ? new ByteArrayOutputStream() : bytes;
                bytes.writeBytes(text.substring(start, i).getBytes(UTF_8));
                bytes.write(character);
                start = i + 1;
            }
            i += Character.charCount(character);
        }
        if (bytes == null) {
            return text.getBytes(UTF_8);
        }
        bytes.writeBytes(text.substring(start).getBytes(UTF_8));
        return bytes.toByteArray();
    }

    /** The path that some text spells on the default file system. Unlike {@link Path#of}, it takes any name. */
    public static Path path(String text) {
        return path(FileSystems.getDefault(), encode(text));
    }

    /** The path, absolute or relative, that has these bytes. */
    public static Path path(FileSystem fileSystem, byte[] bytes) {
        if (Utf8.isAscii(bytes, 0, bytes.length)) {
            return fileSystem.getPath(new String(bytes, ISO_8859_1));
        }
        if (!holdsBytes(fileSystem) || (JVM_SPELLS_UTF_8 && Utf8.isValid(bytes, 0, bytes.length))) {
            return fileSystem.getPath(decode(bytes));
        }
        // A URI's percent escapes are the only public way to put arbitrary bytes in a path.
        StringBuilder uri = new StringBuilder("file:///");
        for (byte b : bytes) {
            if (b != '/') {
                HexFormat.of().toHexDigits(uri.append('%'), b);
            } else if (uri.charAt(uri.length() - 1) != '/') {
                uri.append('/');
            }
        }
        Path absolute = Path.of(URI.create(uri.toString()));
        return bytes[0] == '/' ? absolute : absolute.subpath(0, absolute.getNameCount());
    }

    /** A path that was typed on this system, with slashes. Windows takes a backslash for one too. */
    public static String withSlashes(String typed) {
        return UNIX ? typed : typed.replace('\\', '/');
    }

    /** The bytes of a path. On the default file system it has slashes, even on Windows. Elsewhere it has its own. */
    public static byte[] bytes(Path path) {
        Path plain = WrappingProvider.plain(path);
        boolean onWindows = !UNIX && plain.getFileSystem().equals(FileSystems.getDefault());
        String text = onWindows ? withSlashes(plain.toString()) : plain.toString();
        byte[] bytes = encode(text);
        if (Utf8.isAscii(bytes, 0, bytes.length)
                || !holdsBytes(plain.getFileSystem())
                || (JVM_SPELLS_UTF_8 && text.indexOf(REPLACEMENT) < 0)) {
            return bytes;
        }
        String uri = Path.of("/").resolve(plain).toUri().getRawPath();
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        int end = uri.endsWith("/") ? uri.length() - 1 : uri.length();
        for (int i = plain.isAbsolute() ? 0 : 1; i < end; ) {
            boolean escape = uri.charAt(i) == '%';
            raw.write(escape ? HexFormat.fromHexDigits(uri, i + 1, i + 3) : uri.charAt(i));
            i += escape ? 3 : 1;
        }
        return raw.toByteArray();
    }

    /** The text of a path, from which {@link #path(String)} gives it back. */
    public static String text(Path path) {
        return decode(bytes(path));
    }

    /** Where the last name of a relative path starts. */
    public static int nameStart(byte[] path) {
        int start = path.length;
        while (start > 0 && path[start - 1] != '/') {
            start--;
        }
        return start;
    }

    public static byte[] concat(byte[] start, byte[] rest) {
        byte[] whole = Arrays.copyOf(start, start.length + rest.length);
        System.arraycopy(rest, 0, whole, start.length, rest.length);
        return whole;
    }

    /** What follows a name's last dot, unless that dot starts the name. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1) : "";
    }

    /** Whether text that the JVM decoded from the system, such as a variable, is what {@link #decode} would give. */
    public static boolean isExact(String text) {
        for (int i = 0; UNIX && i < text.length(); i++) {
            char c = text.charAt(i);
            // Without a UTF-8 locale, some of the JVM's decoders put a question mark for each byte past ASCII.
            if (JVM_SPELLS_UTF_8 ? c == REPLACEMENT : c >= 0x80 || c == '?') {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsBytes(FileSystem fileSystem) {
        return UNIX && fileSystem.equals(FileSystems.getDefault());
    }
}
