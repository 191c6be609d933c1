package dev.trawl.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.glob.Verdict;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether an entry is a result and whether it is entered, asking the cheapest questions first. */
final class EntrySelector {
    private final QueryOptions options;
    private final WalkScope scope;
    /** The bases, where there are several. Each is walked as itself, and not again from one that holds it. */
    private final Set<Location> bases = new HashSet<>();

    private final EntryFilter[] filters;
    private final boolean filesOnly;
    private final boolean hasFileBases;

    /** Whether links are followed as ripgrep does it: before any rule is asked, and with an error for a bad one. */
    private final boolean likeRipgrep;

    EntrySelector(QueryOptions options, WalkScope scope, List<Operand> operands, boolean filesOnly) throws IOException {
        this.options = options;
        this.scope = scope;
        boolean anyFile = false;
        for (Operand operand : operands) {
            if (operand.real() != null && options.bases.size() > 1) {
                bases.add(Location.of(operand.real()));
                anyFile |= !operand.isDirectory();
            }
        }
        hasFileBases = anyFile;
        this.filesOnly = filesOnly;
        filters = start(options);
        likeRipgrep = options.selection != null;
    }

    /** The filters for one run, the cheapest first. */
    private static EntryFilter[] start(QueryOptions options) throws IOException {
        EntryFilter[] filters = new EntryFilter[options.entryFilters.size()];
        for (int i = 0; i < filters.length; i++) {
            EntryFilter filter = options.entryFilters.get(i).filter().start(options);
            int at = i;
            for (; at > 0 && filters[at - 1].input().compareTo(filter.input()) > 0; at--) {
                filters[at] = filters[at - 1];
            }
            filters[at] = filter;
        }
        return filters;
    }

    /** The first look at a name, before anything is made for it. What is no directory passes only by matching. */
    boolean mayMatter(
            Directory directory, Visitor.@Nullable NameTest wanted, byte[] bytes, int from, int to, Kind kind) {
        return mayBeDirectory(kind)
                || ((directory.patterns == null || directory.patterns.matches(bytes, from, to, false))
                        && (wanted == null || wanted.mayGiveResult(bytes, from, to)));
    }

    private boolean mayBeDirectory(Kind kind) {
        return kind == Kind.DIRECTORY || (kind == Kind.LINK && options.followLinks);
    }

    /** Settles the entry's {@code kept}, {@code inside} and {@code error}, unless that was done. */
    void choose(WalkEntry entry, Cursor cursor) {
        try {
            if (!entry.chosen && entry.error == null) {
                decide(entry, cursor);
            }
        } catch (IOException failure) {
            entry.kept = false;
            entry.inside = null;
            entry.error = Worker.errorFor(entry.path(), failure);
        }
        entry.chosen = true;
    }

    /**
     * A file that was named is read whatever its name and kind, so only the filters on metadata apply. One of a list of
     * bases is spared only the globs, since a shell may have named it.
     */
    void chooseNamed(WalkEntry file, Cursor cursor) {
        try {
            if (!options.bases.isEmpty() && file.kind == Kind.FILE) {
                file.kept = file.kept && passes(file, cursor);
                return;
            }
            for (EntryFilter filter : filters) {
                file.kept = file.kept && (filter.input() == EntryFilter.Input.NAME || filter.accepts(file, cursor));
            }
        } catch (IOException failure) {
            file.kept = false;
            file.error = Worker.errorFor(file.path(), failure);
        }
    }

    private void decide(WalkEntry entry, Cursor cursor) throws IOException {
        Directory parent = entry.parent;
        boolean matchedInListing = !mayBeDirectory(entry.kind);
        boolean follows = entry.kind == Kind.LINK && options.followLinks;
        if (follows && likeRipgrep && !followOrReport(entry, cursor)) {
            return;
        }
        boolean wanted = parent.mustIgnore == null
                || parent.mustIgnore.judge(entry.name, entry.kind == Kind.DIRECTORY) == Verdict.MATCH;
        // To git a link is never a directory, so it is asked before the link is followed.
        if (isIgnored(entry) || parent.excludes.matches(entry.name, entry.kind == Kind.DIRECTORY)) {
            return;
        }
        if (follows && !likeRipgrep) {
            follow(entry, cursor);
        }
        boolean directory = entry.kind == Kind.DIRECTORY;
        if (entry.target != null
                && (parent.excludes.matches(entry.name, directory)
                        || requireNonNull(parent.rootExcludes).coversTarget(real(entry.target), directory))) {
            return;
        }
        if (directory && !options.prunes.isEmpty()) {
            entry.stat(cursor);
            if (any(options.prunes, entry, true)) {
                return;
            }
        }
        boolean matched = matchedInListing || parent.patterns == null || parent.patterns.matches(entry.name, directory);
        entry.linksToDirectory =
                matched && options.marksDirectoryLinks && entry.kind == Kind.LINK && leadsToDirectory(entry, cursor);
        if (directory && parent.depth < options.maxDepth) {
            entry.inside = inside(entry, matched, wanted);
        }
        entry.kept = matched && wanted && !isNamedFile(entry) && passes(entry, cursor);
        if (entry.kept && options.skipsInsideMatches) {
            entry.inside = null;
        }
    }

