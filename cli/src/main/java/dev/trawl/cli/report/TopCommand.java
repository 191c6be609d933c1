package dev.trawl.cli.report;

import dev.trawl.agent.internal.command.Documents.LargestResult;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.LsColors;
import dev.trawl.report.Largest;
import java.util.List;

/** {@code trawl top}. */
public final class TopCommand {
    private static final Option<Long> NUMBER =
            Option.number("number", "N", "Show the N largest").letter('n').byDefault(10L);
    private static final Option<Boolean> DIRS = Option.flag("dirs", "Rank directories, by all the files in them");

    private TopCommand() {}

    public static Command define() {
        return Command.report("Show the largest files or directories", TopCommand::run, LargestResult.class)
                .with(List.of(NUMBER, DIRS, SizeTable.BYTES, WalkFlags.DISK_USAGE))
                .example("-n 20 '*.{mp4,mkv}'", "The twenty largest videos")
                .example("~ --dirs --max-depth 0 --disk-usage", "What fills the home directory");
    }

    private static String relativePath(Largest.Item item, Runner runner) {
        if (!item.relativePath().isEmpty()) {
            return runner.placeOf(item.path()).fromBase(item.relativePath());
        }
        // It is one of the places, which are ranked where there are several.
        String directory = runner.placeAt(item.path()).fromBase("");
        return directory.isEmpty() ? "." : directory.substring(0, directory.length() - 1);
    }

    private static int run(Runner runner, ResultSink sink) {
        Request request = runner.request();
        boolean directories = request.get(DIRS);
        int number = request.count(NUMBER);
        Largest largest = directories
                ? runner.reportQuery().largestDirectories(number)
                : runner.reportQuery().largestFiles(number);
        LsColors colours = directories ? sink.terminal().lsColors() : null;
        SizeTable table = new SizeTable(request);
        boolean found = sink.each(
                largest.items().stream(),
                item -> table.add(
                        List.of(table.size(item.bytes())),
                        item.bytes(),
                        ResultSink.shown(item.path()) + (directories ? "/" : ""),
                        colours == null ? "" : colours.directory()),
                item -> new LargestResult.Item(
                        runner.absolute(item.path()), relativePath(item, runner), item.bytes(), item.files()));
        return sink.end(
                runner.sizeHints(found),
                () -> table.print(sink.terminal()),
                () -> new LargestResult(List.of(), runner.log().ending()));
    }
}
