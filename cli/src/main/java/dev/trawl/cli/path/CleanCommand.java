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
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.path.CleanPlan;
import dev.trawl.path.CleanResult;
import dev.trawl.path.Cleanup;
import dev.trawl.path.PathFailure;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** {@code trawl clean}. */
public final class CleanCommand {
    private static final Option<Boolean> YES =
            Option.flag("yes", "Delete; without this, only list what would go").letter('y');
    private static final Option<Boolean> ASK = Option.flag(
                    "ask", "List what would go, ask, and on y delete just that list")
            .textOnly();
    private static final Option<Boolean> TRASH =
            Option.flag("trash", "With --yes or --ask, move to the trash instead of deleting");

    /** An answer that is longer than this is no yes. */
    private static final int MAX_ANSWER_BYTES = 64;

    private CleanCommand() {}

    public static Command define() {
        return new Command("Preview deleting what matches; --ask or --yes deletes it", CleanCommand::run)
                .taking(
                        "give a pattern for what to delete, as in 'trawl clean __pycache__'",
                        WalkFlags.PATTERNS.required())
                .with(List.of(YES, ASK, TRASH))
                .walking("")
                .printing(Documents.CleanResult.class)
                .with(Command.Trait.OWN_PROCESS)
                .preparing(CleanCommand::prepare)
                .example("__pycache__ '*.pyc'", "What would be deleted, and its size")
                .example("./build -E '*.keep' --yes", "Delete build, except for the .keep files in it")
                .example("'*.log' --older-than 30d --ask", "Show the old logs, and ask before deleting them")
                .example("build --only-ignored --trash --yes", "Trash what git ignores in each build folder");
    }

    private static Request prepare(Request parsed, Invocation invocation) {
        if (parsed.get(ASK) && WalkFlags.listsFromInput(parsed)) {
            throw new IllegalArgumentException(
                    "--ask needs standard input for the answer; give --files-from a file, or <(command)");
        }
        return parsed.has(WalkFlags.FILES_FROM) && !parsed.has(WalkFlags.PATTERNS)
                ? parsed.with(WalkFlags.PATTERNS, List.of())
                : parsed;
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        Query query = runner.query();
        if (request.has(WalkFlags.MIN_SIZE) && !request.has(WalkFlags.MAX_FILE_SIZE)) {
            // To a query a minimum of 0 is no filter at all, and whole directories would go.
            query = query.maxFileSize(Long.MAX_VALUE - 1);
        }
        boolean trash = request.get(TRASH);
        boolean asks = request.get(ASK);
        boolean previews = asks || !request.get(YES);
        String cutOff = previews && sink.isText() ? cutOff(query) : "";
        CleanPlan plan = Cleanup.plan(query);
        CleanResult listed = previews ? plan.preview() : remove(plan, trash);
        boolean found = sink.each(listed.items().stream(), item -> print(item, sink.out()), item -> match(item, runner))
                || !listed.failures().isEmpty();
        if (!cutOff.isEmpty()) {
            sink.out().println(cutOff);
        }
        boolean asked = asks && !listed.items().isEmpty();
        if (asked) {
            noteFailures(listed.failures(), sink);
        }
        CleanResult result = asked && agrees(listed, trash, runner.invocation(), sink) ? remove(plan, trash) : listed;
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
                    sink.out().println(asked && !result.deleted() ? nothingDone(trash) : summaryOf(result, trash));
                    Set<PathFailure> told = asked ? Set.copyOf(listed.failures()) : Set.of();
                    noteFailures(
                            result.failures().stream()
                                    .filter(failure -> !told.contains(failure))
                                    .toList(),
                            sink);
                },
                () -> new Documents.CleanResult(
                        List.of(),
                        result.deleted(),
                        trash,
                        result.files(),
                        result.bytes(),
                        runner.log().ending()));
        return result.failures().isEmpty() ? status : Command.INCOMPLETE;
    }

    private static CleanResult remove(CleanPlan plan, boolean trash) throws IOException {
        return trash ? plan.trash() : plan.delete();
    }

    private static void noteFailures(List<PathFailure> failures, ResultSink sink) {
        failures.forEach(failure -> sink.note(ResultSink.shown(failure.path()) + ": " + failure.reason()));
    }

    /** Asks on standard error, and reads one line. */
    private static boolean agrees(CleanResult listed, boolean trash, Invocation invocation, ResultSink sink)
            throws IOException {
        sink.terminal().endProgress();
        sink.out().flush();
        String question = trash ? "Trash " : "Delete ";
        invocation.err().write(Names.encode(question + amount(listed) + "? [y/N] "));
        StringBuilder answer = new StringBuilder();
        int next = invocation.in().read();
        for (;
                next >= 0 && next != '\n' && answer.length() <= MAX_ANSWER_BYTES;
                next = invocation.in().read()) {
            answer.append((char) next);
        }
        if (next != '\n' || !invocation.stream(0).isTerminal()) {
            // No terminal has echoed the end of the line.
            invocation.err().write('\n');
        }
        return answer.length() <= MAX_ANSWER_BYTES && answer.toString().strip().matches("(?i)y|yes");
    }

    /** The time filters in local time, since an age is hard to place and a bare date is in UTC. Empty without any. */
    private static String cutOff(Query query) {
        List<String> bounds = new ArrayList<>();
        for (boolean newer : List.of(true, false)) {
            Instant moment = Engine.cutOff(query, newer);
            if (moment != null) {
                bounds.add((newer ? "after " : "before ") + localTime(moment));
            }
        }
        return bounds.isEmpty() ? "" : "Only files last changed " + String.join(" and ", bounds) + ", local time.";
    }

    private static String localTime(Instant moment) {
        try {
            return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx", Locale.ROOT)
                    .format(moment.atZone(ZoneId.systemDefault()));
        } catch (DateTimeException beforeAnyCalendar) {
            return moment.toString();
        }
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

    private static String summaryOf(CleanResult result, boolean trash) {
        if (result.items().isEmpty()) {
            return result.deleted() ? nothingDone(trash) : "Nothing to delete.";
        } else if (result.deleted()) {
            return (trash ? "Trashed " : "Deleted ") + amount(result) + ".";
        }
        return trash
                ? "Would trash " + amount(result) + ". Add --yes to move to the trash."
                : "Would delete " + amount(result) + ". Add --yes to delete.";
    }

    private static String nothingDone(boolean trash) {
        return trash ? "Nothing was moved to the trash." : "Nothing was deleted.";
    }

    private static String amount(CleanResult result) {
        int matches = result.items().size();
        return matches
                + (matches == 1 ? " match: " : " matches: ")
                + result.files()
                + (result.files() == 1 ? " file, " : " files, ")
                + SizeUnit.readable(result.bytes());
    }
}
