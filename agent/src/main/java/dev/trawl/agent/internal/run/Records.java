package dev.trawl.agent.internal.run;

import dev.trawl.agent.Duplicate;
import dev.trawl.agent.FileMatch;
import dev.trawl.agent.LineMatch;
import dev.trawl.agent.Stats;
import dev.trawl.grep.LineHit;
import dev.trawl.report.Counts;
import dev.trawl.report.Duplicates;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the contract's records from the library's results, for all three faces. */
public final class Records {
    public static final int LONGEST_LINE = 2000;

    private static final int MOST_CONTEXT_LINES = 100_000;
    private static final int MOST_CONTEXT_CHARACTERS = 4_000_000;
    private static final List<Kind> KINDS = List.of(Kind.FILE, Kind.DIRECTORY, Kind.LINK, Kind.EXECUTABLE);

    private Records() {}

    public static FileMatch file(Entry entry, Runner runner) {
        List<Kind> kinds = new ArrayList<>(2);
        for (Kind kind : KINDS) {
            if (entry.is(kind)) {
                kinds.add(kind);
            }
        }
        Path path = runner.absolute(entry.path());
        return new FileMatch(
                path,
                runner.placeOf(entry).fromBase(entry.relativePath()),
                entry.size(),
                entry.modified(),
                kinds,
                runner.log().errorsOf(path));
    }

    public static LineMatch line(GrepResult result) {
        Path path = result.target().absolute(result.entry().path());
        String relative = result.target().fromBase(result.entry().relativePath());
        LineHit hit = result.hit();
        if (hit == null) {
            return new LineMatch(path, relative, result.count(), "", List.of(), List.of(), "", false);
        }
        String text = hit.text();
        List<String> before = shortened(hit.before().reversed()).reversed();
        List<String> after = shortened(hit.after());
        return new LineMatch(
                path,
                relative,
                hit.lineNumber(),
                text.length() > LONGEST_LINE ? aroundMatch(text, hit.matches()) : text,
                before,
                after,
                hit.encoding().name().toLowerCase(Locale.ROOT),
                text.length() > LONGEST_LINE || !before.equals(hit.before()) || !after.equals(hit.after()));
    }

    private static String aroundMatch(String text, List<LineHit.Range> matches) {
        LineHit.Range first = matches.isEmpty() ? new LineHit.Range(0, 0) : matches.getFirst();
        return Excerpt.around(text, first.start(), first.end(), LONGEST_LINE);
    }

    /** Takes context from the nearest line on, and keeps as much as a record may hold. */
    private static List<String> shortened(List<String> lines) {
        List<String> shortened = new ArrayList<>();
        int room = MOST_CONTEXT_CHARACTERS;
        for (String line : lines) {
            String kept = Excerpt.around(line, 0, 0, LONGEST_LINE);
            room -= kept.length();
            if (room < 0 || shortened.size() == MOST_CONTEXT_LINES) {
                break;
            }
            shortened.add(kept);
        }
        return shortened;
    }

    public static Stats stats(Counts counts, Ending ending) {
        return ending.stats(counts.files(), counts.lines(), counts.bytes());
    }

    public static Duplicate duplicate(Duplicates.Group group, Runner runner) {
        List<Path> paths = new ArrayList<>();
        List<String> relativePaths = new ArrayList<>();
        for (Entry file : group.files()) {
            paths.add(runner.absolute(file.path()));
            relativePaths.add(runner.placeOf(file).fromBase(file.relativePath()));
        }
        return new Duplicate(paths, relativePaths, group.size(), group.digest(), 0);
    }
}
