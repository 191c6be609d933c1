package dev.trawl.cli.fd;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Rewrites one of fd's globs as a regex over bytes, since it is matched against a whole name or a whole path. */
final class GlobRegex {
    private static final int MAX_NESTING = 64;

    private final String typed;
    /** A character for each byte. */
    private final String glob;

    private int at;

    private GlobRegex(String typed) {
        this.typed = typed;
        glob = new String(Names.encode(typed), StandardCharsets.ISO_8859_1);
    }

    static String of(String glob) {
        return "^" + new GlobRegex(glob).sequence(0) + "$";
    }

    /** Reads to the end or, inside braces, to the comma or brace that ends one choice. */
    private String sequence(int depth) {
        StringBuilder regex = new StringBuilder();
        while (at < glob.length() && (depth == 0 || ",}".indexOf(glob.charAt(at)) < 0)) {
            char c = glob.charAt(at++);
            regex.append(
                    switch (c) {
                        case '?' -> "[^/]";
                        case '*' -> stars(regex.isEmpty() || glob.charAt(at - 2) == '/', depth);
                        case '[' -> set();
                        case '{' -> choices(depth + 1);
                        case '}' -> throw malformed("a } is never opened; write '\\}' for the brace");
                        case '\\' -> {
                            if (at == glob.length()) {
                                throw malformed("it ends in a backslash; write '\\\\' for the backslash itself");
                            }
                            yield literal(glob.charAt(at++));
                        }
                        default -> literal(c);
                    });
        }
        return regex.toString();
    }

    private static String literal(char c) {
        return c < 0x80 && Character.isLetterOrDigit(c)
                ? String.valueOf(c)
                : "\\x" + HexFormat.of().toHexDigits((byte) c);
    }

    /** Two stars span directories only as a whole segment. */
    private String stars(boolean startsSegment, int depth) {
        if (!startsSegment || !glob.startsWith("*", at)) {
            return "[^/]*";
        } else if (glob.startsWith("/", ++at)) {
            return ++at == glob.length() ? ".*" : "(?:.*/)?";
        }
        return at == glob.length() || (depth > 0 && ",}".indexOf(glob.charAt(at)) >= 0) ? ".*" : "[^/]*";
    }

    /** An empty choice counts only if there is no other. */
    private String choices(int depth) {
        if (depth > MAX_NESTING) {
            throw malformed("its braces lie more than " + MAX_NESTING + " deep; give a simpler one");
        }
        List<String> choices = new ArrayList<>();
        do {
            choices.add(sequence(depth));
            choices.remove("");
            if (at == glob.length()) {
                throw malformed("a { is never closed; write '*.{c,h}' for a choice, or '\\{' for the brace");
            }
        } while (glob.charAt(at++) == ',');
        return "(?:" + String.join("|", choices) + ")";
    }

    private String set() {
        boolean negated = glob.startsWith("!", at) || glob.startsWith("^", at);
        int first = negated ? at + 1 : at;
        int close = glob.indexOf(']', first + 1);
        if (close < 0) {
            throw malformed("a [ is never closed; write '[a-c]' for a choice, or '\\[' for the bracket");
        }
        StringBuilder set = new StringBuilder(negated ? "[^" : "[");
        for (int i = first; i < close; i++) {
            set.append(literal(glob.charAt(i)));
            if (i + 2 < close && glob.charAt(i + 1) == '-') {
                if (glob.charAt(i + 2) < glob.charAt(i)) {
                    throw malformed("a range runs backwards; write it as in '[a-z]'");
                }
                i += 2;
                set.append('-').append(literal(glob.charAt(i)));
            }
        }
        at = close + 1;
        return set.append(']').toString();
    }

    private IllegalArgumentException malformed(String why) {
        return new IllegalArgumentException("error parsing glob " + Printable.quoted(typed) + ": " + why);
    }
}
