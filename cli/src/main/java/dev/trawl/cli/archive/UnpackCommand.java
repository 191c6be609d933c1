package dev.trawl.cli.archive;

import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.OptionGroup;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.ArchiveMember;
import dev.trawl.archive.Archives;
import dev.trawl.archive.UnpackOptions;
import dev.trawl.archive.UnpackResult;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.name.ByteSizes;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** {@code trawl unpack}. */
public final class UnpackCommand {
    private static final OptionGroup<UnpackOptions> GROUP = new OptionGroup<>();
    private static final Option<PathValue> TO = GROUP.add(
            Option.directory("to", "Where to unpack; made if it is missing").byDefault(PathValue.of(".")));
    private static final Option<Boolean> LIST = GROUP.add(
            Option.flag("list", "Print the entries' names, and write nothing").letter('l'));
    private static final Option<Long> STRIP =
            GROUP.add(Option.number("strip-components", "N", "Drop N directories from the start of each name")
                    .byDefault(0L));
    private static final Option<List<String>> PATTERNS = Option.text(
                    "patterns", "PATTERN", "Globs or names of the entries to take. Without any, all are taken")
            .repeating();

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
        return new Command("Unpack or list a zip, jar or tar archive, all or nothing", UnpackCommand::run)
                .taking(
                        "unpack needs the archive's name, as in 'trawl unpack files.zip --to DIR'",
                        PackCommand.ARCHIVE,
                        PATTERNS)
                .with(GROUP.options())
                .printing(Documents.UnpackResult.class)
                .with(Command.Trait.OWN_PROCESS)
                .example("release.tar.gz --to release", "Into a new directory")
                .example("release.tar.xz --list", "See what it holds")
                .example("release.tar.xz '*.md' --strip-components 1", "The Markdown files, without the top directory")
                .example("site.zip --to public --overwrite", "Over an older copy")
                .example("upload.zip --to inbox --max-bytes 100M", "A stranger's archive, within a tighter limit");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        PathValue target = request.get(TO);
        ArchiveMessages messages = new ArchiveMessages(sink);
        UnpackOptions options = GROUP.apply(request, UnpackOptions.defaults())
                .matching(request.get(PATTERNS).toArray(String[]::new))
                .stripComponents(request.count(STRIP))
                .onProgress(messages::progress)
                .onWarning(messages::warn);
        Path archive = runner.path(request.get(PackCommand.ARCHIVE));
        try {
            return request.get(LIST)
                    ? list(Archives.list(archive, options), runner.absolute(target.path()), sink)
                    : report(Archives.unpack(archive, runner.path(target), options), runner, messages, sink);
        } catch (UncheckedIOException whileListing) {
            throw explained(Objects.requireNonNull(whileListing.getCause()));
        } catch (IOException failure) {
            throw explained(failure);
        }
    }

    private static IOException explained(IOException failure) {
        if (failure instanceof InterruptedIOException) {
            throw new CancellationException();
        } else if (failure instanceof ArchiveException refusal) {
            String message = refusal.getMessage() + wayOut(refusal.reason());
            return switch (refusal.reason()) {
                case ENTRY_OUTSIDE, LINK_OUTSIDE -> new AccessDeniedException(null, null, message);
                default -> new IOException(message, refusal);
            };
        }
        return failure;
    }

    /** As tar does, it ends a directory's name with a slash. */
    private static int list(Stream<ArchiveMember> members, Path target, ResultSink sink) {
        LongSummaryStatistics sizes = new LongSummaryStatistics();
        sink.each(
                (sink.isText() ? members : whole(members)).peek(member -> sizes.accept(member.size())),
                member -> {
                    boolean slash =
                            member.kind() == Kind.DIRECTORY && !member.name().endsWith("/");
                    sink.out().untrusted(Names.encode(member.name() + (slash ? "/" : "")));
                    sink.out().write('\n');
                },
                member -> new Documents.UnpackResult.Listed(
                        unicode(member.name()),
                        member.kind() == Kind.OTHER ? List.of() : List.of(member.kind()),
                        member.size(),
                        member.modified(),
                        member.linkTarget().map(UnpackCommand::unicode).orElse(null)));
        return sink.end(
                List.of(),
                () -> {},
                () -> new Documents.UnpackResult(List.of(), target, sizes.getCount(), sizes.getSum(), 0, List.of()));
    }

    /** Reads to the end first, so that a refusal does not follow half a JSON document. */
    private static Stream<ArchiveMember> whole(Stream<ArchiveMember> members) {
        try (members) {
            return members.toList().stream();
        }
    }

    private static String unicode(String name) {
        return new String(Names.encode(name), StandardCharsets.UTF_8);
    }

    private static int report(UnpackResult result, Runner runner, ArchiveMessages messages, ResultSink sink) {
        PathValue target = runner.request().get(TO);
        return sink.end(
                List.of(),
                () -> messages.done(
                        result.skipped(),
                        "Unpacked " + ArchiveMessages.amount(result.entries(), result.bytes()) + " into "
                                + Names.text(target.path())
                                + (result.replaced() == 0 ? "" : ", replacing " + result.replaced())),
                () -> new Documents.UnpackResult(
                        List.of(),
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
            case NO_MATCH -> "; --list shows the names, and --to names the target";
            case DAMAGED, UNSUPPORTED, NOTHING_TO_PACK, FILE_CHANGED -> "";
        };
    }
}
