package dev.trawl.cli.path;

import dev.trawl.Query;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Hints;
import dev.trawl.cli.command.Option;
import dev.trawl.cli.command.ReportingCommand;
import dev.trawl.cli.command.WalkFlags;
import dev.trawl.cli.command.Watcher;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.path.CleanResult;
import dev.trawl.path.Cleanup;
import dev.trawl.path.PathFailure;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.util.List;

/** {@code trawl clean}. */
public final class CleanCommand implements ReportingCommand {
    private static final Option YES =
            Option.flag("yes", "Delete; without this, only list what would go").letter('y');

    @Override
    public String summary() {
        return "List what matches with its size, and with --yes delete it";
    }

    @Override
    public String operands() {
        return "PATTERN...";
    }

    @Override
    public List<Option> options() {
        return List.of(YES);
    }

    @Override
    public List<Option> walkOptions() {
        return WalkFlags.ALL;
    }

    @Override
    public List<Example> examples() {
        return List.of(
                new Example("__pycache__ '*.pyc'", "What would be deleted, and its size"),
                new Example("./build -E '*.keep' --yes", "Delete build, except for the .keep files in it"),
                new Example("'*.log' --older-than 30d --yes", "Delete old logs"));
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Watcher watcher = new Watcher(arguments, terminal);
        CleanResult result = clean(watcher.watch(query(arguments)), arguments);
        terminal.endProgress();
        Output out = terminal.out();
        for (CleanResult.Item item : result.items()) {
            String size = SizeUnit.readable(item.bytes());
            out.print(" ".repeat(Math.max(0, 9 - size.length())) + size + "  ");
            out.untrusted(Names.encode(Watcher.shown(item.path())));
            out.println((item.kind() == Kind.DIRECTORY ? "/" : "") + (item.whole() ? "" : " (in part)"));
        }
        out.println(summaryOf(result));
        for (PathFailure failure : result.failures()) {
            terminal.note(Watcher.shown(failure.path()) + ": " + failure.reason());
        }
        boolean found = !result.items().isEmpty() || !result.failures().isEmpty();
        // Here a directory among the patterns is no slip.
        List<String> doubtful = arguments.operands().stream()
                .filter(pattern -> !Hints.isDirectory(pattern) || (!found && pattern.matches("[./~].*")))
                .toList();
        Hints.give(arguments, doubtful, found, terminal);
        return result.failures().isEmpty() ? watcher.status() : INCOMPLETE;
    }

    /** The query that the arguments ask for. */
    public static Query query(Arguments arguments) {
        if (arguments.operands().isEmpty()) {
            throw new IllegalArgumentException("give a pattern for what to delete, as in 'trawl clean __pycache__'");
        }
        Query query = WalkFlags.query(arguments);
        List<String> given =
                arguments.given().stream().map(one -> one.option().name()).toList();
        if (given.contains("min-size") && !given.contains("max-file-size")) {
            // To a query a minimum of 0 is no filter at all, and whole directories would go.
            query = query.maxFileSize(Long.MAX_VALUE - 1);
        }
        return query;
    }

    /** The result, before it is printed. */
    public static CleanResult clean(Query query, Arguments arguments) throws IOException {
        return arguments.has(YES) ? Cleanup.delete(query) : Cleanup.preview(query);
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
