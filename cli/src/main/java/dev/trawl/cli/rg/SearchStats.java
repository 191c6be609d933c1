package dev.trawl.cli.rg;

import dev.trawl.walk.Summary;

/** What {@code --stats} and {@code --json} report, for one file or for all. */
record SearchStats(
        long nanos,
        long searches,
        long searchesWithMatch,
        long bytesSearched,
        long bytesPrinted,
        long matchedLines,
        long matches) {
    static final SearchStats NONE = new SearchStats(0, 0, 0, 0, 0, 0, 0);

    SearchStats plus(SearchStats other) {
        return new SearchStats(
                nanos + other.nanos,
                searches + other.searches,
                searchesWithMatch + other.searchesWithMatch,
                bytesSearched + other.bytesSearched,
                bytesPrinted + other.bytesPrinted,
                matchedLines + other.matchedLines,
                matches + other.matches);
    }

    /** The totals of a run, given these sums over the files that had a sink. */
    SearchStats completedBy(Summary run, long separatorBytes) {
        return new SearchStats(
                nanos,
                run.filesRead(),
                searchesWithMatch,
                run.bytesRead(),
                bytesPrinted + separatorBytes,
                matchedLines,
                matches);
    }

    void printText(long totalNanos, PrintBuffer out) {
        out.print("\n").number(matches).print(" matches\n");
        out.number(matchedLines).print(" matched lines\n");
        out.number(searchesWithMatch).print(" files contained matches\n");
        out.number(searches).print(" files searched\n");
        out.number(bytesPrinted).print(" bytes printed\n");
        out.number(bytesSearched).print(" bytes searched\n");
        seconds(nanos, out).print(" seconds spent searching\n");
        seconds(totalNanos, out).print(" seconds total\n");
    }

    /** The {@code stats} object of a file's {@code end} message. */
    void printJson(PrintBuffer out) {
        out.print("{\"elapsed\":{\"secs\":").number(nanos / 1_000_000_000);
        out.print(",\"nanos\":").number(nanos % 1_000_000_000);
        seconds(nanos, out.print(",\"human\":\""));
        out.print("s\"},\"searches\":").number(searches);
        out.print(",\"searches_with_match\":").number(searchesWithMatch);
        out.print(",\"bytes_searched\":").number(bytesSearched);
        out.print(",\"bytes_printed\":").number(bytesPrinted);
        out.print(",\"matched_lines\":").number(matchedLines);
        out.print(",\"matches\":").number(matches).print("}");
    }

    /** The last message of {@code --json}. Unlike the others, ripgrep prints it with its keys sorted. */
    void printJsonSummary(long totalNanos, PrintBuffer out) {
        sortedDuration(totalNanos, out.print("{\"data\":{\"elapsed_total\":"));
        out.print(",\"stats\":{\"bytes_printed\":").number(bytesPrinted);
        out.print(",\"bytes_searched\":").number(bytesSearched);
        sortedDuration(nanos, out.print(",\"elapsed\":"));
        out.print(",\"matched_lines\":").number(matchedLines);
        out.print(",\"matches\":").number(matches);
        out.print(",\"searches\":").number(searches);
        out.print(",\"searches_with_match\":").number(searchesWithMatch).print("}},\"type\":\"summary\"}\n");
    }

    private static void sortedDuration(long nanos, PrintBuffer out) {
        seconds(nanos, out.print("{\"human\":\""));
        out.print("s\",\"nanos\":").number(nanos % 1_000_000_000);
        out.print(",\"secs\":").number(nanos / 1_000_000_000).print("}");
    }

    private static PrintBuffer seconds(long nanos, PrintBuffer out) {
        long micros = (nanos + 500) / 1000;
        String fraction = Long.toString(1_000_000 + micros % 1_000_000).substring(1);
        return out.number(micros / 1_000_000).print(".").print(fraction);
    }
}
