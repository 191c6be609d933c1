package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.request.OptionGroup.join;

import dev.trawl.agent.DuplicateSearchResult;
import dev.trawl.agent.FileSearchResult;
import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.Stats;
import dev.trawl.agent.internal.command.CommandDescription;
import dev.trawl.agent.internal.command.CommandDescription.Limits;
import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.CountFlags;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Failures;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The six tools that give records, described for a model that must pick the right one the first time. */
final class ClassicTools {
    private static final Map<String, String> COMMANDS = Map.of(
            "find_files", "find",
            "grep_content", "grep",
            "count_lines", "count",
            "find_duplicate_files", "dupes",
            "directory_tree", "tree",
            "describe_subcommand", "describe");

    private static final Option<String> NAME = Option.text(
                    "name", "COMMAND", "A command of trawl, such as find, grep, count, dupes or tree")
            .required();

    private ClassicTools() {}

    static String instructions(Roots roots, boolean gitignore) {
        return "Read-only search of the files in " + roots + ". A relative base starts at the first of these. Use"
                + " find_files for names, grep_content for contents and directory_tree for layout. Names that start with"
                + " a dot are skipped unless hidden is true. What git ignores is "
                + (gitignore
                        ? "skipped unless respect_gitignore is false."
                        : "included unless respect_gitignore is true.")
                + " When truncated is true, narrow the search, or repeat the call with cursor set to next_cursor.";
    }

    static List<Tool> of(PageCursors cursors, boolean gitignore, Function<String, CommandDescription> describer) {
        // A count is one result however many files it covers.
        Request count = WalkFlags.STRUCTURED
                .withDefault(WalkFlags.GITIGNORE, gitignore)
                .withDefault(WalkFlags.TIMEOUT, Limits.DEFAULT.mcpTimeoutSeconds());
        Request walk = count.withDefault(WalkFlags.LIMIT, Limits.DEFAULT.mcpLimit());
        List<Option<?>> paged = join(List.of(Confinement.GLOB, PageCursors.CURSOR), WalkFlags.FIELDS);
        BiFunction<Request, Roots, ClassicCall> calls = (call, roots) -> new ClassicCall(call, roots, cursors);
        return List.of(
                new Tool(
                        "find_files",
                        "Find files",
                        """
                        Find files and directories by name, path, kind, size or age. It does not look inside files: \
                        for that use grep_content. pattern is a glob, not a regex. One without a slash matches names at \
                        any depth (*.java, *config*); one with a slash matches the whole path from base \
                        (src/**/*.{ts,tsx}). Set max_depth to 0 to list one directory, kinds to ["f"] for files only, \
                        and exclude to skip folders such as node_modules. Names that start with a dot (.env, .github) \
                        need hidden. Gives each entry's path, size and mtime, in path order; if truncated is true, pass \
                        next_cursor as cursor for the rest. Example: {"pattern": "*.py", "base": "src", "newer_than": "2d"}
                        """,
                        paged,
                        walk,
                        FileSearchResult.class,
                        calls.andThen(ClassicCall::find)),
                new Tool(
                        "grep_content",
                        "Search file contents",
                        """
                        Search inside text files for the lines that match a regex. pattern is the regex, in RE2 \
                        syntax: no look-around or back-references, and no match across lines without multiline. For \
                        code such as call( or a[0], set fixed_string. Choose the files with paths, which takes globs \
                        (["*.java"]) and paths of files or directories from base. Gives each line with its path and \
                        number, and context adds the lines around it. For a common word, start with files_with_matches \
                        or count_only. Names that start with a dot need hidden. Binary files are skipped and listed in \
                        errors, unless include_errors is false. If truncated is true, pass next_cursor as cursor for \
                        the rest. \
                        Example: {"pattern": "class \\\\w+Error", "paths": ["*.py"], "context": 2}
                        """,
                        join(GrepFlags.FIELDS, List.of(PageCursors.CURSOR)),
                        walk,
                        LineSearchResult.class,
                        calls.andThen(ClassicCall::grep)),
                new Tool(
                        "count_lines",
                        "Count lines",
                        """
                        Count text files, their lines and their bytes, as one total. pattern is a glob that chooses the \
                        files. no_empty and no_comments leave out blank lines and those that start with #. To count the \
                        lines that match a regex, use grep_content with count_only. Example: {"pattern": "*.go", \
                        "no_empty": true}
                        """,
                        join(List.of(Confinement.GLOB), CountFlags.FIELDS),
                        count,
                        Stats.class,
                        calls.andThen(ClassicCall::count)),
                new Tool(
                        "find_duplicate_files",
                        "Find duplicate files",
                        """
                        Find groups of files whose bytes are identical, whatever their names, the most wasted space \
                        first. pattern is a glob that chooses the files to compare. Empty files are left out, and hard \
                        links to one file count as one. Nothing is deleted. Example: {"pattern": "*.{jpg,png}", \
                        "min_size": "100K"}
                        """,
                        paged,
                        walk,
                        DuplicateSearchResult.class,
                        calls.andThen(ClassicCall::duplicates)),
                new Tool(
                        "directory_tree",
                        "Draw a directory tree",
                        """
                        Draw the layout of a directory as a text diagram, to get an overview of a project. Start with \
                        max_depth 1 (two levels) or dir_only, then set base to go deeper: a diagram that is too long is \
                        cut, and has no cursor. With pattern, it shows only the matches and the directories that lead \
                        to them. For sizes, times or a full list, use find_files. Example: {"base": "src", "max_depth": 1}
                        """,
                        join(List.of(ClassicCall.DIR_ONLY, Confinement.GLOB), WalkFlags.FIELDS),
                        walk,
                        Documents.TreeResult.class,
                        calls.andThen(ClassicCall::tree)),
                new Tool(
                        "describe_subcommand",
                        "Describe a trawl command",
                        """
                        Describe a command of the trawl command line: its flags, its JSON Schemas and the default limits. \
                        It reads no files, and the other tools can be called without it. Example: {"name": "grep"}
                        """,
                        List.of(NAME),
                        Request.EMPTY,
                        CommandDescription.class,
                        (call, roots) -> Failures.blaming(
                                NAME, () -> describer.apply(COMMANDS.getOrDefault(call.get(NAME), call.get(NAME))))));
    }
}
