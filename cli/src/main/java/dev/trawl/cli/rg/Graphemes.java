package dev.trawl.cli.rg;

import dev.trawl.internal.name.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Steps over characters as a reader sees them, so that a cut never separates a letter from its accent. */
final class Graphemes {
    private Graphemes() {}

    /** The index after the first {@code count} grapheme clusters, or {@code to} if there are fewer. */
    static int skip(byte[] text, int from, int to, int count) {
        int end = (int) Math.min(to, (long) from + count);
        int plain = from;
        while (plain < to && plain <= end && text[plain] >= 0 && text[plain] != '\r') {
            plain++;
        }
        if (plain == to || plain > end) {
            return end;
        }
        // A line may be megabytes long, so only as much of it is decoded as is needed.
        for (long window = 4L * count + 8; ; window *= 2) {
            int limit = (int) Math.min(to, from + window);
            int cut = skipDecoded(text, from, limit, count);
            if (limit == to || cut + 4 <= limit) {
                return cut;
            }
        }
    }

    private static int skipDecoded(byte[] text, int from, int to, int count) {
        String decoded = Names.decode(text, from, to);
        Matcher cluster = Pattern.compile("\\X").matcher(decoded);
        int end = 0;
        for (int i = 0; i < count && cluster.find(); i++) {
            end = cluster.end();
        }
        return from + Names.encode(decoded.substring(0, end)).length;
    }
}
