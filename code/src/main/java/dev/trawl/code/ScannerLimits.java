package dev.trawl.code;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses text that is nested far deeper than any program.
 *
 * <p>The grammars of Python, Kotlin and Ruby keep what is open in 1,024 bytes, and abort the process when that is too
 * little. These checks count all that could be open at once, so they need not understand the text.
 */
final class ScannerLimits {
    private static final int MAX_BRACKETS = 2000;
    private static final int MAX_ANGLES = 500;
    private static final int MAX_INDENTATIONS = 300;
    private static final int MAX_STATE = 1000;
    private static final int MAX_HEREDOC_WORD = 200;

    /** The start of code in a string, unless that plainly ends before another string could be left open. */
    private static final String OPEN_CODE =
            "\\{(?!(?:[^\"'`/%<{}\\n]|\"[^\"$#\\\\\\n]*+\"|'[^'\"\\\\\\n]*+'){0,200}+})";

    private static final Pattern KOTLIN_CODE = Pattern.compile("\\$" + OPEN_CODE);
    private static final Pattern RUBY_CODE = Pattern.compile("#" + OPEN_CODE);
    private static final Pattern HEREDOC = Pattern.compile("<<(?=[-~]?+(?:(['\"`])|[\\w[^\\x00-\\x7F]]))[-~]?+");

    private ScannerLimits() {}

    /** The text to parse, which is as long as the given one. */
    static String checked(Language language, SourceText source) throws NotParsed {
        String text = source.text;
        if (hasTooManyBrackets(text)
                || (language == Language.PYTHON && indentations(text) > MAX_INDENTATIONS)
                || (language == Language.KOTLIN
                        && KOTLIN_CODE.matcher(text).results().count() > MAX_STATE / 2)) {
            throw NotParsed.tooDeep();
        }
        return language == Language.RUBY ? withShortHeredocs(source) : text;
    }

    /** Each {@code <} may start type arguments, and the parser follows both readings at a cost that nothing can cut short. */
    private static boolean hasTooManyBrackets(String text) {
        int brackets = 0;
        int angles = 0;
        for (int at = 0; at < text.length() && brackets <= MAX_BRACKETS && angles <= MAX_ANGLES; at++) {
            switch (text.charAt(at)) {
                case '(', '[', '{' -> brackets++;
                case ')', ']', '}' -> brackets = Math.max(0, brackets - 1);
                case '<' -> {
                    boolean operator = text.startsWith("<<", at) || text.startsWith("<=", at);
                    angles += operator ? 0 : 1;
                    at += operator ? 1 : 0;
                }
                case '>' -> angles = Math.max(0, angles - 1);
                case ';' -> angles = 0;
                default -> {}
            }
            // A language without semicolons shows where a statement ends by a blank line or a brace.
            angles = text.startsWith("\n\n", at) || text.startsWith("}", at) ? 0 : angles;
        }
        return brackets > MAX_BRACKETS || angles > MAX_ANGLES;
    }

    /** How many different widths of indentation there are, measured as the grammar does. */
    private static int indentations(String text) {
        Set<Integer> widths = new HashSet<>();
        int width = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == ' ' || next == '\t') {
                width += next == ' ' ? 1 : 8;
            } else if (text.startsWith("\\\n", at) || text.startsWith("\\\r\n", at)) {
                at = text.indexOf('\n', at);
            } else {
                if (width > 0) {
                    widths.add(width);
                }
                width = 0;
            }
        }
        return widths.size();
    }

    /** Turns the start of a here document into an operator if its word is too long, as after a quote that is not closed. */
    private static String withShortHeredocs(SourceText source) throws NotParsed {
        String text = source.text;
        char[] changed = text.toCharArray();
        // A here document can be open beside another only if that starts on its line, or in the code in its text.
        int onOneLine = 0;
        int mostOnOneLine = 0;
        int line = 0;
        for (Matcher start = HEREDOC.matcher(text); start.find(); ) {
            int length = wordLength(text, start.end(), start.group(1));
            if (length > MAX_HEREDOC_WORD) {
                changed[start.start()] = '+';
                changed[start.start() + 1] = ' ';
            } else {
                onOneLine = length + 4 + (source.lineAt(start.start()) == line ? onOneLine : 0);
                line = source.lineAt(start.start());
                mostOnOneLine = Math.max(mostOnOneLine, onOneLine);
            }
        }
        long open = mostOnOneLine;
        for (Matcher code = RUBY_CODE.matcher(text); mostOnOneLine > 0 && open <= MAX_STATE && code.find(); ) {
            String rest = text.substring(code.end(), Math.min(text.length(), code.end() + 200));
            open += 5 + (rest.contains("<<") ? mostOnOneLine : 0);
        }
        if (open > MAX_STATE) {
            throw NotParsed.tooDeep();
        }
        return new String(changed);
    }

    private static int wordLength(String text, int start, @Nullable String quote) {
        int end = quote == null ? start : start + 1;
        while (end < text.length()
                && end - start <= MAX_HEREDOC_WORD
                && (quote == null
                        ? Character.isJavaIdentifierPart(text.charAt(end)) || text.charAt(end) > 127
                        : text.charAt(end) != quote.charAt(0))) {
            end++;
        }
        return end - start;
    }
}
