package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.CONTEXT;
import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.OUTPUT;

import dev.trawl.agent.internal.run.Failures;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.grep.RegexException;
import dev.trawl.walk.Entry;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The {@code search} tool, which answers as {@code rg -n --heading} does. */
final class SearchTool {
    /** Even if all were empty, so many lines would not fit in a reply. */
    private static final int MAX_CONTEXT = TextReply.ROOM / "1-\n".length();

    private SearchTool() {}

    static String reply(CallScope scope, PageCursors cursors) {
        ContentSearch search = compile(scope);
        PathChecks.requireReadable(scope);
        Failures.blaming(GLOBS, () -> scope.globFilter(scope.places.getFirst()));
        if (isFilteredOut(scope)) {
            return "No matches: glob leaves out " + scope.name(scope.places.getFirst()) + ".";
        }
        TextPage page = new TextPage(scope, cursors);
        String output = scope.call.get(OUTPUT);
        int context = Math.min(scope.call.count(CONTEXT), MAX_CONTEXT);
        page.fill((place, files) -> {
            if (output.equals("lines")) {
                search.<LineCollector.Batch>lines(
                        files,
                        context,
                        file -> new LineCollector(file, page, scope.call.get(LIMIT), search.spansLines),
                        batch -> page.addLines(batch.file(), batch.lines(), batch.matches(), context));
            } else if (output.equals("files")) {
                search.counts(files, 1, file -> page.addPath(file.entry(), 0, () -> scope.roots.show(file.path())));
            } else {
                search.counts(
                        files,
                        Long.MAX_VALUE,
                        file -> page.addPath(
                                file.entry(),
                                file.count(),
                                () -> (page.isOneFile() ? "" : scope.roots.show(file.path()) + ":") + file.count()));
            }
        });
        if (page.foundNothing()) {
            return SearchAdvice.whyNothing(scope);
        }
        if (page.isFirst()) {
            page.addNotes(
                    SearchAdvice.aboutWord(scope, output.equals("files") ? page.totalFiles() : page.totalLines()));
        }
        return output.equals("lines")
                ? page.ofLines()
                : page.ofPaths("file", output.equals("files") ? null : search.spansLines ? "match" : "line");
    }

    /** The refusal names this tool's arguments, where the library's names flags. */
    private static ContentSearch compile(CallScope scope) {
        try {
            return new ContentSearch(scope.call);
        } catch (RegexException bad) {
            String problem = String.valueOf(bad.getMessage())
                    .replaceFirst("; to search for the text as it is, use -F \\(fixed string\\)$", "")
                    .replaceFirst("cannot run in linear time, so add -P \\(--pcre2\\)$", "is not supported")
                    .replaceFirst("add -U \\(--multiline\\)$", "set multiline");
            throw new IllegalArgumentException(
                    problem + (scope.call.get(LITERAL) ? "" : "; for plain text, set literal"), bad);
        }
    }

    /** Whether the path is one file, which the globs do not let through. */
    private static boolean isFilteredOut(CallScope scope) {
        Path place = scope.places.getFirst();
        if (scope.call.get(GLOBS).isEmpty() || Globs.isDirectory(place)) {
            return false;
        }
        try (Stream<Entry> named =
                scope.with(scope.call, scope.timeLeft()).files().entries()) {
            return named.anyMatch(scope.globFilter(place).negate());
        }
    }
}
