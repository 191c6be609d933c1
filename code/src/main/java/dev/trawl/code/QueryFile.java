package dev.trawl.code;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * What a language's {@code .scm} file says about its definitions.
 *
 * <p>Each pattern of the tree-sitter query captures a definition under its {@linkplain DefinitionKind#label kind}, and
 * its {@code @name}. It may capture a {@code @scope} that it belongs to, and the {@code @body} at which its signature ends.
 * If two patterns capture one name, the first wins. {@code ; with: c} adds the patterns and lines of another file.
 *
 * <p>Each {@code ; line: REGEX} tells how a definition can look as text, so that files that only use a name need no parse.
 * It sees the name's line with {@code §} for the name, and then a little of what follows. Parentheses just after the name
 * are emptied. Together these must let every definition through, and may let uses through.
 */
record QueryFile(String patterns, Pattern definitionLine) {
    private static final Map<Language, QueryFile> READ = new ConcurrentHashMap<>();
    private static final String LINE = "; line: ";
    private static final String WITH = "; with: ";
    private static final int BEFORE = 300;
    private static final int AFTER = 60;
    private static final int PARAMETERS = 2000;

    static QueryFile of(Language language) {
        return READ.computeIfAbsent(language, key -> {
            List<String> lines = new ArrayList<>();
            String patterns = read(key.id(), lines);
            return new QueryFile(patterns, Pattern.compile(String.join("|", lines)));
        });
    }

    private static String read(String id, List<String> lines) {
        try (InputStream stream = Objects.requireNonNull(QueryFile.class.getResourceAsStream(id + ".scm"))) {
            StringBuilder patterns = new StringBuilder();
            for (String line : new String(stream.readAllBytes(), UTF_8).lines().toList()) {
                if (line.startsWith(LINE)) {
                    lines.add(line.substring(LINE.length()));
                }
                patterns.append(line.startsWith(WITH) ? read(line.substring(WITH.length()), lines) : line + "\n");
            }
            return patterns.toString();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    boolean mayDefine(String text, String name) {
        for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
            int end = at + name.length();
            if (isWordAt(text, at - 1) || (isWordAt(text, end) && isWordAt(text, end - 1))) {
                continue;
            }
            int start = text.lastIndexOf('\n', at) + 1;
            // Only the parser can judge a very long line, or a name such as operator==.
            if (at - start > BEFORE
                    || !isWordAt(text, at)
                    || !isWordAt(text, end - 1)
                    || name.contains(" ")
                    || definitionLine
                            .matcher(text.substring(start, at) + "§" + after(text, end))
                            .find()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isWordAt(String text, int at) {
        return at >= 0 && at < text.length() && (text.charAt(at) == '_' || Character.isLetterOrDigit(text.charAt(at)));
    }

    private static String after(String text, int name) {
        int at = name;
        while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
            at++;
        }
        if (!text.startsWith("(", at)) {
            return text.substring(name, Math.min(text.length(), at + AFTER));
        }
        int depth = 0;
        for (int end = Math.min(text.length(), at + PARAMETERS); at < end; at++) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (depth == 0) {
                return "(" + text.substring(at, Math.min(text.length(), at + AFTER));
            }
        }
        return "() {";
    }
}
