package dev.trawl.internal.glob;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Globs as they stand in one directory of a walk. {@link #matches} judges a name in that directory, and {@link #enter}
 * gives the set for a subdirectory, so no path is ever matched from its start again. The last glob to match decides.
 */
public final class GlobSet {
    /** The most characters in a glob. */
    public static final int MAX_CHARACTERS = 4096;

    /** From this many rules on, it pays to work out a name's signature, which rules most of them out at a glance. */
    private static final int MANY_RULES = 6;

    private final Rule[] rules;
    private final Spelling spelling;
    private final boolean sameAtEveryDepth;

    private final @Nullable Replacement replacement;

    /** Globs that take over in the directory that some names lead to. */
    private record Replacement(List<String> way, GlobSet globs) {
        boolean startsWith(byte[] name, int from, int to) {
            return way.getFirst().equals(Names.decode(name, from, to));
        }
    }

    private GlobSet(Rule[] rules, Spelling spelling) {
        this(rules, spelling, null);
    }

    private GlobSet(Rule[] rules, Spelling spelling, @Nullable Replacement replacement) {
        this.replacement = replacement;
        this.rules = rules;
        this.spelling = spelling;
        boolean same = replacement == null;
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
        return of(globs, caseSensitive, MAX_CHARACTERS);
    }

    /** As {@link #of}, for globs that were made from paths, and so may be of any length. */
    public static GlobSet ofAnyLength(List<String> globs, boolean caseSensitive) {
        return of(globs, caseSensitive, Integer.MAX_VALUE);
    }

    /** The glob that matches just this text. */
    public static String escape(String text) {
        StringBuilder glob = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            glob.append("*?[{\\".indexOf(text.charAt(i)) >= 0 ? "\\" : "").append(text.charAt(i));
        }
        return glob.toString();
    }

    private static GlobSet of(List<String> globs, boolean caseSensitive, int maxCharacters) {
        Spelling spelling = caseSensitive ? Spelling.UNICODE : Spelling.UNICODE_ANY_CASE;
        List<Rule> rules = new ArrayList<>();
        for (String glob : globs) {
            try {
                for (String plain : Braces.expand(composed(glob, maxCharacters), spelling)) {
                    rules.add(GlobParser.user(plain, spelling));
                }
            } catch (MalformedGlob problem) {
                throw new IllegalArgumentException(
                        "bad glob " + Printable.quoted(glob) + ": " + problem.getMessage(), problem);
            }
        }
        return new GlobSet(rules.toArray(new Rule[0]), spelling);
    }

    private static String composed(String glob, int maxCharacters) {
        if (glob.isEmpty()) {
            throw new MalformedGlob("it is empty; write '*' to match everything");
        } else if (glob.length() > maxCharacters) {
            throw new MalformedGlob("it is longer than " + MAX_CHARACTERS + " characters; give several shorter ones");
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

    /** This set, except that another takes over in the directory that some names lead to. No names change nothing. */
    public GlobSet replacedBelow(List<String> way, GlobSet there) {
        return way.isEmpty() || there.isEmpty() ? this : new GlobSet(rules, spelling, new Replacement(way, there));
    }

    /**
     * Adds the rules of another set, which outrank those of this one. Both have the same spelling, and if one is
     * {@linkplain #replacedBelow replaced} somewhere, the other is replaced there too.
     */
    public GlobSet plus(GlobSet later) {
        if (isEmpty() || later.isEmpty()) {
            return isEmpty() ? later : this;
        }
        Rule[] all = Arrays.copyOf(rules, rules.length + later.rules.length);
        System.arraycopy(later.rules, 0, all, rules.length, later.rules.length);
        GlobSet both = new GlobSet(all, spelling);
        return replacement == null || later.replacement == null
                ? both
                : both.replacedBelow(replacement.way, replacement.globs.plus(later.replacement.globs));
    }

    /** Whether only an entry's name decides, and not where it is. */
    public boolean isSameAtEveryDepth() {
        return sameAtEveryDepth;
    }

    /**
     * For each glob, the runs of plain characters that a name needs to match it here, composed and, where case does not
     * count, in lower case. A slash marks the start or the end of the name: {@code *.rs} gives {@code .rs/}.
     */
    public List<List<String>> literals() {
        List<List<String>> literals = new ArrayList<>();
        for (Rule rule : rules) {
            literals.add(rule.segment.literals());
        }
        return literals;
    }

    /** Whether nothing here or below can match. */
    public boolean isEmpty() {
        return rules.length == 0 && replacement == null;
    }

    public boolean matches(byte[] name, boolean directory) {
        return matches(name, 0, name.length, directory);
    }

    public boolean matches(byte[] name, int from, int to, boolean directory) {
        return judge(name, from, to, directory) == Verdict.MATCH;
    }

    public Verdict judge(byte[] name, int from, int to, boolean directory) {
        if (replacement != null && replacement.way.size() == 1 && replacement.startsWith(name, from, to)) {
            // To the globs that start in a directory, its own path is empty.
            return replacement.globs.judge(name, from, from, directory);
        } else if (rules.length == 0) {
            return Verdict.NONE;
        }
        byte[] respelled = spelling.respell(name, from, to);
        return respelled == null
                ? decide(name, from, to, directory)
                : decide(respelled, 0, respelled.length, directory);
    }

    private Verdict decide(byte[] name, int from, int to, boolean directory) {
        long lacking = rules.length < MANY_RULES ? 0 : ~Segment.signature(name, from, to);
        for (int i = rules.length - 1; i >= 0; i--) {
            Rule rule = rules[i];
            if ((rule.signature & lacking) == 0
                    && rule.below == null
                    && (directory || !rule.directoriesOnly)
                    && rule.segment.matches(name, from, to)) {
                return rule.negated ? Verdict.NEGATED : Verdict.MATCH;
            }
        }
        return Verdict.NONE;
    }

    /** Judges a whole relative path, whose names are separated by {@code /}. */
    public boolean matchesPath(String path, boolean directory) {
        GlobSet set = this;
        int start = 0;
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', start)) {
            set = set.enter(Names.encode(path.substring(start, slash)));
            start = slash + 1;
        }
        return set.matches(Names.encode(path.substring(start)), directory);
    }

    public GlobSet enter(byte[] directoryName) {
        if (replacement == null || !replacement.startsWith(directoryName, 0, directoryName.length)) {
            return ownRulesIn(directoryName);
        }
        List<String> rest = replacement.way.subList(1, replacement.way.size());
        return rest.isEmpty() ? replacement.globs : ownRulesIn(directoryName).replacedBelow(rest, replacement.globs);
    }

    @SuppressWarnings("ReferenceEquality")
    private GlobSet ownRulesIn(byte[] directoryName) {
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
