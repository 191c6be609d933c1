package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.Flag;
import dev.trawl.internal.select.FileTypes;
import java.util.List;

/** The table of ripgrep's flags. */
public enum RgFlag implements Flag {
    REGEXP("Patterns", "-e --regexp PATTERN", "Search for PATTERN; every operand is then a path (repeats)"),
    FILE("-f --file FILE", "Read patterns from FILE, one a line; - is standard input (repeats)"),
    FIXED_STRINGS("-F --fixed-strings !--no-fixed-strings", "Take patterns as plain text"),
    CASE_SENSITIVE("-s --case-sensitive", "Match case exactly (the default)"),
    IGNORE_CASE("-i --ignore-case", "Match in any case"),
    SMART_CASE("-S --smart-case", "Match in any case unless a pattern has a capital letter"),
    WORD_REGEXP("-w --word-regexp", "Match whole words only"),
    LINE_REGEXP("-x --line-regexp", "Match whole lines only"),
    INVERT_MATCH("-v --invert-match !--no-invert-match", "Select the lines that do not match"),
    MULTILINE("-U --multiline !--no-multiline", "Let a match span lines"),
    MULTILINE_DOTALL("--multiline-dotall !--no-multiline-dotall", "With -U, let . match a line break"),
    NO_UNICODE("--no-unicode !--unicode", "Match bytes, with ASCII classes and ASCII case"),
    NO_PCRE2_UNICODE("--no-pcre2-unicode !--pcre2-unicode", "An older name for --no-unicode"),
    PCRE2("-P --pcre2 !--no-pcre2", "Allow look-around and back-references"),
    ENGINE("--engine NAME", "default, pcre2 (as -P), or auto to use -P where a pattern needs it"),
    AUTO_HYBRID_REGEX("--auto-hybrid-regex !--no-auto-hybrid-regex", "An older name for --engine auto"),
    REGEX_SIZE_LIMIT("--regex-size-limit SIZE", "Allow a large regex; a limit under 10M is refused"),
    DFA_SIZE_LIMIT("--dfa-size-limit SIZE", "A hint for speed, which changes no result; Trawl sizes its own cache"),

    GLOB("Choosing files", "-g --glob GLOB", "Search only what GLOB matches, or skip what !GLOB does (repeats)"),
    IGLOB("--iglob GLOB", "As --glob, in any case"),
    GLOB_CASE_INSENSITIVE("--glob-case-insensitive !--no-glob-case-insensitive", "Treat each --glob as --iglob"),
    TYPE("-t --type TYPE", "Search only files of TYPE, or of any known type with 'all' (repeats)"),
    TYPE_NOT("-T --type-not TYPE", "Skip files of TYPE (repeats)"),
    TYPE_ADD("--type-add SPEC", "Add to a type: 'web:*.html' or 'web:include:css,js'"),
    TYPE_CLEAR("--type-clear TYPE", "Forget the globs of TYPE"),
    HIDDEN("-. --hidden !--no-hidden", "Include names that start with a dot"),
    FOLLOW("-L --follow !--no-follow", "Follow symbolic links"),
    MAX_DEPTH("-d --max-depth --maxdepth NUM", "Go at most NUM levels below each path"),
    MAX_FILESIZE("--max-filesize SIZE", "Skip files larger than SIZE, such as 500K, 2M or 1G"),
    ONE_FILE_SYSTEM("--one-file-system !--no-one-file-system", "Stay on the file system of each path"),
    UNRESTRICTED("-u --unrestricted", "Once: --no-ignore. Twice: --hidden too. Three times: --binary too"),

