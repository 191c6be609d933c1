package dev.trawl.path;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Printable;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.internal.walk.Results;
import dev.trawl.internal.walk.Visitors;
import dev.trawl.internal.walk.Walk;
import dev.trawl.walk.Entry;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Refuses a cleanup whose patterns may well mean something other than what they would delete. */
final class AmbiguousPatterns {

    private AmbiguousPatterns() {}

    /**
     * Looks for the two slips.
     *
     * @throws IllegalArgumentException with what to write instead
     */
    static void refuse(QueryOptions options, boolean anyMatch) throws IOException {
        List<String> globs = new ArrayList<>();
        for (String pattern : options.patterns) {
            if (pattern.startsWith("!") && !findsAny(options.withoutFilters(), List.of(pattern))) {
                throw new IllegalArgumentException("the pattern " + Printable.quoted(pattern)
                        + " matches nothing, and a leading ! protects nothing; to keep something, write --exclude "
                        + Printable.quoted(pattern.substring(1)));
            } else if (!GlobSet.escape(pattern).equals(pattern)) {
                globs.add(pattern);
            }
        }
        if (!anyMatch) {
            return;
        }
        // Hardly any glob is a name as well, so one walk nearly always clears them all.
        boolean namesBelow = findsAny(options.withoutFilters(), asNames(globs));
        for (String glob : globs) {
            int named = namesBelow && findsAny(options.withoutFilters(), asNames(List.of(glob)))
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
        Path base = options.invocation.absolute(options.base);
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
        GlobSet name = GlobSet.of(List.of(literal), options.caseSensitive);
        QueryOptions walk = options.copy();
        walk.withContents = false;
        if (options.filtersOnMetadata()) {
            // A matched directory need not pass the filters for the files in it to go.
            walk = walk.withoutFilters();
        }
        walk.filters = CleanupSearch.plus(
                walk.filters,
                entry -> !name.matchesPath(Names.decode(entry.relativeBytes()), entry.kind() == Kind.DIRECTORY));
        return findsAny(walk, List.of(glob));
    }

    private static boolean findsAny(QueryOptions options, List<String> patterns) {
        if (patterns.isEmpty()) {
            return false;
        }
        QueryOptions walk = RepositoryFolders.spare(withPatterns(options, patterns));
        walk.errorPolicy = ErrorPolicy.IGNORE;
        walk.limit = QueryOptions.NO_BOUND;
        walk.onFinish = List.of();
        walk.onProgress = List.of();
        try (Results<Entry> found = Walk.start(walk, Visitors.entries(false))) {
            return found.next() != null;
        }
    }

    private static QueryOptions withPatterns(QueryOptions options, List<String> patterns) {
        QueryOptions changed = options.copy();
        changed.patterns = patterns;
        return changed;
    }

    /** The globs that match these texts and nothing else. One that is too long to escape is no name. */
    private static List<String> asNames(List<String> texts) {
        return texts.stream()
                .map(GlobSet::escape)
                .filter(glob -> glob.length() <= GlobSet.MAX_CHARACTERS)
                .toList();
    }
}
