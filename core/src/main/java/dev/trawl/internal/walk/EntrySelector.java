package dev.trawl.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.glob.Verdict;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Filter;
import dev.trawl.internal.source.Cursor;
import dev.trawl.internal.source.Location;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether an entry is a result and whether it is entered, asking the cheapest questions first. */
final class EntrySelector {
    private final FileSelection selection;
    private final boolean lazyMetadata;
    private final WalkScope scope;
    /** The bases, where there are several. Each is walked as itself, and not again from one that holds it. */
    private final Set<Location> bases = new HashSet<>();

    private final EntryFilter[] filters;
    private final boolean filesOnly;
    private final boolean hasFileBases;

    private final boolean followsLinks;

    EntrySelector(QueryOptions options, WalkScope scope, List<Operand> operands, boolean filesOnly) throws IOException {
        selection = options.selection();
        lazyMetadata = options.access().lazyMetadata();
        this.scope = scope;
        boolean anyFile = false;
        for (Operand operand : operands) {
            if (operand.real() != null
                    && operand.member() == null
                    && operands.size() > 1
                    && selection.has(Behaviour.DISTINCT_PLACES)) {
                bases.add(Location.of(operand.real()));
                anyFile |= !operand.isDirectory();
            }
        }
        hasFileBases = anyFile;
        this.filesOnly = filesOnly;
        filters = start(options);
        followsLinks = selection.has(Behaviour.FOLLOW_LINKS);
    }

