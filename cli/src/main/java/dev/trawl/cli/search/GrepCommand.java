package dev.trawl.cli.search;

import static dev.trawl.agent.internal.request.Option.flag;

import dev.trawl.agent.LineSearchResult;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.command.TextSink;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code trawl grep}. */
public final class GrepCommand {
    private static final int NO_MATCH = 1;
    private static final Option<Boolean> QUIET = flag("quiet", "Print nothing, and stop at the first match")
            .letter('q')
            .textOnly();
    private static final Option<Boolean> NUL =
            flag("null", "End each path with NUL, for xargs -0").letter('0').textOnly();

    private static final Option<Boolean> SHOW_FUNCTION = flag(
                    "show-function", "Before the matches in a function or class, print the line with its name")
            .letter('p')
            .flagOnly();

    private GrepCommand() {}

    public static Command define() {
        return new Command("Print the lines that match a regex", GrepCommand::run)
                .taking(
                        "grep needs a regex, as in: trawl grep 'TODO|FIXME' '*.java'",
                        GrepFlags.PATTERN.required(),
                        GrepFlags.PATHS)
                .with(GrepFlags.GROUP.options())
                .with(List.of(
                        SHOW_FUNCTION,
                        QUIET,
                        NUL,
                        flag("recursive", "Changes nothing: directories are always searched")
                                .letter('r'),
                        flag("line-number", "Changes nothing: lines are always numbered")
                                .letter('n'),
                        flag("skip-binary", "Changes nothing: binary files are skipped without -a")
                                .letter('I')))
                .walking("ie")
                .reading(dev.trawl.agent.GrepOptions.class)
                .printing(LineSearchResult.class, flag("jsonl", "Print a line of JSON for each match, then a summary"))
                .with(Command.Trait.STREAMS_LINES)
                .preparing(GrepCommand::prepare)
                .example("'TODO|FIXME' '*.java' --gitignore", "Notes in the Java files that git does not ignore")
                .example("-F -C 2 'call(' src", "Plain text under src, with two lines on each side")
                .example("-p -w total src", "The uses of a name, each under the function that it is in")
                .example("-i -w error - < build.log", "A word in any case, in standard input");
    }

    private static Request prepare(Request parsed, Invocation invocation) throws IOException {
        Request request = parsed.get(QUIET) ? parsed.with(GrepFlags.FILES, true).with(WalkFlags.LIMIT, 1L) : parsed;
        if (WalkFlags.listsFromInput(request)
                && request.get(GrepFlags.PATTERN_FILES).stream()
                        .anyMatch(file -> file.text().equals("-"))) {
            throw new IllegalArgumentException(
                    "--file and --files-from cannot both read standard input; give one a file");
        }
        request = request.has(GrepFlags.PATTERN_FILES) ? PatternFiles.read(request, invocation) : request;
        if (!request.has(GrepFlags.REGEXPS)) {
            if (!request.has(GrepFlags.PATTERN) && request.has(WalkFlags.EXCLUDE)) {
                throw new IllegalArgumentException(
                        "grep needs a regex, and -E is --exclude here; a regex needs no flag");
            }
            return request;
        } else if (request.has(GrepFlags.PATTERN)) {
            // With the regex given by a flag, the first operand is a path like the others.
            List<String> paths = new ArrayList<>(request.get(GrepFlags.PATHS));
            paths.addFirst(request.get(GrepFlags.PATTERN));
            request = request.with(GrepFlags.PATHS, paths);
        }
        return request.with(GrepFlags.PATTERN, "");
    }

    private static int run(Runner runner, ResultSink sink) {
        Request request = runner.request();
        boolean quiet = request.get(QUIET);
        GrepOptions search = GrepFlags.search(request);
        FunctionLines functions = request.get(SHOW_FUNCTION)
                ? new FunctionLines(runner.invocation(), search.encoding().orElse(null))
                : null;
        GrepPrinter printer = new GrepPrinter(sink.out(), search, request.get(NUL), functions);
        boolean found;
        try {
            found = sink.each(
                    runner.grep(),
                    quiet ? result -> {} : printer::print,
                    functions == null ? Records::line : functions::record);
        } catch (TextSink.Raised printed) {
            return Command.FAILED;
        }
        List<String> hints = new ArrayList<>(runner.hints(found));
        hints.addAll(functions == null ? List.of() : functions.notes());
        int status =
                sink.end(hints, printer::finishFile, () -> runner.log().ending().lines(List.of(), null));
        // As in grep, a match under -q outweighs an error.
        return status != Command.DONE && !(found && quiet) ? Command.FAILED : found ? Command.DONE : NO_MATCH;
    }
}
