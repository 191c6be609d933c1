package dev.trawl.report;

import dev.trawl.walk.Entry;
import dev.trawl.walk.Summary;
import java.util.List;

/**
 * The entries whose paths best match a half-remembered name.
 *
 * {@snippet :
 * FuzzyMatches matches = Trawl.find("~/src").kinds(Kind.FILE).fuzzy("usrctrl", 5);
 * matches.entries().forEach(entry -> System.out.println(entry.relativePath()));
 * }
 *
 * @param entries the best first
 * @param total how many entries match at all, among those that the walk came to
 * @param summary whether an unreadable entry or a bound left anything out
 */
public record FuzzyMatches(List<Entry> entries, long total, Summary summary) {
    public FuzzyMatches {
        entries = List.copyOf(entries);
    }
}
