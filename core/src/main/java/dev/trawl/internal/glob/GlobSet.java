package dev.trawl.internal.glob;

import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Printable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Globs as they stand in one directory of a walk. {@link #matches} judges a name in that directory, and {@link #enter}
 * gives the set for a subdirectory, so no path is ever matched from its start again. The last glob to match decides.
 */
public final class GlobSet {
    /** The most characters in a glob. */
    public static final int MOST_CHARACTERS = 4096;

    private final Rule[] rules;
    private final Spelling spelling;
    private final boolean sameAtEveryDepth;

    private GlobSet(Rule[] rules, Spelling spelling) {
        this.rules = rules;
        this.spelling = spelling;
        boolean same = true;
        for (Rule rule : rules) {
            same &= rule.anyDepth && rule.below == null;
        }
        sameAtEveryDepth = same;
    }

    /**
     * Compiles users' globs.
     *
     * @throws IllegalArgumentException with a message that quotes a malformed glob and shows a valid form
     */
    public static GlobSet of(List<String> globs, boolean caseSensitive) {
        Spelling spelling = caseSensitive ? Spelling.UNICODE : Spelling.UNICODE_ANY_CASE;
        List<Rule> rules = new ArrayList<>();
        for (String glob : globs) {
            try {
                for (String plain : Braces.expand(composed(glob), spelling)) {
                    rules.add(GlobParser.user(plain, spelling));
                }
            } catch (MalformedGlob problem) {
                throw new IllegalArgumentException(
                        "bad glob " + Printable.quoted(glob) + ": " + problem.getMessage(), problem);
            }
        }
        return new GlobSet(rules.toArray(new Rule[0]), spelling);
    }

    private static String composed(String glob) {
        if (glob.isEmpty()) {
            throw new MalformedGlob("it is empty; write '*' to match everything");
        } else if (glob.length() > MOST_CHARACTERS) {
            throw new MalformedGlob("it is longer than " + MOST_CHARACTERS + " characters; give several shorter ones");
        }
        for (int i = 0; i < glob.length(); i++) {
            if (glob.charAt(i) >= 0x80) {
                return Normalizer.normalize(glob, Normalizer.Form.NFC);
            }
        }
        return glob;
    }

    /** An empty set in git's dialect, for {@link #withIgnorePatterns}. */
    public static GlobSet forGit(boolean ignoreCase) {
        return new GlobSet(new Rule[0], ignoreCase ? Spelling.BYTES_ANY_CASE : Spelling.BYTES);
    }

    /** Adds an ignore file's patterns, one byte a character, which start here and outrank those already in the set. */
    public GlobSet withIgnorePatterns(List<String> patterns) {
        Rule[] all = Arrays.copyOf(rules, rules.length + patterns.size());
        int count = rules.length;
        for (String pattern : patterns) {
            try {
                all[count] = GlobParser.git(pattern, spelling);
                count++;
            } catch (MalformedGlob matchesNothing) {
                // Git gives no error for these either.
            }
        }
        return new GlobSet(Arrays.copyOf(all, count), spelling);
    }

    /** Whether nothing here or below can match. */
    public boolean isEmpty() {
        return rules.length == 0;
    }

    public boolean matches(byte[] name, boolean directory) {
        return matches(name, 0, name.length, directory);
    }

    public boolean matches(byte[] name, int from, int to, boolean directory) {
        if (rules.length == 0) {
            return false;
        }
        byte[] respelled = spelling.respell(name, from, to);
        return respelled == null
                ? decide(name, from, to, directory)
                : decide(respelled, 0, respelled.length, directory);
    }

    private boolean decide(byte[] name, int from, int to, boolean directory) {
        for (int i = rules.length - 1; i >= 0; i--) {
            Rule rule = rules[i];
            if (rule.below == null && (directory || !rule.directoriesOnly) && rule.segment.matches(name, from, to)) {
                return !rule.negated;
            }
        }
        return false;
    }

    /** Judges a whole relative path, whose names are parted by {@code /}. */
    public boolean matchesPath(String path, boolean directory) {
        GlobSet set = this;
        int start = 0;
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', start)) {
            set = set.enter(Names.encode(path.substring(start, slash)));
            start = slash + 1;
        }
        return set.matches(Names.encode(path.substring(start)), directory);
    }

    @SuppressWarnings("ReferenceEquality")
    public GlobSet enter(byte[] directoryName) {
        if (sameAtEveryDepth) {
            return this;
        }
        byte[] respelled = spelling.respell(directoryName, 0, directoryName.length);
        byte[] name = respelled == null ? directoryName : respelled;
        Rule[] inside = new Rule[2 * rules.length];
        int count = 0;
        for (Rule rule : rules) {
            // One glob's rules stay side by side and in order, so a repeat can only be of the rule added last.
            if (rule.anyDepth && (count == 0 || inside[count - 1] != rule)) {
                inside[count++] = rule;
            }
            if (rule.below != null && rule.segment.matches(name, 0, name.length)) {
                inside[count++] = rule.below;
            }
        }
        return new GlobSet(Arrays.copyOf(inside, count), spelling);
    }
}
