package dev.trawl.code;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Blanks out of C and C++ what only a preprocessor could make sense of, and what so leads the parser astray. Everything
 * else stays in its place.
 */
final class Preprocessor {
    /** Macros that stand for attributes, by the names that the kernel, the C++ libraries and most projects give them. */
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "__(?:init|exit|user|iomem|rcu|percpu|force|cold|weak|packed|sched|pure|ref|must_check|always_inline|bitwise"
                    + "|(?:maybe_|always_)?unused|read_mostly|ro_after_init|(?:init|exit)(?:data|const)|\\w*cacheline_aligned\\w*"
                    + "|aligned|printf|acquires|releases|must_hold|attribute__|attribute_const__|declspec|BEGIN_DECLS|END_DECLS)"
                    + "|noinline(?:_for_stack)?|asmlinkage|notrace|noinstr"
                    + "|_(?:GLIBCXX\\d*|LIBCPP)_(?:BEGIN|END|CONSTEXPR|NO[DET]|USE_|DEPREC|VISIB|ABI|HIDE|INLINE|CONST|PURE)\\w*"
                    + "|[A-Z][A-Z0-9_]*_(?:API|EXPORT|VISIBILITY|INLINE|NODISCARD|NOEXCEPT|CONSTEXPR\\d*)_?|Q_OBJECT");

    private static final Pattern MACRO = Pattern.compile("[A-Z_][A-Z0-9_]{3,}");
    private static final Pattern DIRECTIVE = Pattern.compile("[ \\t]*+#[ \\t]*+(\\w*+)");

    /** An open {@code #if}: the depth of braces at its start, and whether its other branches are left out. */
    private static final class Conditional {
        int braces;
        boolean skipping;
    }

    private final String text;
    private final char[] out;
    private final Deque<Conditional> conditionals = new ArrayDeque<>();
    private int braces;
    private int skipped;
    private int afterDirective;

    private Preprocessor(String text) {
        this.text = text;
        out = text.toCharArray();
    }

    static String simplify(String text) {
        return new Preprocessor(text).run();
    }

    private String run() {
        Matcher directive = DIRECTIVE.matcher(text);
        Matcher attribute = ATTRIBUTE.matcher(text);
        for (int at = 0, end; at < out.length; at = end) {
            char next = text.charAt(at);
            boolean blank = skipped > 0;
            if ((at == 0 || text.charAt(at - 1) == '\n')
                    && directive.region(at, out.length).lookingAt()) {
                end = directiveEnd(at);
                afterDirective = end;
                if (directive.group(1).equals("define")) {
                    blankMacroBody(directive.end(), end);
                    continue;
                }
                follow(directive.group(1));
                blank = true;
            } else if (Character.isJavaIdentifierPart(next)) {
                end = wordEnd(at);
                if (end - at > 4 && attribute.region(at, end).matches() && !text.startsWith(",", end)) {
                    end = takesArguments(at, end) ? argumentsEnd(end) : end;
                    blank |= end >= out.length || "(.-[)".indexOf(text.charAt(end)) < 0;
                } else if (!blank && (at == 0 || text.charAt(at - 1) == '\n') && text.startsWith("(", end)) {
                    end = simplifyMacroCall(at, end);
                }
            } else {
                end = tokenEnd(at);
                braces += blank ? 0 : next == '{' ? 1 : next == '}' ? -1 : 0;
            }
            if (blank) {
                blank(at, end);
            }
        }
        return new String(out);
    }

    /** Branches that each open or close a brace cannot all be read, so only the first of those is. */
    private void follow(String directive) {
        Conditional open = conditionals.peek();
        if (directive.startsWith("if")) {
            conditionals.push(new Conditional());
            conditionals.element().braces = braces;
        } else if (open != null && directive.startsWith("el") && !open.skipping && open.braces != braces) {
            open.skipping = true;
            skipped++;
        } else if (open != null && directive.equals("endif")) {
            skipped -= conditionals.pop().skipping ? 1 : 0;
        }
    }

    /** Leaves the name, and a body that any parser can read to its end. */
    private void blankMacroBody(int afterDefine, int end) {
        int at = afterDefine;
        while (at < end && (out[at] == ' ' || out[at] == '\t')) {
            at++;
        }
        at = Math.min(end, wordEnd(at));
        int last = end > at && out[end - 1] == '\n' ? end - 1 : end;
        if (at < last) {
            Arrays.fill(out, at, last, 'x');
            out[at] = ' ';
        }
    }

    /** A macro in capitals at the left margin either starts a function, or stands for declarations that are not there. */
    private int simplifyMacroCall(int name, int open) {
        int end = argumentsEnd(open);
        int next = end;
        while (next < out.length && Character.isWhitespace(text.charAt(next))) {
            next++;
        }
        if (end == open || !MACRO.matcher(text).region(name, open).matches()) {
            return open;
        } else if (text.startsWith("{", next)) {
            blank(open + 1, end - 1);
            out[name + 1] = followsType(name) ? out[name + 1] : ' ';
        } else if (text.startsWith("\n", end) || text.startsWith("\r", end) || text.startsWith(";", end)) {
            blank(name, followsType(name) ? name : end);
        }
        return end;
    }

    private boolean followsType(int line) {
        return line > 1
                && (Character.isJavaIdentifierPart(out[line - 2]) || out[line - 2] == '*')
                && line != afterDirective;
    }

    private boolean takesArguments(int word, int end) {
        return text.startsWith("(", end + (text.startsWith(" ((", end) ? 1 : 0)) && text.charAt(word) == '_';
    }

    private int argumentsEnd(int open) {
        int depth = 0;
        for (int at = open; at < Math.min(out.length, open + 500); at = tokenEnd(at)) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (depth == 0 && text.charAt(at) == ')') {
                return at + 1;
            }
        }
        return open;
    }

    private int wordEnd(int start) {
        int at = start;
        while (at < out.length && Character.isJavaIdentifierPart(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private int directiveEnd(int start) {
        int at = start;
        while (at < out.length && text.charAt(at) != '\n') {
            at = text.startsWith("\\\n", at) ? at + 2 : text.startsWith("\\\r\n", at) ? at + 3 : tokenEnd(at);
        }
        return Math.min(out.length, at + 1);
    }

    /** The end of a comment, a string or one other character. */
    private int tokenEnd(int start) {
        char first = text.charAt(start);
        if (first == '/' && (text.startsWith("/*", start) || text.startsWith("//", start))) {
            boolean block = text.charAt(start + 1) == '*';
            int end = text.indexOf(block ? "*/" : "\n", start + 2);
            return end < 0 ? out.length : block ? end + 2 : end;
        } else if (first != '"' && (first != '\'' || (start > 0 && Character.isDigit(text.charAt(start - 1))))) {
            return start + 1;
        }
        int at = start + 1;
        while (at < out.length && text.charAt(at) != first && text.charAt(at) != '\n') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(out.length, at < out.length && text.charAt(at) == first ? at + 1 : at);
    }

    private void blank(int from, int to) {
        for (int at = from; at < to; at++) {
            out[at] = out[at] == '\n' ? '\n' : ' ';
        }
    }
}
