package dev.trawl.path;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.path.RealPaths;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Decides whether the {@code ~} that a {@link Path} starts with means a home directory or an entry of that name. */
final class TildeExpansion {
    /**
     * The first names that were found to be entries. They stay so, or a loop that removes {@code ~} and then
     * {@code ~/build} would turn to the home directory half way through.
     */
    private static final Set<Path> ENTRIES = ConcurrentHashMap.newKeySet();

    private TildeExpansion() {}

    /** Homes are on the default file system, so elsewhere a tilde is only a name. */
    static Path expand(Path path) {
        if (!path.getFileSystem().equals(FileSystems.getDefault())
                || !path.toString().startsWith("~")) {
            return path;
        }
        String text = Names.text(path);
        String expanded = Invocation.ofProcess().expandHome(text);
        return expanded.equals(text) || isEntry(path.getName(0)) ? path : Names.path(expanded);
    }

    private static boolean isEntry(Path name) {
        if (Files.exists(RealPaths.reachable(name), LinkOption.NOFOLLOW_LINKS)) {
            ENTRIES.add(name);
        }
        return ENTRIES.contains(name);
    }
}