    /** The filters for one run, the cheapest first. */
    private static EntryFilter[] start(QueryOptions options) throws IOException {
        EntryFilter[] filters = new EntryFilter[options.selection().filters().size()];
        for (int i = 0; i < filters.length; i++) {
            EntryFilter filter =
                    ((NamedFilter) options.selection().filters().get(i)).test().start(options);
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
        return kind == Kind.DIRECTORY || (kind == Kind.LINK && followsLinks);
    }

    /** Settles the entry's {@code kept}, {@code inside} and {@code error}, unless that was done. */
    void choose(WalkEntry entry, Cursor cursor) {
        try {
            if (!entry.chosen && entry.error == null) {
                if (entry.archive == null) {
                    decide(entry, cursor);
                } else {
                    decideArchive(entry, entry.archive, cursor);
                }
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
            if ((!selection.places().isEmpty() || file.hasFolder) && file.kind == Kind.FILE) {
                file.kept = file.kept && passes(file, cursor);
                return;
            }
            for (EntryFilter filter : filters) {
                file.kept = file.kept && (filter.input() == Filter.Input.NAME || filter.accepts(file, cursor));
            }
        } catch (IOException failure) {
            file.kept = false;
            file.error = Worker.errorFor(file.path(), failure);
        }
    }

    private void decide(WalkEntry entry, Cursor cursor) throws IOException {
        Directory parent = entry.parent;
        boolean matchedInListing = !mayBeDirectory(entry.kind);
        boolean follows = entry.kind == Kind.LINK && followsLinks && !entry.liesInArchive();
        boolean followsFirst = follows && selection.has(Behaviour.REPORT_BAD_LINKS);
        if (followsFirst && !followOrReport(entry, cursor)) {
            return;
        }
        boolean wanted = parent.mustIgnore == null
                || parent.mustIgnore.judge(entry.name, entry.kind == Kind.DIRECTORY) == Verdict.MATCH;
        // To git a link is never a directory, so it is asked before the link is followed.
        if (isIgnored(entry) || parent.excludes.matches(entry.name, entry.kind == Kind.DIRECTORY)) {
            return;
        }
        if (follows && !followsFirst) {
            follow(entry, cursor);
        }
        boolean directory = entry.kind == Kind.DIRECTORY;
        if (entry.target != null
                && (parent.excludes.matches(entry.name, directory)
                        || requireNonNull(parent.rootExcludes).coversTarget(real(entry.target), directory))) {
            return;
        }
        if (directory && !selection.prunes().isEmpty()) {
            entry.stat(cursor);
            if (any(selection.prunes(), entry, true)) {
                return;
            }
        }
        boolean matched = matchedInListing || parent.patterns == null || parent.patterns.matches(entry.name, directory);
        entry.linksToDirectory = matched
                && selection.has(Behaviour.MARK_DIRECTORY_LINKS)
                && entry.kind == Kind.LINK
                && !entry.liesInArchive()
                && leadsToDirectory(entry, cursor);
        if (directory && parent.depth < selection.maxDepth()) {
            entry.inside = inside(entry, matched, wanted);
        }
        entry.kept = matched
                && wanted
                && (parent.listed == null || parent.listed.child(entry.name).isListed())
                && !isNamedFile(entry)
                && passes(entry, cursor);
        if (entry.kept && selection.has(Behaviour.SKIP_INSIDE_MATCHES)) {
            entry.inside = null;
        }
    }

    private void decideArchive(WalkEntry folder, WalkEntry file, Cursor cursor) throws IOException {
        Directory parent = folder.parent;
        if (parent.depth >= selection.maxDepth() || ArchiveFolders.isExcluded(folder, file)) {
            return;
        }
        if (file.kind == Kind.LINK && followsLinks && !file.liesInArchive()) {
            // What goes wrong is reported for the link's own entry.
            follow(file, cursor);
        }
        if (file.kind != Kind.FILE
                || (!file.wasNamed() && isNamedFile(file))
                || (file.target != null
                        && requireNonNull(parent.rootExcludes).coversTarget(real(file.target), false))) {
            return;
        }
        if (!selection.has(Behaviour.INSIDE_ARCHIVES) && ArchiveFolders.hasRealNamesake(folder, cursor)) {
            return;
        }
        if (!selection.prunes().isEmpty()) {
            folder.stat = file.stat(cursor).asFolder();
            if (any(selection.prunes(), folder, true)) {
                return;
            }
        }
        GlobSet patterns = parent.patterns == null
                        || (selection.has(Behaviour.INSIDE_ARCHIVES) && parent.patterns.matches(file.name, false))
                ? null
                : parent.patterns.enter(folder.name);
        folder.inside = patterns != null && patterns.isEmpty() ? null : new Directory(folder, patterns);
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
        GlobSet patterns = parent.patterns == null || (matched && selection.has(Behaviour.WITH_CONTENTS))
                ? null
                : parent.patterns.enter(entry.name);
        if ((patterns != null && patterns.isEmpty())
                || (parent.listed == null
                        ? isLoop(entry)
                        : parent.listed.child(entry.name).children().isEmpty())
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

    /** Whether it is a link to one of its own ancestors. Where every link is entered, only those count that the walk is in. */
    private boolean isLoop(WalkEntry entry) {
        if (entry.target == null) {
            return false;
        }
        Location target = real(entry.target);
        for (Directory.Hop hop = entry.parent.leaving(); hop != null; hop = hop.earlier()) {
            if (real(hop.from()).startsWith(target)
                    && (!selection.has(Behaviour.ENTER_EVERY_LINK) || target.startsWith(real(hop.top())))) {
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
            boolean kept = broken instanceof NoSuchFileException && selection.has(Behaviour.KEEP_BROKEN_LINKS);
            entry.error = kept ? null : Worker.errorOf(entry.path(), broken);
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
        if (selection.tests().isEmpty()) {
            return true;
        }
        if (!lazyMetadata) {
            entry.stat(cursor);
        }
        return !any(selection.tests(), entry, false);
    }

    private boolean hasKind(WalkEntry entry, Cursor cursor) throws IOException {
        return selection.kinds().isEmpty()
                || selection.kinds().contains(entry.kind)
                || (entry.target != null && selection.kinds().contains(Kind.LINK))
                || (entry.linksToDirectory && selection.kinds().contains(Kind.DIRECTORY))
                || (entry.kind == Kind.FILE
                        && selection.kinds().contains(Kind.EXECUTABLE)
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
