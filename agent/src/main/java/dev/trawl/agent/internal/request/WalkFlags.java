package dev.trawl.agent.internal.request;

import static dev.trawl.agent.internal.request.Option.Type.BYTES;
import static dev.trawl.agent.internal.request.Option.Type.SIZE;
import static dev.trawl.agent.internal.request.Option.choice;
import static dev.trawl.agent.internal.request.Option.decimal;
import static dev.trawl.agent.internal.request.Option.directory;
import static dev.trawl.agent.internal.request.Option.file;
import static dev.trawl.agent.internal.request.Option.flag;
import static dev.trawl.agent.internal.request.Option.number;
import static dev.trawl.agent.internal.request.Option.size;
import static dev.trawl.agent.internal.request.Option.text;

import dev.trawl.Query;
import dev.trawl.internal.engine.Engine;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Kind;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The options of every command and tool that walks. */
public final class WalkFlags {
    public static final OptionGroup<Query> CHOOSING = new OptionGroup<>();
    public static final OptionGroup<Query> RUNNING = new OptionGroup<>();

    public static final Option<List<String>> PATTERNS = text(
                    "patterns", "PATTERN", "Globs; an entry is kept if any matches. Without any, all are kept")
            .repeating();

    public static final Option<PathValue> BASE =
            CHOOSING.add(directory("base", "Where the walk starts").byDefault(PathValue.of(".")));
    public static final Option<PathValue> FILES_FROM =
            CHOOSING.add(file("files-from", "Take only the paths in this file, separated by line ends or NULs"));
    public static final Option<List<String>> EXCLUDE = CHOOSING.add(
            text("exclude", "GLOB", "Skip this glob or path, and never enter it")
                    .letter('E')
                    .repeating(),
            (query, globs) -> query.exclude(globs.toArray(new String[0])));
    public static final Option<Long> MAX_DEPTH = CHOOSING.add(
            number("max-depth", "N", "Go no deeper; 0 is the base's direct children")
                    .letter('d'),
            (query, depth) -> query.maxDepth(Request.toInt(depth)));

    static {
        CHOOSING.add(
                number("min-depth", "N", "Keep what is at least this deep; 0 is the base's direct children"),
                (query, depth) -> query.minDepth(Request.toInt(depth)));
        CHOOSING.add(text("regex", "REGEX", "Keep names in which this regex matches"), Query::regex);
        CHOOSING.add(
                text("extension", "EXT", "Keep names with this extension, in any case")
                        .letter('e')
                        .repeating(),
                (query, extensions) -> query.extensions(extensions.toArray(new String[0])));
        CHOOSING.add(
                text("lang", "NAME", "Keep files of this ripgrep type, such as py or java")
                        .repeating(),
                (query, names) -> query.fileTypes(names.toArray(new String[0])));
    }

    public static final Option<Boolean> HIDDEN = CHOOSING.addFlag(
            flag("hidden", "Include names that start with a dot").letter('H'), Query::hidden);
    public static final Option<Boolean> FOLLOW =
            CHOOSING.addFlag(flag("follow", "Follow links").letter('L').field("follow_symlinks"), Query::followLinks);
    public static final Option<Boolean> ARCHIVES = CHOOSING.addFlag(
            flag("archives", "Look inside jar, zip and tar files; a member's path is a.jar!/name"),
            Query::insideArchives);
    public static final Option<Boolean> GITIGNORE = CHOOSING.addFlag(
            flag("gitignore", "Skip what git would ignore").field("respect_gitignore"), Query::respectGitignore);
    public static final Option<Boolean> NO_GITIGNORE =
            CHOOSING.add(GITIGNORE.negation("no-gitignore", "Include what git would ignore (default)"));
    public static final Option<Boolean> ONLY_IGNORED =
            CHOOSING.addFlag(flag("only-ignored", "Keep only what git would ignore"), Query::onlyIgnored);
    public static final Option<Boolean> DOT_IGNORE = CHOOSING.addFlag(
            flag("dot-ignore", "Skip what .ignore files name, as fd and ripgrep do")
                    .field("respect_dot_ignore"),
            Query::respectIgnoreFiles);
    public static final Option<List<PathValue>> IGNORE_FILE =
            CHOOSING.add(file("ignore-file", "Skip what this file names, in the syntax of .gitignore")
                    .repeating());
    public static final Option<Boolean> CASE_SENSITIVE = CHOOSING.add(
            flag("case-sensitive", "Globs are case-sensitive (default, except on macOS and Windows)")
                    .letter('s')
                    .byDefault(null),
            Query::caseSensitive);
    public static final Option<Boolean> IGNORE_GLOB_CASE = CHOOSING.add(CASE_SENSITIVE
            .negation("ignore-case", "Globs ignore case")
            .letter('i')
            .alias("case-insensitive"));

    public static final Option<List<String>> TYPE = CHOOSING.add(
            choice("type", "Keep these kinds: f file, d directory, l link, x executable", "f", "d", "l", "x")
                    .letter('t')
                    .field("kinds")
                    .repeating(),
            WalkFlags::kinds);

    public static final Option<String> MIN_SIZE =
            CHOOSING.add(size(SIZE, "min-size", "Keep files of at least this size: 1024, 10K, 1.5MB"), Query::minSize);

    public static final Option<String> MAX_SIZE =
            CHOOSING.add(size(SIZE, "max-size", "Keep files of at most this size"), Query::maxSize);

