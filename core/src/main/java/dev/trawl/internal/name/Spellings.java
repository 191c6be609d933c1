package dev.trawl.internal.name;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a path that a person or a model gives may differ from its spelling on the disk. */
public final class Spellings {
    /** A path, and the lines that were named with it. A line that was not named is 0. */
    public record Pasted(String path, long firstLine, long lastLine) {}

    /** Each character of the first string looks like the one at its place in the second. */
    private static final String TYPOGRAPHIC = "‘’ʼ“”‐‑‒–—−";

    private static final String TYPED = "'''\"\"------";
    private static final String INVISIBLE = "\u00AD\u200B\u200E\u200F\u2060\uFE0F\uFEFF";

    /** Letters that Unicode does not take apart, and what is typed for them. */
    private static final String WHOLE = "øØłŁđĐßæÆœŒ";

    private static final List<String> APART = List.of("o", "O", "l", "L", "d", "D", "ss", "ae", "Ae", "oe", "Oe");

    /** Compiled only for a text that needs them, since that would slow down the start of a plain search. */
    private static final class Forms {
        /** The groups are the path, the first line and the last. */
        static final List<Pattern> ALL = List.of(
                Pattern.compile("(?:File )?\"(.+)\", line (\\d{1,15})().*"), // Python
                Pattern.compile("at (?:[^(]*\\()?(.+?):(\\d{1,15})()(?::\\d+)?\\)?"), // Node
                Pattern.compile("(.+?):(\\d{1,15})(?:-(\\d{1,15}))?(?::.*)?"), // compilers and grep
                Pattern.compile("(.+?)#L(\\d{1,15})(?:C\\d+)?(?:-L?(\\d{1,15})(?:C\\d+)?)?"), // links to code
                Pattern.compile("(.+?\\.\\w+)\\((\\d{1,15})()(?:, ?\\d+)?\\)(?::.*)?"), // tsc and MSBuild
                Pattern.compile("(.+?\\.\\w+)()():(?::.*)?")); // pytest
    }

    private Spellings() {}

    /** Takes off quotes, {@code file://}, and a place in the file such as {@code :45:7} or {@code #L10-L20}. */
    public static Pasted pasted(String text) {
        String path = text.strip();
        if (path.length() > 1 && path.endsWith(",")) {
            path = path.substring(0, path.length() - 1);
        }
        int last = path.length() - 1;
        if (last > 1 && "\"'`".indexOf(path.charAt(0)) >= 0 && path.charAt(last) == path.charAt(0)) {
            path = path.substring(1, last);
        }
        if (path.startsWith("file:///")) {
            path = path.substring("file://".length()).replace("%20", " ");
        }
        if (path.contains(":") || path.contains("#") || path.contains("(") || path.contains("\"")) {
            for (Pattern form : Forms.ALL) {
                Matcher found = form.matcher(path);
                if (found.matches()) {
                    return new Pasted(found.group(1), line(found, 2), line(found, 3));
                }
            }
        }
        return new Pasted(path, 0, 0);
    }

    private static long line(Matcher found, int group) {
        String digits = found.group(group);
        return digits == null || digits.isEmpty() ? 0 : Long.parseLong(digits);
    }

    /** The same for all texts that look alike: with any kind of space, dash or quote, and accents composed or not. */
    public static String look(String text) {
        StringBuilder look = new StringBuilder();
        for (char c : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
            int at = TYPOGRAPHIC.indexOf(c);
            if (INVISIBLE.indexOf(c) < 0) {
                look.append(at < 0 ? c : TYPED.charAt(at));
            }
        }
        return look.toString();
    }

    /** As {@link #look}, and without the accents of Latin, Greek and Cyrillic letters. */
    public static String withoutAccents(String text) {
        StringBuilder plain = new StringBuilder();
        for (char c : look(text).toCharArray()) {
            int at = WHOLE.indexOf(c);
            if (at >= 0) {
                plain.append(APART.get(at));
            } else if (c < 0x300 || c > 0x36F) {
                plain.append(c);
            }
        }
        return plain.toString();
    }
}
