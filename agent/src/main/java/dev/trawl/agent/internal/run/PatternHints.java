package dev.trawl.agent.internal.run;

import static dev.trawl.agent.internal.run.Globs.shellWord;

import dev.trawl.Query;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Operands.Rule;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import dev.trawl.walk.Summary;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The hints about globs and places: what was likely meant, and why nothing was chosen.
 *
 * @param queries makes the request's query for some places and patterns, with no listener
 */
record PatternHints(
        Request request,
        Invocation invocation,
        boolean typedInShell,
        BiFunction<List<Place>, List<String>, Query> queries) {
    private static final List<String> COMMON_ARCHIVES = List.of("*.{jar,war,zip,whl,tar,tgz}", "*.tar.*");
    private static final Duration BRIEF = Duration.ofMillis(200);
    /** A shell can make thousands of operands, and each that is looked into may cost a brief walk. */
    private static final int MOST_LOOKS = 3;

    /** The slip that the operands show by themselves, if any. */
    @Nullable
    String before(Operands operands, List<String> patterns) {
        boolean grep = operands.rule == Rule.GREP;
        for (String word : grep && typedInShell ? request.get(GrepFlags.PATHS) : patterns) {
            if (word.startsWith("!") && !existsInBase(word)) {
                return "a leading ! is plain text in '" + word + "'; to leave entries out, write --exclude "
                        + shellWord(word.substring(1));
            }
        }
        if (!typedInShell || grep) {
            return null;
        }
        // With a base given, a directory's name among the patterns may well be meant as a name.
        boolean besideGlob = !request.has(WalkFlags.BASE) && patterns.stream().anyMatch(Globs::hasWildcard);
        for (String pattern : patterns) {
            if (besideGlob && isDirectory(pattern)) {
                return useBase(pattern);
            }
        }
        return looksExpanded(patterns)
                ? "the shell may have expanded a glob; put it in quotes, as in '*" + suffix(patterns.getFirst()) + "'"
                : null;
    }

    /** What explains an empty result, or an operand that added nothing to a report. */
    List<String> after(Operands operands, List<String> patterns, boolean foundAny) {
        List<String> hints = new ArrayList<>();
        String why = foundAny || operands.places.isEmpty() ? null : whyNothing(operands, patterns);
        if (why != null) {
            hints.add(why);
        }
        // Whatever changes files is never offered a wider pattern.
        boolean lists = operands.rule == Rule.FIND || operands.rule == Rule.REPORT;
        boolean amongOthers = typedInShell
                && operands.rule == Rule.REPORT
                && request.get(WalkFlags.PATTERNS).size() > 1;
        int looks = lists && (!foundAny || amongOthers) ? MOST_LOOKS : 0;
        for (String word : patterns) {
            if (!Globs.isPlain(word) || existsInBase(word) || (why != null && !word.startsWith(".")) || looks-- <= 0) {
                continue;
            }
            String wider = "*" + word + (word.startsWith(".") ? "" : "*");
            if (!foundAny && !word.contains("/") && isOnlyPart(word, wider, operands)) {
                hints.add("'" + word + "' must match a whole name; for names that hold it, write " + shellWord(wider));
            } else if (why == null && amongOthers && !mayFind(queries.apply(operands.places, List.of(word)))) {
                hints.add("there is no directory '" + word + "', so it was taken as a glob, which matched nothing");
            }
        }
        return hints;
    }

    private boolean isOnlyPart(String word, String wider, Operands operands) {
        // A report may have found nothing to count in what the word did match.
        return mayFind(queries.apply(operands.places, List.of(wider))
                .filter(entry -> !entry.name().equalsIgnoreCase(word)));
    }

    /** For a report of sizes, which looks complete without them. */
    List<String> aboutHiddenFiles(Operands operands) {
        boolean leftOut = !request.get(WalkFlags.HIDDEN)
                && mayFind(queries.apply(operands.places, operands.patterns)
                        .hidden()
                        .filter(entry -> entry.kind() == Kind.FILE && isDotName(entry.relativePath())));
        return leftOut ? List.of("names that start with a dot were left out; add --hidden to count them") : List.of();
    }

    /** Whether a brief walk meets an archive that the patterns passed over. It looks for the common kinds. */
    boolean passedOverArchive(Operands operands) {
        return !operands.places.isEmpty()
                && !operands.patterns.isEmpty()
                && !request.get(WalkFlags.ARCHIVES)
                && finds(queries.apply(operands.places, COMMON_ARCHIVES).kinds(Kind.FILE), false);
    }

    /** False only if a brief walk shows that the query finds nothing. */
    private static boolean mayFind(Query query) {
        return finds(query, true);
    }

    private static boolean finds(Query query, boolean ifOutOfTime) {
        AtomicBoolean timedOut = new AtomicBoolean();
        try (Stream<Entry> entries = query.lazyMetadata()
                .timeout(BRIEF)
                .onFinish(summary -> timedOut.set(summary.cut().orElse(null) == Summary.Cut.TIMEOUT))
                .entries()) {
            return entries.iterator().hasNext() || (ifOutOfTime && timedOut.get());
        } catch (UncheckedIOException noBase) {
            return false;
        }
    }

    /** A glob that leaves the base is an error, and as a directory it has an obvious remedy. */
    void refuseDirectoryAbove(List<String> patterns) {
        for (String pattern : patterns) {
            if (("/" + pattern + "/").contains("/../") && isDirectory(pattern)) {
                throw new IllegalArgumentException(useBase(pattern));
            }
        }
    }

    private @Nullable String whyNothing(Operands operands, List<String> patterns) {
        for (String pattern : patterns) {
            // Alone, a name such as .git is more likely looked for than looked in.
            if ((Globs.isAbsolute(pattern) || !isDotName(pattern)) && isDirectory(pattern)) {
                return useBase(pattern);
            }
        }
        for (String pattern : patterns) {
            if (Globs.isAbsolute(pattern)) {
                return "a pattern is matched from the base; give the directory part of '" + pattern + "' as --base";
            } else if (isDotName(pattern) && !request.get(WalkFlags.HIDDEN)) {
                return "names that start with a dot are skipped; add --hidden to match '" + pattern + "'";
            }
        }
        for (Place place : operands.places.subList(0, Math.min(operands.places.size(), MOST_LOOKS))) {
            String why = place.form == Place.Form.STANDARD_INPUT ? null : whyNothingIn(place, operands);
            if (why != null) {
                return why;
            }
        }
        return null;
    }

    private @Nullable String whyNothingIn(Place place, Operands operands) {
        String name = Names.text(place.typed.path());
        String prefix = Names.decode(place.prefix());
        boolean directory = place.form == Place.Form.DIRECTORY;
        if (!directory && operands.rule != Rule.GREP) {
            return null;
        }
        Query query = queries.apply(List.of(place), operands.patterns);
        if (Engine.isBaseExcluded(query)) {
            return "an --exclude names '" + name + "' or a directory above it, so nothing was searched";
        } else if (Engine.isBaseIgnored(query)) {
            return "git ignores '" + name + "' as a whole; to search it, turn off --gitignore";
        }
        for (String glob : operands.namesPlaces() && directory ? operands.globs : List.<String>of()) {
            if (!prefix.isEmpty() && glob.startsWith(prefix) && !mayFind(query)) {
                return "a glob starts at each directory that is named; for '" + glob + "' in '" + name + "', write "
                        + shellWord("./" + glob.substring(prefix.length()));
            }
        }
        String link = Engine.linkInPattern(query);
        return link == null ? null : "'" + link + "' is a link, and links are not entered; add --follow";
    }

    private boolean existsInBase(String word) {
        return Globs.exists(invocation, request.get(WalkFlags.BASE).path(), word);
    }

    /** Only in a shell: a server must not tell what a link leads to. */
    private boolean isDirectory(String pattern) {
        return typedInShell && !Globs.hasWildcard(pattern) && Globs.isDirectory(invocation, Path.of(""), pattern);
    }

    private static String useBase(String directory) {
        return "'" + directory + "' is a directory, but was taken as a glob; to search in it, write --base "
                + shellWord(directory);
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
