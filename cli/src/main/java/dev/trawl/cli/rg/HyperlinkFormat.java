package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.Hyperlinks;
import dev.trawl.internal.name.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The address that a printed path links to, in terminals that know OSC 8.
 *
 * @param parts text at the even places, and the name of a variable between each two; empty for no links
 */
record HyperlinkFormat(List<String> parts) {
    static final HyperlinkFormat NONE = new HyperlinkFormat(List.of());

    static final List<String> NAMES = List.of(
            "default none cursor file grep+ kitty macvim textmate vscode vscode-insiders vscodium".split(" ", -1));

    private static final List<String> VARIABLES = List.of("path", "line", "column", "host", "wslprefix");

    static HyperlinkFormat of(FlagUse use) {
        String format = switch (use.value()) {
            case "none" -> "";
            case "default", "file" -> "file://{host}{path}";
            case "kitty" -> "file://{host}{path}#{line}";
            case "grep+" -> "grep+://{path}:{line}";
            case "macvim" -> "mvim://open?url=file://{path}&line={line}&column={column}";
            case "textmate" -> "txmt://open?url=file://{path}&line={line}&column={column}";
            case "cursor", "vscode", "vscode-insiders", "vscodium" -> use.value() + "://file{path}:{line}:{column}";
            default -> use.value();
        };
        if (format.isEmpty()) {
            return NONE;
        }
        HyperlinkFormat parsed = new HyperlinkFormat(split(format, use));
        if (!parsed.uses("path")) {
            throw use.invalid("a format with {path}, or one of " + String.join(", ", NAMES));
        } else if (parsed.uses("column") && !parsed.uses("line")) {
            throw use.invalid("{column} only beside {line}");
        } else if (!parsed.parts.getFirst().matches("(?s)[0-9A-Za-z+.-]+:.*")) {
            throw use.invalid("a format that starts with a scheme, such as file:");
        }
        return parsed;
    }

    private static List<String> split(String format, FlagUse use) {
        List<String> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < format.length(); ) {
            char c = format.charAt(i);
            if (c != '{' && c != '}') {
                text.append(c);
                i++;
            } else if (format.startsWith(c == '{' ? "{{" : "}}", i)) {
                text.append(c);
                i += 2;
            } else {
                int close = format.indexOf('}', i);
                if (close <= i || !VARIABLES.contains(format.substring(i + 1, close))) {
                    throw use.invalid("only {" + String.join("}, {", VARIABLES) + "}, and {{ or }} for a brace");
                }
                parts.add(text.toString());
                parts.add(format.substring(i + 1, close));
                text.setLength(0);
                i = close + 1;
            }
        }
        parts.add(text.toString());
        return List.copyOf(parts);
    }

    boolean isOn() {
        return !parts.isEmpty();
    }

    boolean uses(String variable) {
        for (int i = 1; i < parts.size(); i += 2) {
            if (parts.get(i).equals(variable)) {
                return true;
            }
        }
        return false;
    }

    /** This format with a variable filled in for good. */
    HyperlinkFormat with(String variable, String value) {
        List<String> filled = new ArrayList<>();
        for (int i = 0; i < parts.size(); i += 2) {
            if (i > 0 && parts.get(i - 1).equals(variable)) {
                filled.add(filled.removeLast() + value + parts.get(i));
            } else {
                filled.addAll(parts.subList(Math.max(0, i - 1), i + 1));
            }
        }
        return new HyperlinkFormat(List.copyOf(filled));
    }

    /** This format for one file, given its real path. */
    HyperlinkFormat withPath(Path real) {
        return with("path", Hyperlinks.escaped(Names.text(real), false));
    }

    /** Starts a link, once only the line and the column are left to fill in. One that is not known is 0. */
    void open(long line, long column, PrintBuffer out) {
        StringBuilder link = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            if (i % 2 == 0) {
                link.append(parts.get(i));
            } else {
                link.append(Math.max(1, parts.get(i).equals("line") ? line : column));
            }
        }
        out.escape(Hyperlinks.to(link.toString()));
    }

    void close(PrintBuffer out) {
        out.escape(Hyperlinks.to(""));
    }
}
