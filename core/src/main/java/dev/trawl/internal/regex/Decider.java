package dev.trawl.internal.regex;

import dev.trawl.internal.spi.Utf8;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safere.Pattern;
import org.safere.Utf8Input;
import org.safere.Utf8Matcher;

/** SafeRE's verdict on one line of valid UTF-8. Patterns are compiled when they are first needed. */
final class Decider {
    private final String syntax;
    private final boolean word;
    private final int flags;
    private volatile @Nullable Pattern first;
    private volatile @Nullable Pattern later;

    /** Without {@code unicode} it is right only for ASCII lines, and much quicker to compile and to run. */
    Decider(String syntax, boolean word, boolean unicode) {
        this.syntax = syntax;
        this.word = word;
        flags = unicode ? Pattern.UNICODE_CHARACTER_CLASS : 0;
    }

    Pattern pattern() {
        Pattern pattern = first;
        if (pattern == null) {
            pattern = Pattern.compile(word ? "(?:\\A|\\W)(" + syntax + ")(?:\\W|\\z)" : syntax, flags);
            first = pattern;
        }
        return pattern;
    }

    boolean matches(byte[] line, int from, int to) {
        return pattern().find(Utf8Input.trusted(line, from, to - from));
    }

    /** The start and the end of each match, in bytes. */
    List<int[]> ranges(byte[] line) {
        List<int[]> ranges = new ArrayList<>();
        Utf8Matcher matcher = pattern().matcher(Utf8Input.trusted(line));
        int group = word ? 1 : 0;
        while (matcher.find()) {
            int end = matcher.end(group);
            ranges.add(new int[] {matcher.start(group), end});
            if (word && end == line.length) {
                break;
            } else if (word) {
                // The character that parts two words is consumed by both, so look again from the last one matched.
                int from = matcher.start(group) == end ? end : end - 1;
                while (from < end && Utf8.isContinuation(line[from])) {
                    from--;
                }
                matcher = laterPattern().matcher(Utf8Input.trusted(line)).region(from, line.length);
            }
        }
        return ranges;
    }

    private Pattern laterPattern() {
        Pattern pattern = later;
        if (pattern == null) {
            pattern = Pattern.compile("\\W(" + syntax + ")(?:\\W|\\z)", flags);
            later = pattern;
        }
        return pattern;
    }
}
