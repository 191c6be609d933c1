package dev.trawl.internal.glob;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites a glob of ripgrep's dialect in git's. Ripgrep's has {@code {a,b}}, and neither names nor escapes inside a
 * class. In both, a character of the text stands for one byte.
 */
public final class RipgrepGlob {
    // These stand for wildcards until the choices have been joined, which could put two stars side by side.
    private static final char STAR = '\u0100';
    private static final char DOUBLE_STAR = '\u0101';

    /** Each class that matches a slash doubles the patterns, so past this many it matches only within a name. */
    private static final int MAX_TO_DOUBLE = 64;

    private final String glob;
    private final boolean allowsOpenBracket;
    private int at;

    private RipgrepGlob(String glob, boolean allowsOpenBracket) {
        this.glob = glob;
        this.allowsOpenBracket = allowsOpenBracket;
    }

    /**
     * The patterns for {@link GlobSet#withIgnorePatterns} that together mean the same as a line; none for a comment.
     *
     * @param inIgnoreFile whether a {@code [} that is never closed is plain text, and no mistake
     * @throws IllegalArgumentException with a message that quotes a malformed glob
     */
    public static List<String> toGit(String line, boolean inIgnoreFile) {
        String glob = line.endsWith("\\ ") ? line : line.stripTrailing();
        if (glob.isEmpty() || glob.startsWith("#")) {
            return List.of();
        }
        boolean negated = glob.startsWith("!");
        glob = negated ? glob.substring(1) : glob;
        boolean anchored = glob.startsWith("/");
        glob = anchored ? glob.substring(1) : glob;
        boolean directoriesOnly = glob.endsWith("/");
        glob = glob.substring(0, glob.length() - (glob.endsWith("\\/") ? 2 : directoriesOnly ? 1 : 0));
        anchored |= glob.contains("/");
        List<String> patterns = new ArrayList<>();
        // With nothing after it, the "**/" that stands before every loose name matches anything.
        for (String plain : expand(glob.isEmpty() && !anchored ? "*" : glob, line, inIgnoreFile)) {
            if (!plain.endsWith("/")) {
                StringBuilder pattern = new StringBuilder(negated ? "!" : "").append(anchored ? "/" : "**/");
                patterns.add(pattern.append(withStars(plain))
                        .append(directoriesOnly ? "/" : "")
                        .toString());
            }
        }
        return patterns;
    }

    private static String withStars(String marked) {
        StringBuilder git = new StringBuilder();
        for (int i = 0; i < marked.length(); i++) {
            char c = marked.charAt(i);
            if (c == DOUBLE_STAR) {
                git.append("**");
            } else if (c != STAR) {
                git.append(c);
            } else if (i == 0 || marked.charAt(i - 1) != STAR) {
                git.append('*');
            }
        }
        return git.toString();
    }

    private static List<String> expand(String glob, String line, boolean inIgnoreFile) {
        try {
            return new RipgrepGlob(glob, inIgnoreFile).sequence(0);
        } catch (MalformedGlob problem) {
            throw new IllegalArgumentException(
                    "bad glob " + Printable.quoted(Names.decode(line.getBytes(ISO_8859_1))) + ": "
                            + problem.getMessage(),
                    problem);
        }
    }

    /** Reads to the end or, inside braces, to the comma or brace that ends one choice. */
    private List<String> sequence(int depth) {
        List<String> expanded = List.of("");
        StringBuilder plain = new StringBuilder();
        while (at < glob.length() && (depth == 0 || ",}".indexOf(glob.charAt(at)) < 0)) {
            char c = glob.charAt(at++);
            switch (c) {
                case '{' -> {
                    expanded = product(expanded, plain, choices(depth + 1));
                    plain.setLength(0);
                }
                case '}' -> throw new MalformedGlob("a } is never opened; write '\\}' for the brace");
                case '[' -> {
                    expanded = product(expanded, plain, readClass(expanded.size() < MAX_TO_DOUBLE));
                    plain.setLength(0);
                }
                case '*' -> plain.append(readStars(depth));
                case '\\' -> {
                    if (at == glob.length()) {
                        throw new MalformedGlob("it ends in a backslash; write '\\\\' for the backslash itself");
                    }
                    plain.append(c).append(glob.charAt(at++));
                }
                default -> plain.append(c);
            }
        }
        return product(expanded, plain, List.of(""));
    }

    /** An empty choice counts only if there is no other. */
    private List<String> choices(int depth) {
        List<String> choices = new ArrayList<>();
        do {
            checkSize(Math.max(depth, choices.size()));
            for (String choice : sequence(depth)) {
                if (!choice.isEmpty()) {
                    choices.add(choice);
                }
            }
            if (at == glob.length()) {
                throw new MalformedGlob("a { is never closed; write '*.{c,h}' for a choice, or '\\{' for the brace");
            }
        } while (glob.charAt(at++) == ',');
        return choices.isEmpty() ? List.of("") : choices;
    }

    private static List<String> product(List<String> starts, StringBuilder middle, List<String> ends) {
        checkSize(starts.size() * ends.size());
        List<String> all = new ArrayList<>();
        for (String start : starts) {
            for (String end : ends) {
                all.add(start.concat(middle.toString()).concat(end));
            }
        }
        return all;
    }

    private static void checkSize(int patterns) {
        if (patterns > Braces.MAX_EXPANSIONS) {
            throw Braces.tooMany();
        }
    }

    /** Two stars span directories only as a whole segment. */
    private char readStars(int depth) {
        boolean starts = at == 1 || (depth == 0 ? "/" : "/{,").indexOf(glob.charAt(at - 2)) >= 0;
        boolean ends = at + 1 >= glob.length()
                || glob.charAt(at + 1) == '/'
                || (depth > 0 && glob.startsWith("/", at - 2) && ",}".indexOf(glob.charAt(at + 1)) >= 0);
        if (!glob.startsWith("*", at)) {
            return STAR;
        }
        at++;
        return starts && ends ? DOUBLE_STAR : STAR;
    }

    /** Unlike git's, a class can match a slash, which is then a choice of its own. */
    private List<String> readClass(boolean maySplit) {
        boolean negated = glob.startsWith("!", at) || glob.startsWith("^", at);
        int first = negated ? at + 1 : at;
        int close = glob.indexOf(']', first + 1);
        if (close < 0) {
            if (!allowsOpenBracket) {
                throw new MalformedGlob("a [ is never closed; write '[a-c]' for a choice, or '\\[' for the bracket");
            }
            return List.of("\\[");
        }
        StringBuilder git = new StringBuilder(negated ? "[!" : "[");
        boolean listsSlash = false;
        for (int i = first; i < close; i++) {
            char low = glob.charAt(i);
            char high = low;
            while (i + 2 < close && glob.charAt(i + 1) == '-') {
                i += 2;
                high = glob.charAt(i);
                if (high < low) {
                    throw new MalformedGlob("a range runs backwards; write it as in '[a-z]'");
                }
            }
            listsSlash |= low <= '/' && '/' <= high;
            git.append('\\').append(low).append("-\\").append(high);
        }
        at = close + 1;
        String members = git.append(']').toString();
        return maySplit && listsSlash != negated ? List.of(members, "/") : List.of(members);
    }
}
