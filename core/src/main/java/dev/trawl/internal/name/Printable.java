package dev.trawl.internal.name;

import java.util.HexFormat;

/** Makes a name or a line from the user's files safe to show. */
public final class Printable {
    private static final int MAX_QUOTED = 80;

    private Printable() {}

    /** Quotes what a user typed, so that an error about it stays one short line. */
    public static String quoted(String text) {
        String shown = text;
        if (text.length() > MAX_QUOTED) {
            int end = MAX_QUOTED - "...".length();
            shown = text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "...";
        }
        return "'" + shown.replace("\n", "\\n").replace("\r", "\\r") + "'";
    }

    /** Spells out control characters, stray bytes, and the marks that reorder text. */
    public static String escape(String text, boolean keepTabs) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            int named = "\n\r\t".indexOf(c);
            if (named >= 0 && (c != '\t' || !keepTabs)) {
                shown.append('\\').append("nrt".charAt(named));
            } else if ((c < ' ' && c != '\t') || c == 0x7F || Utf8.isStrayByte(c)) {
                HexFormat.of().toHexDigits(shown.append("\\x"), (byte) c);
            } else if ((c >= 0x80 && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
                shown.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                shown.appendCodePoint(c);
            }
        }
        return shown.toString();
    }
}
