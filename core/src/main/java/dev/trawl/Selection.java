package dev.trawl;

import dev.trawl.internal.glob.GlobSet;
import dev.trawl.internal.name.ByteSizes;
import dev.trawl.internal.name.WrappingProvider;
import dev.trawl.internal.select.Behaviour;
import dev.trawl.internal.select.FileSelection;
import dev.trawl.internal.select.Filter;
import dev.trawl.internal.select.PathList;
import dev.trawl.internal.walk.EntryFilter;
import dev.trawl.internal.walk.Excludes;
import dev.trawl.internal.walk.MetadataFilters.Empty;
import dev.trawl.internal.walk.MetadataFilters.Modified;
import dev.trawl.internal.walk.MetadataFilters.NewerThanFile;
import dev.trawl.internal.walk.MetadataFilters.OwnerId;
import dev.trawl.internal.walk.MetadataFilters.Size;
import dev.trawl.internal.walk.Moment;
import dev.trawl.internal.walk.NameFilters.MinDepth;
import dev.trawl.internal.walk.NameFilters.NameGlobs;
import dev.trawl.internal.walk.NamedFilter;
import dev.trawl.internal.walk.OptionsHolder;
import dev.trawl.internal.walk.OwnerFilter;
import dev.trawl.internal.walk.Permissions;
import dev.trawl.internal.walk.QueryOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link Query} that choose entries. Each gives a new query and leaves this one as it is. A bad value
 * is refused at once, with an {@link IllegalArgumentException} that quotes it and shows a valid form.
 *
 * {@snippet :
 * Query recent = Trawl.find("~/src", "*.java").exclude("target").newerThan("7d").maxSize("1MiB");
 * }
 */
@SuppressWarnings("exports") // The superclass has no member for users.
public abstract sealed class Selection extends OptionsHolder<Query> permits Execution {
    // A class and not a lambda, which takes longer to link than a small search takes to run.
    private static final Function<QueryOptions, Query> MAKER = new Function<>() {
        @Override
        public Query apply(QueryOptions options) {
            return new Query(options);
        }
    };

    final QueryOptions options;

    Selection(QueryOptions options) {
        super(options, MAKER);
        this.options = options;
    }

    /**
     * Skips what any of these globs matches, and never enters it. Each also excludes what it names as plain text, and as
     * a path: an absolute one, one from the working directory, or one from {@code ~}. A path that names the base, or a
     * directory above it, excludes everything. Calls add up.
     */
    public Query exclude(String... globs) {
        for (String glob : globs) {
            Excludes.check(glob, options);
        }
        return with(options.selection()
                .withExcludes(FileSelection.plus(options.selection().excludes(), List.of(globs))));
    }

    /**
     * Keeps only the entries at these paths, which are absolute or start at the base. The other options then filter them,
     * but a hidden name is kept. A directory stands for itself, and not for what it holds. A path that is missing, lies
     * outside the base or lies behind a link that is not followed is reported as an error. A later call replaces the list.
     */
    public Query only(Collection<? extends Path> paths) {
        PathList list = new PathList(options.invocation().absoluteOrFail(options.base()), paths);
        return with(options.selection().withListed(list));
    }

    /** Enters no directory that is on another file system than the base. The mount point itself is still listed. */
    public Query oneFileSystem() {
        return with(Behaviour.ONE_FILE_SYSTEM);
    }

    /**
     * Makes {@link Query#totalSize()}, {@link Query#stats} and the largest files and directories count as {@code du} does:
     * the blocks that entries take, with hidden names, directories and links. Filters on size still go by length. Without
     * native access the program {@code stat} is run, and without that a report throws {@link UnsupportedOperationException}.
     */
    public Query diskUsage() {
        return with(options.selection().with(Behaviour.DISK_USAGE, Behaviour.HIDDEN));
    }

    /** Goes no deeper than this, where 0 is the base's direct children. */
    public Query maxDepth(int depth) {
        return with(options.selection().withMaxDepth((int) notNegative(depth, "depth")));
    }

    /** Keeps entries at this depth or below, counted as for {@link #maxDepth}. */
    public Query minDepth(int depth) {
        return with("minDepth", depth, notNegative(depth, "depth") == 0 ? null : new MinDepth(depth));
    }

    /**
     * Keeps entries whose name holds a match of a regex in RE2's syntax. It tells case apart if globs do.
     *
     * @throws dev.trawl.grep.RegexException if it does not compile
     */
    public Query regex(String regex) {
        return with("regex", regex, new NameRegex(regex, options));
    }

