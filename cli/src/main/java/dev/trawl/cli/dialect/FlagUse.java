package dev.trawl.cli.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.internal.name.Names;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;

/**
 * One use of a flag on the command line, and the ways to read its value.
 *
 * @param name as it was typed
 * @param on false for the name that undoes the flag
 * @param value empty for a switch
 */
public record FlagUse(Flag flag, String name, boolean on, String value) {
    /** The words of a command, which the value holds with a NUL between each two. */
    public List<String> command() {
        return List.of(value.split("\0", -1));
    }

    /** A whole number. One too large for a long is as good as the largest. */
    public long number() {
        return digits(value.startsWith("+") ? value.substring(1) : value, "a whole number");
    }

    /** A number of bytes, with K, M or G for a power of 1024. */
    public long size() {
        int unit = value.isEmpty() ? 0 : "KMG".indexOf(value.charAt(value.length() - 1)) + 1;
        String expected = "a size such as 500, 64K, 2M or 1G";
        long count = digits(value.substring(0, value.length() - Math.min(unit, 1)), expected);
        if (unit > 0 && Long.numberOfLeadingZeros(count) < 10 * unit) {
            throw invalid("a size that fits in 64 bits");
        }
        return count > Long.MAX_VALUE >> (10 * unit) ? Long.MAX_VALUE : count << (10 * unit);
    }

    private long digits(String text, String expected) {
        try {
            if (!text.startsWith("+") && text.getBytes(UTF_8).length == text.length()) {
                long number = Long.parseUnsignedLong(text);
                return number < 0 ? Long.MAX_VALUE : number;
            }
        } catch (NumberFormatException notANumber) {
            throw invalid(expected);
        }
        throw invalid(expected);
    }

    /** The value, which must be one of the flag's choices. */
    public String choice() {
        List<String> choices = flag.choices();
        if (!choices.contains(value)) {
            throw invalid("one of " + String.join(", ", choices));
        }
        return value;
    }

    /** The value's bytes, with {@code \t \n \r \0 \\ \xFF} read as escapes. Any other backslash stays. */
    public byte[] unescaped() {
        byte[] text = Names.encode(value);
        var bytes = new ByteArrayOutputStream();
        for (int i = 0; i < text.length; ) {
            int escape = text[i] == '\\' && i + 1 < text.length ? text[i + 1] : -1;
            int simple = "tnr0\\".indexOf(escape);
            if (simple >= 0) {
                bytes.write("\t\n\r\0\\".charAt(simple));
                i += 2;
            } else if (escape == 'x'
                    && i + 3 < text.length
                    && HexFormat.isHexDigit(text[i + 2])
                    && HexFormat.isHexDigit(text[i + 3])) {
                bytes.write(HexFormat.fromHexDigit(text[i + 2]) << 4 | HexFormat.fromHexDigit(text[i + 3]));
                i += 4;
            } else {
                bytes.write(text[i++]);
            }
        }
        return bytes.toByteArray();
    }

    public UsageException invalid(String expected) {
        return new UsageException(name + " takes " + expected + ", not '" + value + "'");
    }
}
