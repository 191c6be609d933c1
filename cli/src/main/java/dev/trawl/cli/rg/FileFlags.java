package dev.trawl.cli.rg;

import dev.trawl.Query;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.FileTypes;
import dev.trawl.internal.select.Order;
import dev.trawl.internal.select.RipgrepSelection;
import dev.trawl.internal.select.StartingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the flags that choose files and put them in order. */
final class FileFlags {
    private FileFlags() {}

    static Query query(RgWords words, RgMode mode, SearchPaths paths, Invocation invocation, RgMessages messages) {
        FlagUse sort = words.last(RgFlag.SORT, RgFlag.SORTR, RgFlag.SORT_FILES);
        List<StartingPoint> places = new ArrayList<>();
        for (String operand : paths.operands()) {
            places.add(StartingPoint.ofWord(operand));
        }
        FileSelection selection = switched(RipgrepSelection.of(places), words, mode)
                .withOverrides(globs(words), types(words))
                .withMaxDepth(Math.clamp(words.number(RgFlag.MAX_DEPTH, Long.MAX_VALUE), 0, Integer.MAX_VALUE) - 1);
        for (String file : words.isOn(RgFlag.NO_IGNORE_FILES) ? List.<String>of() : words.values(RgFlag.IGNORE_FILE)) {
            selection = selection.plusIgnoreFile(Names.path(file));
        }
        Order order = new Order(order(sort), sort != null && sort.flag() == RgFlag.SORTR);
        Query query = Engine.select(invocation, selection, order, messages.ignoreWarnings())
                .lazyMetadata()
                .onError(messages);
        long maxSize = words.size(RgFlag.MAX_FILESIZE, Long.MAX_VALUE);
        if (maxSize < Long.MAX_VALUE) {
            query = query.maxFileSize(maxSize);
        }
        long threads = words.number(RgFlag.THREADS, 0);
        if (threads > 0) {
            query = query.threads(Math.clamp(threads, 1, Runtime.getRuntime().availableProcessors() * 2));
        }
        return words.isOn(RgFlag.NO_INDEX) ? Engine.withoutIndex(query) : query;
    }

    private static FileSelection switched(FileSelection selection, RgWords words, RgMode mode) {
        boolean readsDotFiles = !words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_DOT);
        return selection
                .with(Behaviour.HIDDEN, words.isOn(RgFlag.HIDDEN))
                .with(Behaviour.FOLLOW_LINKS, words.isOn(RgFlag.FOLLOW))
                .with(Behaviour.ONE_FILE_SYSTEM, words.isOn(RgFlag.ONE_FILE_SYSTEM))
                .with(Behaviour.DOT_IGNORE, readsDotFiles)
                .with(Behaviour.RGIGNORE, readsDotFiles)
                .with(Behaviour.GITIGNORE, !words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_VCS))
                .with(Behaviour.NO_PARENT_IGNORE_FILES, words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_PARENT))
                .with(Behaviour.NO_GIT_EXCLUDE, words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_EXCLUDE))
                .with(Behaviour.NO_GIT_GLOBAL, words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_GLOBAL))
                .with(Behaviour.NO_REQUIRE_GIT, words.isOn(RgFlag.NO_REQUIRE_GIT))
                .with(Behaviour.IGNORE_FILES_ANY_CASE, words.isOn(RgFlag.IGNORE_FILE_CASE_INSENSITIVE))
                .with(Behaviour.SKIP_OWN_OUTPUT, mode.searches());
    }

    /** Later globs win, and ripgrep puts every {@code --iglob} after every {@code --glob}. */
    private static List<FileSelection.Glob> globs(RgWords words) {
        List<FileSelection.Glob> globs = globs(words, RgFlag.GLOB, words.isOn(RgFlag.GLOB_CASE_INSENSITIVE));
        globs.addAll(globs(words, RgFlag.IGLOB, true));
        return globs;
    }

    static List<FileSelection.Glob> globs(RgWords words, RgFlag flag, boolean anyCase) {
        List<FileSelection.Glob> globs = new ArrayList<>();
        for (String glob : words.values(flag)) {
            globs.add(new FileSelection.Glob(glob, anyCase));
        }
        return globs;
    }

    static FileTypes types(RgWords words) {
        FileTypes types = FileTypes.builtIn();
        for (FlagUse use : words.all(RgFlag.TYPE_ADD, RgFlag.TYPE_CLEAR, RgFlag.TYPE, RgFlag.TYPE_NOT)) {
            if (use.flag() == RgFlag.TYPE_ADD) {
                types = types.add(use.value());
            } else if (use.flag() == RgFlag.TYPE_CLEAR) {
                types = types.clear(use.value());
            } else {
                types = use.flag() == RgFlag.TYPE ? types.select(use.value()) : types.negate(use.value());
            }
        }
        return types;
    }

    private static Order.Key order(@Nullable FlagUse sort) {
        if (sort == null || sort.flag() == RgFlag.SORT_FILES) {
            return Order.Key.PATH;
        }
        String key = sort.choice();
        return Order.Key.valueOf(key.toUpperCase(Locale.ROOT));
    }
}
