package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to find in files, and in which. The builder describes each option.
 *
 * {@snippet :
 * GrepOptions todos = GrepOptions.builder("TODO|FIXME").paths("*.java").context(2).build();
 * }
 *
 * <p>A minor version may add components, so make these with the builder and not the constructor.
 */
public record GrepOptions(
        String pattern,

        List<String> paths,

        boolean fixedString,
        boolean ignoreCase,
        boolean word,
        boolean invert,
        int context,

        int before,

        int after,

        @Nullable Long maxCount,

        @Nullable String encoding,

        boolean text,

        boolean filesWithMatches,

        boolean countOnly,

        @Field(value = "The files to search, and the bounds.", inline = true)
        WalkOptions walk) {

    /** Copies the collections. */
    public GrepOptions {
        paths = List.copyOf(paths);
    }

    /** Starts from the defaults, with a regex in RE2 syntax. */
    public static Builder builder(String pattern) {
        return new Builder(pattern);
    }

    /** Collects the options. It is not safe to share between threads. */
    public static final class Builder {
        private final String pattern;
        private List<String> paths = List.of();
        private boolean fixedString;
        private boolean ignoreCase;
        private boolean word;
        private boolean invert;
        private int context;
        private int before;
        private int after;
        private @Nullable Long maxCount;
        private @Nullable String encoding;
        private boolean text;
        private boolean filesWithMatches;
        private boolean countOnly;
        private WalkOptions walk = WalkOptions.of();

        private Builder(String pattern) {
            this.pattern = pattern;
        }

        /** Globs or paths from the base for the files to search, added to patterns. Without any, all are searched. */
        public Builder paths(String... paths) {
            this.paths = List.of(paths);
            return this;
        }

        /** Take the pattern as plain text. */
        public Builder fixedString(boolean fixedString) {
            this.fixedString = fixedString;
            return this;
        }

        /** Ignore case in the contents. */
        public Builder ignoreCase(boolean ignoreCase) {
            this.ignoreCase = ignoreCase;
            return this;
        }

        /** Match whole words only. */
        public Builder word(boolean word) {
            this.word = word;
            return this;
        }

        /** Give the lines that do not match. */
        public Builder invert(boolean invert) {
            this.invert = invert;
            return this;
        }

        /** Lines to give on each side of a match. */
        public Builder context(int context) {
            this.context = context;
            return this;
        }

        /** Lines to give before a match, in place of context. */
        public Builder before(int before) {
            this.before = before;
            return this;
        }

        /** Lines to give after a match, in place of context. */
        public Builder after(int after) {
            this.after = after;
            return this;
        }

        /** The most matches in the whole search. */
        public Builder maxCount(long maxCount) {
            this.maxCount = maxCount;
            return this;
        }

        /** Read files as this, such as utf-16le. By default it is detected. */
        public Builder encoding(String encoding) {
            this.encoding = encoding;
            return this;
        }

        /** Search binary files too. */
        public Builder text(boolean text) {
            this.text = text;
            return this;
        }

        /** Give one result for each file with a match, and no lines. */
        public Builder filesWithMatches(boolean filesWithMatches) {
            this.filesWithMatches = filesWithMatches;
            return this;
        }

        /** Give one result for each file with a match, with the count as its line number. */
        public Builder countOnly(boolean countOnly) {
            this.countOnly = countOnly;
            return this;
        }

        /** The files to search, and the bounds. */
        public Builder walk(WalkOptions walk) {
            this.walk = walk;
            return this;
        }

        /** The options so far. A bad value is reported by the call that uses them. */
        public GrepOptions build() {
            return new GrepOptions(
                    pattern,
                    paths,
                    fixedString,
                    ignoreCase,
                    word,
                    invert,
                    context,
                    before,
                    after,
                    maxCount,
                    encoding,
                    text,
                    filesWithMatches,
                    countOnly,
                    walk);
        }
    }
}
