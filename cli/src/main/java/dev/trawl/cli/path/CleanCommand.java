package dev.trawl.cli.path;

import dev.trawl.Query;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.spi.Names;
import dev.trawl.path.CleanResult;
import dev.trawl.path.Cleanup;
import dev.trawl.path.PathFailure;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code trawl clean}. */
public final class CleanCommand {
    private static final Option<Boolean> YES =
            Option.flag("yes", "Delete; without this, only list what would go").letter('y');

    private CleanCommand() {}

    public static Command define() {
        return new Command("List what matches with its size, and with --yes delete it", CleanCommand::run)
                .taking(
                        "give a pattern for what to delete, as in 'trawl clean __pycache__'",
                        WalkFlags.PATTERNS.required())
                .with(List.of(YES))
                .walking("")
                .printing(Documents.CleanResult.class)
                .with(Command.Trait.OWN_PROCESS)
                .example("__pycache__ '*.pyc'", "What would be deleted, and its size")
                .example("./build -E '*.keep' --yes", "Delete build, except for the .keep files in it")
                .example("'*.log' --older-than 30d --yes", "Delete old logs");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        Query query = runner.query();
        if (request.has(WalkFlags.MIN_SIZE) && !request.has(WalkFlags.MAX_FILE_SIZE)) {
            // To a query a minimum of 0 is no filter at all, and whole directories would go.
            query = query.maxFileSize(Long.MAX_VALUE - 1);
        }
        CleanResult result = request.get(YES) ? Cleanup.delete(query) : Cleanup.preview(query);
        boolean found = sink.each(result.items().stream(), item -> print(item, sink.out()), item -> match(item, runner))
                || !result.failures().isEmpty();
        // Whatever the policy, an envelope here would hide what has been deleted.
        for (PathFailure failure : result.failures()) {
            ErrorCode code = failure.cause() == PathFailure.Cause.DENIED ? ErrorCode.PERM : ErrorCode.UNREADABLE;
            runner.log().add(new ErrorInfo(code, failure.reason(), runner.absolute(failure.path())));
        }
        // Here a directory among the patterns is no slip.
        List<String> doubtful = request.get(WalkFlags.PATTERNS).stream()
                .filter(pattern -> !Globs.isDirectory(runner.invocation(), Path.of(""), pattern)
                        || (!found && pattern.matches("[./~].*")))
                .toList();
        int status = sink.end(
                runner.hints(doubtful, found),
                () -> {
                    sink.out().println(summaryOf(result));
                    result.failures()
                            .forEach(failure -> sink.note(ResultSink.shown(failure.path()) + ": " + failure.reason()));
                },
                () -> new Documents.CleanResult(
                        List.of(),
                        result.deleted(),
                        result.files(),
                        result.bytes(),
                        runner.log().ending()));
        return result.failures().isEmpty() ? status : Command.INCOMPLETE;
    }

    private static void print(CleanResult.Item item, Output out) {
        String size = SizeUnit.readable(item.bytes());
        out.print(" ".repeat(Math.max(0, 9 - size.length())) + size + "  ");
        out.untrusted(Names.encode(ResultSink.shown(item.path())));
        out.println((item.kind() == Kind.DIRECTORY ? "/" : "") + (item.whole() ? "" : " (in part)"));
    }

    private static Record match(CleanResult.Item item, Runner runner) {
        List<Kind> kinds = item.kind() == Kind.OTHER ? List.of() : List.of(item.kind());
        return new Documents.CleanResult.Match(
                runner.absolute(item.path()), item.relativePath(), kinds, item.files(), item.bytes(), item.whole());
    }

    private static String summaryOf(CleanResult result) {
        if (result.items().isEmpty()) {
            return result.deleted() ? "Nothing was deleted." : "Nothing to delete.";
        }
        int matches = result.items().size();
        String amount = matches
                + (matches == 1 ? " match: " : " matches: ")
                + result.files()
                + (result.files() == 1 ? " file, " : " files, ")
                + SizeUnit.readable(result.bytes());
        return result.deleted() ? "Deleted " + amount + "." : "Would delete " + amount + ". Add --yes to delete.";
    }
}
