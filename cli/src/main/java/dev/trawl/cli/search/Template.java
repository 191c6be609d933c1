package dev.trawl.cli.search;

import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.Entry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code --format} template: text with fields such as {@code {name}}, {@code {size:>10}} and {@code {size_mb:.2f}}. */
final class Template {
    private static final Pattern FIELD = Pattern.compile(
            "(path|rel|name|size|size_kb|size_mb|mtime)(?::([<>])?([1-9][0-9]{0,2})?(?:\\.([0-9]{1,2})f|(d))?)?");

    private enum Name {
        PATH,
        REL,
        NAME,
        MTIME,
        SIZE,
        SIZE_KB,
        SIZE_MB;

        boolean isNumber() {
            return compareTo(SIZE) >= 0;
        }
    }

    /** The decimals are -1 for as many as it takes. */
    private record Field(String before, Name name, boolean toRight, int width, int decimals) {}

    private final String template;
    private final List<Field> fields = new ArrayList<>();
    private final String after;

    /** Throws {@link IllegalArgumentException} if it is malformed. */
    Template(String template) {
        this.template = template;
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < template.length(); ) {
            char c = template.charAt(at++);
            int escape = c == '\\' && at < template.length() ? "tn0\\".indexOf(template.charAt(at)) : -1;
            if (escape >= 0 || ((c == '{' || c == '}') && template.startsWith(String.valueOf(c), at))) {
                text.append(escape >= 0 ? "\t\n\0\\".charAt(escape) : c);
                at++;
            } else if (c == '{') {
                int close = template.indexOf('}', at);
                if (close < 0) {
                    throw malformed("a { is never closed");
                }
                fields.add(field(text.toString(), template.substring(at, close)));
                text.setLength(0);
                at = close + 1;
            } else {
                text.append(c);
            }
        }
        after = text.toString();
    }

    private Field field(String before, String inside) {
        Matcher field = FIELD.matcher(inside);
        if (!field.matches()) {
            throw malformed(Printable.quoted("{" + inside + "}") + " is no field");
        }
        Name name = Name.valueOf(field.group(1).toUpperCase(Locale.ROOT));
        int decimals = field.group(4) != null ? Integer.parseInt(field.group(4)) : field.group(5) != null ? 0 : -1;
        if (decimals >= 0 && !name.isNumber()) {
            throw malformed("{" + field.group(1) + "} is no number");
        }
        boolean toRight =
                field.group(2) == null ? name.isNumber() : field.group(2).equals(">");
        return new Field(
                before, name, toRight, field.group(3) == null ? 0 : Integer.parseInt(field.group(3)), decimals);
    }

    private IllegalArgumentException malformed(String problem) {
        return new IllegalArgumentException("bad format " + Printable.quoted(template) + ": " + problem
                + "; write {path}, {rel}, {name}, {size}, {size_kb}, {size_mb:.2f} or {mtime}, and {{ for a brace");
    }

    boolean needsMetadata() {
        return fields.stream()
                .anyMatch(field -> field.name() == Name.MTIME || field.name().isNumber());
    }

    void print(Entry entry, byte[] prefix, Output out) {
        for (Field field : fields) {
            String value = value(field, entry, prefix);
            String padding = " ".repeat(Math.max(0, field.width() - value.codePointCount(0, value.length())));
            out.print(field.before()).untrusted(Names.encode(field.toRight() ? padding + value : value + padding));
        }
        out.print(after);
    }

    private static String value(Field field, Entry entry, byte[] prefix) {
        byte[] relative = entry.relativeBytes();
        return switch (field.name()) {
            case PATH -> Names.decode(prefix) + Names.decode(relative);
            case REL -> Names.decode(relative);
            case NAME -> Names.decode(relative, Names.nameStart(relative), relative.length);
            case MTIME -> entry.modified().toString();
            case SIZE -> number(entry.size(), 1, field.decimals());
            case SIZE_KB -> number(entry.size(), 1 << 10, field.decimals());
            case SIZE_MB -> number(entry.size(), 1 << 20, field.decimals());
        };
    }

    private static String number(long bytes, int unit, int decimals) {
        if (decimals >= 0) {
            return BigDecimal.valueOf(bytes)
                    .divide(BigDecimal.valueOf(unit), decimals, RoundingMode.HALF_EVEN)
                    .toPlainString();
        }
        return unit == 1
                ? Long.toString(bytes)
                : BigDecimal.valueOf((double) bytes / unit).toPlainString();
    }
}
