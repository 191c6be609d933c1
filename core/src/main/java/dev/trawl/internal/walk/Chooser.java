package dev.trawl.internal.walk;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether an entry is a result and whether it is entered, asking the cheapest questions first. */
final class Chooser {
    private final WalkOptions options;
    private final Territory territory;
    private final MetadataFilter metadata;
    private final boolean filesOnly;

    Chooser(WalkOptions options, Territory territory, boolean filesOnly) throws IOException {
        this.options = options;
        this.territory = territory;
        this.filesOnly = filesOnly;
        metadata = new MetadataFilter(options);
    }

    /** The first look at a name, before anything is made for it. What is no directory passes only by matching. */
    boolean mayMatter(Directory directory, byte[] bytes, int from, int to, Kind kind) {
        return mayBeDirectory(kind) || directory.patterns == null || directory.patterns.matches(bytes, from, to, false);
    }

    private boolean mayBeDirectory(Kind kind) {
        return kind == Kind.DIRECTORY || (kind == Kind.LINK && options.followLinks);
    }

    /** Settles the entry's {@code kept}, {@code inside} and {@code error}. */
    void choose(Found entry, Cursor cursor) {
        try {
            decide(entry, cursor);
        } catch (IOException failure) {
            entry.kept = false;
            entry.inside = null;
            entry.error = Worker.errorFor(entry.path(), failure);
        }
    }

    private void decide(Found entry, Cursor cursor) throws IOException {
        Directory parent = entry.parent;
        // To git a link is never a directory.
        if (parent.ignored != null && parent.ignored.matches(entry.name, entry.kind == Kind.DIRECTORY)) {
            return;
        }
        if (parent.excludes.matches(entry.name, entry.kind == Kind.DIRECTORY)) {
            return;
        }
        boolean matchedInListing = !mayBeDirectory(entry.kind);
        if (entry.kind == Kind.LINK && options.followLinks) {
            follow(entry, cursor);
            if (entry.kind == Kind.DIRECTORY && parent.excludes.matches(entry.name, true)) {
                return;
            }
        }
        boolean directory = entry.kind == Kind.DIRECTORY;
        if (directory && !options.prunes.isEmpty()) {
            entry.stat(cursor);
            if (any(options.prunes, entry, true)) {
                return;
            }
        }
        boolean matched = matchedInListing || parent.patterns == null || parent.patterns.matches(entry.name, directory);
        if (directory && parent.depth < options.maxDepth) {
            entry.inside = inside(entry, matched);
        }
        entry.kept = matched && passes(entry, cursor);
        if (entry.kept && options.skipsInsideMatches) {
            entry.inside = null;
        }
    }

    private @Nullable Directory inside(Found entry, boolean matched) {
        Directory parent = entry.parent;
        boolean whole = parent.patterns == null || (matched && options.withContents);
        GlobSet patterns = whole || parent.patterns == null ? null : parent.patterns.enter(entry.name);
        if (patterns != null && patterns.isEmpty()) {
            return null;
        } else if (entry.target == null) {
            return new Directory(entry, patterns, parent.hops);
        }
        Location target = entry.target.absolute(territory.realAnchor);
        Directory.Hop hops = new Directory.Hop(parent.location.absolute(territory.realAnchor), parent.hops);
        for (Directory.Hop hop = hops; hop != null; hop = hop.earlier()) {
            if (hop.from().startsWith(target)) {
                return null;
            }
        }
        return new Directory(entry, patterns, hops);
    }

    /** A link that is broken, or may not be followed, stays a plain link. */
    private void follow(Found entry, Cursor cursor) throws IOException {
        try {
            Location real = cursor.resolve(entry.parent.location.absolute(territory.realAnchor), entry.name);
            if (!territory.allows(real)) {
                entry.error = new EntryError(
                        entry.path(), EntryError.Reason.OUTSIDE, "leads outside the base, so it was not followed");
                return;
            }
            Location target = real.within(territory.realAnchor);
            entry.follow(target, cursor.stat(target.parent(), target.name()));
        } catch (AccessDeniedException denied) {
            entry.error = Worker.errorFor(entry.path(), denied);
        } catch (IOException broken) {
            // It leads to nothing, or round in a circle, unless the link itself cannot be read.
            entry.linkTarget(cursor);
        }
    }

    private boolean passes(Found entry, Cursor cursor) throws IOException {
        if ((filesOnly && entry.kind != Kind.FILE) || !hasKind(entry, cursor)) {
            return false;
        }
        if (metadata.appliesTo(entry.kind) && !metadata.accepts(entry.stat(cursor))) {
            return false;
        }
        if (options.filters.isEmpty()) {
            return true;
        }
        if (!options.lazyMetadata) {
            entry.stat(cursor);
        }
        return !any(options.filters, entry, false);
    }

    private boolean hasKind(Found entry, Cursor cursor) throws IOException {
        return options.kinds.isEmpty()
                || options.kinds.contains(entry.kind)
                || (entry.target != null && options.kinds.contains(Kind.LINK))
                || (entry.kind == Kind.FILE
                        && options.kinds.contains(Kind.EXECUTABLE)
                        && entry.stat(cursor).executable());
    }

    private static boolean any(List<Predicate<? super Entry>> tests, Entry entry, boolean answer) {
        for (Predicate<? super Entry> test : tests) {
            if (test.test(entry) == answer) {
                return true;
            }
        }
        return false;
    }
}
