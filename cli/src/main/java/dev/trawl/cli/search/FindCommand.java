package dev.trawl.cli.search;

import dev.trawl.agent.FileSearchResult;
import dev.trawl.agent.WalkOptions;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.LsColors;
import dev.trawl.cli.terminal.Output;
import dev.trawl.walk.Entry;
import java.util.List;

/** {@code trawl find}. */
public final class FindCommand {
    private static final Option<Boolean> NUL = Option.flag("print0", "End each result with NUL, for xargs -0")
            .letter('0')
            .alias("null")
            .textOnly();
    private static final Option<String> FORMAT = Option.text(
                    "format", "TEMPLATE", "Print {path} {rel} {name} {size} {size_kb} {size_mb:.2f} {mtime}")
            .textOnly();

    private FindCommand() {}

    public static Command define() {
        return new Command("List the entries that match any pattern", FindCommand::run)
                .taking("", WalkFlags.PATTERNS)
                .with(List.of(NUL, FORMAT))
                .walking("")
                .reading(WalkOptions.class)
                .printing(FileSearchResult.class, Command.JSONL)
                .example("'*.java' -E target", "Java files, outside any target directory")
                .example("'src/**/*.{c,h}' --newer-than 2d", "C files under src that changed in the last two days")
                .example("-t f --min-size 10MB --format '{size_mb:.1f} {path}'", "Large files, with their sizes");
    }

    private static int run(Runner runner, ResultSink sink) {
        Request request = runner.request();
        Template format = request.has(FORMAT) ? new Template(request.get(FORMAT)) : null;
        byte[] prefix = PathValue.prefix(request.get(WalkFlags.BASE).text());
        char end = request.get(NUL) ? '\0' : '\n';
        Output out = sink.out();
        LsColors colours = sink.terminal().lsColors();
        boolean found = sink.each(
                runner.find(!sink.isText() || (format != null && format.needsMetadata())),
                entry -> {
                    if (format != null) {
                        format.print(entry, prefix, out);
                    } else if (colours != null) {
                        printColoured(entry, prefix, colours, out);
                    } else {
                        out.untrusted(prefix);
                        out.untrusted(entry.relativeBytes());
                    }
                    out.write(end);
                },
                entry -> Records.file(entry, runner));
        return sink.end(
                runner.hints(found), () -> {}, () -> runner.log().ending().files(List.of(), null));
    }

    private static void printColoured(Entry entry, byte[] prefix, LsColors colours, Output out) {
        byte[] relative = entry.relativeBytes();
        int name = PathValue.nameStart(relative);
        String parents = prefix.length + name == 0 ? "" : colours.directory();
        out.style(parents);
        out.untrusted(prefix);
        out.untrusted(relative, 0, name, false);
        out.endStyle(parents);
        String style = colours.of(entry);
        out.style(style);
        out.untrusted(relative, name, relative.length, false);
        out.endStyle(style);
    }
}
