package dev.trawl.agent.internal.search;

import dev.trawl.internal.spi.Names;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Spells the paths under one base as the contract does: absolute, with links unresolved. */
public final class Base {
    private final Path given;
    private final Path absolute;

    public Base(Path given) {
        this(given, absolute(given));
    }

    private Base(Path given, Path absolute) {
        this.given = given;
        this.absolute = absolute;
    }

    /** For a stream, whose name is no path to make absolute. */
    public static Base none(Path name) {
        return new Base(name, name);
    }

    /** For a path that is spelled as {@link Entry#path} is. */
    public Path of(Path path) {
        if (given.equals(absolute)) {
            return path;
        }
        int names = given.getNameCount();
        return path.startsWith(given) && names < path.getNameCount()
                ? absolute.resolve(path.subpath(names, path.getNameCount()))
                : absolute(path);
    }

    /** Drops each {@code .}, and each {@code ..} that does not come after a link, where it would lead elsewhere. */
    public static Path absolute(Path path) {
        Path whole = Names.absolute(path);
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
