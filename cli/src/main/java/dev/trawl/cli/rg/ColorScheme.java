package dev.trawl.cli.rg;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.cli.dialect.FlagUse;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The escape sequence that starts each kind of output. All are empty without colour.
 *
 * <p>With colour, a field that has no style still gets a reset, as in ripgrep, but {@code match} and {@code highlight}
 * are then empty.
 */
@SuppressWarnings("ArrayRecordComponent") // They are written out for every hit, and nothing compares schemes.
record ColorScheme(byte[] path, byte[] line, byte[] column, byte[] match, byte[] highlight, byte[] reset) {
    static final ColorScheme NONE =
            new ColorScheme(new byte[0], new byte[0], new byte[0], new byte[0], new byte[0], new byte[0]);

    private static final String RESET = "\033[0m";
    private static final List<String> PARTS = List.of("path", "line", "column", "match", "highlight");
    private static final List<String> COLORS =
            List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
    private static final List<String> STYLES = List.of("bold", "italic", "underline", "intense");

    /** The default colours, changed by each {@code --colors} in turn. */
    static ColorScheme of(List<FlagUse> specs) {
        Style[] styles = {new Style("magenta"), new Style("green"), new Style(""), new Style("red"), new Style("")};
        styles[PARTS.indexOf("match")].attributes.add("bold");
        for (FlagUse spec : specs) {
            String[] fields = spec.value().toLowerCase(Locale.ROOT).split(":", -1);
            int part = PARTS.indexOf(fields[0]);
            if (part < 0 || fields.length < 2 || fields.length > 3) {
                throw spec.invalid(
                        "PART:fg|bg|style:VALUE or PART:none, where PART is one of " + String.join(", ", PARTS));
            } else if (fields[1].equals("none")) {
                styles[part] = new Style("");
            } else {
                styles[part].set(fields[1], fields.length == 3 ? fields[2] : "", spec);
            }
        }
        return new ColorScheme(
                styles[0].escape(RESET),
                styles[1].escape(RESET),
                styles[2].escape(RESET),
                styles[3].escape(""),
                styles[4].escape(""),
                RESET.getBytes(UTF_8));
    }

    boolean isOn() {
        return reset.length > 0;
    }

    /** The style of one part, as it is built up. A colour is a name, or the parameters that follow SGR 38 or 48. */
    private static final class Style {
        final Set<String> attributes = new HashSet<>();
        String foreground;
        String background = "";

        Style(String foreground) {
            this.foreground = foreground;
        }

        void set(String key, String value, FlagUse spec) {
            switch (key) {
                case "fg" -> foreground = color(value, spec);
                case "bg" -> background = color(value, spec);
                case "style" -> {
                    if (STYLES.contains(value)) {
                        attributes.add(value);
                    } else if (value.startsWith("no") && STYLES.contains(value.substring(2))) {
                        attributes.remove(value.substring(2));
                    } else {
                        throw spec.invalid("one of the styles " + String.join(", ", STYLES) + ", or no before one");
                    }
                }
                default -> throw spec.invalid("fg, bg, style or none after the first colon");
            }
        }

        private static String color(String value, FlagUse spec) {
            if (COLORS.contains(value)) {
                return value;
            }
            String[] numbers = value.split(",", -1);
            StringBuilder parameters = new StringBuilder(numbers.length == 1 ? "5" : "2");
            for (String number : numbers) {
                int level = level(number);
                if (level < 0 || level > 255 || (numbers.length != 1 && numbers.length != 3)) {
                    throw spec.invalid("a colour: 0 to 255, R,G,B or one of " + String.join(", ", COLORS));
                }
                parameters.append(';').append(level);
            }
            return parameters.toString();
        }

        private static int level(String number) {
            try {
                return number.startsWith("0x") ? Integer.parseInt(number.substring(2), 16) : Integer.parseInt(number);
            } catch (NumberFormatException notANumber) {
                return -1;
            }
        }

        byte[] escape(String ifPlain) {
            if (attributes.isEmpty() && foreground.isEmpty() && background.isEmpty()) {
                return ifPlain.getBytes(UTF_8);
            }
            StringBuilder escape = new StringBuilder(RESET);
            escape.append(attributes.contains("bold") ? "\033[1m" : "");
            escape.append(attributes.contains("italic") ? "\033[3m" : "");
            escape.append(attributes.contains("underline") ? "\033[4m" : "");
            appendColor('3', foreground, escape);
            appendColor('4', background, escape);
            return escape.toString().getBytes(UTF_8);
        }

        private void appendColor(char layer, String color, StringBuilder escape) {
            if (color.isEmpty()) {
                return;
            }
            int named = COLORS.indexOf(color);
            escape.append("\033[").append(layer);
            if (named < 0) {
                escape.append("8;").append(color);
            } else if (attributes.contains("intense")) {
                escape.append("8;5;").append(named + 8);
            } else {
                escape.append(named);
            }
            escape.append('m');
        }
    }
}
