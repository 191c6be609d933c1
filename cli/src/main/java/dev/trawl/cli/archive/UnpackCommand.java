package dev.trawl.cli.archive;

import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.Archives;
import dev.trawl.archive.UnpackOptions;
import dev.trawl.archive.UnpackResult;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Option;
import dev.trawl.cli.command.ReportingCommand;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.walk.Sizes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.RoundingMode;
import java.util.List;

/** {@code trawl unpack}. */
public final class UnpackCommand implements ReportingCommand {
    /** What the JVM itself exits with on Ctrl-C, if it gets there first. */
    private static final int INTERRUPTED = 130;

    private static final Option TO =
            Option.value("to", Option.Type.DIRECTORY, "DIR", "Where to unpack; made if it is missing (default: .)");
    private static final Option OVERWRITE = Option.flag("overwrite", "Replace files and links that exist");
    private static final Option MAX_BYTES = Option.value(
            "max-bytes",
            Option.Type.TEXT,
            "SIZE",
            "Refuse an archive that expands to more (default: " + (UnpackOptions.DEFAULT_MAX_BYTES >> 30) + "G)");
    private static final Option MAX_ENTRIES = Option.value(
            "max-entries",
            Option.Type.WHOLE_NUMBER,
            "N",
            "Refuse an archive with more entries (default: " + UnpackOptions.DEFAULT_MAX_ENTRIES + ")");
    private static final Option OUTSIDE_LINKS =
            Option.flag("allow-outside-links", "Make links that point outside DIR; nothing is written through them");

    @Override
    public String summary() {
        return "Unpack a zip, tar or tar.gz archive, all or nothing";
    }

    @Override
    public String operands() {
        return "ARCHIVE";
    }

    @Override
    public List<Option> options() {
        return List.of(TO, OVERWRITE, MAX_BYTES, MAX_ENTRIES, OUTSIDE_LINKS);
    }

    @Override
    public List<Example> examples() {
        return List.of(
                new Example("release.tar.gz --to release", "Into a new directory"),
                new Example("site.zip --to public --overwrite", "Over an older copy"),
                new Example("upload.zip --to inbox --max-bytes 100M", "A stranger's archive, within a tighter limit"));
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Commentary commentary = new Commentary(terminal);
        UnpackResult result;
        try {
            result = unpack(arguments, options(arguments).onProgress(commentary::progress));
        } catch (InterruptedIOException undoneAfterCtrlC) {
            return INTERRUPTED;
        }
        commentary.done(
                result.skipped(),
                "Unpacked " + Commentary.amount(result.entries(), result.bytes()) + " into "
                        + Names.text(result.target())
                        + (result.replaced() == 0 ? "" : ", replacing " + result.replaced()));
        return DONE;
    }

    /** Does the command's work and prints nothing. A refusal has its {@link ArchiveException} as the cause. */
    public static UnpackResult unpack(Arguments arguments) throws IOException {
        return unpack(arguments, options(arguments));
    }

    private static UnpackOptions options(Arguments arguments) {
        UnpackOptions options =
                UnpackOptions.defaults().maxEntries(arguments.number(MAX_ENTRIES, UnpackOptions.DEFAULT_MAX_ENTRIES));
        String size = arguments.value(MAX_BYTES);
        options = size == null ? options : options.maxBytes(Sizes.parse(size, RoundingMode.FLOOR));
        options = arguments.has(OVERWRITE) ? options.overwrite() : options;
        return arguments.has(OUTSIDE_LINKS) ? options.allowOutsideLinks() : options;
    }

    private static UnpackResult unpack(Arguments arguments, UnpackOptions options) throws IOException {
        String target = arguments.value(TO, ".");
        if (arguments.operands().size() != 1) {
            throw new IllegalArgumentException("unpack takes one archive, as in 'trawl unpack files.zip --to DIR'");
        } else if (target.isEmpty()) {
            throw new IllegalArgumentException("bad --to ''; name a directory, or write . for the working directory");
        }
        try {
            return Archives.unpack(Arguments.path(arguments.operands().getFirst()), Arguments.path(target), options);
        } catch (ArchiveException refusal) {
            throw new IOException(refusal.getMessage() + wayOut(refusal.reason()), refusal);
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
