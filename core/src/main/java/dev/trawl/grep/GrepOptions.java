package dev.trawl.grep;

import dev.trawl.internal.text.Encodings;
import java.nio.charset.Charset;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to look for in files. It is immutable: each option gives a new value.
 *
 * {@snippet :
 * GrepOptions todo = GrepOptions.of("todo", "fixme").ignoreCase().word().context(2);
 * List<LineHit> hits = Trawl.find("src").grep(todo).toList();
 * }
 *
 * <p>Regexes have RE2's syntax and run in linear time, so there is no look-around and no back-reference. {@code \w},
 * {@code \d}, {@code \s} and {@code \b} know Unicode. A match spans lines only with {@link #multiline}.
 */
public final class GrepOptions {
    private enum Flag {
        FIXED_STRING,
        IGNORE_CASE,
        WORD,
        SMART_CASE,
        MULTILINE,
        ONLY_MATCHING,
        SEARCH_ZIP,
        INVERT,
        ALL_MATCH,
        BINARY_AS_TEXT
    }

    private final List<String> patterns;
    private final Set<Flag> flags;
    private final int before;
    private final int after;
    private final long maxCount;
    private final @Nullable Charset encoding;

    private GrepOptions(
            List<String> patterns, Set<Flag> flags, int before, int after, long maxCount, @Nullable Charset encoding) {
        this.patterns = patterns;
        this.flags = flags;
        this.before = before;
        this.after = after;
        this.maxCount = maxCount;
        this.encoding = encoding;
    }

    /** Looks for lines that match any of the patterns. As in grep, a pattern of several lines is several patterns. */
    public static GrepOptions of(String... patterns) {
        if (patterns.length == 0) {
            throw new IllegalArgumentException("no pattern to search for; give at least one");
        }
        return new GrepOptions(List.of(patterns), Set.of(), 0, 0, Long.MAX_VALUE, null);
    }

    /** Takes the patterns as plain text. */
    public GrepOptions fixedString() {
        return with(Flag.FIXED_STRING);
    }

    /** Ignores case, in every script that has it. */
    public GrepOptions ignoreCase() {
        return with(Flag.IGNORE_CASE);
    }

    /** Ignores case unless a pattern has an upper-case letter. {@link #ignoreCase} overrules it. */
    public GrepOptions smartCase() {
        return with(Flag.SMART_CASE);
    }

    /** Matches whole words only. */
    public GrepOptions word() {
        return with(Flag.WORD);
    }

    /**
     * Lets a match span lines. {@code \n} then matches any line ending, and {@code (?s)} lets a dot match it too. A hit
     * holds all the lines of its matches. A file is held in memory whole, and one over 256 MiB is reported as an error.
     */
    public GrepOptions multiline() {
        return with(Flag.MULTILINE);
    }

    /** Gives a hit for each match, whose text is the match alone, and counts matches. {@link #invert} overrules it. */
    public GrepOptions onlyMatching() {
        return with(Flag.ONLY_MATCHING);
    }

    /**
     * Searches the contents of compressed files, which are told by their names. gzip is built in. bzip2, xz, lzma,
     * lz4, Brotli, zstd and compress are read by {@code trawl-formats} if that is there, and otherwise by their programs on
     * the {@code PATH}. An archive is not unpacked.
     */
    public GrepOptions searchZip() {
        return with(Flag.SEARCH_ZIP);
    }

    /**
     * Searches only the files in which every pattern matches, on any line, as {@code git grep --all-match} does. It takes
     * up to 64 patterns. A file is read once for each, up to its first match, so a pipe is reported as an error.
     */
    public GrepOptions allMatch() {
        return with(Flag.ALL_MATCH);
    }

    /** Gives the lines that do not match. */
    public GrepOptions invert() {
        return with(Flag.INVERT);
    }

    /** Searches binary files too: those with a NUL in their first 8 KiB and no byte-order mark. */
    public GrepOptions binaryAsText() {
        return with(Flag.BINARY_AS_TEXT);
    }

    /** Gives so many lines before each hit. */
    public GrepOptions before(int lines) {
        return new GrepOptions(patterns, flags, (int) notNegative(lines), after, maxCount, encoding);
    }

    /** Gives so many lines after each hit. */
    public GrepOptions after(int lines) {
        return new GrepOptions(patterns, flags, before, (int) notNegative(lines), maxCount, encoding);
    }

    /** Gives so many lines on both sides of each hit. */
    public GrepOptions context(int lines) {
        return before(lines).after(lines);
    }

    /** Ends the whole search after so many hits; where only files are listed, each counts as one. */
    public GrepOptions maxCount(long lines) {
        return new GrepOptions(patterns, flags, before, after, notNegative(lines), encoding);
    }

    /**
     * Reads every file in this encoding. Otherwise a byte-order mark selects UTF-8, UTF-16 or UTF-32, a file without
     * one is UTF-8, and a byte that is not valid UTF-8 is Windows-1252.
     */
    public GrepOptions encoding(Charset charset) {
        return new GrepOptions(patterns, flags, before, after, maxCount, Objects.requireNonNull(charset));
    }

    /** Takes the name of an encoding, such as {@code utf-16le} or {@code latin1}. */
    public GrepOptions encoding(String name) {
        return encoding(Encodings.named(name));
    }

    /** The encoding that was set, if any. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** The patterns as they were given. */
    public List<String> patterns() {
        return patterns;
    }

    /** Whether {@link #fixedString} was set. */
    public boolean isFixedString() {
        return flags.contains(Flag.FIXED_STRING);
    }

    /** Whether {@link #ignoreCase} was set. */
    public boolean isIgnoreCase() {
        return flags.contains(Flag.IGNORE_CASE);
    }

    /** Whether {@link #word} was set. */
    public boolean isWord() {
        return flags.contains(Flag.WORD);
    }

    /** Whether {@link #smartCase} was set. */
    public boolean isSmartCase() {
        return flags.contains(Flag.SMART_CASE);
    }

    /** Whether {@link #multiline} was set. */
    public boolean isMultiline() {
        return flags.contains(Flag.MULTILINE);
    }

    /** Whether {@link #onlyMatching} was set. */
    public boolean isOnlyMatching() {
        return flags.contains(Flag.ONLY_MATCHING);
    }

    /** Whether {@link #searchZip} was set. */
    public boolean isSearchZip() {
        return flags.contains(Flag.SEARCH_ZIP);
    }

    /** Whether {@link #allMatch} was set. */
    public boolean isAllMatch() {
        return flags.contains(Flag.ALL_MATCH);
    }

    /** Whether {@link #invert} was set. */
    public boolean isInvert() {
        return flags.contains(Flag.INVERT);
    }

    /** Whether {@link #binaryAsText} was set. */
    public boolean isBinaryAsText() {
        return flags.contains(Flag.BINARY_AS_TEXT);
    }

    /** The lines of context before a hit. */
    public int linesBefore() {
        return before;
    }

    /** The lines of context after a hit. */
    public int linesAfter() {
        return after;
    }

    /** The cap on matching lines, or {@link Long#MAX_VALUE}. */
    public long countCap() {
        return maxCount;
    }

    private static long notNegative(long lines) {
        if (lines < 0) {
            throw new IllegalArgumentException("bad number of lines '" + lines + "'; write 0 or more");
        }
        return lines;
    }

    private GrepOptions with(Flag flag) {
        Set<Flag> more = EnumSet.of(flag);
        more.addAll(flags);
        return new GrepOptions(patterns, more, before, after, maxCount, encoding);
    }
}