    /** Keeps entries with any of these extensions, such as {@code md} or {@code .tar.gz}, in any case. Calls add up. */
    public Query extensions(String... extensions) {
        List<String> all = argumentsOf("extensions", extensions);
        return withFilter("extensions", all, all.isEmpty() ? null : NameGlobs.ofExtensions(all));
    }

    /** Keeps files of any of these types, which are ripgrep's: {@code java}, {@code py}, {@code make} and so on. Calls add up. */
    public Query fileTypes(String... names) {
        List<String> all = argumentsOf("fileTypes", names);
        return withFilter("fileTypes", all, all.isEmpty() ? null : NameGlobs.ofTypes(all));
    }

    /** Keeps files of no bytes, and directories that hold nothing, not even a hidden or an excluded entry. */
    public Query empty() {
        return withFilter("empty", List.of(), new Empty());
    }

    /**
     * Enters zip and tar files, and the archives in those, as if they were directories. An archive is a result like any
     * file, and its members follow it, spelled {@code lib/a.jar!/META-INF/MANIFEST.MF}. A pattern that matches an archive
     * matches all its members. Such a query can only read, so a file set refuses it.
     */
    public Query insideArchives() {
        return with(Behaviour.INSIDE_ARCHIVES);
    }

    /** Includes names that start with a dot, which are otherwise skipped and not entered. */
    public Query hidden() {
        return with(Behaviour.HIDDEN);
    }

    /**
     * Follows links. A link to one of its own ancestors, or to a directory that an earlier link entered, is listed and
     * not entered, so loops end. A broken link is still listed.
     */
    public Query followLinks() {
        return with(Behaviour.FOLLOW_LINKS);
    }

    /** Sets whether globs tell case apart. By default they do, except on macOS and Windows. */
    public Query caseSensitive(boolean sensitive) {
        return with(options.selection().with(Behaviour.IGNORE_CASE, !sensitive));
    }

    /** Skips what git would ignore, and {@code .git} itself. Only the rules count, not what is tracked. */
    public Query respectGitignore() {
        return with(Behaviour.GITIGNORE);
    }

    /**
     * Keeps only what git would ignore, with all that an ignored directory holds. It overrules {@link
     * #respectGitignore}. A repository's own {@code .git} is still skipped, and so is what other ignore files name.
     */
    public Query onlyIgnored() {
        return with(Behaviour.ONLY_IGNORED);
    }

    /**
     * Skips what the {@code .ignore} files in and above the base name, as fd and ripgrep do. They have git's syntax,
     * and outrank its files.
     */
    public Query respectIgnoreFiles() {
        return with(Behaviour.DOT_IGNORE);
    }

    /**
     * Skips what a file in git's syntax names. Every other ignore file outranks it. Its paths start in the working
     * directory, or in the base if that lies elsewhere. It is read when the query runs, which throws if it cannot be.
     * Calls add up, and a later file outranks an earlier one.
     */
    public Query ignoreFile(Path file) {
        return with(options.selection().plusIgnoreFile(WrappingProvider.plain(file)));
    }

    /** Lets a directory that a pattern matches bring all that it holds. The other options still apply inside it. */
    public Query withContents() {
        return with(Behaviour.WITH_CONTENTS);
    }

    /** Keeps entries of any of these kinds; with none, entries of every kind. */
    public Query kinds(Kind... kinds) {
        return with(options.selection().withKinds(Set.copyOf(List.of(kinds))));
    }

    /** Keeps files of at least so many bytes. Directories and links pass. */
    public Query minSize(long bytes) {
        return with("minSize", bytes, notNegative(bytes, "size") == 0 ? null : new Size(bytes, Long.MAX_VALUE));
    }

    /** Takes a size such as {@code 1K}, {@code 1.5mb} or {@code 5MiB}. Every unit is a power of 1024. */
    public Query minSize(String size) {
        return minSize(ByteSizes.parse(size, RoundingMode.CEILING));
    }

    /** Keeps files of at most so many bytes. Directories and links pass. */
    public Query maxSize(long bytes) {
        return atMost("maxSize", bytes);
    }

    /** Takes a size as {@link #minSize(String)} does. */
    public Query maxSize(String size) {
        return maxSize(ByteSizes.parse(size, RoundingMode.FLOOR));
    }

    /** Leaves out larger files, whatever {@link #maxSize(long)} allows. It is a filter, and never counts as a cut. */
    public Query maxFileSize(long bytes) {
        return atMost("maxFileSize", bytes);
    }

