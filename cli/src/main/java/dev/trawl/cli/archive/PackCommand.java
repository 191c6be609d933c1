package dev.trawl.cli.archive;

import dev.trawl.Query;
import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.ArchiveWarning;
import dev.trawl.archive.Archives;
import dev.trawl.archive.PackOptions;
import dev.trawl.archive.PackResult;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.Summary.Cut;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code trawl pack}. */
public final class PackCommand {
    static final Option<PathValue> ARCHIVE =
            Option.file("archive", "The archive").shownAs("ARCHIVE").required();
    private static final Option<Long> LEVEL = Option.number("level", "N", "Compress from 0 (not at all) to 9 (most)")
            .byDefault((long) PackOptions.DEFAULT_LEVEL);

    private PackCommand() {}

    public static Command define() {
        return new Command(
                        "Pack what matches into a .zip, .jar or .tar, or a .tar.gz, .xz, .zst or .bz2",
                        PackCommand::run)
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

    /** Hidden names are always packed. */
    private static Request prepare(Request parsed, Invocation invocation) {
        List<String> patterns = PackOperands.patterns(
                parsed.get(WalkFlags.PATTERNS), parsed.get(WalkFlags.BASE).path(), invocation);
        return (patterns.isEmpty() ? parsed.without(WalkFlags.PATTERNS) : parsed.with(WalkFlags.PATTERNS, patterns))
                .with(WalkFlags.HIDDEN, true);
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        ArchiveMessages messages = new ArchiveMessages(sink);
        PathValue archive = runner.request().get(ARCHIVE);
        PackOperands operands = new PackOperands(runner.request().get(WalkFlags.PATTERNS));
        Query query = runner.query();
        Engine.refuseAmbiguousNames(query);
        Outcome outcome = new Outcome();
        PackOptions options = PackOptions.defaults()
                .level(runner.request().count(LEVEL))
                .skipUnreadable(runner::report)
                .onProgress(messages::progress)
                .onWarning(warning -> {
                    messages.warn(warning);
                    if (warning.reason() != ArchiveWarning.Reason.UNFINISHED_FILE) {
                        outcome.incomplete = true;
                        runner.log().add(new ErrorInfo(ErrorCode.UNREADABLE, warning.message(), null));
                    }
                });
        PackResult result;
        try {
            Query watched = operands.watching(query).onFinish(walk -> outcome.listingCut = walk.cut());
            result = Archives.pack(watched, runner.path(archive), options);
        } catch (ArchiveException refusal) {
            if (refusal.reason() != ArchiveException.Reason.NOTHING_TO_PACK || outcome.listingCut.isPresent()) {
                throw refusal;
            }
            String advice = Stream.concat(
                            hints(runner, false).stream(),
                            operands.unmatched(query).stream().map(operand -> whyUnmatched(operand, runner)))
                    .findFirst()
                    .orElse("check the patterns, --base and the other options");
            throw new IOException(refusal.getMessage() + "; " + advice, refusal);
        }
        Optional<Cut> cut = result.summary().cut();
        if (cut.isPresent() && !cut.equals(outcome.listingCut)) {
            // The cut came while the files were read, so the walk has not told of it.
            runner.log().cut(cut.get());
            sink.finished(result.summary());
        }
        for (String operand : cut.isEmpty() ? operands.unmatched(query) : List.<String>of()) {
            String message = whyUnmatched(operand, runner);
            outcome.incomplete = true;
            runner.log().add(new ErrorInfo(ErrorCode.UNREADABLE, message, null));
            sink.note(message);
        }
        int status = sink.end(
                Stream.concat(hints(runner, true).stream(), operands.depthHints().stream())
                        .toList(),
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
        boolean unreadable = result.summary().errors() > 0
                && !runner.request().get(WalkFlags.ON_ERROR).equals("ignore");
        return unreadable || outcome.incomplete ? Command.INCOMPLETE : status;
    }

    /** What the listeners have heard. */
    private static final class Outcome {
        Optional<Cut> listingCut = Optional.empty();
        boolean incomplete;
    }

    /** Here a directory or several names among the patterns are no slip, but a leading ! is. */
    private static List<String> hints(Runner runner, boolean foundAny) {
        return runner.hints(
                runner.request().get(WalkFlags.PATTERNS).stream()
                        .filter(pattern -> pattern.startsWith("!"))
                        .toList(),
                foundAny);
    }

    private static String whyUnmatched(String operand, Runner runner) {
        if (!Globs.exists(
                runner.invocation(), runner.request().get(WalkFlags.BASE).path(), operand)) {
            return "nothing matches '" + operand + "'";
        } else if (operand.startsWith("/") || operand.startsWith("~") || operand.startsWith("../")) {
            return "'" + operand
                    + "' is not packed, since it lies outside the base; give a directory that holds it as --base";
        }
        return "'" + operand + "' is not packed, since it is excluded, ignored, too deep or behind a link";
    }
}