    NO_IGNORE("Ignore files", "--no-ignore !--ignore", "Obey no ignore file but those of --ignore-file"),
    NO_IGNORE_DOT("--no-ignore-dot !--ignore-dot", "Disregard .ignore and .rgignore"),
    NO_IGNORE_VCS("--no-ignore-vcs !--ignore-vcs", "Disregard all of git's rules"),
    NO_IGNORE_EXCLUDE("--no-ignore-exclude !--ignore-exclude", "Disregard .git/info/exclude"),
    NO_IGNORE_GLOBAL("--no-ignore-global !--ignore-global", "Disregard git's global excludes file"),
    NO_IGNORE_PARENT("--no-ignore-parent !--ignore-parent", "Disregard ignore files above the paths"),
    NO_REQUIRE_GIT("--no-require-git !--require-git", "Obey git's rules outside a repository too"),
    IGNORE_FILE("--ignore-file FILE", "Obey the rules in FILE, after all others (repeats)"),
    NO_IGNORE_FILES("--no-ignore-files !--ignore-files", "Disregard every --ignore-file"),
    IGNORE_FILE_CASE_INSENSITIVE(
            "--ignore-file-case-insensitive !--no-ignore-file-case-insensitive", "Match ignore rules in any case"),

    TEXT("Reading", "-a --text !--no-text", "Search and print binary files as text"),
    BINARY("--binary !--no-binary", "Search binary files, and say only whether they match"),
    ENCODING(
            "-E --encoding !--no-encoding NAME", "Decode files as NAME; auto follows a byte-order mark, none does not"),
    CRLF("--crlf !--no-crlf", "Take CRLF as a line ending, so that $ matches before it"),
    NULL_DATA("--null-data", "Take NUL as the line ending"),
    MAX_COUNT("-m --max-count NUM", "Stop after NUM matching lines in each file"),
    STOP_ON_NONMATCH("--stop-on-nonmatch", "Leave a file at the first line that fails after one that matched"),
    SEARCH_ZIP("-z --search-zip !--no-search-zip", "Search compressed files, such as .gz, .xz and .zst"),
    PRE("--pre !--no-pre PROGRAM", "Search what 'PROGRAM PATH' prints in place of each file"),
    PRE_GLOB("--pre-glob GLOB", "Use --pre only for the files that GLOB matches (repeats)"),
    MMAP("--mmap !--no-mmap", "Look for binary data as ripgrep does in a mapped file"),
    THREADS("-j --threads NUM", "Use at most NUM threads; 0 chooses"),
    NO_INDEX("--no-index", "Read the disk, even where there is an index (Trawl only)"),

    COUNT("What to print", "-c --count", "The number of matching lines in each file"),
    COUNT_MATCHES("--count-matches", "The number of matches in each file"),
    INCLUDE_ZERO("--include-zero !--no-include-zero", "Counts of 0 too"),
    FILES_WITH_MATCHES("-l --files-with-matches", "The paths of the files that match"),
    FILES_WITHOUT_MATCH("--files-without-match", "The paths of the files that do not"),
    FILES("--files", "The paths that would be searched; takes no pattern"),
    JSON("--json !--no-json", "A JSON message a line"),
    QUIET("-q --quiet", "Nothing; the exit status tells"),
    ONLY_MATCHING("-o --only-matching", "Each match alone, on a line of its own"),
    REPLACE("-r --replace TEXT", "TEXT in place of each match, with $1 or ${name} for a group"),
    AFTER_CONTEXT("-A --after-context NUM", "NUM lines after each match"),
    BEFORE_CONTEXT("-B --before-context NUM", "NUM lines before each match"),
    CONTEXT("-C --context NUM", "NUM lines on each side, unless -A or -B says otherwise"),
    PASSTHRU("--passthru --passthrough", "Every line, matching or not"),
    STATS("--stats !--no-stats", "Totals and times at the end"),
    TYPE_LIST("--type-list", "The file types and their globs"),

