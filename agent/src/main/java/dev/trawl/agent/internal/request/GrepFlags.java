package dev.trawl.agent.internal.request;

import static dev.trawl.agent.internal.request.Option.flag;
import static dev.trawl.agent.internal.request.Option.number;
import static dev.trawl.agent.internal.request.Option.text;

import dev.trawl.grep.GrepOptions;
import java.util.List;

/** The options that say what to find in files. */
public final class GrepFlags {
    public static final OptionGroup<GrepOptions> GROUP = new OptionGroup<>();

    public static final Option<String> PATTERN =
            text("pattern", "REGEX", "The regex to find in each line, in RE2 syntax");
    public static final Option<List<String>> PATHS = text(
                    "paths",
                    "GLOB|PATH|-",
                    "Globs or paths from the base for the files to search. Without any, all are searched")
            .repeating();

    public static final Option<List<String>> REGEXPS =
            GROUP.add(text("regexp", "REGEX", "Search for this; every operand is then a glob or a path")
                    .letter('e')
                    .repeating()
                    .flagOnly());
    public static final Option<List<PathValue>> PATTERN_FILES =
            GROUP.add(Option.file("file", "Search for each line of this file, as for -e; - is standard input")
                    .letter('f')
                    .repeating()
                    .flagOnly());
    public static final Option<Boolean> FIXED = GROUP.addFlag(
            flag("fixed-strings", "Take the pattern as plain text")
                    .letter('F')
                    .alias("fixed-string")
                    .field("fixed_string"),
            GrepOptions::fixedString);

    static {
        GROUP.addFlag(
                flag("ignore-case", "Ignore case in contents").letter('i').overriding("smart_case"),
                GrepOptions::ignoreCase);
        GROUP.addFlag(
                flag("smart-case", "Ignore case unless the pattern has an upper-case letter")
                        .letter('S')
                        .overriding("ignore_case"),
                GrepOptions::smartCase);
        GROUP.addFlag(flag("multiline", "Let a match span lines").letter('U'), GrepOptions::multiline);
        GROUP.addFlag(
                flag("only-matching", "Give each match alone, and not its line").letter('o'),
                GrepOptions::onlyMatching);
    }

    public static final Option<Boolean> SEARCH_ZIP = GROUP.addFlag(
            flag("search-zip", "Search inside compressed files, such as .gz and .xz")
                    .letter('z')
                    .flagOnly(),
            GrepOptions::searchZip);

    static {
        GROUP.addFlag(
                flag("word-regexp", "Match whole words only")
                        .letter('w')
                        .alias("word")
                        .field("word"),
                GrepOptions::word);
        GROUP.addFlag(
                flag("invert-match", "Give the lines that do not match")
                        .letter('v')
                        .alias("invert")
                        .field("invert"),
                GrepOptions::invert);
        GROUP.addFlag(
                flag("all-match", "Keep only files in which every pattern matches; each line is a pattern"),
                GrepOptions::allMatch);
        GROUP.addFlag(flag("text", "Search binary files too").letter('a'), GrepOptions::binaryAsText);
        GROUP.add(
                number("context", "N", "Lines to give on each side of a match")
                        .letter('C')
                        .byDefault(0L),
                (search, lines) -> search.context(Request.toInt(lines)));
        GROUP.add(
                number("before-context", "N", "Lines to give before a match; overrides context")
                        .letter('B')
                        .alias("before")
                        .field("before")
                        .byDefault(0L),
                (search, lines) -> search.before(Request.toInt(lines)));
        GROUP.add(
                number("after-context", "N", "Lines to give after a match; overrides context")
                        .letter('A')
                        .alias("after")
                        .field("after")
                        .byDefault(0L),
                (search, lines) -> search.after(Request.toInt(lines)));
        GROUP.add(CountFlags.ENCODING, GrepOptions::encoding);
    }

    public static final Option<Long> MAX_COUNT = GROUP.add(
            number("max-count", "N", "Stop the whole search after this many matching lines")
                    .letter('m'),
            GrepOptions::maxCount);
    public static final Option<Boolean> FILES = GROUP.add(flag("files-with-matches", "Give only the files with a match")
            .letter('l')
            .overriding("files_without_match"));
    public static final Option<Boolean> FILES_WITHOUT =
            GROUP.add(flag("files-without-match", "Give only the files with no match"));
    public static final Option<Boolean> COUNT =
            GROUP.add(flag("count", "Give each file's number of matching lines, in JSON as line_number")
                    .letter('c')
                    .alias("count-only")
                    .overriding("files_without_match")
                    .field("count_only"));

    public static final List<Option<?>> FIELDS =
            OptionGroup.join(OptionGroup.join(List.of(PATTERN.required(), PATHS), GROUP.options()), WalkFlags.FIELDS);

    /** Set for a page after the first, which may rightly find no file left. It has no flag and no field. */
    public static final Option<Boolean> CONTINUED = flag("continued", "");

    private GrepFlags() {}

    /** The library's options for the request's patterns. */
    public static GrepOptions search(Request request) {
        List<String> patterns = request.has(REGEXPS) ? request.get(REGEXPS) : List.of(request.get(PATTERN));
        return GROUP.apply(request, GrepOptions.of(patterns.toArray(new String[0])));
    }
}
