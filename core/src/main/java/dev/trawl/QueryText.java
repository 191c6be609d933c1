package dev.trawl;

import dev.trawl.internal.spi.Names;
import dev.trawl.internal.spi.Printable;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.walk.ErrorPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a query as the calls that would make it. */
final class QueryText {
    /** Stands for a test or a callback. */
    private static final List<?> CODE = List.of(new StringBuilder("..."));

    private final StringBuilder text = new StringBuilder("Trawl");

    private QueryText() {}

    static String of(QueryOptions options) {
        QueryText query = new QueryText();
        query.call(true, "find", Selection.<Object>plus(List.of(options.base), options.patterns));
        query.selection(options);
        query.execution(options);
        return query.text.toString();
    }

    private void selection(QueryOptions options) {
        call(!options.excludes.isEmpty(), "exclude", options.excludes);
        call(options.maxDepth != Integer.MAX_VALUE, "maxDepth", List.of(options.maxDepth));
        call(options.hidden, "hidden", List.of());
        call(options.followLinks, "followLinks", List.of());
        call(
                options.caseSensitive != new QueryOptions(options.base).caseSensitive,
                "caseSensitive",
                List.of(options.caseSensitive));
        call(options.respectGitignore, "respectGitignore", List.of());
        call(options.onlyIgnored, "onlyIgnored", List.of());
        call(options.respectIgnoreFiles, "respectIgnoreFiles", List.of());
        options.ignoreFiles.forEach(file -> call(true, "ignoreFile", List.of(file)));
        call(options.withContents, "withContents", List.of());
        call(!options.kinds.isEmpty(), "kinds", options.kinds.stream().sorted().toList());
        options.entryFilters.forEach(named -> call(true, named.method(), named.arguments()));
        call(!options.filters.isEmpty(), "filter", CODE);
        call(!options.prunes.isEmpty(), "prune", CODE);
    }

    private void execution(QueryOptions options) {
        call(!options.sorted, "unsorted", List.of());
        if (options.startAt != null) {
            call(true, "startAt", List.of(Names.decode(options.startAt)));
        }
        call(options.limit != QueryOptions.NO_BOUND, "limit", List.of(options.limit));
        call(options.maxBytes != QueryOptions.NO_BOUND, "maxBytes", List.of(options.maxBytes));
        if (options.timeout != null) {
            call(true, "timeout", List.of(options.timeout));
        }
        call(options.strictBase, "strictBase", List.of());
        call(!options.roots.isEmpty(), "confineTo", options.roots);
        call(options.errorPolicy != ErrorPolicy.WARN, "onError", List.of(options.errorPolicy));
        call(options.threads > 0, "threads", List.of(options.threads));
        call(options.portable, "portable", List.of());
        call(options.lazyMetadata, "lazyMetadata", List.of());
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
