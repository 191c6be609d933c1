package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.source.Location;
import dev.trawl.internal.spi.Names;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A directory that a walk enters, with the rules as they stand in it. It does not hold on to its parent. */
final class Directory {
    /** The real directories that the walk left through links on its way here, the latest first. */
    record Hop(Location from, @Nullable Hop earlier) {}

    /** As the caller spelled it. */
    final Path base;

    final Path absoluteBase;
    /** From the base, with a slash after each name. */
    final byte[] relative;

    final Location location;
    /** That of the entries in it. */
    final int depth;

    /** Null where everything matches. */
    final @Nullable GlobSet patterns;

    final GlobSet excludes;
    final @Nullable Hop hops;
    /** Null without ignore rules. Listing the directory adds its own. */
    @Nullable
    GlobSet ignored;

    private volatile @Nullable Path path;

    /** The base of a walk. */
    Directory(Path base, Path absoluteBase, Location location, @Nullable GlobSet patterns, GlobSet excludes) {
        this.base = base;
        this.absoluteBase = absoluteBase;
        this.location = location;
        this.patterns = patterns;
        this.excludes = excludes;
        relative = new byte[0];
        depth = 0;
        hops = null;
    }

    /** The directory that an entry is, or leads to. */
    Directory(Found entry, @Nullable GlobSet patterns, @Nullable Hop hops) {
        Directory parent = entry.parent;
        this.patterns = patterns;
        this.hops = hops;
        base = parent.base;
        absoluteBase = parent.absoluteBase;
        relative = Location.join(parent.relative, entry.name);
        location = entry.target == null ? parent.location.child(entry.name) : entry.target;
        depth = parent.depth + 1;
        excludes = parent.excludes.enter(entry.name);
        ignored = parent.ignored == null ? null : parent.ignored.enter(entry.name);
    }

    Path path() {
        Path known = path;
        if (known == null) {
            known = depth == 0 ? base : base.resolve(Names.path(base.getFileSystem(), relative));
            path = known;
        }
        return known;
    }

    Path path(byte[] name) {
        return path().resolve(Names.path(base.getFileSystem(), name));
    }

    byte[] relative(byte[] name) {
        byte[] joined = Arrays.copyOf(relative, relative.length + name.length);
        System.arraycopy(name, 0, joined, relative.length, name.length);
        return joined;
    }
}
