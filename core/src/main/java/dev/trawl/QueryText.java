package dev.trawl;

import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.walk.Bounds;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.walk.ErrorPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a query as the calls that would make it. */
final class QueryText {
    /** Stands for a test, a callback or a long list. */
    private static final List<?> CODE = List.of(new StringBuilder("..."));

    private final StringBuilder text = new StringBuilder("Trawl");

    private QueryText() {}

    static String of(QueryOptions options) {
        QueryText query = new QueryText();
        query.call(
                true,
                "find",
                FileSelection.<Object>plus(
                        List.of(options.base()), options.selection().patterns()));
        query.selection(options);
        query.execution(options);
        return query.text.toString();
    }

    private void selection(QueryOptions options) {
        call(
                !options.selection().excludes().isEmpty(),
                "exclude",
                options.selection().excludes());
        call(
                options.selection().maxDepth() != Integer.MAX_VALUE,
                "maxDepth",
                List.of(options.selection().maxDepth()));
        call(options.selection().listed() != null, "only", CODE);
        call(options.has(Behaviour.ONE_FILE_SYSTEM), "oneFileSystem", List.of());
        call(options.has(Behaviour.DISK_USAGE), "diskUsage", List.of());
        call(options.has(Behaviour.INSIDE_ARCHIVES), "insideArchives", List.of());
        call(options.has(Behaviour.HIDDEN), "hidden", List.of());
        call(options.has(Behaviour.FOLLOW_LINKS), "followLinks", List.of());
        call(
                options.isCaseSensitive() == QueryOptions.ignoresCaseByDefault(options.base()),
                "caseSensitive",
                List.of(options.isCaseSensitive()));
        call(options.has(Behaviour.GITIGNORE), "respectGitignore", List.of());
        call(options.has(Behaviour.ONLY_IGNORED), "onlyIgnored", List.of());
        call(options.has(Behaviour.DOT_IGNORE), "respectIgnoreFiles", List.of());
        options.selection().ignoreFiles().forEach(file -> call(true, "ignoreFile", List.of(file.path())));
        call(options.has(Behaviour.WITH_CONTENTS), "withContents", List.of());
        call(
                !options.selection().kinds().isEmpty(),
                "kinds",
                options.selection().kinds().stream().sorted().toList());
        options.selection().filters().forEach(named -> call(true, named.method(), named.arguments()));
        call(!options.selection().tests().isEmpty(), "filter", CODE);
        call(!options.selection().prunes().isEmpty(), "prune", CODE);
    }

    private void execution(QueryOptions options) {
        call(!options.order().isSorted(), "unsorted", List.of());
        Bounds bounds = options.bounds();
        if (bounds.startAt() != null) {
            call(true, "startAt", List.of(Names.decode(bounds.startAt())));
        }
        call(
                options.bounds().limit() != Bounds.UNSET,
                "limit",
                List.of(options.bounds().limit()));
        call(
                options.bounds().countsBytes(),
                "maxBytes",
                List.of(options.bounds().maxBytes()));
        if (bounds.timeout() != null) {
            call(true, "timeout", List.of(bounds.timeout()));
        }
        call(options.has(Behaviour.STRICT_BASE), "strictBase", List.of());
        call(
                !options.selection().roots().isEmpty(),
                "confineTo",
                options.selection().roots());
        call(
                options.callbacks().errorPolicy() != ErrorPolicy.WARN,
                "onError",
                List.of(options.callbacks().errorPolicy()));
        call(options.access().threads() > 0, "threads", List.of(options.access().threads()));
        call(options.access().portable(), "portable", List.of());
        call(options.access().lazyMetadata(), "lazyMetadata", List.of());
    }

    private void call(boolean made, String method, List<?> arguments) {
        if (made) {
            text.append(arguments.stream()
                    .map(QueryText::spell)
                    .collect(Collectors.joining(", ", "." + method + "(", ")")));
        }
    }

    private static String spell(Object argument) {
        String plain = argument instanceof Path path ? Names.text(path) : argument.toString();
        return argument instanceof String || argument instanceof Path
                ? '"' + Printable.escape(plain.replace("\\", "\\\\").replace("\"", "\\\""), false) + '"'
                : plain;
    }
}
