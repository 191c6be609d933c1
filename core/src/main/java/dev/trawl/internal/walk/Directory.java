package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.ignore.IgnoreRules;
import dev.trawl.internal.ignore.Overrides;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.PathList;
import dev.trawl.internal.source.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A directory that a walk enters, with the rules as they stand in it. It does not hold on to its parent. */
final class Directory {
    /** A stretch of real directories that the walk went down before it left through a link, the latest first. */
    record Hop(Location top, Location from, @Nullable Hop earlier) {}

    private static final GlobSet NOTHING = GlobSet.of(List.of(), true);

    final Root root;

    /** From the root, with a slash after each name. */
    final byte[] relative;

    final Location location;

    /** The root or the target of the latest link, from which only real directories lead here. */
    final Location top;

    /** That of the entries in it. */
    final int depth;
    /** Whether it stands for an archive that the walk met. */
    final boolean isArchive;

    // Whoever makes the directory settles these, except that listing it adds its own ignore rules.

    /** Null where everything matches. */
    @Nullable
    GlobSet patterns;

    /** What a list names in it, where the walk has one. */
    PathList.@Nullable Node listed;

    GlobSet excludes = NOTHING;

    /** What the excludes name, as seen from the root. */
    @Nullable
    Excludes rootExcludes;

    @Nullable
    Overrides overrides;

    @Nullable
    IgnoreRules ignored;

    /** Where only what git ignores is kept: its rules, until the walk enters a directory that they ignore. */
    @Nullable
    IgnoreRules mustIgnore;

    @Nullable
    Hop hops;

    @Nullable
    Shortcut shortcut;

    /** The root's device, where the walk stays on that. */
    @Nullable
    Object device;

    private volatile @Nullable Path path;

    Directory(Root root, Location location) {
        this.root = root;
        this.location = location;
        top = location;
        relative = new byte[0];
        depth = 0;
        isArchive = false;
    }

    /** The directory that an entry is, or leads to. */
    Directory(WalkEntry entry, @Nullable GlobSet patterns) {
        Directory parent = entry.parent;
        this.patterns = patterns;
        root = parent.root;
        relative = Location.join(parent.relative, entry.name);
        WalkEntry archive = entry.archive;
        isArchive = archive != null;
        location = archive != null
                ? archive.directory().inArchive(archive.fileName())
                : entry.target == null ? parent.location.child(entry.name) : entry.target;
        top = entry.target == null ? parent.top : entry.target;
        depth = parent.depth + 1;
        excludes = parent.excludes.enter(entry.name);
        rootExcludes = parent.rootExcludes;
        overrides = parent.overrides == null ? null : parent.overrides.enter(entry.name);
        // Ignore files speak of the disk, and a rule such as *.class would empty every jar.
        ignored = parent.ignored == null || isArchive ? null : parent.ignored.enter(entry.name);
        hops = entry.target == null ? parent.hops : parent.leaving();
        device = isArchive ? null : parent.device;
        // An archive that is listed brings all its members.
        listed = parent.listed == null || (archive != null && archive.hasFolder)
                ? null
                : parent.listed.child(entry.name);
    }

    /** The way here, as it stands for a link that leaves this directory. */
    Hop leaving() {
        return new Hop(top, location, hops);
    }

    Path path() {
        Path known = path;
        if (known == null) {
            Path base = root.path();
            known = depth == 0 ? base : base.resolve(Names.path(base.getFileSystem(), relative));
            path = known;
        }
        return known;
    }

    /** What an error in listing it is about. */
    Path pathOfFile() {
        return isArchive ? Objects.requireNonNull(ArchiveNames.archiveOf(path())) : path();
    }

    Path path(byte[] name) {
        return path().resolve(Names.path(root.path().getFileSystem(), name));
    }

    byte[] relative(byte[] name) {
        return Names.concat(relative, name);
    }
}
