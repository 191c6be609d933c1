package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.request.Option.choice;
import static dev.trawl.agent.internal.request.Option.flag;
import static dev.trawl.agent.internal.request.Option.number;
import static dev.trawl.agent.internal.request.Option.text;

import dev.trawl.agent.internal.request.Option;
import java.util.List;

/**
 * The arguments of the code tools. A model pays for their help in every conversation, so it is short. The aliases are
 * what other tools call the same things, and serve to name the right argument in a refusal.
 */
final class CodeFlags {
    static final Option<String> PATTERN = text("pattern", "REGEX", "Regex, in ripgrep's syntax")
            .alias("query", "regex", "text")
            .required();
    static final Option<String> QUERY = text("query", "TEXT", "A glob, or part of a name or path")
            .alias("pattern", "glob", "name")
            .required();

    static final Option<List<String>> NAMES = text("name", "NAME", "Such as total or Cart.total")
            .alias("names", "symbol", "query", "pattern")
            .repeating()
            .required();

    static final Option<String> PATH = text("path", "PATH", "File or directory")
            .alias("base", "directory", "paths", "file")
            .byDefault(".");
    static final Option<String> DIRECTORY =
            text("path", "DIR", "Directory").alias("base", "directory").byDefault(".");
    static final Option<String> FILE =
            text("path", "FILE", "File").alias("file", "file_path", "filename").required();

    static final Option<List<String>> GLOBS = text("glob", "GLOB", "Such as *.ts or src/**; a leading ! excludes")
            .alias("include", "exclude", "type")
            .repeating();
    static final Option<Boolean> IGNORED = flag("ignored", "Include what .gitignore leaves out")
            .alias("no_ignore", "include_ignored", "respect_gitignore");

    static final Option<Boolean> ARCHIVES = flag("archives", "Enter jars, zips and tars");
    static final Option<Boolean> LITERAL =
            flag("literal", "Pattern is plain text").alias("fixed_string", "is_regex");
    static final Option<Boolean> IGNORE_CASE =
            flag("ignore-case", "Match any case").alias("case_insensitive", "case_sensitive", "-i");
    static final Option<Boolean> WORD = flag("word", "Whole words only").alias("word_regexp", "-w");
    static final Option<Boolean> MULTILINE = flag("multiline", "Let \\s and (?s). cross lines");
    static final Option<Boolean> ENCLOSING =
            flag("enclosing", "Name the function round each match").alias("show_function", "-p");
    static final Option<Long> CONTEXT = number("context", "N", "Lines around each match, not counted in limit")
            .alias("before", "after")
            .byDefault(0L);
    static final Option<String> OUTPUT = choice(
                    "output", "Matching lines, only file names, or a count for each file", "lines", "files", "count")
            .alias("files_with_matches", "count_only", "output_mode")
            .byDefault("lines");

    static final Option<String> ENCODING =
            text("encoding", "NAME", "If not UTF-8, such as gbk").alias("charset");

    static final Option<Long> OFFSET =
            number("offset", "N", "First line").alias("start_line", "line").byDefault(1L);
    static final Option<Long> DEPTH =
            number("depth", "N", "Levels; 1 is the directory alone").alias("level");
    /** Each tool has its own default. */
    static final Option<Long> LIMIT =
            number("limit", "N", "Most lines").alias("head_limit", "max_results", "max_count", "end_line");

    static final Option<String> CURSOR = text("cursor", "CURSOR", "From a cut reply");

    private CodeFlags() {}
}
