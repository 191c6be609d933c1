package dev.trawl.cli.rg;

import static dev.trawl.cli.rg.SearchFlags.addIf;

import dev.trawl.Query;
import dev.trawl.internal.spi.FileSelection;
import dev.trawl.internal.spi.FileTypes;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.QueryAccess;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the flags that choose files and put them in order. */
final class FileFlags {
    private FileFlags() {}

    static Query query(RgWords words, RgMode mode, SearchPaths paths, Invocation invocation, RgMessages messages) {
        FlagUse sort = words.last(RgFlag.SORT, RgFlag.SORTR, RgFlag.SORT_FILES);
        FileSelection selection = new FileSelection(
                paths.operands(),
                switches(words, mode),
                globs(words),
                words.isOn(RgFlag.NO_IGNORE_FILES) ? List.of() : words.values(RgFlag.IGNORE_FILE),
                types(words),
                order(sort),
                sort != null && sort.flag() == RgFlag.SORTR,
                Math.clamp(words.number(RgFlag.MAX_DEPTH, Long.MAX_VALUE), 0, Integer.MAX_VALUE),
                messages.ignoreWarnings());
        QueryAccess<Query> access = QueryAccess.of(Query.class);
        Query query = access.select(invocation, selection).lazyMetadata().onError(messages);
        long maxSize = words.size(RgFlag.MAX_FILESIZE, Long.MAX_VALUE);
        if (maxSize < Long.MAX_VALUE) {
            query = query.maxFileSize(maxSize);
        }
        long threads = words.number(RgFlag.THREADS, 0);
        if (threads > 0) {
            query = query.threads(Math.clamp(threads, 1, Runtime.getRuntime().availableProcessors() * 2));
        }
        return words.isOn(RgFlag.NO_INDEX) ? access.withoutIndex(query) : query;
    }

    private static Set<FileSelection.Flag> switches(RgWords words, RgMode mode) {
        Set<FileSelection.Flag> flags = new HashSet<>();
        addIf(words.isOn(RgFlag.HIDDEN), FileSelection.Flag.HIDDEN, flags);
        addIf(words.isOn(RgFlag.FOLLOW), FileSelection.Flag.FOLLOW_LINKS, flags);
        addIf(words.isOn(RgFlag.ONE_FILE_SYSTEM), FileSelection.Flag.ONE_FILE_SYSTEM, flags);
        addIf(words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_DOT), FileSelection.Flag.NO_IGNORE_DOT, flags);
        addIf(words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_PARENT), FileSelection.Flag.NO_IGNORE_PARENT, flags);
        addIf(words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_VCS), FileSelection.Flag.NO_IGNORE_VCS, flags);
        addIf(words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_EXCLUDE), FileSelection.Flag.NO_IGNORE_EXCLUDE, flags);
        addIf(words.isOn(RgFlag.NO_IGNORE, RgFlag.NO_IGNORE_GLOBAL), FileSelection.Flag.NO_IGNORE_GLOBAL, flags);
        addIf(words.isOn(RgFlag.NO_REQUIRE_GIT), FileSelection.Flag.NO_REQUIRE_GIT, flags);
        addIf(words.isOn(RgFlag.IGNORE_FILE_CASE_INSENSITIVE), FileSelection.Flag.IGNORE_FILES_ANY_CASE, flags);
        addIf(mode.searches(), FileSelection.Flag.SKIP_OWN_OUTPUT, flags);
        return flags;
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

    private static FileSelection.Order order(@Nullable FlagUse sort) {
        if (sort == null || sort.flag() == RgFlag.SORT_FILES) {
            return FileSelection.Order.PATH;
        }
        String key = sort.choice("path", "modified", "accessed", "created", "none");
        return FileSelection.Order.valueOf(key.toUpperCase(Locale.ROOT));
    }
}
