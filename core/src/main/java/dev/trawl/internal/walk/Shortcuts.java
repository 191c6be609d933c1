package dev.trawl.internal.walk;

import dev.trawl.internal.spi.FileSelection;
import dev.trawl.walk.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether a walk may take an index's {@link Shortcut}, and tells the index how that walk chooses. */
final class Shortcuts {
    private Shortcuts() {}

    /** The shortcut for the base, or null. The last argument stands for the rules that depend on where that is. */
    static @Nullable Shortcut of(
            Shortcut.Provider index, QueryOptions options, Visitor<?> visitor, Directory base, Object placed) {
        if (!options.prunes.isEmpty()
                || options.startAt != null
                || options.siblingOrder != null
                || options.maxBytes != QueryOptions.NO_BOUND
                || options.withContents
                || options.onlyIgnored
                || options.bases.size() > 1
                || options.skipsInsideMatches) {
            return null;
        }
        Object rules = base.ignored == null ? null : base.ignored.history();
        List<Object> choice = new ArrayList<>(List.of(
                placed,
                options.hidden,
                options.caseSensitive,
                options.maxDepth,
                options.followLinks,
                options.respectGitignore,
                options.respectIgnoreFiles));
        FileSelection selection = options.selection;
        if (selection != null) {
            choice.add(selection.flags());
            choice.add(selection.types().rules());
            for (FileSelection.Glob glob : selection.globs()) {
                choice.add(List.of(glob.text(), glob.ignoreCase()));
            }
        }
        if (!visitor.readsFiles()) {
            return base.patterns != null && base.patterns.isSameAtEveryDepth()
                    ? index.toNames(choice, base.patterns, rules)
                    : null;
        } else if (!options.filters.isEmpty() || options.kinds.contains(Kind.EXECUTABLE)) {
            return null;
        }
        choice.add(options.patterns);
        choice.add(options.kinds);
        for (QueryOptions.NamedFilter named : options.entryFilters) {
            if (named.filter().input() != EntryFilter.Input.NAME) {
                return null;
            }
            choice.add(List.of(named.method(), named.arguments()));
        }
        return index.toContents(choice, visitor, rules);
    }
}
