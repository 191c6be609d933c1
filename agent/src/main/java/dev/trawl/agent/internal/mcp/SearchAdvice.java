package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.CodeFlags.ENCODING;
import static dev.trawl.agent.internal.mcp.CodeFlags.GLOBS;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORED;
import static dev.trawl.agent.internal.mcp.CodeFlags.IGNORE_CASE;
import static dev.trawl.agent.internal.mcp.CodeFlags.LITERAL;
import static dev.trawl.agent.internal.mcp.CodeFlags.MULTILINE;
import static dev.trawl.agent.internal.mcp.CodeFlags.OUTPUT;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATH;
import static dev.trawl.agent.internal.mcp.CodeFlags.PATTERN;
import static dev.trawl.agent.internal.mcp.CodeFlags.WORD;

import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Excerpt;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.grep.RegexException;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Printable;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Tells a model what a {@code search} would have found with other arguments. */
final class SearchAdvice {
    /** In characters. A shorter start would match by chance. */
    private static final int SHORTEST_START = 8;

    private static final int LONGEST_QUOTED = 200;
    private static final List<String> LEGACY_ENCODINGS = List.of("gbk", "shift_jis", "big5", "euc-kr", "windows-1251");

    private SearchAdvice() {}

    /** A note if {@code word} cost matches, by asking for a gap beside punctuation as in {@code drop(}. */
    static List<String> aboutWord(CallScope scope, long found) {
        String pattern = scope.call.get(PATTERN);
        String sign =
                scope.call.get(LITERAL) ? "[\\p{Punct} &&[^_]]" : "(\\\\[\\p{Punct}&&[^_<>]]|[-!\"#%&',/:;<=>@ ])";
        if (!scope.call.get(WORD) || scope.timedOut() || !pattern.matches("(?s)" + sign + ".*|.*" + sign)) {
            return List.of();
        }
        CallScope other = scope.with(scope.call.without(WORD), SecondLook.TIME);
        long all = count(other);
        return all <= found
                ? List.of()
                : List.of("word wants no letter next to the pattern's punctuation; " + SecondLook.tally(all, other)
                        + " without word");
    }

    static String whyNothing(CallScope scope) {
        Request call = scope.call;
        long searched = scope.log().ending().totalFilesSearched();
        long binary = scope.binaryFiles();
        if (binary > 0 && !Globs.isDirectory(scope.places.getFirst())) {
            return "No matches: " + scope.name(scope.places.getFirst())
                    + (ArchiveNames.isArchive(scope.places.getFirst())
                            ? " is an archive; set archives to search inside it."
                            : " is a binary file, and was not searched.");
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
        if (scope.skippedArchive()) {
            others.put("with archives", call.with(CodeFlags.ARCHIVES, true));
        }
        if (scope.namesPath()) {
            others.put("without path", call.without(PATH));
        }
        List<String> parts = new ArrayList<>(List.of("No matches in " + TextReply.count(searched, "file")
                + (binary > 0 ? " (" + binary + " binary skipped)" : "")));
        List<String> found = SecondLook.at(scope, others, other -> SecondLook.tally(count(other), other));
        parts.addAll(found);
        parts.addAll(scope.linkInGlobs());
        if (found.isEmpty()
                && searched + binary == 0
                && !(call.get(IGNORED) && call.get(GLOBS).isEmpty())) {
            parts.add(call.get(GLOBS).isEmpty() ? "any that are there are ignored" : "glob lets none through");
        }
        if (searched > 0 && found.isEmpty()) {
            parts.addAll(longestStart(scope));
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
        // Western letters are found without an encoding.
        if (!call.has(ENCODING) && pattern.chars().anyMatch(c -> c > 0xFF && Character.isLetter(c))) {
            for (String name : LEGACY_ENCODINGS) {
                if (Charset.isSupported(name)
                        && Charset.forName(name).newEncoder().canEncode(pattern)) {
                    others.put("with encoding=" + name, call.with(ENCODING, name));
                }
            }
        }
    }

    /** How many results the call would have. */
    private static long count(CallScope scope) {
        AtomicLong total = new AtomicLong();
        try {
            ContentSearch search = new ContentSearch(scope.call);
            long enough = scope.call.get(OUTPUT).equals("files") ? 1 : Long.MAX_VALUE;
            for (Path place : scope.places) {
                search.counts(scope.files(place), enough, file -> total.addAndGet(Math.min(file.count(), enough)));
            }
        } catch (RegexException noRegex) {
            return 0;
        }
        return total.get();
    }

    /** A pasted message often ends in values that the source does not hold. This finds by halving where they begin. */
    private static List<String> longestStart(CallScope failed) {
        String pattern = failed.call.get(PATTERN);
        int length = pattern.codePointCount(0, pattern.length());
        if (length < 2 * SHORTEST_START || !(failed.call.get(LITERAL) || pattern.contains(" "))) {
            return List.of();
        }
        CallScope all = failed.with(failed.call.with(LITERAL, true).without(WORD), SecondLook.TIME);
        List<String> note = List.of();
        int matching = SHORTEST_START - 1;
        int failing = length;
        for (int tried = SHORTEST_START; tried > matching; tried = (matching + failing) / 2) {
            String start = pattern.substring(0, pattern.offsetByCodePoints(0, tried));
            Path file = firstFile(all.with(all.call.with(PATTERN, start), all.timeLeft()));
            if (file != null) {
                matching = tried;
                note = List.of("its start '" + Excerpt.ends(Printable.escape(start, false), LONGEST_QUOTED) + "' is in "
                        + all.name(file));
            } else if (all.timeLeft().isZero()) {
                break;
            } else {
                failing = tried;
            }
        }
        return note;
    }

    private static @Nullable Path firstFile(CallScope scope) {
        List<Path> found = new ArrayList<>();
        try {
            ContentSearch search = new ContentSearch(scope.call);
            for (int i = 0; i < scope.places.size() && found.isEmpty(); i++) {
                search.counts(scope.files(scope.places.get(i)).limit(1), 1, file -> found.add(file.path()));
            }
        } catch (RegexException noRegex) {
            return null;
        }
        return found.isEmpty() ? null : found.getFirst();
    }
}