    public static final Option<String> MAX_FILE_SIZE =
            CHOOSING.add(size(BYTES, "max-file-size", "Leave out files larger than this"), Query::maxFileSize);
    public static final Option<PathValue> NEWER_THAN_FILE = CHOOSING.add(
            file("newer-than-file", "Keep what changed after this file did"),
            (query, file) -> query.newerThanFile(file.path()));

    static {
        CHOOSING.add(
                text("newer-than", "TIME", "Keep what changed after a date (2025-04-03) or within an age (3h, 2d)"),
                Query::newerThan);
        CHOOSING.add(
                text("older-than", "TIME", "Keep what changed before a date, or longer ago than an age"),
                Query::olderThan);
        CHOOSING.add(text("perm", "MODE", "Keep by permissions: 644 exactly, -644 all of, /111 any of"), Query::perm);
        CHOOSING.addFlag(
                flag("one-file-system", "Enter no directory on another file system")
                        .alias("xdev"),
                Query::oneFileSystem);
        CHOOSING.addFlag(flag("empty", "Keep empty files and empty directories"), Query::empty);
        CHOOSING.add(text("owner", "NAME", "Keep by owner: user, user:group or :group; ! negates"), Query::owner);
        CHOOSING.add(number("uid", "ID", "Keep what this user owns"), Query::uid);
        CHOOSING.add(number("gid", "ID", "Keep what this group owns"), Query::gid);
    }

    public static final Option<Long> LIMIT =
            RUNNING.add(number("limit", "N", "Stop after this many results"), Query::limit);
    public static final Option<Double> TIMEOUT = RUNNING.add(
            decimal("timeout", "SECONDS", "Stop after this long, with what was found by then")
                    .field("timeout_seconds"),
            WalkFlags::timeout);
    public static final Option<String> MAX_BYTES =
            RUNNING.add(size(BYTES, "max-bytes", "Stop after reading this many bytes from files"), Query::maxBytes);
    public static final Option<String> ON_ERROR = RUNNING.add(
            choice("on-error", "For an unreadable entry: report it, skip it or stop", "warn", "ignore", "raise")
                    .byDefault("warn"),
            (query, policy) -> query.onError(ErrorPolicy.valueOf(policy.toUpperCase(Locale.ROOT))));
    public static final Option<Boolean> SORT = RUNNING.add(
            flag("sort", "Sort the names in each directory").named("").byDefault(true),
            (query, on) -> on ? query : query.unsorted());
    public static final Option<Boolean> NO_SORT =
            RUNNING.add(SORT.negation("no-sort", "Leave names in the file system's order"));
    public static final Option<Boolean> STRICT_BASE = RUNNING.addFlag(
            flag("strict-base", "Read nothing that resolves outside the base (default for JSON)"), Query::strictBase);
    public static final Option<Boolean> NO_STRICT_BASE =
            RUNNING.add(STRICT_BASE.negation("no-strict-base", "Let links lead outside the base"));
    public static final Option<Boolean> INCLUDE_ERRORS =
            RUNNING.add(flag("include-errors", "List each error in JSON").byDefault(true));

    static {
        RUNNING.add(INCLUDE_ERRORS.negation("no-include-errors", "Only count the errors in JSON"));
    }

    public static final Option<Long> THREADS = RUNNING.add(
            number("threads", "N", "Use N threads (default: one for each processor, up to 12)")
                    .letter('j')
                    .flagOnly(),
            (query, threads) -> query.threads(Request.toInt(threads)));

    static {
        RUNNING.addFlag(
                flag("no-index", "Read the disk, even where there is an index").flagOnly(), Engine::withoutIndex);
    }

    public static final Option<Boolean> PORTABLE = RUNNING.addFlag(
            flag("portable", "Read through NIO, and not the native lister").flagOnly(), Query::portable);

    /** Only the reports of sizes take it. */
    public static final Option<Boolean> DISK_USAGE =
            flag("disk-usage", "Count as du does: blocks on disk, with hidden names and directories");

    public static final List<Option<?>> ALL = OptionGroup.join(CHOOSING.options(), RUNNING.options());
    /** What JSON takes, where the patterns are no operands. */
    public static final List<Option<?>> FIELDS = OptionGroup.join(List.of(PATTERNS), ALL);
    /** The defaults of every face that gives JSON. */
    public static final Request STRUCTURED = Request.EMPTY.withDefault(STRICT_BASE, true);

    private WalkFlags() {}

    /** Whether {@link #FILES_FROM} takes standard input, so that nothing else can. */
    public static boolean listsFromInput(Request request) {
        PathValue list = request.find(FILES_FROM);
        return list != null && list.text().equals("-");
    }

    /** Whether a size filter lets directories and links pass, since no type was given. */
    public static boolean hasSizeButNoType(Request request) {
        return request.get(TYPE).isEmpty()
                && (request.has(MIN_SIZE) || request.has(MAX_SIZE) || request.has(MAX_FILE_SIZE));
    }

    private static Query kinds(Query query, List<String> letters) {
        List<Kind> all = List.of(Kind.FILE, Kind.DIRECTORY, Kind.LINK, Kind.EXECUTABLE, Kind.OTHER);
        Kind[] kinds = new Kind[letters.size()];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = all.get("fdlxo".indexOf(letters.get(i)));
        }
        return query.kinds(kinds);
    }

    private static Query timeout(Query query, double seconds) {
        if (seconds < 0 || Double.isNaN(seconds)) {
            throw new IllegalArgumentException("bad timeout '" + seconds + "'; write 0 or more");
        }
        return query.timeout(Duration.ofNanos((long) (seconds * 1e9)));
    }
}