    /** Whether it is one of several bases, and so a result in its own place. */
    private boolean isNamedFile(WalkEntry entry) {
        return hasFileBases
                && entry.kind == Kind.FILE
                && bases.contains(real(entry.target == null ? entry.parent.location.child(entry.name) : entry.target));
    }

    private static boolean isIgnored(WalkEntry entry) {
        Directory parent = entry.parent;
        boolean directory = entry.kind == Kind.DIRECTORY;
        return parent.overrides != null
                ? parent.overrides.skips(entry.name, directory, parent.ignored)
                : parent.ignored != null && parent.ignored.judge(entry.name, directory) == Verdict.MATCH;
    }

    private @Nullable Directory inside(WalkEntry entry, boolean matched, boolean wanted) throws IOException {
        Directory parent = entry.parent;
        GlobSet patterns =
                parent.patterns == null || (matched && options.withContents) ? null : parent.patterns.enter(entry.name);
        if ((patterns != null && patterns.isEmpty())
                || isLoop(entry)
                || (parent.device != null && !parent.device.equals(deviceOf(entry.absolutePath())))) {
            return null;
        }
        Directory inside = new Directory(entry, patterns);
        if (!bases.isEmpty() && bases.contains(real(inside.location))) {
            return null;
        }
        inside.mustIgnore = wanted || parent.mustIgnore == null ? null : parent.mustIgnore.enter(entry.name);
        if (entry.target != null) {
            inside.excludes =
                    inside.excludes.plus(requireNonNull(parent.rootExcludes).inTarget(real(entry.target)));
        }
        return inside;
    }

    static Object deviceOf(Path directory) throws IOException {
        boolean unix = directory.getFileSystem().supportedFileAttributeViews().contains("unix");
        return unix ? Files.getAttribute(directory, "unix:dev") : Files.getFileStore(directory);
    }

    /** Whether it is a link to one of its own ancestors. For ripgrep only those count that the walk has entered. */
    private boolean isLoop(WalkEntry entry) {
        if (entry.target == null) {
            return false;
        }
        Location target = real(entry.target);
        for (Directory.Hop hop = entry.parent.leaving(); hop != null; hop = hop.earlier()) {
            if (real(hop.from()).startsWith(target) && (!likeRipgrep || target.startsWith(real(hop.top())))) {
                return true;
            }
        }
        return false;
    }

    private Location real(Location location) {
        return location.absolute(scope.realAnchor);
    }

    /** A link that is broken, or may not be followed, stays a plain link. */
    private void follow(WalkEntry entry, Cursor cursor) throws IOException {
        try {
            reach(entry, cursor);
        } catch (AccessDeniedException denied) {
            entry.error = Worker.errorFor(entry.path(), denied);
        } catch (IOException broken) {
            // It leads to nothing, or round in a circle, unless the link itself cannot be read.
            entry.linkTarget(cursor);
        }
    }

    private boolean followOrReport(WalkEntry entry, Cursor cursor) {
        try {
            reach(entry, cursor);
            if (isLoop(entry)) {
                entry.error = new EntryError(
                        entry.path(), EntryError.Reason.UNREADABLE, "File system loop found: it points to an ancestor");
            }
        } catch (IOException broken) {
            entry.error = Worker.errorOf(entry.path(), broken);
        }
        return entry.error == null;
    }

    private void reach(WalkEntry entry, Cursor cursor) throws IOException {
        Location real = cursor.resolve(real(entry.parent.location), entry.name);
        if (scope.allows(real)) {
            Location target = real.within(scope.realAnchor);
            entry.follow(target, cursor.stat(target.parent(), target.name()));
        } else {
            entry.error = new EntryError(
                    entry.path(), EntryError.Reason.OUTSIDE, "leads outside the base, so it was not followed");
        }
    }

    private boolean leadsToDirectory(WalkEntry link, Cursor cursor) {
        try {
            Location real = cursor.resolve(real(link.parent.location), link.name);
            return scope.allows(real) && cursor.kind(real.parent(), real.name()) == Kind.DIRECTORY;
        } catch (IOException broken) {
            return false;
        }
    }

    private boolean passes(WalkEntry entry, Cursor cursor) throws IOException {
        if ((filesOnly && entry.kind != Kind.FILE) || !hasKind(entry, cursor)) {
            return false;
        }
        for (EntryFilter filter : filters) {
            if (!filter.accepts(entry, cursor)) {
                return false;
            }
        }
        if (options.filters.isEmpty()) {
            return true;
        }
        if (!options.lazyMetadata) {
            entry.stat(cursor);
        }
        return !any(options.filters, entry, false);
    }

    private boolean hasKind(WalkEntry entry, Cursor cursor) throws IOException {
        return options.kinds.isEmpty()
                || options.kinds.contains(entry.kind)
                || (entry.target != null && options.kinds.contains(Kind.LINK))
                || (entry.linksToDirectory && options.kinds.contains(Kind.DIRECTORY))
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
