package dev.trawl.internal.walk;

import dev.trawl.internal.ignore.GitIgnoreLoader;
import dev.trawl.internal.ignore.IgnoreLoader;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out why a walk found nothing, where the reason is not plain to see. */
public final class EmptyWalks {
    private static final Duration BRIEF = Duration.ofMillis(200);

    private EmptyWalks() {}

    public static boolean isBaseIgnored(QueryOptions options) {
        if (!Walk.skipsGitIgnored(options.selection())) {
            return false;
        }
        try {
            IgnoreLoader loader =
                    new GitIgnoreLoader(options.invocation(), true, options.has(Behaviour.DOT_IGNORE), List.of());
            WalkScope scope = new WalkScope(options, options.base(), true);
            return Files.isDirectory(scope.absoluteBase)
                    && loader.above(options.base(), scope.realPath(scope.base), (file, failure) -> {}) == null;
        } catch (IOException noBase) {
            return false;
        }
    }

    public static boolean isBaseExcluded(QueryOptions options) {
        try {
            return new Excludes(options, options.invocation().absolute(options.base())).coversBase();
        } catch (IOException noBase) {
            return false;
        }
    }

    public static @Nullable String linkInPattern(QueryOptions options) {
        FileSelection asked = options.selection();
        List<String> directories = asked.has(Behaviour.FOLLOW_LINKS) ? List.of() : directoriesIn(asked.patterns());
        if (directories.isEmpty()) {
            return null;
        }
        QueryOptions look = options.silentSearch(BRIEF);
        look = look.with(look.selection()
                .withPatterns(directories)
                .withExcludes(asked.excludes())
                .withMaxDepth(asked.maxDepth())
                .with(Behaviour.HIDDEN, asked.has(Behaviour.HIDDEN))
                .with(Behaviour.MARK_DIRECTORY_LINKS));
        try (Results<Entry> entries = Walk.start(look, Visitors.entries(false))) {
            for (Entry entry = entries.next(); entry != null; entry = entries.next()) {
                if (((WalkEntry) entry).linksToDirectory) {
                    return entry.relativePath();
                }
            }
            return null;
        } catch (UncheckedIOException noBase) {
            return null;
        }
    }

    /** The globs for the directories that some patterns lead through, other than those that {@code **} stands for. */
    private static List<String> directoriesIn(List<String> patterns) {
        List<String> globs = new ArrayList<>();
        for (String pattern : patterns) {
            for (int slash = pattern.indexOf('/', 1);
                    slash >= 0 && slash < pattern.length() - 1;
                    slash = pattern.indexOf('/', slash + 1)) {
                String glob = "./".concat(pattern.substring(0, slash));
                if (!glob.endsWith("**") && !glob.endsWith("/.")) {
                    Excludes.addIfWellFormed(glob, globs);
                }
            }
        }
        return globs;
    }
}
