package dev.trawl.internal.engine;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.Names;
import java.util.List;
import java.util.function.BiPredicate;

/** A query's globs, for paths that no walk gives. */
public final class PathGlobs {
    private PathGlobs() {}

    /** Tells whether a query's glob matches a relative path, which may be a directory's, or a directory above it. */
    public static BiPredicate<String, Boolean> pathFilter(String glob) {
        GlobSet top = GlobSet.of(List.of(glob), true);
        return (path, isDirectory) -> {
            String[] names = path.split("/", -1);
            GlobSet here = top;
            for (int i = 0; i < names.length && !path.isEmpty(); i++) {
                byte[] name = Names.encode(names[i]);
                if (here.matches(name, isDirectory || i < names.length - 1)) {
                    return true;
                }
                here = here.enter(name);
            }
            return false;
        };
    }
}
