package dev.trawl;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.spi.ByteSizes;
import dev.trawl.internal.spi.WrappingProvider;
import dev.trawl.internal.walk.Moment;
import dev.trawl.internal.walk.Permissions;
import dev.trawl.internal.walk.WalkOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The options of a {@link Query} that choose entries. Each gives a new query and leaves this one as it is. A bad value
 * is refused at once, with an {@link IllegalArgumentException} that quotes it and shows a valid form.
 *
 * {@snippet :
 * Query recent = Trawl.find("~/src", "*.java").exclude("target").newerThan("7d").maxSize("1MiB");
 * }
 */
public abstract sealed class Selection permits Execution {
    final WalkOptions options;

    Selection(WalkOptions options) {
        this.options = options;
    }

    /** Skips what any of these globs matches, and never enters it. Calls add up. */
    public Query exclude(String... globs) {
        WalkOptions changed = options.copy();
        changed.excludes = plus(options.excludes, checked(globs));
        return new Query(changed);
    }

    /** Goes no deeper than this, where 0 is the base's direct children. */
    public Query maxDepth(int depth) {
        WalkOptions changed = options.copy();
        changed.maxDepth = (int) notNegative(depth, "depth");
        return new Query(changed);
    }

    /** Includes names that start with a dot, which are otherwise skipped and not entered. */
    public Query hidden() {
        WalkOptions changed = options.copy();
        changed.hidden = true;
        return new Query(changed);
    }

    /**
     * Follows links. A link to one of its own ancestors, or to a directory that an earlier link entered, is listed and
     * not entered, so loops end. A broken link is still listed.
     */
    public Query followLinks() {
        WalkOptions changed = options.copy();
        changed.followLinks = true;
        return new Query(changed);
    }

    /** Sets whether globs tell case apart. By default they do, except on macOS and Windows. */
    public Query caseSensitive(boolean sensitive) {
        WalkOptions changed = options.copy();
        changed.caseSensitive = sensitive;
        return new Query(changed);
    }

    /** Skips what git would ignore, and {@code .git} itself. Only the rules count, not what is tracked. */
    public Query respectGitignore() {
        WalkOptions changed = options.copy();
        changed.respectGitignore = true;
        return new Query(changed);
    }

    /** Lets a directory that a pattern matches bring all that it holds. The other options still apply inside it. */
    public Query withContents() {
        WalkOptions changed = options.copy();
        changed.withContents = true;
        return new Query(changed);
    }

    /** Keeps entries of any of these kinds; with none, entries of every kind. */
    public Query kinds(Kind... kinds) {
        WalkOptions changed = options.copy();
        changed.kinds = Set.copyOf(List.of(kinds));
        return new Query(changed);
    }

    /** Keeps files of at least so many bytes. Directories and links pass. */
    public Query minSize(long bytes) {
        WalkOptions changed = options.copy();
        changed.minSize = notNegative(bytes, "size");
        return new Query(changed);
    }

    /** Takes a size such as {@code 1K}, {@code 1.5mb} or {@code 5MiB}. Every unit is a power of 1024. */
    public Query minSize(String size) {
        return minSize(ByteSizes.parse(size, RoundingMode.CEILING));
    }

    /** Keeps files of at most so many bytes. Directories and links pass. */
    public Query maxSize(long bytes) {
        WalkOptions changed = options.copy();
        changed.maxSize = notNegative(bytes, "size");
        return new Query(changed);
    }

    /** Takes a size as {@link #minSize(String)} does. */
    public Query maxSize(String size) {
        return maxSize(ByteSizes.parse(size, RoundingMode.FLOOR));
    }

    /** Leaves out larger files, whatever {@link #maxSize(long)} allows. It is a filter, and never counts as a cut. */
    public Query maxFileSize(long bytes) {
        WalkOptions changed = options.copy();
        changed.maxFileSize = notNegative(bytes, "size");
        return new Query(changed);
    }

