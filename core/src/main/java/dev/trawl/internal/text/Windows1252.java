package dev.trawl.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Utf8;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The code page for bytes that are not UTF-8. As in browsers, its five unassigned bytes stand for themselves. */
public final class Windows1252 {
    public static final Charset CHARSET = Charset.forName("windows-1252");

    private static final String CHARACTERS = characters();

    private Windows1252() {}

    private static String characters() {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        char[] characters = new String(all, CHARSET).toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = characters[i] == '\uFFFD' ? (char) i : characters[i];
        }
        return new String(characters);
    }

    public static char character(int b) {
        return CHARACTERS.charAt(b & 0xFF);
    }

    /** Whether there is no stray byte. The array has {@link Bytes#PADDING}. */
    public static boolean isUtf8(byte[] bytes, int from, int to) {
        int first = Bytes.skipAscii(bytes, from, to);
        return first >= to || Utf8.isValid(bytes, first, to);
    }

    /** The text of {@link #toUtf8}. The array has {@link Bytes#PADDING}. */
    public static String decode(byte[] bytes, int from, int to) {
        return isUtf8(bytes, from, to)
                ? new String(bytes, from, to - from, UTF_8)
                : new String(toUtf8(bytes, from, to), UTF_8);
    }

    /** The bytes as UTF-8: what is valid stays, and each stray byte becomes this code page's character. */
    public static byte[] toUtf8(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder(to - from);
        for (int at = from; at < to; ) {
            int character = Utf8.characterAt(bytes, at, to);
            text.appendCodePoint(Utf8.isStrayByte(character) ? character(character) : character);
            at += Utf8.length(character);
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Null if the code page lacks one of the characters. */
    public static byte @Nullable [] encode(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int b = CHARACTERS.indexOf(text.charAt(i));
            if (b < 0) {
                return null;
            }
            bytes[i] = (byte) b;
        }
        return bytes;
    }
}
