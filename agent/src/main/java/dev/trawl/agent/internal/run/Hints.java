package dev.trawl.agent.internal.run;

import dev.trawl.Query;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.StreamInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notices the likely slips in a request, and says what to write instead. Every face's hints come from here. */
final class Hints {
    private final Request request;
    private final Invocation invocation;
    private final boolean typedInShell;
    private @Nullable GrepOptions search;
    private List<String> regexHints = List.of();
    private List<String> globs = List.of();

    Hints(Request request, Invocation invocation, boolean typedInShell) {
        this.request = request;
        this.invocation = invocation;
        this.typedInShell = typedInShell;
    }

    /** Says that the run is a search of contents, and which of its operands were taken as globs. */
    void searching(GrepOptions newSearch, List<String> ofRegex, List<String> newGlobs) {
        search = newSearch;
        regexHints = ofRegex;
        globs = newGlobs;
    }

    /** Those about the regex's syntax, and at most one other. The query is the last that ran, if any did. */
    List<String> after(@Nullable Query query, List<String> patterns, boolean foundAny) {
        List<String> hints = new ArrayList<>(regexHints);
        String hint = search == null ? null : aboutRegex(search, foundAny);
        if (hint == null && (search == null || !foundAny)) {
            hint = aboutPatterns(query, search == null ? patterns : globs, foundAny);
        }
        if (hint == null && search != null && !foundAny && typedInShell && missedPipe()) {
            hint = "that searched the directory; to search standard input, add the operand -";
        }
        if (hint != null) {
            hints.add(hint);
        }
        if (!typedInShell) {
            hints.replaceAll(Hints::withFields);
        }
        return hints;
    }

    /** Names an option as a caller who has no flags knows it. */
    private static String withFields(String hint) {
        String named = hint;
        for (Option<?> option : GrepFlags.FIELDS) {
            if (option.isInJson() && !option.name().isEmpty()) {
                named = named.replaceAll(" --" + option.name() + "(?![\\w-])", " " + option.field());
            }
        }
        return named;
    }

    /** Scripts often leave a pipe on standard input that means nothing, so this is only for a person at a terminal. */
    private boolean missedPipe() {
        return !request.has(GrepFlags.PATHS)
                && invocation.stream(2).isTerminal()
                && invocation.stream(0).type() == StreamInfo.Type.PIPE;
    }

    private @Nullable String aboutRegex(GrepOptions options, boolean foundAny) {
        for (String exclude : typedInShell ? request.get(WalkFlags.EXCLUDE) : List.<String>of()) {
            if (looksLikeRegex(exclude)) {
                return "-E is --exclude here, so '" + exclude + "' was taken as a glob; a regex needs no flag";
            }
        }
        for (String regex : foundAny || options.isFixedString() ? List.<String>of() : options.patterns()) {
            for (int at = regex.indexOf('\\'); at >= 0 && at + 1 < regex.length(); at = regex.indexOf('\\', at + 2)) {
                if (regex.charAt(at + 1) == '|') {
                    return "\\| matches a bar; for a choice write a|b";
                } else if (regex.charAt(at + 1) == 'n' && !options.isMultiline()) {
                    return "\\n matches nothing within a line; add --multiline, or for the end of a line write $";
                }
            }
        }
        return null;
    }

    private static boolean looksLikeRegex(String glob) {
        for (String sign : List.of("|", "]+", ".+", "\\w", "\\s", "\\b")) {
            if (glob.contains(sign)) {
                return true;
            }
        }
        return glob.startsWith("^") || glob.endsWith("$");
    }

