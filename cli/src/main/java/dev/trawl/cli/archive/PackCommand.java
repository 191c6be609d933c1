package dev.trawl.cli.archive;

import dev.trawl.Query;
import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.Archives;
import dev.trawl.archive.PackOptions;
import dev.trawl.archive.PackResult;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.spi.Invocation;
import dev.trawl.internal.spi.Names;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.Summary.Cut;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/** {@code trawl pack}. */
public final class PackCommand {
    static final Option<PathValue> ARCHIVE =
            Option.file("archive", "The archive").shownAs("ARCHIVE").required();
    private static final Option<Long> LEVEL = Option.number("level", "N", "Compress from 0 (not at all) to 9 (most)")
            .byDefault((long) PackOptions.DEFAULT_LEVEL);

    private PackCommand() {}

    public static Command define() {
        return new Command("Pack what matches into a .zip, .tar, .tar.gz or .tgz archive", PackCommand::run)
                .taking("pack needs the archive's name, as in 'trawl pack files.zip src'", ARCHIVE, WalkFlags.PATTERNS)
                .with(List.of(LEVEL))
                .walking("")
                .printing(Documents.PackResult.class)
                .with(Command.Trait.OWN_PROCESS)
                .preparing(PackCommand::prepare)
                .example("project.tar.gz --gitignore", "All that git would not ignore")
                .example("docs.zip ./docs '*.md'", "The docs folder whole, and every Markdown file")
                .example("logs.tgz --base /var/log -t f --newer-than 1d", "The last day's logs");
    }

    /** As for tar and zip, a dot stands for everything. Hidden names are always packed. */
    private static Request prepare(Request parsed, Invocation invocation) {
        List<String> patterns = parsed.get(WalkFlags.PATTERNS);
        return (patterns.contains(".") || patterns.contains("./") ? parsed.without(WalkFlags.PATTERNS) : parsed)
                .with(WalkFlags.HIDDEN, true);
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        ArchiveMessages messages = new ArchiveMessages(sink);
        PathValue archive = runner.request().get(ARCHIVE);
        Set<String> unseen = likelySlips(runner);
        PackOptions options = PackOptions.defaults()
                .level(runner.request().count(LEVEL))
                .skipUnreadable(runner::report)
                .onProgress(messages::progress)
                .onWarning(messages::warn);
        PackResult result;
        try {
            result = Archives.pack(crossingOff(unseen, runner.query()), runner.path(archive), options);
        } catch (ArchiveException refusal) {
            if (refusal.reason() != ArchiveException.Reason.NOTHING_TO_PACK) {
                throw refusal;
            }
            throw new IOException(
                    refusal.getMessage() + "; "
                            + hints(runner, unseen, false)
                                    .findFirst()
                                    .orElse("check the patterns, --base and the other options"),
                    refusal);
        }
        Cut cut = result.summary().cut().orElse(null);
        if (cut == Cut.MAX_BYTES) {
            // The walk itself read no bytes, so it has not told of this cut.
            runner.log().cut(cut);
            sink.finished(result.summary());
        }
        int status = sink.end(
                cut == null ? hints(runner, unseen, true).toList() : List.of(),
                () -> messages.done(
                        result.skipped(),
                        "Packed " + ArchiveMessages.amount(result.entries(), result.bytes()) + " into "
                                + Names.text(archive.path()) + " (" + SizeUnit.readable(result.archiveBytes()) + ")"),
                () -> new Documents.PackResult(
                        runner.absolute(archive.path()),
                        result.entries(),
                        result.bytes(),
                        result.archiveBytes(),
                        result.skipped(),
                        runner.log().ending()));
        return result.summary().errors() > 0
                        && !runner.request().get(WalkFlags.ON_ERROR).equals("ignore")
                ? Command.INCOMPLETE
                : status;
    }

    /** Here a directory or several names among the patterns are no slip, but a leading ! is. */
    private static Stream<String> hints(Runner runner, Set<String> unseen, boolean foundAny) {
        List<String> negated = runner.request().get(WalkFlags.PATTERNS).stream()
                .filter(pattern -> pattern.startsWith("!"))
                .toList();
        return Stream.concat(
                runner.hints(negated, foundAny).stream(),
                unseen.stream().filter(name -> !negated.contains(name)).map(PackCommand::hint));
    }

    /** Plain names that the base does not hold. One that the walk does not meet either would be missed in silence. */
    private static Set<String> likelySlips(Runner runner) {
        Path base = runner.request().get(WalkFlags.BASE).path();
        Set<String> names = new ConcurrentSkipListSet<>();
        for (String pattern : runner.request().get(WalkFlags.PATTERNS)) {
            if (Globs.isPlain(pattern)
                    && (pattern.startsWith("/") || !Globs.exists(runner.invocation(), base, pattern))) {
                names.add(pattern);
            }
        }
        return names;
    }

    private static Query crossingOff(Set<String> unseen, Query query) {
        return query.filter(entry -> {
            if (!unseen.isEmpty()) {
                for (String name : entry.relativePath().split("/", -1)) {
                    unseen.removeIf(slip -> slip.equalsIgnoreCase(name) || slip.equalsIgnoreCase(name + "/"));
                }
            }
            return true;
        });
    }

    private static String hint(String name) {
        return "nothing matches '" + name + "'"
                + (name.startsWith("/") ? ", since patterns start at the base; give its directory as --base" : "");
    }
}
