package dev.trawl.cli.report;

import dev.trawl.agent.DuplicateSearchResult;
import dev.trawl.agent.WalkOptions;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.Output;
import dev.trawl.report.Duplicates;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.Entry;

/** {@code trawl dupes}. */
public final class DupesCommand {
    private static final String HEADING_STYLE = "1";

    private DupesCommand() {}

    public static Command define() {
        return Command.report(
                        "Find files with the same contents; nothing is deleted",
                        DupesCommand::run,
                        DuplicateSearchResult.class)
                .reading(WalkOptions.class)
                .example("~/Pictures ~/Downloads '*.{jpg,png}'", "Pictures that are stored twice, in either folder")
                .example("--min-size 1MB --limit 10", "The ten worst groups among large files");
    }

    private static int run(Runner runner, ResultSink sink) {
        Duplicates found = runner.reportQuery().duplicates();
        return sink.end(
                runner.hints(!found.groups().isEmpty() || found.summary().filesRead() > 0),
                () -> print(found, runner, sink.out()),
                () -> runner.log()
                        .ending()
                        .duplicates(
                                found.groups().stream()
                                        .map(group -> Records.duplicate(group, runner))
                                        .toList(),
                                null));
    }

    private static void print(Duplicates found, Runner runner, Output out) {
        for (Duplicates.Group group : found.groups()) {
            out.style(HEADING_STYLE);
            out.print(group.files().size() + " files of " + SizeUnit.readable(group.size()) + ", "
                    + SizeUnit.readable(group.reclaimableBytes()) + " to reclaim:");
            out.endStyle(HEADING_STYLE);
            out.write('\n');
            for (Entry file : group.files()) {
                out.untrusted(runner.placeOf(file).prefix());
                out.untrusted(file.relativeBytes());
                out.write('\n');
            }
            out.write('\n');
        }
        int groups = found.groups().size();
        out.println(groups + (groups == 1 ? " group" : " groups") + " of duplicates, "
                + SizeUnit.readable(found.reclaimableBytes()) + " to reclaim");
    }
}