    /** Takes a size as {@link #minSize(String)} does. */
    public Query maxFileSize(String size) {
        return maxFileSize(ByteSizes.parse(size, RoundingMode.FLOOR));
    }

    /** Keeps entries that were modified strictly after this time. */
    public Query newerThan(Instant time) {
        WalkOptions changed = options.copy();
        changed.newerThan = new Moment.Fixed(Objects.requireNonNull(time));
        return new Query(changed);
    }

    /** Keeps entries that were modified less than this long before the query runs. */
    public Query newerThan(Duration age) {
        WalkOptions changed = options.copy();
        changed.newerThan = new Moment.Age(age);
        return new Query(changed);
    }

    /** Takes an ISO date or date-time, in UTC unless it names an offset, or an age such as {@code 1.5d}. */
    public Query newerThan(String timeOrAge) {
        WalkOptions changed = options.copy();
        changed.newerThan = Moment.parse(timeOrAge);
        return new Query(changed);
    }

    /** Keeps entries that were modified strictly before this time. */
    public Query olderThan(Instant time) {
        WalkOptions changed = options.copy();
        changed.olderThan = new Moment.Fixed(Objects.requireNonNull(time));
        return new Query(changed);
    }

    /** Keeps entries that were modified more than this long before the query runs. */
    public Query olderThan(Duration age) {
        WalkOptions changed = options.copy();
        changed.olderThan = new Moment.Age(age);
        return new Query(changed);
    }

    /** Takes a time as {@link #newerThan(String)} does. */
    public Query olderThan(String timeOrAge) {
        WalkOptions changed = options.copy();
        changed.olderThan = Moment.parse(timeOrAge);
        return new Query(changed);
    }

    /** Keeps entries that were modified strictly after this file, which is looked at when the query runs. */
    public Query newerThanFile(Path file) {
        WalkOptions changed = options.copy();
        changed.newerThanFile = WrappingProvider.plain(file);
        return new Query(changed);
    }

    /**
     * Keeps entries by their permission bits, in octal: {@code 644} for exactly these, {@code -644} for all of them and
     * {@code /111} for any. Without POSIX permissions, running the query throws {@link UnsupportedOperationException}.
     */
    public Query perm(String mode) {
        WalkOptions changed = options.copy();
        changed.permissions = Permissions.parse(mode);
        return new Query(changed);
    }

    /** Keeps entries that this user owns. It needs POSIX owners, as {@link #perm} needs permissions. */
    public Query uid(long uid) {
        WalkOptions changed = options.copy();
        changed.uid = notNegative(uid, "uid");
        return new Query(changed);
    }

    /** Keeps entries that this group owns. It needs POSIX owners, as {@link #perm} needs permissions. */
    public Query gid(long gid) {
        WalkOptions changed = options.copy();
        changed.gid = notNegative(gid, "gid");
        return new Query(changed);
    }

    /**
     * Keeps only entries that pass this test as well. A directory that fails it is still entered. The test is called
     * from several threads, and ahead of the results. Calls add up.
     */
    public Query filter(Predicate<? super Entry> test) {
        WalkOptions changed = options.copy();
        changed.filters = plus(options.filters, List.of(test));
        return new Query(changed);
    }

    /**
     * Skips the directories that pass this test, and never enters them. The test is called from several threads, and
     * ahead of the results. Calls add up.
     */
    public Query prune(Predicate<? super Entry> test) {
        WalkOptions changed = options.copy();
        changed.prunes = plus(options.prunes, List.of(test));
        return new Query(changed);
    }

    static List<String> checked(String... globs) {
        List<String> all = List.of(globs);
        GlobSet.of(all, true);
        return all;
    }

    static long notNegative(long value, String what) {
        if (value < 0) {
            throw new IllegalArgumentException("bad " + what + " '" + value + "'; write 0 or more");
        }
        return value;
    }

    static <T> List<T> plus(List<T> first, List<? extends T> second) {
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}
