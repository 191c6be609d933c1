package dev.trawl.internal.path;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.walk.Callbacks;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitors;
import dev.trawl.internal.walk.Walk;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Refuses patterns that may well mean something other than what they would delete or pack. */
public final class AmbiguousPatterns {

    private AmbiguousPatterns() {}

    /**
     * Looks for the two slips.
     *
     * @throws IllegalArgumentException with what to write instead
     */
    public static void refuse(QueryOptions options, boolean anyMatch) throws IOException {
        for (String pattern : options.selection().patterns()) {
            if (pattern.startsWith("!") && !findsAny(unfiltered(options), List.of(pattern))) {
                throw new IllegalArgumentException("the pattern " + Printable.quoted(pattern)
                        + " matches nothing, and a leading ! protects nothing; to keep something, write --exclude "
                        + Printable.quoted(pattern.substring(1)));
            }
        }
        if (anyMatch) {
            refuseNames(options, true);
        }
    }

    /**
     * Looks for a glob that is a name as well.
     *
     * @param thorough whether to walk the tree for a name with only stars and question marks, which hardly any has
     */
    public static void refuseNames(QueryOptions options, boolean thorough) throws IOException {
        List<String> globs = options.selection().patterns().stream()
                .filter(pattern -> !GlobSet.escape(pattern).equals(pattern))
                .toList();
        // Hardly any glob is a name as well, so one walk nearly always clears them all.
        boolean namesBelow = (thorough || globs.stream().anyMatch(glob -> glob.contains("[") || glob.contains("{")))
                && findsAny(unfiltered(options), asNames(globs));
        for (String glob : globs) {
            int named = namesBelow && findsAny(unfiltered(options), asNames(List.of(glob)))
                    ? glob.length()
                    : existingPrefix(options, glob);
            String name = glob.substring(0, named);
            String literal = GlobSet.escape(name) + glob.substring(named);
            if (!literal.equals(glob) && matchesAnother(options, glob, literal)) {
                throw new IllegalArgumentException(
                        Printable.quoted(name) + " is a name here, and as a glob it matches other names; write "
                                + Printable.quoted(literal) + " for that name, or rename the entry to use the glob");
            }
        }
    }

    /** How much of a glob, in whole segments, is the path of something in the base, be that ignored or excluded. */
    private static int existingPrefix(QueryOptions options, String glob) throws IOException {
        Path base = options.invocation().absolute(options.base());
        for (int end = glob.length(); end > 0; end = glob.lastIndexOf('/', end - 1)) {
            try {
                Path named = Names.path(base.getFileSystem(), Names.encode(glob.substring(0, end)));
                if (!named.isAbsolute() && Files.exists(base.resolve(named), LinkOption.NOFOLLOW_LINKS)) {
                    return end;
                }
            } catch (InvalidPathException noSuchName) {
                // Windows allows no star in a name.
            }
        }
        return 0;
    }

    private static boolean matchesAnother(QueryOptions options, String glob, String literal) {
        GlobSet name = GlobSet.of(List.of(literal), options.isCaseSensitive());
        // A matched directory need not pass the filters for the files in it to go.
        QueryOptions walk = options.selection().filtersOnMetadata() ? unfiltered(options) : options;
        FileSelection others = walk.selection()
                .with(Behaviour.WITH_CONTENTS, false)
                .plusTest(entry ->
                        !name.matchesPath(Names.decode(entry.relativeBytes()), entry.kind() == Kind.DIRECTORY));
        return findsAny(walk.with(others), List.of(glob));
    }

    private static boolean findsAny(QueryOptions options, List<String> patterns) {
        if (patterns.isEmpty()) {
            return false;
        }
        try (Results<Entry> found = quietWalk(RepositoryFolders.spare(withPatterns(options, patterns)))) {
            return found.next() != null;
        }
    }

    public static void forEachUnfiltered(QueryOptions options, List<String> patterns, Consumer<Entry> action) {
        try (Results<Entry> found = quietWalk(withPatterns(unfiltered(options), patterns))) {
            for (Entry entry = found.next(); entry != null; entry = found.next()) {
                action.accept(entry);
            }
        }
    }

    private static Results<Entry> quietWalk(QueryOptions walk) {
        return Walk.start(walk.withoutLimit().with(Callbacks.SILENT), Visitors.entries(false));
    }

    private static QueryOptions withPatterns(QueryOptions options, List<String> patterns) {
        // Such a look is for names, and git ignores none of those that lead to what it ignores.
        return options.with(options.selection().withPatterns(patterns).with(Behaviour.ONLY_IGNORED, false));
    }

    private static QueryOptions unfiltered(QueryOptions options) {
        return options.with(options.selection().withoutFilters())
                .with(options.bounds().withStart(null));
    }

    /** The globs that match these texts and nothing else. One that is too long to escape is no name. */
    private static List<String> asNames(List<String> texts) {
        return texts.stream()
                .map(GlobSet::escape)
                .filter(glob -> glob.length() <= GlobSet.MAX_CHARACTERS)
                .toList();
    }
}
