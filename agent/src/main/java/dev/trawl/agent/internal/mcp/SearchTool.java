package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.CONTEXT;
import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORE_CASE;
import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.MULTILINE;
import static dev.trawl.agent.internal.mcp.CodeFlags.OUTPUT;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATTERN;
import static dev.trawl.agent.internal.mcp.CodeFlags.WORD;

import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.grep.RegexException;
import dev.trawl.walk.Entry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
            return whyNothing(scope);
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
        if (scope.call.get(GLOBS).isEmpty() || Files.isDirectory(place)) {
            return false;
        }
        try (Stream<Entry> named =
                scope.with(scope.call, scope.timeLeft()).files().entries()) {
            return named.anyMatch(scope.globFilter(place).negate());
        }
    }

    private static String whyNothing(CallScope scope) {
        Request call = scope.call;
        long searched = scope.log().ending().totalFilesSearched();
        long binary = scope.binaryFiles();
        if (binary > 0 && !Files.isDirectory(scope.places.getFirst())) {
            return "No matches: " + scope.name(scope.places.getFirst()) + " is a binary file, and was not searched.";
        }
        Map<String, Request> others = new LinkedHashMap<>();
        if (searched > 0) {
            addOtherReadings(call, others);
        }
        if (!call.get(IGNORED) && Files.isDirectory(scope.places.getFirst())) {
            others.put("with ignored", call.with(IGNORED, true));
        }
        if (!call.get(GLOBS).isEmpty()) {
            others.put("without glob", call.without(GLOBS));
        }
        if (scope.namesPath()) {
            others.put("without path", call.without(PATH));
        }
        List<String> parts = new ArrayList<>(List.of("No matches in " + TextReply.count(searched, "file")
                + (binary > 0 ? " (" + binary + " binary skipped)" : "")));
        List<String> found = SecondLook.at(scope, others, SearchTool::count);
        parts.addAll(found);
        if (found.isEmpty()
                && searched + binary == 0
                && !(call.get(IGNORED) && call.get(GLOBS).isEmpty())) {
            parts.add(call.get(GLOBS).isEmpty() ? "any that are there are ignored" : "glob lets none through");
        }
        parts.addAll(scope.unreadable());
        return String.join("; ", parts) + ".";
    }

    /** The likeliest first, since the time may not last for all. */
    private static void addOtherReadings(Request call, Map<String, Request> others) {
        String pattern = call.get(PATTERN);
        boolean regex = !call.get(LITERAL);
        boolean hasSyntax = pattern.chars().anyMatch(c -> "\\.+*?()|[]{}^$".indexOf(c) >= 0);
        if (regex && pattern.contains("\\|")) {
            others.put("with | in place of \\|", call.with(PATTERN, pattern.replace("\\|", "|")));
        }
        if (hasSyntax) {
            others.put(regex ? "with literal" : "without literal", call.with(LITERAL, regex));
        }
        if (!call.get(IGNORE_CASE) && pattern.codePoints().anyMatch(Character::isLetter)) {
            others.put("with ignore_case", call.with(IGNORE_CASE, true));
        }
        if (call.get(WORD)) {
            others.put("without word", call.without(WORD));
        }
        if (regex && !call.get(MULTILINE) && (pattern.contains("\\s") || pattern.contains("[^"))) {
            others.put("with multiline", call.with(MULTILINE, true));
        }
        if (regex && call.get(MULTILINE) && pattern.contains(".")) {
            others.put("with (?s) first, which lets . cross lines", call.with(PATTERN, "(?s)" + pattern));
        }
    }

    /** How many results the call would have, or null for none. */
    private static @Nullable String count(CallScope scope) {
        AtomicLong total = new AtomicLong();
        try {
            ContentSearch search = new ContentSearch(scope.call);
            long enough = scope.call.get(OUTPUT).equals("files") ? 1 : Long.MAX_VALUE;
            for (Path place : scope.places) {
                search.counts(scope.files(place), enough, file -> total.addAndGet(Math.min(file.count(), enough)));
            }
        } catch (RegexException noRegex) {
            return null;
        }
        return SecondLook.tally(total.get(), scope);
    }
}
