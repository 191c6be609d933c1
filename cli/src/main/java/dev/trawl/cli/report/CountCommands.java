package dev.trawl.cli.report;

import dev.trawl.agent.CountOptions;
import dev.trawl.agent.Stats;
import dev.trawl.agent.internal.request.CountFlags;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.cli.command.Command;
import dev.trawl.report.Counts;
import java.util.function.Function;

/** {@code trawl count} and {@code trawl lcount}, which differ only in their text. */
public final class CountCommands {
    private CountCommands() {}

    public static Command count() {
        return define(
                        "Count text files, their lines and their bytes",
                        counts -> "Files: " + counts.files() + "\nLines: " + counts.lines() + "\nBytes: "
                                + counts.bytes())
                .example("'*.java' --gitignore", "The Java sources that git does not ignore")
                .example("'*.py' --no-empty --no-comments", "Lines of Python, without blanks and comments");
    }

    public static Command lineCount() {
        return define("Count the lines in text files", counts -> "Total lines: " + counts.lines())
                .example("'*.{c,h}'", "Lines of C")
                .example("'*.sh' --no-empty --no-comments", "Lines of shell, without blanks and comments");
    }

    private static Command define(String summary, Function<Counts, String> text) {
        Command.Action action = (runner, sink) -> {
            Counts counts = runner.count();
            return sink.end(
                    runner.hints(counts.files() > 0),
                    () -> sink.out().println(text.apply(counts)),
                    () -> Records.stats(counts, runner.log().ending()));
        };
        return Command.report(summary, action, Stats.class)
                .with(CountFlags.GROUP.options())
                .reading(CountOptions.class)
                .printing(Stats.class, Command.JSONL);
    }
}
