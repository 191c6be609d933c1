package dev.trawl.grep;

import dev.trawl.internal.text.Encodings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    private final List<String> patterns;
    private boolean fixedString;
    private boolean ignoreCase;
    private boolean word;
    private boolean smartCase;
    private boolean multiline;
    private boolean onlyMatching;
    private boolean searchZip;
    private boolean invert;
    private boolean allMatch;
    private boolean binaryAsText;
    private int before;
    private int after;
    private long maxCount = Long.MAX_VALUE;
    private @Nullable Charset encoding;

    private GrepOptions(List<String> patterns) {
        this.patterns = patterns;
    }

    /** Looks for lines that match any of the patterns. As in grep, a pattern of several lines is several patterns. */
    public static GrepOptions of(String... patterns) {
        if (patterns.length == 0) {
            throw new IllegalArgumentException("no pattern to search for; give at least one");
        }
        return new GrepOptions(List.of(patterns));
    }

    /** Takes the patterns as plain text. */
    public GrepOptions fixedString() {
        GrepOptions changed = copy();
        changed.fixedString = true;
        return changed;
    }

    /** Ignores case, in every script that has it. */
    public GrepOptions ignoreCase() {
        GrepOptions changed = copy();
        changed.ignoreCase = true;
        return changed;
    }

    /** Ignores case unless a pattern has an upper-case letter. {@link #ignoreCase} overrules it. */
    public GrepOptions smartCase() {
        GrepOptions changed = copy();
        changed.smartCase = true;
        return changed;
    }

    /** Matches whole words only. */
    public GrepOptions word() {
        GrepOptions changed = copy();
        changed.word = true;
        return changed;
    }

    /**
     * Lets a match span lines. {@code \n} then matches any line ending, and {@code (?s)} lets a dot match it too. A hit
     * holds all the lines of its matches. A file is held in memory whole, and one over 256 MiB is reported as an error.
     */
    public GrepOptions multiline() {
        GrepOptions changed = copy();
        changed.multiline = true;
        return changed;
    }

    /** Gives a hit for each match, whose text is the match alone, and counts matches. {@link #invert} overrules it. */
    public GrepOptions onlyMatching() {
        GrepOptions changed = copy();
        changed.onlyMatching = true;
        return changed;
    }

    /**
     * Searches the contents of compressed files, which are told by their names. gzip is built in. bzip2, xz, lzma,
     * lz4, Brotli, zstd and compress are read by {@code trawl-formats} if that is there, and otherwise by their programs on
     * the {@code PATH}. An archive is not unpacked.
     */
    public GrepOptions searchZip() {
        GrepOptions changed = copy();
        changed.searchZip = true;
        return changed;
    }

    /**
     * Searches only the files in which every pattern matches, on any line, as {@code git grep --all-match} does. It takes
     * up to 64 patterns. A file is read once for each, up to its first match, so a pipe is reported as an error.
     */
    public GrepOptions allMatch() {
        GrepOptions changed = copy();
        changed.allMatch = true;
        return changed;
    }

    /** Gives the lines that do not match. */
    public GrepOptions invert() {
        GrepOptions changed = copy();
        changed.invert = true;
        return changed;
    }

    /** Searches binary files too: those with a NUL in their first 8 KiB and no byte-order mark. */
    public GrepOptions binaryAsText() {
        GrepOptions changed = copy();
        changed.binaryAsText = true;
        return changed;
    }

    /** Gives so many lines before each hit. */
    public GrepOptions before(int lines) {
        GrepOptions changed = copy();
        changed.before = (int) notNegative(lines);
        return changed;
    }

    /** Gives so many lines after each hit. */
    public GrepOptions after(int lines) {
        GrepOptions changed = copy();
        changed.after = (int) notNegative(lines);
        return changed;
    }

    /** Gives so many lines on both sides of each hit. */
    public GrepOptions context(int lines) {
        return before(lines).after(lines);
    }

    /** Ends the whole search after so many hits; where only files are listed, each counts as one. */
    public GrepOptions maxCount(long lines) {
        GrepOptions changed = copy();
        changed.maxCount = notNegative(lines);
        return changed;
    }

    /**
     * Reads every file in this encoding. Otherwise a byte-order mark selects UTF-8, UTF-16 or UTF-32, a file without
     * one is UTF-8, and a byte that is not valid UTF-8 is Windows-1252.
     */
    public GrepOptions encoding(Charset charset) {
        GrepOptions changed = copy();
        changed.encoding = Objects.requireNonNull(charset);
        return changed;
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
        return fixedString;
    }

    /** Whether {@link #ignoreCase} was set. */
    public boolean isIgnoreCase() {
        return ignoreCase;
    }

    /** Whether {@link #word} was set. */
    public boolean isWord() {
        return word;
    }

    /** Whether {@link #smartCase} was set. */
    public boolean isSmartCase() {
        return smartCase;
    }

    /** Whether {@link #multiline} was set. */
    public boolean isMultiline() {
        return multiline;
    }

    /** Whether {@link #onlyMatching} was set. */
    public boolean isOnlyMatching() {
        return onlyMatching;
    }

    /** Whether {@link #searchZip} was set. */
    public boolean isSearchZip() {
        return searchZip;
    }

    /** Whether {@link #allMatch} was set. */
    public boolean isAllMatch() {
        return allMatch;
    }

    /** Whether {@link #invert} was set. */
    public boolean isInvert() {
        return invert;
    }

    /** Whether {@link #binaryAsText} was set. */
    public boolean isBinaryAsText() {
        return binaryAsText;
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

    private GrepOptions copy() {
        GrepOptions copy = new GrepOptions(patterns);
        copy.fixedString = fixedString;
        copy.ignoreCase = ignoreCase;
        copy.word = word;
        copy.smartCase = smartCase;
        copy.multiline = multiline;
        copy.onlyMatching = onlyMatching;
        copy.searchZip = searchZip;
        copy.invert = invert;
        copy.allMatch = allMatch;
        copy.binaryAsText = binaryAsText;
        copy.before = before;
        copy.after = after;
        copy.maxCount = maxCount;
        copy.encoding = encoding;
        return copy;
    }
}
