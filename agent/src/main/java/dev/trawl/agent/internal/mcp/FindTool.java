package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.LIMIT;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;
import static dev.trawl.agent.internal.mcp.CodeFlags.QUERY;

import dev.trawl.Query;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.report.FuzzyMatches;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code find} tool. It matches a glob in the walk's order, and ranks any other text. */
final class FindTool {
    /** More paths than this never fit in a reply. */
    private static final int MAX_PAGE = TextReply.ROOM / 2;
    /** How far new files may push a cursor's path down the ranking before it is lost sight of. */
    private static final int SLACK = 1000;

    private static final int LONGEST_RESPELLED = 200;

    private FindTool() {}

    static String reply(CallScope scope, PageCursors cursors) {
        String query = scope.call.get(QUERY);
        if (query.isBlank() || query.startsWith("!")) {
            throw new IllegalArgumentException(
                    "query: give part of a name, or a glob that does not start with !; * matches everything");
        }
        PathChecks.requireDirectory(scope);
        return Failures.blaming(QUERY, () -> isGlob(scope) ? matched(scope, cursors) : ranked(scope, cursors));
    }

    /** Names such as {@code [id].tsx} are common, so brackets and braces alone make a glob only if that matches. */
    private static boolean isGlob(CallScope scope) {
        String query = scope.call.get(QUERY);
        if (query.contains("*") || query.contains("?")) {
            return true;
        } else if (!Globs.hasWildcard(query) || scope.isPath(scope.places.getFirst(), query)) {
            return false;
        }
        try {
            return countMatches(scope.with(withGlob(scope.call, query), scope.timeLeft())) != null;
        } catch (IllegalArgumentException noGlob) {
            return false;
        }
    }

    private static Request withGlob(Request call, String glob) {
        return call.with(GLOBS, List.of(glob.replaceFirst("(?<=.)/$", "")));
    }

    private static String matched(CallScope plain, PageCursors cursors) {
        String glob = plain.call.get(QUERY);
        CallScope scope = plain.with(withGlob(plain.call, glob), plain.timeLeft());
        TextPage page = new TextPage(scope, cursors);
        page.fill((place, files) ->
                match(scope, place, files, entry -> page.addPath(entry, 0, () -> show(scope, entry))));
        if (!page.foundNothing()) {
            return page.ofPaths("path", null);
        }
        Map<String, Request> others = new LinkedHashMap<>();
        if (glob.length() <= LONGEST_RESPELLED) {
            if (glob.matches("[^/*.][^/]*/.+")) {
                others.put("as **/" + glob, withGlob(scope.call, "**/" + glob));
            }
            if (glob.contains(".*")) {
                String meant =
                        glob.replaceAll("^\\^|\\$$", "").replace(".*", "*").replace("\\.", ".");
                others.put("as the glob " + meant, withGlob(scope.call, meant));
            }
            if (!glob.contains("[") && !glob.contains("\\") && !anyCase(glob).equals(glob)) {
                others.put("in any case, as " + anyCase(glob), withGlob(scope.call, anyCase(glob)));
            }
        }
        return whyNothing(scope, others, true);
    }

    private static String anyCase(String glob) {
        StringBuilder either = new StringBuilder();
        for (int i = 0; i < glob.length(); i++) {
            char c = glob.charAt(i);
            boolean letter = c < 0x80 && Character.isLetter(c);
            either.append(letter ? "[" + Character.toLowerCase(c) + Character.toUpperCase(c) + "]" : c);
        }
        return either.toString();
    }

    private static void match(CallScope scope, Path place, Query files, Consumer<Entry> results) {
        Predicate<Entry> globs = scope.globFilter(place);
        Query query = wantsDirectories(scope) ? files.kinds(Kind.DIRECTORY) : files.kinds();
        // The walk gives every directory that it enters.
        try (Stream<Entry> entries = query.entries()) {
            entries.filter(entry -> !entry.isDirectory() || globs.test(entry)).forEach(results);
        }
    }

    private static boolean wantsDirectories(CallScope scope) {
        return scope.call.get(QUERY).endsWith("/");
    }

