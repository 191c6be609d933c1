package dev.trawl.cli.fd;

import dev.trawl.Query;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.StartingPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Translates the flags that say where to look into a selection, and makes the query. */
final class FdSelection {
    private FdSelection() {}

    static Query query(FdWords words, List<SearchDirectory> places, Invocation invocation, Consumer<String> warnings)
            throws IOException {
        List<StartingPoint> starts = new ArrayList<>();
        for (SearchDirectory place : places) {
            starts.add(StartingPoint.of(
                    words.paths().isEmpty() && !place.path().isAbsolute() ? Path.of("") : place.path()));
        }
        List<FileSelection.Glob> excludes = new ArrayList<>();
        for (String glob : words.values(FdFlag.EXCLUDE)) {
            excludes.add(new FileSelection.Glob("!".concat(glob), false));
        }
        long maxDepth = words.number(FdFlag.EXACT_DEPTH, words.number(FdFlag.MAX_DEPTH, Long.MAX_VALUE));
        long minDepth = words.number(FdFlag.EXACT_DEPTH, words.number(FdFlag.MIN_DEPTH, 0));
        Path base = starts.size() == 1 ? starts.getFirst().path() : Path.of("");
        FileSelection selection = withIgnoreFiles(FileSelection.of(base), words, invocation)
                .withPlaces(base, starts)
                .withOverrides(excludes, FileTypes.builtIn())
                .withMaxDepth(Math.clamp(maxDepth, 0, Integer.MAX_VALUE) - 1)
                .with(
                        Behaviour.RULES_REVEAL_HIDDEN,
                        Behaviour.OVERRIDES_FROM_FIRST_PLACE,
                        Behaviour.REPORT_BAD_LINKS,
                        Behaviour.KEEP_BROKEN_LINKS,
                        Behaviour.ENTER_EVERY_LINK)
                .with(Behaviour.HIDDEN, words.isOnOrUnrestricted(FdFlag.HIDDEN))
                .with(Behaviour.FOLLOW_LINKS, words.isOn(FdFlag.FOLLOW))
                .with(Behaviour.ONE_FILE_SYSTEM, words.isOn(FdFlag.ONE_FILE_SYSTEM))
                .with(Behaviour.SKIP_INSIDE_MATCHES, words.isOn(FdFlag.PRUNE));
        if (words.isOn(FdFlag.IGNORE_CONTAIN)) {
            List<String> marks = words.values(FdFlag.IGNORE_CONTAIN);
            selection = selection.plusPrune(directory -> holdsAny(invocation.absoluteOrFail(directory.path()), marks));
        }
        selection = new NamePatterns(words, invocation).applyTo(selection, places, invocation);
        Query query = Engine.select(invocation, selection, Order.BY_PATH, warnings)
                .minDepth(Math.clamp(minDepth, 1, Integer.MAX_VALUE) - 1);
        query = EntryFilters.applyTo(query, words, invocation);
        if (words.isOn(FdFlag.THREADS)) {
            query = query.threads(Math.min(words.threads(), Runtime.getRuntime().availableProcessors() * 2));
        }
        return words.isOn(FdFlag.NO_INDEX) ? Engine.withoutIndex(query) : query;
    }

    static boolean holdsAny(Path directory, List<String> names) {
        for (String name : names) {
            if (Files.exists(directory.resolve(Names.path(name)))) {
                return true;
            }
        }
        return false;
    }

    private static FileSelection withIgnoreFiles(FileSelection all, FdWords words, Invocation invocation)
            throws IOException {
        boolean obeys = !words.isOnOrUnrestricted(FdFlag.NO_IGNORE);
        FileSelection selection = all.with(Behaviour.RIPGREP_IGNORE_FORMAT)
                .with(Behaviour.DOT_IGNORE, obeys)
                .with(Behaviour.FDIGNORE, obeys)
                .with(Behaviour.GITIGNORE, obeys && !words.isOn(FdFlag.NO_IGNORE_VCS))
                .with(Behaviour.NO_PARENT_IGNORE_FILES, words.isOn(FdFlag.NO_IGNORE_PARENT))
                .with(Behaviour.NO_REQUIRE_GIT, words.isOn(FdFlag.NO_REQUIRE_GIT));
        if (obeys && !words.isOn(FdFlag.NO_GLOBAL_IGNORE_FILE)) {
            Path config = Names.path(invocation.variable("XDG_CONFIG_HOME"));
            Path global = (config.isAbsolute()
                            ? config
                            : Names.path(invocation.home()).resolve(".config"))
                    .resolve("fd/ignore");
            selection = Files.isRegularFile(invocation.absolute(global)) ? selection.plusIgnoreFile(global) : selection;
        }
        for (String file : words.values(FdFlag.IGNORE_FILE)) {
            selection = selection.plusIgnoreFile(Names.path(file));
        }
        return selection;
    }
}
