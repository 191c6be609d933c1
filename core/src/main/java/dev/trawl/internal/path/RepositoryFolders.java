package dev.trawl.internal.path;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Keeps a cleanup's matches out of {@code .git}, {@code .hg} and {@code .svn}, where a branch named {@code build} is a
 * file of that name. Only a pattern that spells out such a folder matches it or anything in it.
 */
public final class RepositoryFolders {
    private static final List<String> NAMES = List.of(".git", ".hg", ".svn");

    private final boolean caseSensitive;

    /** The patterns that hold one of the names, each on its own. */
    private final List<GlobSet> candidates = new ArrayList<>();

    private RepositoryFolders(QueryOptions options) {
        caseSensitive = options.isCaseSensitive();
        for (String pattern : options.selection().patterns()) {
            if (NAMES.stream().anyMatch(folded(pattern).replace("\\", "")::contains)) {
                candidates.add(GlobSet.of(List.of(pattern), caseSensitive));
            }
        }
    }

    /** The same options, but leaving the folders alone. */
    public static QueryOptions spare(QueryOptions options) {
        RepositoryFolders folders = new RepositoryFolders(options);
        // A list spells out each of its paths.
        if (!options.has(Behaviour.HIDDEN) || options.selection().listed() != null) {
            return options;
        }
        FileSelection spared = options.selection().plusTest(folders::allows);
        return options.with(
                folders.candidates.isEmpty() ? spared.plusPrune(entry -> folders.isFolder(entry.name())) : spared);
    }

    private boolean allows(Entry entry) {
        String[] names = Names.decode(entry.relativeBytes()).split("/", -1);
        for (int at = 0; at < names.length; at++) {
            if (isFolder(names[at]) && !isSpelledOut(names, at, entry.kind() == Kind.DIRECTORY)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether a pattern matches the entry, or a directory from the folder down to it, only because the folder has just
     * that name. {@code .git*} and {@code *.git} would match a longer one too.
     */
    private boolean isSpelledOut(String[] names, int folder, boolean directory) {
        for (GlobSet pattern : candidates) {
            for (int end = folder + 1; end <= names.length; end++) {
                String[] path = Arrays.copyOf(names, end);
                boolean asDirectory = directory || end < names.length;
                if (matches(pattern, path, folder, names[folder], asDirectory)
                        && !matches(pattern, path, folder, names[folder] + "\0", asDirectory)
                        && !matches(pattern, path, folder, "\0" + names[folder], asDirectory)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean matches(GlobSet pattern, String[] path, int at, String name, boolean directory) {
        path[at] = name;
        return pattern.matchesPath(String.join("/", path), directory);
    }

    private boolean isFolder(String name) {
        return name.startsWith(".") && NAMES.contains(folded(name));
    }

    private String folded(String text) {
        return caseSensitive ? text : text.toLowerCase(Locale.ROOT);
    }
}
