package dev.trawl.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names of encodings, and byte-order marks. */
public final class Encodings {
    private Encodings() {}

    /** Takes the JDK's names, and spellings such as {@code latin-1} and {@code utf_16_le}. */
    public static Charset named(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
        String utf = plain.startsWith("utf") ? "utf-" + plain.substring(3).replace("sig", "") : plain;
        for (String spelling : new String[] {name, utf}) {
            try {
                return Charset.forName(spelling);
            } catch (IllegalArgumentException unknown) {
                // The other spelling may be known.
            }
        }
        throw new IllegalArgumentException(
                "unknown encoding '" + name + "'; write one such as utf-8, utf-16le, latin1 or shift_jis");
    }

    /** The encoding that a byte-order mark at the start selects. */
    static @Nullable Charset marked(byte[] bytes, int length) {
        if (length < 2 || bytes[0] > 0) {
            return null;
        }
        int start = 0;
        for (int i = 0; i < 4; i++) {
            start = (start << 8) | (i < length ? bytes[i] & 0xFF : 1);
        }
        if (start == 0xFFFE0000 || start == 0xFEFF) {
            return utf32(start == 0xFEFF);
        }
        return start >>> 8 == 0xEFBBBF
                ? UTF_8
                : start >>> 16 == 0xFFFE ? UTF_16LE : start >>> 16 == 0xFEFF ? UTF_16BE : null;
    }

    private static Charset utf32(boolean bigEndian) {
        return Charset.forName(bigEndian ? "UTF-32BE" : "UTF-32LE");
    }

    static boolean isWide(Charset encoding) {
        return encoding.name().contains("UTF-16") || encoding.name().contains("UTF-32");
    }

    /** Gives plain UTF-16 and UTF-32 a byte order: the mark's, or else little-endian, as Windows writes them. */
    static Charset withByteOrder(Charset encoding, @Nullable Charset marked) {
        boolean bigEndian =
                UTF_16BE.equals(marked) || (marked != null && marked.name().equals("UTF-32BE"));
        return switch (encoding.name()) {
            case "UTF-16" -> bigEndian ? UTF_16BE : UTF_16LE;
            case "UTF-32" -> utf32(bigEndian);
            default -> encoding;
        };
    }
}
