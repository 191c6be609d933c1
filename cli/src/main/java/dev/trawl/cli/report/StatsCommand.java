package dev.trawl.cli.report;

import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.report.Breakdown;
import dev.trawl.report.SizeUnit;
import java.util.List;

/** {@code trawl stats}. */
public final class StatsCommand {
    private StatsCommand() {}

    public static Command define() {
        return Command.report(
                        "Show files and bytes, in all and by extension",
                        StatsCommand::run,
                        Documents.BreakdownResult.class)
                .with(List.of(SizeTable.BYTES, WalkFlags.DISK_USAGE))
                .example("--gitignore", "What a repository is made of")
                .example("~/Downloads --older-than 26w", "What has been lying there for half a year");
    }

    private static int run(Runner runner, ResultSink sink) {
        Breakdown stats = runner.reportQuery().stats();
        return sink.end(
                runner.sizeHints(stats.files() > 0),
                () -> print(stats, new SizeTable(runner.request()), sink.terminal()),
                () -> new Documents.BreakdownResult(
                        stats.files(),
                        stats.bytes(),
                        stats.extensions(),
                        runner.log().ending()));
    }

    private static void print(Breakdown stats, SizeTable table, Terminal terminal) {
        Output out = terminal.out();
        out.println("Files: " + stats.files());
        out.println("Bytes: " + stats.bytes() + " (" + SizeUnit.readable(stats.bytes()) + ")");
        if (!stats.extensions().isEmpty()) {
            table.heading(List.of("Files", "Size", "Share"), "Extension");
            for (Breakdown.Share share : stats.extensions()) {
                List<String> figures = List.of(
                        Long.toString(share.files()), table.size(share.bytes()), percent(share.bytes(), stats.bytes()));
                String name = switch (share.extension()) {
                    case "" -> "(none)";
                    case Breakdown.NOT_FILES -> "(directories and links)";
                    default -> "." + share.extension();
                };
                table.add(figures, share.bytes(), name, "");
            }
            out.write('\n');
            table.print(terminal);
        }
    }

    private static String percent(long part, long whole) {
        long tenths = whole == 0 ? 0 : Math.round(1000.0 * part / whole);
        return tenths / 10 + "." + tenths % 10 + "%";
    }
}
