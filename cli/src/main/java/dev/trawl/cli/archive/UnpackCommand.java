package dev.trawl.cli.archive;

import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.OptionGroup;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.Archives;
import dev.trawl.archive.UnpackOptions;
import dev.trawl.archive.UnpackResult;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.name.ByteSizes;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.concurrent.CancellationException;

/** {@code trawl unpack}. */
public final class UnpackCommand {
    private static final OptionGroup<UnpackOptions> GROUP = new OptionGroup<>();
    private static final Option<PathValue> TO = GROUP.add(
            Option.directory("to", "Where to unpack; made if it is missing").byDefault(PathValue.of(".")));

    static {
        GROUP.addFlag(Option.flag("overwrite", "Replace files and links that exist"), UnpackOptions::overwrite);
        GROUP.add(
                Option.size(Option.Type.SIZE, "max-bytes", "Refuse an archive that expands to more")
                        .byDefault((UnpackOptions.DEFAULT_MAX_BYTES >> 30) + "G"),
                (options, size) -> options.maxBytes(ByteSizes.parse(size, RoundingMode.FLOOR)));
        GROUP.add(
                Option.number("max-entries", "N", "Refuse an archive with more entries")
                        .byDefault(UnpackOptions.DEFAULT_MAX_ENTRIES),
                UnpackOptions::maxEntries);
        GROUP.add(
                Option.text("encoding", "NAME", "Read names that are not marked as UTF-8 in this encoding")
                        .offering("cp437", "shift_jis", "gbk", "euc-kr", "cp866"),
                (options, name) -> options.encoding(charset(name)));
        GROUP.addFlag(
                Option.flag(
                        "allow-outside-links", "Make links that point outside DIR; nothing is written through them"),
                UnpackOptions::allowOutsideLinks);
    }

    private UnpackCommand() {}

    public static Command define() {
        return new Command("Unpack a zip, tar or tar.gz archive, all or nothing", UnpackCommand::run)
                .taking("unpack takes one archive, as in 'trawl unpack files.zip --to DIR'", PackCommand.ARCHIVE)
                .with(GROUP.options())
                .printing(Documents.UnpackResult.class)
                .with(Command.Trait.OWN_PROCESS)
                .example("release.tar.gz --to release", "Into a new directory")
                .example("site.zip --to public --overwrite", "Over an older copy")
                .example("upload.zip --to inbox --max-bytes 100M", "A stranger's archive, within a tighter limit");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        PathValue target = request.get(TO);
        ArchiveMessages messages = new ArchiveMessages(sink);
        UnpackOptions options = GROUP.apply(request, UnpackOptions.defaults())
                .onProgress(messages::progress)
                .onWarning(messages::warn);
        UnpackResult result;
        try {
            result = Archives.unpack(runner.path(request.get(PackCommand.ARCHIVE)), runner.path(target), options);
        } catch (InterruptedIOException undoneAfterCtrlC) {
            throw new CancellationException();
        } catch (ArchiveException refusal) {
            String message = refusal.getMessage() + wayOut(refusal.reason());
            boolean outside = refusal.reason() == ArchiveException.Reason.ENTRY_OUTSIDE
                    || refusal.reason() == ArchiveException.Reason.LINK_OUTSIDE;
            throw outside ? new AccessDeniedException(null, null, message) : new IOException(message, refusal);
        }
        return sink.end(
                List.of(),
                () -> messages.done(
                        result.skipped(),
                        "Unpacked " + ArchiveMessages.amount(result.entries(), result.bytes()) + " into "
                                + Names.text(target.path())
                                + (result.replaced() == 0 ? "" : ", replacing " + result.replaced())),
                () -> new Documents.UnpackResult(
                        runner.absolute(target.path()),
                        result.entries(),
                        result.bytes(),
                        result.replaced(),
                        result.skipped()));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(
                    "unknown encoding " + Printable.quoted(name) + "; write one such as cp437, shift_jis or gbk",
                    unknown);
        }
    }

    private static String wayOut(ArchiveException.Reason reason) {
        return switch (reason) {
            case EXISTS -> "; add --overwrite to replace it, or choose another --to";
            case DIRECTORY_IN_THE_WAY -> "; move it away, or choose another --to";
            case TOO_LARGE -> "; if you trust it, raise --max-bytes";
            case TOO_MANY_ENTRIES -> "; if you trust it, raise --max-entries";
            case LINK_OUTSIDE -> "; if you trust it, add --allow-outside-links";
            case ENTRY_OUTSIDE -> "; nothing was unpacked";
            case DAMAGED, UNSUPPORTED, NOTHING_TO_PACK, FILE_CHANGED -> "";
        };
    }
}
