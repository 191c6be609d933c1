package dev.trawl.cli.fd;

import dev.trawl.grep.RegexException;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.search.MatchFinder;
import dev.trawl.internal.search.RegexSpec;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.walk.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;

/** Reads the pattern, {@code --and} and {@code --extension}, and tests names or paths against them. */
final class NamePatterns {
    private final List<RegexSpec> forNames = new ArrayList<>();
    private final List<RegexSpec> forPaths = new ArrayList<>();
    /** The extensions as globs, which say more than the text in their regex; none unless all are plain. */
    private final List<String> endings = new ArrayList<>();

    /** Throws for a pattern that is malformed, or is a likely slip and cannot match. */
    NamePatterns(FdWords words, Invocation invocation) throws IOException {
        String first = words.operands().isEmpty() ? "" : words.operands().getFirst();
        boolean fullPath = words.isOn(FdFlag.FULL_PATH);
        if (!fullPath && first.contains("/") && Files.isDirectory(invocation.absolute(Names.path(first)))) {
            throw new IllegalArgumentException(
                    "the pattern '" + first + "' has a slash, which no name has; write fd . '" + first
                            + "' to list that directory, or add --full-path");
        }
        List<String> patterns = new ArrayList<>(words.values(FdFlag.AND));
        patterns.add(first);
        boolean glob = words.isGlob();
        boolean fixed = words.isOn(FdFlag.FIXED_STRINGS);
        boolean capital = false;
        for (String pattern : patterns) {
            capital |= hasCapital(pattern, !glob && !fixed);
            boolean needsDot = glob ? pattern.startsWith(".") : !fixed && needsLeadingDot(pattern);
            if (needsDot && !words.isOnOrUnrestricted(FdFlag.HIDDEN)) {
                throw new IllegalArgumentException("the pattern '" + pattern
                        + "' matches only names with a leading dot, which are skipped; add -H (--hidden)");
            }
        }
        boolean anyCase = words.isOn(FdFlag.CASE_SENSITIVE, FdFlag.IGNORE_CASE)
                ? words.winner(FdFlag.CASE_SENSITIVE, FdFlag.IGNORE_CASE) == FdFlag.IGNORE_CASE
                : !capital;
        for (String pattern : patterns) {
            // A dot is the usual way to match everything, before a path.
            if (!pattern.isEmpty() && (glob || fixed || !pattern.equals("."))) {
                String regex = glob ? "(?-u)".concat(GlobRegex.of(pattern)) : fixed ? escaped(pattern) : pattern;
                (fullPath ? forPaths : forNames).add(compiled(regex, anyCase));
            }
        }
        List<String> extensions = new ArrayList<>();
        for (String extension : words.values(FdFlag.EXTENSION)) {
            int dots = 0;
            while (extension.startsWith(".", dots)) {
                dots++;
            }
            extensions.add(escaped(extension.substring(dots)));
            if (isPlain(extension.substring(dots))) {
                endings.add("*.".concat(extension.substring(dots)));
            }
        }
        if (endings.size() < extensions.size()) {
            endings.clear();
        }
        if (!extensions.isEmpty()) {
            forNames.add(compiled(String.join("", ".\\.(?:", String.join("|", extensions), ")$"), true));
        }
    }

    private static boolean isPlain(String extension) {
        boolean plain = extension.length() < 64;
        for (int i = 0; i < extension.length(); i++) {
            plain &= extension.charAt(i) < 0x80 && Character.isLetterOrDigit(extension.charAt(i));
        }
        return plain;
    }

    private static boolean needsLeadingDot(String regex) {
        return regex.startsWith("^\\.")
                && !regex.contains("|")
                && (regex.length() == 3 || "?*+{".indexOf(regex.charAt(3)) < 0);
    }

    /** As in fd, a class that starts or ends at a capital counts as one, and so {@code \w} does. */
    private static boolean hasCapital(String pattern, boolean regex) {
        for (int i = 0; i < pattern.length(); i++) {
            if (regex && pattern.charAt(i) == '\\' && i + 1 < pattern.length()) {
                if ("wWpP".indexOf(pattern.charAt(++i)) >= 0) {
                    return true;
                }
            } else if (regex && (pattern.startsWith("(?P<", i) || pattern.startsWith("(?<", i))) {
                i = Math.max(i, pattern.indexOf('>', i));
            } else if (Character.isUpperCase(pattern.codePointAt(i))
                    || (regex && (pattern.startsWith("[:upper:]", i) || pattern.startsWith("[:al", i)))) {
                return true;
            }
        }
        return false;
    }

    private static String escaped(String text) {
        StringBuilder regex = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            regex.append("\\.+*?()|[]{}^$".indexOf(text.charAt(i)) < 0 ? "" : "\\")
                    .append(text.charAt(i));
        }
        return regex.toString();
    }

    private static RegexSpec compiled(String regex, boolean anyCase) {
        // A name cannot hold a NUL, so with that as the end of a line every name is one line.
        Set<RegexSpec.Flag> flags = EnumSet.of(RegexSpec.Flag.NULL_DATA, RegexSpec.Flag.DOT_ALL);
        if (anyCase) {
            flags.add(RegexSpec.Flag.IGNORE_CASE);
        }
        RegexSpec spec = new RegexSpec(List.of(regex), RegexSpec.Syntax.RIPGREP, flags);
        try {
            Engine.compile(spec);
        } catch (RegexException malformed) {
            throw new IllegalArgumentException(
                    "regex parse error: " + malformed.getMessage() + "; add -g for a glob, or -F for plain text",
                    malformed);
        }
        // Otherwise the anchors would also match at a line break in a name.
        boolean anchored = regex.contains("^") || regex.contains("$");
        return anchored ? new RegexSpec(List.of("(?-m)".concat(regex)), spec.syntax(), flags) : spec;
    }

    FileSelection applyTo(FileSelection all, List<SearchDirectory> places, Invocation invocation) {
        Cancellation cancellation = invocation.cancellation();
        FileSelection selection = Engine.narrowedToNames(all, forNames);
        if (forNames.size() == 1 && !endings.isEmpty()) {
            selection = selection.withPatterns(endings);
        }
        for (RegexSpec regex : forNames) {
            selection = selection.plusTest(new Match(regex, List.of(), cancellation));
        }
        for (RegexSpec regex : forPaths) {
            selection = selection.plusTest(new Match(regex, places, cancellation));
        }
        return selection;
    }

    private static final class Match implements Predicate<Entry> {
        private final RegexSpec regex;
        private final List<SearchDirectory> places;
        private final Cancellation cancellation;
        /** A matcher serves one thread at a time. */
        private final Queue<MatchFinder> idle = new ConcurrentLinkedQueue<>();

        /** With places it tests the absolute path, and with none the name. */
        Match(RegexSpec regex, List<SearchDirectory> places, Cancellation cancellation) {
            this.regex = regex;
            this.places = places;
            this.cancellation = cancellation;
        }

        @Override
        public boolean test(Entry entry) {
            byte[] text = places.isEmpty()
                    ? entry.relativeBytes()
                    : Names.encode(SearchDirectory.absolutePathOf(entry, places));
            int from = places.isEmpty() ? text.length : 0;
            while (from > 0 && text[from - 1] != '/') {
                from--;
            }
            MatchFinder taken = idle.poll();
            MatchFinder matcher = taken == null ? Engine.compile(regex).matcher(cancellation) : taken;
            boolean matches = matcher.find(text, from, text.length, from);
            idle.add(matcher);
            return matches;
        }
    }
}