    LINE_NUMBER("How to print", "-n --line-number", "Show line numbers (the default on a terminal)"),
    NO_LINE_NUMBER("-N --no-line-number", "Hide line numbers"),
    COLUMN("--column !--no-column", "Show the first match's column, in bytes from 1"),
    BYTE_OFFSET("-b --byte-offset !--no-byte-offset", "Show each line's offset in its file, or with -o each match's"),
    WITH_FILENAME("-H --with-filename", "Show paths, even for a single file"),
    NO_FILENAME("-I --no-filename", "Hide paths"),
    HEADING("--heading !--no-heading", "Put each path above its lines (the default on a terminal)"),
    VIMGREP("--vimgrep", "Print path:line:column:text for every match"),
    PRETTY("-p --pretty", "Short for --color always --heading --line-number"),
    NULL("-0 --null", "End each path with NUL"),
    TRIM("--trim !--no-trim", "Drop the white space that starts a line"),
    MAX_COLUMNS("-M --max-columns NUM", "Leave out lines longer than NUM bytes"),
    MAX_COLUMNS_PREVIEW("--max-columns-preview !--no-max-columns-preview", "With -M, show how such lines start"),
    SORT("--sort KEY", "Order files by path (the default), modified, accessed, created or none"),
    SORTR("--sortr KEY", "As --sort, in reverse"),
    SORT_FILES("--sort-files !--no-sort-files", "An older name for --sort path"),
    COLOR("--color WHEN", "Use colour never, always, or on a terminal with auto; ansi is always"),
    COLORS("--colors SPEC", "Set a style: 'match:fg:blue', 'line:style:bold', 'path:none' (repeats)"),
    HYPERLINK_FORMAT("--hyperlink-format FORMAT", "With colour, link paths: default, vscode, 'app://{path}:{line}'"),
    HOSTNAME_BIN("--hostname-bin PROGRAM", "Take {host} in links from what PROGRAM prints"),
    CONTEXT_SEPARATOR("--context-separator !--no-context-separator TEXT", "The line between groups of context (--)"),
    FIELD_MATCH_SEPARATOR("--field-match-separator TEXT", "What separates the fields of a matching line (:)"),
    FIELD_CONTEXT_SEPARATOR("--field-context-separator TEXT", "What separates the fields of a context line (-)"),
    PATH_SEPARATOR("--path-separator BYTE", "Print BYTE in place of / in paths"),
    LINE_BUFFERED("--line-buffered !--no-line-buffered", "Write results at once (the default on a terminal)"),
    BLOCK_BUFFERED("--block-buffered !--no-block-buffered", "Write results in large blocks"),

    NO_CONFIG("Other", "--no-config", "Do not read the file that RIPGREP_CONFIG_PATH names"),
    NO_MESSAGES("--no-messages !--messages", "Say nothing of files that cannot be read"),
    NO_IGNORE_MESSAGES("--no-ignore-messages !--ignore-messages", "Say nothing of faults in ignore files"),
    DEBUG("--debug", "Refused; --files lists what would be searched"),
    TRACE("--trace", "Refused, as --debug is"),
    GENERATE("--generate KIND", "Refused; use 'trawl completions' or 'trawl manual'"),
    PCRE2_VERSION("--pcre2-version", "Say what runs the patterns of -P"),
    HELP("-h --help", "Print this help"),
    VERSION("-V --version", "Print the version");

    private final String section;
    private final String spelling;
    private final String help;

    RgFlag(String spelling, String help) {
        this("", spelling, help);
    }

    RgFlag(String section, String spelling, String help) {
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
            case TYPE, TYPE_NOT, TYPE_CLEAR ->
                List.copyOf(FileTypes.builtIn().definitions().keySet());
            case ENGINE -> List.of("default", "pcre2", "auto");
            case ENCODING -> EncodingLabels.suggested();
            case SORT, SORTR -> List.of("path", "modified", "accessed", "created", "none");
            case COLOR -> List.of("never", "auto", "always", "ansi");
            case HYPERLINK_FORMAT -> HyperlinkFormat.NAMES;
            default -> List.of();
        };
    }
}