    private static @Nullable String countMatches(CallScope scope) {
        AtomicLong count = new AtomicLong();
        for (Path place : scope.places) {
            match(scope, place, scope.files(place), entry -> count.incrementAndGet());
        }
        return SecondLook.tally(count.get(), scope);
    }

    /** A page begins at its cursor's path, wherever that now ranks, or else after as many as were given. */
    private static String ranked(CallScope scope, PageCursors cursors) {
        PageStart cursor = cursors.read(scope.call, scope.roots);
        int limit = Math.min(scope.call.count(LIMIT), MAX_PAGE);
        boolean later = !cursor.isFirst();
        FuzzyMatches matches = rank(scope, Request.toInt(cursor.files() + limit + (later ? SLACK : 1)));
        List<Entry> best = matches.entries();
        if (matches.total() == 0 && !later && !scope.timedOut()) {
            return whyNothing(scope, new LinkedHashMap<>(), false);
        }
        int first = (int) Math.min(cursor.files(), best.size());
        for (int i = 0; later && i < Math.min(best.size(), cursor.files() + SLACK); i++) {
            first = show(scope, best.get(i)).equals(cursor.path()) ? i : first;
        }
        TextReply text = new TextReply();
        int next = first;
        while (next < best.size() && next - first < limit && text.add(show(scope, best.get(next)))) {
            next++;
        }
        List<String> notes = new ArrayList<>();
        if (next < matches.total() || scope.timedOut()) {
            notes.add(TextPage.tally(next - first, TextReply.count(matches.total(), "path"), first, scope.timedOut()));
        }
        notes.addAll(scope.unreadable());
        if (scope.timedOut()) {
            // The paths that were never seen could rank anywhere, so no cursor could promise to lose nothing.
            notes.add("narrow the call with path");
        } else if (next < best.size() && next > first) {
            PageStart rest = new PageStart(0, show(scope, best.get(next)), 0, 0, next);
            notes.add("cursor=" + cursors.write(rest, scope.call, scope.roots));
        }
        return text.isEmpty() && notes.isEmpty() ? "No more results." : text.endingWith(notes);
    }

    private static FuzzyMatches rank(CallScope scope, int count) {
        // Paths are ranked as they are from their place, and a model may give the way to that too.
        String text = scope.call.get(QUERY);
        for (Path place : scope.places) {
            for (String way : List.of(Names.text(place) + "/", scope.roots.show(place) + "/")) {
                text = text.startsWith(way) && text.length() > way.length() ? text.substring(way.length()) : text;
            }
        }
        return wantsDirectories(scope)
                ? scope.files().kinds(Kind.DIRECTORY).fuzzy(text.replaceFirst("(?<=.)/$", ""), count)
                : scope.files().kinds(Kind.FILE, Kind.LINK, Kind.OTHER).fuzzy(text, count);
    }

    private static String whyNothing(CallScope scope, Map<String, Request> others, boolean glob) {
        if (!scope.call.get(IGNORED)) {
            others.put("with ignored", scope.call.with(IGNORED, true));
        }
        if (scope.namesPath()) {
            others.put("without path", scope.call.without(PATH));
        }
        if (!scope.call.get(CodeFlags.ARCHIVES)) {
            others.put("with archives", scope.call.with(CodeFlags.ARCHIVES, true));
        }
        List<String> parts = new ArrayList<>(
                List.of("No path " + (scope.namesPath() ? "in " + scope.name(scope.places.getFirst()) + " " : "")
                        + (glob ? "matches the glob " : "resembles ") + Printable.quoted(scope.call.get(QUERY))));
        parts.addAll(SecondLook.at(
                scope,
                others,
                other -> glob
                        ? countMatches(other)
                        : SecondLook.tally(rank(other, 1).total(), other)));
        parts.addAll(scope.linkInGlobs());
        parts.addAll(scope.unreadable());
        return String.join("; ", parts) + ".";
    }

    private static String show(CallScope scope, Entry entry) {
        return scope.roots.show(entry.path()) + (entry.isDirectory() ? "/" : "");
    }
}