    /** Takes a size as {@link #minSize(String)} does. */
    public Query maxFileSize(String size) {
        return maxFileSize(ByteSizes.parse(size, RoundingMode.FLOOR));
    }

    /** Keeps entries that were modified strictly after this time. */
    public Query newerThan(Instant time) {
        return with("newerThan", time, new Modified(new Moment.Fixed(time), true));
    }

    /** Keeps entries that were modified less than this long before the query runs. */
    public Query newerThan(Duration age) {
        return with("newerThan", age, new Modified(new Moment.Age(age), true));
    }

    /** Takes an ISO date or date-time, in UTC unless it names an offset, or an age such as {@code 1.5d}. */
    public Query newerThan(String timeOrAge) {
        return with("newerThan", timeOrAge, new Modified(Moment.parse(timeOrAge), true));
    }

    /** Keeps entries that were modified strictly before this time. */
    public Query olderThan(Instant time) {
        return with("olderThan", time, new Modified(new Moment.Fixed(time), false));
    }

    /** Keeps entries that were modified more than this long before the query runs. */
    public Query olderThan(Duration age) {
        return with("olderThan", age, new Modified(new Moment.Age(age), false));
    }

    /** Takes a time as {@link #newerThan(String)} does. */
    public Query olderThan(String timeOrAge) {
        return with("olderThan", timeOrAge, new Modified(Moment.parse(timeOrAge), false));
    }

    /** Keeps entries that were modified strictly after this file, which is looked at when the query runs. */
    public Query newerThanFile(Path file) {
        return with("newerThanFile", file, new NewerThanFile(WrappingProvider.plain(file)));
    }

    /**
     * Keeps entries by their permission bits, in octal: {@code 644} for exactly these, {@code -644} for all of them and
     * {@code /111} for any. Without POSIX permissions, running the query throws {@link UnsupportedOperationException}.
     */
    public Query perm(String mode) {
        return with("perm", mode, Permissions.parse(mode));
    }

    /** Keeps entries that this user owns. It needs POSIX owners, as {@link #perm} needs permissions. */
    public Query uid(long uid) {
        return with("uid", uid, new OwnerId(notNegative(uid, "uid"), false));
    }

    /** Keeps entries that this group owns. It needs POSIX owners, as {@link #perm} needs permissions. */
    public Query gid(long gid) {
        return with("gid", gid, new OwnerId(notNegative(gid, "gid"), true));
    }

    /**
     * Keeps entries by owner: {@code user}, {@code user:group} or {@code :group}, each a name or a number, and after a
     * {@code !} any other. It needs POSIX owners, as {@link #perm} needs permissions.
     */
    public Query owner(String owner) {
        return with("owner", owner, new OwnerFilter(owner, options.base().getFileSystem()));
    }

    /**
     * Keeps only entries that pass this test as well. A directory that fails it is still entered. The test is called
     * from several threads, and ahead of the results. Calls add up.
     */
    public Query filter(Predicate<? super Entry> test) {
        return with(options.selection().plusTest(test));
    }

    /**
     * Skips the directories that pass this test, and never enters them. The test is called from several threads, and
     * ahead of the results. Calls add up.
     */
    public Query prune(Predicate<? super Entry> test) {
        return with(options.selection().plusPrune(test));
    }

    private Query atMost(String method, long bytes) {
        return with(method, bytes, notNegative(bytes, "size") == Long.MAX_VALUE ? null : new Size(0, bytes));
    }

    /** Null takes the method's filter away. */
    private Query with(String method, Object argument, @Nullable EntryFilter filter) {
        return withFilter(method, List.of(argument), filter);
    }

    private Query withFilter(String method, List<?> arguments, @Nullable EntryFilter filter) {
        return with(options.selection()
                .withFilter(method, filter == null ? null : new NamedFilter(method, arguments, filter)));
    }

    /** The arguments of the filter that a method set, followed by some more. */
    private List<String> argumentsOf(String method, String... more) {
        List<String> all = new ArrayList<>();
        for (Filter filter : options.selection().filters()) {
            for (Object argument : filter.method().equals(method) ? filter.arguments() : List.of()) {
                all.add(argument.toString());
            }
        }
        return FileSelection.plus(all, List.of(more));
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

    Query with(FileSelection selection) {
        return new Query(options.with(selection));
    }

    Query with(Behaviour behaviour) {
        return with(options.selection().with(behaviour));
    }
}
