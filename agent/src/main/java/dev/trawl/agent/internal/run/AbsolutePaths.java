package dev.trawl.agent.internal.run;

import dev.trawl.internal.host.Invocation;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Spells the paths under one base as the contract does: absolute, with links unresolved. */
public final class AbsolutePaths {
    private final Invocation invocation;
    private final Path given;
    private final Path absolute;

    public AbsolutePaths(Invocation invocation, Path base) {
        this.invocation = invocation;
        given = base;
        absolute = absolute(invocation, base);
    }

    /** For a path that is spelled as {@link Entry#path} is. */
    public Path of(Path path) {
        if (given.equals(absolute)) {
            return path;
        }
        int names = given.getNameCount();
        return path.startsWith(given) && names < path.getNameCount()
                ? absolute.resolve(path.subpath(names, path.getNameCount()))
                : absolute(invocation, path);
    }

    /** Drops each {@code .}, and each {@code ..} that does not come after a link, where it would lead elsewhere. */
    public static Path absolute(Invocation invocation, Path path) {
        Path whole;
        try {
            whole = invocation.absolute(path);
        } catch (IOException noWorkingDirectory) {
            // Whatever opens the path says so.
            return path;
        }
        Path tidy = whole.getRoot();
        if (tidy == null || whole.normalize().equals(whole)) {
            return whole;
        }
        for (Path name : whole) {
            Path parent = tidy.getParent();
            if (name.toString().equals("..") && parent != null && isSameFile(tidy.resolve(name), parent)) {
                tidy = parent;
            } else if (!name.toString().equals(".")) {
                tidy = tidy.resolve(name);
            }
        }
        return tidy;
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException unknown) {
            return false;
        }
    }
}
