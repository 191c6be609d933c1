package dev.trawl.internal.select;

import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides which entries a walk chooses, and nothing about how it runs. Each command line dialect
 * translates into it. Equal selections choose alike from equal trees, so the index uses it as a key.
 *
 * @param declaredBase the base as it was given, which may be a typed path
 * @param places walked in place of the base, if there are any
 * @param roots if there are any, nothing outside them is read
 * @param listed if there is a list, nothing else is chosen
 * @param patterns globs from each place; an entry must match one, if there are any
 * @param excludes globs or paths that are skipped and never entered
 * @param overrides globs as in an ignore file in the working directory, but with {@code !} to skip. They outrank
 *     ignore files. The last match decides, and once any lets files in, those that none matches are skipped.
 * @param types they come after ignore files
 * @param ignoreFiles read as if they were in the working directory; a later one outranks an earlier one
 * @param kinds empty for every kind
 * @param maxDepth where 0 is the entries of a place, and -1 only the files that are places themselves
 * @param tests the caller's own filters
 * @param prunes a directory that passes one is skipped and never entered
 */
public record FileSelection(
        Path declaredBase,
        List<StartingPoint> places,
        List<Path> roots,
        @Nullable PathList listed,
        List<String> patterns,
        List<String> excludes,
        List<Glob> overrides,
        FileTypes types,
        List<RuleFile> ignoreFiles,
        Set<Kind> kinds,
        int maxDepth,
        Set<Behaviour> behaviours,
        List<Filter> filters,
        List<Predicate<? super Entry>> tests,
        List<Predicate<? super Entry>> prunes) {
    public record Glob(String text, boolean ignoreCase) {}

    /** Every entry under a base that is not hidden. */
    public static FileSelection of(Path base) {
        Draft draft = new Draft();
        draft.base = base;
        return draft.done();
    }

    /** Where the walk starts, as a plain path. */
    public Path base() {
        return WrappingProvider.plain(declaredBase);
    }

    public boolean has(Behaviour behaviour) {
        return behaviours.contains(behaviour);
    }

    public boolean hasFilterOn(Filter.Input input) {
        for (Filter filter : filters) {
            if (filter.input() == input) {
                return true;
            }
        }
        return false;
    }

    /** Whether a size, time, owner or permission filter is set. */
    public boolean filtersOnMetadata() {
        return hasFilterOn(Filter.Input.SIZE) || hasFilterOn(Filter.Input.METADATA);
    }

    public boolean readsIgnoreFiles() {
        return !ignoreFiles.isEmpty() || !Collections.disjoint(behaviours, Behaviour.READING_IGNORE_FILES);
    }

    /** Whether a directory may hold something that is spared even when the whole directory is asked for. */
    public boolean excludesAnything() {
        return listed != null || !excludes.isEmpty() || readsIgnoreFiles() || !prunes.isEmpty();
    }

    public FileSelection with(Behaviour... more) {
        Draft draft = new Draft(this);
        Collections.addAll(draft.behaviours, more);
        return draft.done();
    }

    /** Turns a behaviour on or off. */
    public FileSelection with(Behaviour behaviour, boolean on) {
        Draft draft = new Draft(this);
        draft.behaviours.remove(behaviour);
        return on ? with(behaviour) : draft.done();
    }

    public FileSelection withPlaces(Path base, List<StartingPoint> others) {
        Draft draft = new Draft(this);
        draft.base = base;
        draft.places = others;
        return draft.done();
    }

    public FileSelection withRoots(List<Path> others) {
        Draft draft = new Draft(this);
        draft.roots = others;
        return draft.done();
    }

    /** Holds the walk to a list. That reaches hidden names, and never leads out of the base. */
    public FileSelection withListed(PathList list) {
        Draft draft = new Draft(this);
        draft.listed = list;
        return draft.done().with(Behaviour.HIDDEN, Behaviour.STRICT_BASE, Behaviour.ENTER_EVERY_LINK);
    }

    public FileSelection withPatterns(List<String> others) {
        Draft draft = new Draft(this);
        draft.patterns = others;
        return draft.done();
    }

    public FileSelection withExcludes(List<String> others) {
        Draft draft = new Draft(this);
        draft.excludes = others;
        return draft.done();
    }

    public FileSelection withOverrides(List<Glob> globs, FileTypes chosenTypes) {
        Draft draft = new Draft(this);
        draft.overrides = globs;
        draft.types = chosenTypes;
        return draft.done();
    }

    public FileSelection plusIgnoreFile(Path file) {
        return plusIgnoreFiles(List.of(new RuleFile(file)));
    }

    public FileSelection plusIgnoreFiles(List<RuleFile> files) {
        Draft draft = new Draft(this);
        draft.ignoreFiles = plus(ignoreFiles, files);
        return draft.done();
    }

    public FileSelection withKinds(Set<Kind> others) {
        Draft draft = new Draft(this);
        draft.kinds = others;
        return draft.done();
    }

    public FileSelection withMaxDepth(int depth) {
        Draft draft = new Draft(this);
        draft.maxDepth = depth;
        return draft.done();
    }

    /** Puts a filter in place of the one that the same method set before. Null takes that one away. */
    public FileSelection withFilter(String method, @Nullable Filter filter) {
        Draft draft = new Draft(this);
        draft.filters = new ArrayList<>();
        for (Filter other : filters) {
            if (!other.method().equals(method)) {
                draft.filters.add(other);
            }
        }
        if (filter != null) {
            draft.filters.add(filter);
        }
        return draft.done();
    }

    public FileSelection plusTest(Predicate<? super Entry> test) {
        Draft draft = new Draft(this);
        draft.tests = plus(tests, List.of(test));
        return draft.done();
    }

    public FileSelection plusPrune(Predicate<? super Entry> test) {
        Draft draft = new Draft(this);
        draft.prunes = plus(prunes, List.of(test));
        return draft.done();
    }

    /** Keeps what is entered and matched, and drops the kinds, filters and tests. */
    public FileSelection withoutFilters() {
        Draft draft = new Draft(this);
        draft.kinds = Set.of();
        draft.filters = List.of();
        draft.tests = List.of();
        return draft.done();
    }

    /** One list after another. */
    public static <T> List<T> plus(List<T> first, List<? extends T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    /** A selection while one of its components is being changed. */
    private static final class Draft {
        Path base = Path.of("");
        List<StartingPoint> places = List.of();
        List<Path> roots = List.of();

        @Nullable
        PathList listed;

        List<String> patterns = List.of();
        List<String> excludes = List.of();
        List<Glob> overrides = List.of();
        FileTypes types = FileTypes.builtIn();
        List<RuleFile> ignoreFiles = List.of();
        Set<Kind> kinds = Set.of();
        int maxDepth = Integer.MAX_VALUE;
        final Set<Behaviour> behaviours = EnumSet.noneOf(Behaviour.class);
        List<Filter> filters = List.of();
        List<Predicate<? super Entry>> tests = List.of();
        List<Predicate<? super Entry>> prunes = List.of();

        Draft() {}

        Draft(FileSelection from) {
            base = from.declaredBase;
            places = from.places;
            roots = from.roots;
            listed = from.listed;
            patterns = from.patterns;
            excludes = from.excludes;
            overrides = from.overrides;
            types = from.types;
            ignoreFiles = from.ignoreFiles;
            kinds = from.kinds;
            maxDepth = from.maxDepth;
            behaviours.addAll(from.behaviours);
            filters = from.filters;
            tests = from.tests;
            prunes = from.prunes;
        }

        FileSelection done() {
            return new FileSelection(
                    base,
                    List.copyOf(places),
                    List.copyOf(roots),
                    listed,
                    List.copyOf(patterns),
                    List.copyOf(excludes),
                    List.copyOf(overrides),
                    types,
                    ignoreFiles,
                    Set.copyOf(kinds),
                    maxDepth,
                    Collections.unmodifiableSet(behaviours),
                    List.copyOf(filters),
                    tests,
                    prunes);
        }
    }
}