    private @Nullable String aboutPatterns(@Nullable Query query, List<String> patterns, boolean foundAny) {
        for (String pattern : patterns) {
            if (pattern.startsWith("!")
                    && !Globs.exists(invocation, request.get(WalkFlags.BASE).path(), pattern)) {
                return "a leading ! is plain text in '" + pattern + "'; to leave entries out, write --exclude "
                        + shellWord(pattern.substring(1));
            }
        }
        // With a base given and something found, a directory's name among the patterns was meant as a name.
        String hint = foundAny && (request.has(WalkFlags.BASE) || !typedInShell)
                ? null
                : directoryForBase(patterns, foundAny);
        if (hint == null && !foundAny) {
            hint = whyNothing(query, patterns);
        }
        if (hint == null && typedInShell && looksExpanded(patterns)) {
            hint = "the shell may have expanded a glob; put it in quotes, as in '*" + suffix(patterns.getFirst()) + "'";
        }
        return hint;
    }

    /** A glob that leaves the base is an error, and as a directory it has an obvious remedy. */
    void refuseDirectoryAbove(List<String> patterns) {
        for (String pattern : patterns) {
            if (typedInShell && ("/" + pattern + "/").contains("/../") && isDirectory(pattern)) {
                throw new IllegalArgumentException(useBase(pattern));
            }
        }
    }

    private @Nullable String directoryForBase(List<String> patterns, boolean foundAny) {
        boolean anyGlob = false;
        for (String pattern : patterns) {
            anyGlob |= Globs.hasWildcard(pattern);
        }
        for (String pattern : patterns) {
            // Alone, a name such as .git is more likely looked for than looked in.
            boolean place = anyGlob || (!foundAny && (isAbsolute(pattern) || !isDotName(pattern)));
            if (place && !Globs.hasWildcard(pattern) && isDirectory(pattern)) {
                return useBase(pattern);
            }
        }
        return null;
    }

    /** Only in a shell: a server must not tell what a link leads to. */
    private boolean isDirectory(String pattern) {
        return typedInShell && Globs.isDirectory(invocation, Path.of(""), pattern);
    }

    private static String useBase(String directory) {
        return "'" + directory + "' is a directory, and operands are patterns; to search in it, write --base "
                + shellWord(directory);
    }

    private static String shellWord(String text) {
        if (text.startsWith("~/")) {
            return "~/" + shellWord(text.substring(2));
        }
        return text.matches("[\\p{L}\\p{N}_./+@-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static boolean isAbsolute(String pattern) {
        return pattern.startsWith("/") || pattern.startsWith("~/");
    }

    private @Nullable String whyNothing(@Nullable Query query, List<String> patterns) {
        for (String pattern : patterns) {
            if (isAbsolute(pattern)) {
                return "a pattern is matched from the base; give the directory part of '" + pattern + "' as --base";
            } else if (isDotName(pattern) && !request.get(WalkFlags.HIDDEN)) {
                return "names that start with a dot are skipped; add --hidden to match '" + pattern + "'";
            }
        }
        if (query == null) {
            return null;
        } else if (Runner.QUERIES.isBaseExcluded(query)) {
            return "an --exclude names '" + Names.text(query.base())
                    + "' or a directory above it, so nothing was searched";
        } else if (Runner.QUERIES.isBaseIgnored(query)) {
            return "git ignores '" + Names.text(query.base()) + "' as a whole; to search it, turn off --gitignore";
        }
        String link = Runner.QUERIES.linkInPattern(query);
        return link == null ? null : "'" + link + "' is a link, and links are not entered; add --follow";
    }

    private static boolean isDotName(String pattern) {
        for (String segment : pattern.split("/", -1)) {
            boolean dotFirst = segment.startsWith(".") || segment.startsWith("{.") || segment.startsWith("\\.");
            if (dotFirst && !segment.equals(".") && !segment.equals("..")) {
                return true;
            }
        }
        return false;
    }

    /** Several names of files that exist and share a suffix are what an unquoted {@code *.c} turns into. */
    private boolean looksExpanded(List<String> patterns) {
        String suffix = patterns.size() < 2 ? "" : suffix(patterns.getFirst());
        for (String pattern : patterns) {
            if (suffix.isEmpty() || !pattern.endsWith(suffix) || !Globs.exists(invocation, pattern)) {
                return false;
            }
        }
        return !suffix.isEmpty();
    }

    private static String suffix(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') + 1 ? name.substring(dot) : "";
    }
}
