package dev.trawl.cli.exec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A program and its arguments, with fd's placeholders for a path. */
public final class CommandTemplate {
    private static final Pattern TOKEN = Pattern.compile("\\{\\{|\\}\\}|\\{(?:|/|//|\\.|/\\.)\\}(?!\\})");

    /** One argument: fixed text and placeholders in turn, with text first and last. */
    private record Word(List<String> parts, ExecStyle style) {
        static Word parse(String word, ExecStyle style) {
            List<String> parts = new ArrayList<>();
            StringBuilder text = new StringBuilder();
            boolean keepsBraces = style.keepsPairedBraces() && !word.contains("{{") && isBalanced(word);
            int at = 0;
            for (Matcher token = TOKEN.matcher(word); token.find(); at = token.end()) {
                text.append(word, at, token.start());
                if (keepsBraces && token.group().equals("}}")) {
                    text.append("}}");
                } else if (token.group().equals("{{") || token.group().equals("}}")) {
                    text.append(token.group().charAt(0));
                } else {
                    parts.add(text.toString());
                    parts.add(token.group());
                    text.setLength(0);
                }
            }
            parts.add(text.append(word, at, word.length()).toString());
            return new Word(parts, style);
        }

        /** As in a program for awk or jq, where two closing braces end two blocks. */
        private static boolean isBalanced(String word) {
            int depth = 0;
            for (int i = 0; i < word.length() && depth >= 0; i++) {
                depth += word.charAt(i) == '{' ? 1 : word.charAt(i) == '}' ? -1 : 0;
            }
            return depth == 0;
        }

        boolean hasPlaceholder() {
            return parts.size() > 1;
        }

        String fill(String path) {
            StringBuilder filled = new StringBuilder();
            for (int i = 0; i < parts.size(); i++) {
                filled.append(
                        i % 2 == 0
                                ? parts.get(i)
                                : partOf(path, parts.get(i), style).replace("/", style.separator()));
            }
            return filled.toString();
        }
    }

    private final List<Word> words = new ArrayList<>();

    /** Without a placeholder, the path is the last argument. */
    CommandTemplate(List<String> typed, boolean batch, ExecStyle style) {
        int withPlaceholder = 0;
        for (String word : typed) {
            words.add(Word.parse(word, style));
            withPlaceholder += words.getLast().hasPlaceholder() ? 1 : 0;
        }
        if (withPlaceholder == 0) {
            words.add(Word.parse("{}", style));
        } else if (batch && (withPlaceholder > 1 || fixedProgram() == null)) {
            throw new IllegalArgumentException(
                    "--exec-batch takes a placeholder in one argument only, after the program; or write --exec");
        }
    }

    /** Fills one text with placeholders, which is no command. */
    public static UnaryOperator<String> format(String text, ExecStyle style) {
        return Word.parse(text, style)::fill;
    }

    /** Null if the path names the program. */
    @Nullable
    String fixedProgram() {
        return words.getFirst().hasPlaceholder() ? null : words.getFirst().fill("");
    }

    /** The command line, in which an argument with a placeholder stands once for each path. */
    List<String> fill(List<String> paths) {
        List<String> line = new ArrayList<>();
        for (Word word : words) {
            for (String path : word.hasPlaceholder() ? paths : List.of("")) {
                line.add(word.fill(path));
            }
        }
        return line;
    }

    private static String partOf(String path, String placeholder, ExecStyle style) {
        int name = path.lastIndexOf('/') + 1;
        int dot = path.lastIndexOf('.');
        int stemEnd = dot > name ? dot : path.length();
        return switch (placeholder) {
            case "{/}" -> path.substring(name);
            case "{//}" -> name == 0 ? "." : path.substring(0, Math.max(1, name - 1));
            case "{.}" -> path.substring(style.bareStems() && path.startsWith("./") ? 2 : 0, stemEnd);
            case "{/.}" -> path.substring(name, stemEnd);
            default -> path;
        };
    }
}
