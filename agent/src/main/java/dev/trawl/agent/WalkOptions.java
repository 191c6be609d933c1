package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which entries a call covers, and its bounds. The builder describes each option.
 *
 * {@snippet :
 * WalkOptions sources = WalkOptions.builder().base("~/src").patterns("*.java").exclude("target").limit(100).build();
 * }
 *
 * <p>A minor version may add components, so make these with the builder and not the constructor.
 */
public record WalkOptions(
        List<String> patterns,

        Path base,

        List<String> exclude,

        @Nullable Integer maxDepth,

        boolean hidden,
        boolean followSymlinks,

        @Nullable Boolean caseSensitive,

        boolean sort,

        List<Kind> kinds,

        @Nullable String minSize,

        @Nullable String maxSize,

        @Nullable String newerThan,

        @Nullable String olderThan,

        @Nullable Path newerThanFile,

        @Nullable String perm,

        @Nullable Long uid,
        @Nullable Long gid,
        boolean respectGitignore,

        ErrorPolicy onError,

        @Nullable Long limit,

        @Nullable String maxBytes,

        @Nullable String maxFileSize,

        @Nullable Double timeoutSeconds,

        boolean includeErrors,

        boolean strictBase,

        @Field(value = "The other options, by their names in JSON.", inline = true)
        Map<String, Object> more) {

    private static final String ONLY_IGNORED = "only_ignored";

    /** Copies the collections. */
    public WalkOptions {
        patterns = List.copyOf(patterns);
        exclude = List.copyOf(exclude);
        kinds = List.copyOf(kinds);
        more = Collections.unmodifiableMap(new TreeMap<>(more));
    }

    /** With no other options. */
    public WalkOptions(
            List<String> patterns,
            Path base,
            List<String> exclude,
            @Nullable Integer maxDepth,
            boolean hidden,
            boolean followSymlinks,
            @Nullable Boolean caseSensitive,
            boolean sort,
            List<Kind> kinds,
            @Nullable String minSize,
            @Nullable String maxSize,
            @Nullable String newerThan,
            @Nullable String olderThan,
            @Nullable Path newerThanFile,
            @Nullable String perm,
            @Nullable Long uid,
            @Nullable Long gid,
            boolean respectGitignore,
            ErrorPolicy onError,
            @Nullable Long limit,
            @Nullable String maxBytes,
            @Nullable String maxFileSize,
            @Nullable Double timeoutSeconds,
            boolean includeErrors,
            boolean strictBase) {
        this(
                patterns,
                base,
                exclude,
                maxDepth,
                hidden,
                followSymlinks,
                caseSensitive,
                sort,
                kinds,
                minSize,
                maxSize,
                newerThan,
                olderThan,
                newerThanFile,
                perm,
                uid,
                gid,
                respectGitignore,
                onError,
                limit,
                maxBytes,
                maxFileSize,
                timeoutSeconds,
                includeErrors,
                strictBase,
                Map.of());
    }

    /** Whether only what git would ignore is kept. */
    public boolean onlyIgnored() {
        return Boolean.TRUE.equals(more.get(ONLY_IGNORED));
    }

    /** The entries under the working directory that match any of the globs, or all of them. */
    public static WalkOptions of(String... patterns) {
        return builder().patterns(patterns).build();
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the options. It is not safe to share between threads. */
    public static final class Builder {
        private List<String> patterns = List.of();
        private Path base = Path.of(".");
        private List<String> exclude = List.of();
        private @Nullable Integer maxDepth;
        private boolean hidden;
        private boolean followSymlinks;
        private @Nullable Boolean caseSensitive;
        private boolean sort = true;
        private List<Kind> kinds = List.of();
        private @Nullable String minSize;
        private @Nullable String maxSize;
        private @Nullable String newerThan;
        private @Nullable String olderThan;
        private @Nullable Path newerThanFile;
        private @Nullable String perm;
        private @Nullable Long uid;
        private @Nullable Long gid;
        private boolean respectGitignore;
        private ErrorPolicy onError = ErrorPolicy.WARN;
        private @Nullable Long limit;
        private @Nullable String maxBytes;
        private @Nullable String maxFileSize;
        private @Nullable Double timeoutSeconds;
        private boolean includeErrors = true;
        private boolean strictBase = true;
        private final Map<String, Object> more = new TreeMap<>();

        private Builder() {}

        /** Globs; an entry is kept if any matches. Without any, all are kept. */
        public Builder patterns(String... patterns) {
            this.patterns = List.of(patterns);
            return this;
        }

        /** The directory where the walk starts, on any file system. The default is the working directory. */
        public Builder base(Path base) {
            this.base = base;
            return this;
        }

        /** As {@link #base(Path)}, with a leading {@code ~} expanded. */
        public Builder base(String base) {
            return base(Names.path(Invocation.ofProcess().expandHome(base)));
        }

        /** Globs to skip and never enter, such as node_modules. */
        public Builder exclude(String... exclude) {
            this.exclude = List.of(exclude);
            return this;
        }

        /** How deep to go; 0 is the base's direct children. */
        public Builder maxDepth(int maxDepth) {
            this.maxDepth = maxDepth;
            return this;
        }

        /** Include names that start with a dot. */
        public Builder hidden(boolean hidden) {
            this.hidden = hidden;
            return this;
        }

        /** Follow links. */
        public Builder followSymlinks(boolean followSymlinks) {
            this.followSymlinks = followSymlinks;
            return this;
        }

        /** Whether globs tell case apart. By default they do, except on macOS and Windows. */
        public Builder caseSensitive(boolean caseSensitive) {
            this.caseSensitive = caseSensitive;
            return this;
        }

        /** Sort the names in each directory, which is the default. */
        public Builder sort(boolean sort) {
            this.sort = sort;
            return this;
        }

        /** Keep only entries of these kinds. */
        public Builder kinds(Kind... kinds) {
            this.kinds = List.of(kinds);
            return this;
        }

        /** Keep files of at least this size, such as 1024, 10K or 1.5MB. */
        public Builder minSize(String minSize) {
            this.minSize = minSize;
            return this;
        }

        /** Keep files of at most this size. */
        public Builder maxSize(String maxSize) {
            this.maxSize = maxSize;
            return this;
        }

        /** Keep what changed after an ISO date or time, or within an age such as 15m, 3h or 2d. */
        public Builder newerThan(String newerThan) {
            this.newerThan = newerThan;
            return this;
        }

        /** Keep what changed before an ISO date or time, or longer ago than an age. */
        public Builder olderThan(String olderThan) {
            this.olderThan = olderThan;
            return this;
        }

        /** Keep what changed after this file did. */
        public Builder newerThanFile(Path newerThanFile) {
            this.newerThanFile = newerThanFile;
            return this;
        }

        /** Octal permissions: 644 exactly, -644 all of these bits, /111 any of them. */
        public Builder perm(String perm) {
            this.perm = perm;
            return this;
        }

        /** Keep what this user owns. */
        public Builder uid(long uid) {
            this.uid = uid;
            return this;
        }

        /** Keep what this group owns. */
        public Builder gid(long gid) {
            this.gid = gid;
            return this;
        }

        /** Skip what git would ignore. */
        public Builder respectGitignore(boolean respectGitignore) {
            this.respectGitignore = respectGitignore;
            return this;
        }

        /** Keep only what git would ignore. It overrules {@link #respectGitignore}. */
        public Builder onlyIgnored(boolean onlyIgnored) {
            return option(ONLY_IGNORED, onlyIgnored);
        }

        /** What an unreadable entry does: warn lists it and goes on, raise ends the call. */
        public Builder onError(ErrorPolicy onError) {
            this.onError = onError;
            return this;
        }

        /** The most results. */
        public Builder limit(long limit) {
            this.limit = limit;
            return this;
        }

        /** Stop after reading this much from files, such as 1024 or 10MB. */
        public Builder maxBytes(String maxBytes) {
            this.maxBytes = maxBytes;
            return this;
        }

        /** Leave out larger files. It is a filter, and never counts as a cut. */
        public Builder maxFileSize(String maxFileSize) {
            this.maxFileSize = maxFileSize;
            return this;
        }

        /** Stop after this long, with what was found by then. */
        public Builder timeoutSeconds(double timeoutSeconds) {
            this.timeoutSeconds = timeoutSeconds;
            return this;
        }

        /** List the errors, which is the default, and do not only count them. */
        public Builder includeErrors(boolean includeErrors) {
            this.includeErrors = includeErrors;
            return this;
        }

        /** Read and enter nothing that resolves outside the base, which is the default. */
        public Builder strictBase(boolean strictBase) {
            this.strictBase = strictBase;
            return this;
        }

        /**
         * Sets any option of the call by its name in the schema, such as {@code regex}, {@code extension} or, for a search
         * of contents, {@code multiline}. The value is a string, a number, a boolean, a path or a list of them.
         */
        public Builder option(String name, Object value) {
            more.put(name, value instanceof Collection<?> items ? List.copyOf(items) : Objects.requireNonNull(value));
            return this;
        }

        /** The options so far. A bad value is reported by the call that uses them. */
        public WalkOptions build() {
            return new WalkOptions(
                    patterns,
                    base,
                    exclude,
                    maxDepth,
                    hidden,
                    followSymlinks,
                    caseSensitive,
                    sort,
                    kinds,
                    minSize,
                    maxSize,
                    newerThan,
                    olderThan,
                    newerThanFile,
                    perm,
                    uid,
                    gid,
                    respectGitignore,
                    onError,
                    limit,
                    maxBytes,
                    maxFileSize,
                    timeoutSeconds,
                    includeErrors,
                    strictBase,
                    more);
        }
    }
}
