package dev.trawl.internal.walk;

import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Filter;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether a walk may take an index's {@link Shortcut}, and gives the index the key of that walk. */
final class Shortcuts {
    private Shortcuts() {}

    /**
     * The shortcut for one place of a walk, or null.
     *
     * @param placeRules the place's location, and the excludes and overrides as they apply there
     */
    static @Nullable Shortcut of(
            Shortcut.Provider index, QueryOptions options, Visitor<?> visitor, Directory place, Object placeRules) {
        FileSelection selection = options.selection();
        if (options.bounds().startAt() != null
                || options.bounds().countsBytes()
                || visitor.siblingOrder() != null
                || !entersByName(selection)) {
            return null;
        }
        Object rules = place.ignored == null ? null : place.ignored.history();
        // The key is the whole selection, less what the index is told in another way.
        FileSelection key = selection.withPlaces(Path.of(""), List.of());
        if (!visitor.readsFiles()) {
            return place.patterns != null && place.patterns.isSameAtEveryDepth()
                    ? index.toNames(
                            List.of(key.withPatterns(List.of()).withoutFilters(), placeRules), place.patterns, rules)
                    : null;
        }
        return keepsByName(selection)
                ? index.toContents(List.of(key, placeRules, visitor.decompresses()), visitor, rules)
                : null;
    }

    /** Whether names and ignore files alone decide which directories are entered. */
    private static boolean entersByName(FileSelection selection) {
        return selection.prunes().isEmpty()
                && !selection.has(Behaviour.WITH_CONTENTS)
                && !selection.has(Behaviour.SKIP_INSIDE_MATCHES)
                && !selection.has(Behaviour.ONLY_IGNORED)
                && !(selection.has(Behaviour.DISTINCT_PLACES)
                        && selection.places().size() > 1);
    }

    private static boolean keepsByName(FileSelection selection) {
        for (Filter filter : selection.filters()) {
            if (filter.input() != Filter.Input.NAME) {
                return false;
            }
        }
        return selection.tests().isEmpty() && !selection.kinds().contains(Kind.EXECUTABLE);
    }
}
