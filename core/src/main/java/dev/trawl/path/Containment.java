package dev.trawl.path;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.path.RealPaths;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Tells whether one path lies inside another, and joins names so that it does. */
final class Containment {
    private Containment() {}

    /** The way down from the base to the path, going by their spelling, or null if there is none. */
    static @Nullable Path wayDown(Path base, Path path) {
        if (!path.getFileSystem().equals(base.getFileSystem())) {
            return null;
        }
        Path inner = RealPaths.absoluteOrAsSpelled(path).normalize();
        Path outer = RealPaths.absoluteOrAsSpelled(base).normalize();
        return inner.startsWith(outer) ? outer.relativize(inner) : null;
    }

    /** An untrusted name as a relative path with no {@code ..}, of which every step stays inside the base. */
    static Path confined(Path base, String name) throws IOException {
        Path relative;
        try {
            relative = Names.path(base.getFileSystem(), Names.encode(name));
        } catch (IllegalArgumentException unspellable) {
            throw refusal(base, name, "is not a valid path");
        }
        if (relative.getRoot() != null) {
            throw refusal(base, name, "is not relative");
        }
        relative = relative.normalize();
        if (relative.toString().isEmpty() || relative.toString().equals(".")) {
            throw refusal(base, name, "names the directory itself");
        }
        for (Path step : relative) {
            if (step.toString().equals("..")) {
                throw refusal(base, name, "leads out of it");
            }
        }
        Path path = base;
        for (Path step : relative) {
            path = path.resolve(step);
            BasicFileAttributes attributes;
            try {
                attributes = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            } catch (NoSuchFileException nothingBelow) {
                break;
            }
            // Windows reports a junction as "other".
            if (attributes.isSymbolicLink() || attributes.isOther()) {
                if (!Files.exists(path)) {
                    throw refusal(base, name, "leads through a broken link");
                } else if (!path.toRealPath().startsWith(base.toRealPath())) {
                    throw refusal(base, name, "leads out of it through a link");
                }
            }
        }
        return relative;
    }

    private static AccessDeniedException refusal(Path base, String name, String why) {
        return new AccessDeniedException(base.toString(), null, "The name " + Printable.quoted(name) + " " + why);
    }
}
