package dev.trawl.cli.fd;

import dev.trawl.cli.dialect.Flag;
import java.util.List;

/** The table of fd's flags. */
public enum FdFlag implements Flag {
    GLOB("Patterns", "-g --glob", "Take patterns as globs, which match the whole name"),
    REGEX("--regex", "Take patterns as regexes (the default); undoes --glob"),
    FIXED_STRINGS("-F --fixed-strings --literal", "Take patterns as plain text"),
    AND("--and PATTERN", "A further pattern that must match too (repeats)"),
    CASE_SENSITIVE("-s --case-sensitive", "Match case exactly; by default, only if a pattern has a capital"),
    IGNORE_CASE("-i --ignore-case", "Match in any case"),
    FULL_PATH("-p --full-path", "Match against the absolute path, and not the name"),

    SEARCH_PATH("Where to look", "--search-path DIR", "Look in DIR, in place of the PATH operands (repeats)"),
    BASE_DIRECTORY("-C --base-directory DIR", "Work as if DIR were the working directory"),
    HIDDEN("-H --hidden !--no-hidden", "Include names that start with a dot"),
    UNRESTRICTED("-u --unrestricted", "Short for --hidden --no-ignore"),
    FOLLOW("-L --follow --dereference !--no-follow", "Follow symbolic links"),
    MAX_DEPTH("-d --max-depth --maxdepth NUM", "Go at most NUM levels below each path"),
    MIN_DEPTH("--min-depth --mindepth NUM", "Keep what lies at least NUM levels below"),
    EXACT_DEPTH("--exact-depth NUM", "Keep what lies just NUM levels below"),
    EXCLUDE("-E --exclude GLOB", "Skip what GLOB matches, as a line of .gitignore would (repeats)"),
    IGNORE_CONTAIN("--ignore-contain NAME", "Skip each directory that holds an entry called NAME (repeats)"),
    PRUNE("--prune", "Do not enter a directory that is a result"),
    ONE_FILE_SYSTEM("--one-file-system --mount --xdev", "Stay on the file system of each path"),

    NO_IGNORE("Ignore files", "-I --no-ignore !--ignore", "Obey no ignore file but those of --ignore-file"),
    NO_IGNORE_VCS("--no-ignore-vcs !--ignore-vcs", "Disregard all of git's rules"),
    NO_IGNORE_PARENT("--no-ignore-parent", "Disregard ignore files above the paths"),
    NO_GLOBAL_IGNORE_FILE("--no-global-ignore-file", "Disregard ~/.config/fd/ignore"),
    NO_REQUIRE_GIT("--no-require-git !--require-git", "Obey git's rules outside a repository too"),
    IGNORE_FILE("--ignore-file FILE", "Obey the rules in FILE, after those found in the tree (repeats)"),

    TYPE("Filters", "-t --type TYPE", "f file, d directory, l symlink, x executable, e empty, s, p, b or c (repeats)"),
    EXTENSION("-e --extension EXT", "Keep names that end in .EXT, in any case (repeats)"),
    SIZE("-S --size SIZE", "Keep files of at least +10k, at most -2mi, or just 512b (repeats)"),
    CHANGED_WITHIN(
            "--changed-within --changed-after --change-newer-than --newer TIME",
            "Keep what changed after TIME: 2weeks, '2024-05-01 10:00' or @SECONDS"),
    CHANGED_BEFORE("--changed-before --change-older-than --older TIME", "Keep what last changed before TIME"),
    OWNER("-o --owner OWNER", "Keep what USER, USER:GROUP or :GROUP owns; ! before one means any other"),
    MAX_RESULTS("--max-results NUM", "Stop after NUM results; 0 is no limit"),
    ONE_RESULT("-1", "Stop after the first result"),

    ABSOLUTE_PATH("How to print", "-a --absolute-path !--relative-path", "Give absolute paths"),
    PRINT0("-0 --print0", "End each result with NUL, for xargs -0"),
    FORMAT("--format TEMPLATE", "Print TEMPLATE for each result, with the placeholders of --exec"),
    QUIET("-q --quiet --has-results", "Print nothing, and exit with 1 if nothing is found"),
    COLOR("-c --color WHEN", "Use colour never, always, or on a terminal with auto"),
    HYPERLINK("--hyperlink --hyper [=WHEN]", "Link paths to their files never, always, or where there is colour"),
    PATH_SEPARATOR("--path-separator TEXT", "Give TEXT in place of / in paths"),
    STRIP_CWD_PREFIX(
            "--strip-cwd-prefix [=WHEN]", "Drop the leading ./ always or never; auto keeps it for -0, -x and -X"),
    SHOW_ERRORS("--show-errors", "Say what could not be read"),

    EXEC(
            "Running programs",
            "-x --exec COMMAND...",
            "Run this for each result, with {} {/} {//} {.} {/.}; ';' ends it"),
    EXEC_BATCH("-X --exec-batch COMMAND...", "Run this once, with all the results as arguments"),
    BATCH_SIZE("--batch-size NUM", "With -X, give each run at most NUM results; 0 is no limit"),
    LIST_DETAILS("-l --list-details", "Show the results through ls -l"),

    THREADS("Other", "-j --threads NUM", "Use NUM threads, and run NUM programs at once"),
    NO_INDEX("--no-index", "Read the disk, even where there is an index (Trawl only)"),
    MAX_BUFFER_TIME("--max-buffer-time NUM", "Changes nothing, since results are always sorted"),
    GEN_COMPLETIONS("--gen-completions [=SHELL]", "Refused; use 'trawl completions'"),
    HELP("-h --help", "Print this help"),
    VERSION("-V --version", "Print the version");

    private final String section;
    private final String spelling;
    private final String help;

    FdFlag(String spelling, String help) {
        this("", spelling, help);
    }

    FdFlag(String section, String spelling, String help) {
        this.section = section;
        this.spelling = spelling;
        this.help = help;
    }

    @Override
    public String section() {
        return section;
    }

    @Override
    public String spelling() {
        return spelling;
    }

    @Override
    public String help() {
        return help;
    }

    @Override
    public List<String> choices() {
        return switch (this) {
            case TYPE ->
                List.of(
                        "file",
                        "directory",
                        "symlink",
                        "executable",
                        "empty",
                        "socket",
                        "pipe",
                        "block-device",
                        "char-device");
            case COLOR, HYPERLINK, STRIP_CWD_PREFIX -> List.of("auto", "always", "never");
            default -> List.of();
        };
    }
}
