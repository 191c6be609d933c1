package dev.trawl.cli.report;

import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.report.SizeUnit;
import dev.trawl.report.TotalSize;
import java.util.List;

/** {@code trawl tsize}. */
public final class TotalSizeCommand {
    private static final Option<String> UNIT = Option.choice(
                    "unit", "The unit, a power of 1024", "kb", "mb", "gb", "tb")
            .byDefault("mb");

    private TotalSizeCommand() {}

    public static Command define() {
        return Command.report("Add up the sizes of files", TotalSizeCommand::run, Documents.SizeResult.class)
                .with(List.of(UNIT, WalkFlags.DISK_USAGE))
                .example("--hidden --unit gb", "Everything here, in gigabytes")
                .example("'*.log' --older-than 30d", "What old logs take");
    }

    private static int run(Runner runner, ResultSink sink) {
        String name = runner.request().get(UNIT);
        SizeUnit unit = List.of(SizeUnit.KIB, SizeUnit.MIB, SizeUnit.GIB, SizeUnit.TIB)
                .get(UNIT.choices().indexOf(name));
        TotalSize total = runner.reportQuery().totalSize();
        return sink.end(
                runner.sizeHints(total.files() > 0),
                () -> sink.out().println("Total size: " + unit.format(total.bytes())),
                () -> new Documents.SizeResult(
                        total.files(),
                        total.bytes(),
                        total.in(unit),
                        name,
                        runner.log().ending()));
    }
}
