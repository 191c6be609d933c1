package dev.trawl.cli.archive;

import dev.trawl.Query;
import dev.trawl.archive.ArchiveException;
import dev.trawl.archive.Archives;
import dev.trawl.archive.PackOptions;
import dev.trawl.archive.PackResult;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Hints;
import dev.trawl.cli.command.Option;
import dev.trawl.cli.command.ReportingCommand;
import dev.trawl.cli.command.WalkFlags;
import dev.trawl.cli.command.Watcher;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.report.SizeUnit;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary.Cut;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;

/** {@code trawl pack}. */
public final class PackCommand implements ReportingCommand {
    private static final Option LEVEL = Option.value(
            "level",
            Option.Type.WHOLE_NUMBER,
            "N",
            "Compress from 0 (not at all) to 9 (most; default: " + PackOptions.DEFAULT_LEVEL + ")");

    @Override
    public String summary() {
        return "Pack what matches into a .zip, .tar, .tar.gz or .tgz archive";
    }

    @Override
    public String operands() {
        return "ARCHIVE [PATTERN...]";
    }

    @Override
    public List<Option> options() {
        return List.of(LEVEL);
    }

    @Override
    public List<Option> walkOptions() {
        return WalkFlags.ALL;
    }

    @Override
    public List<Example> examples() {
        return List.of(
                new Example("project.tar.gz --gitignore", "All that git would not ignore"),
                new Example("docs.zip ./docs '*.md'", "The docs folder whole, and every Markdown file"),
                new Example("logs.tgz --base /var/log -t f --newer-than 1d", "The last day's logs"));
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Watcher watcher = new Watcher(arguments, terminal);
        Commentary commentary = new Commentary(terminal);
        Set<String> unseen = likelySlips(arguments);
        PackResult result = pack(
                query(arguments),
                arguments,
                options(arguments, watcher::report).onProgress(commentary::progress),
                unseen);
        commentary.done(
                result.skipped(),
                "Packed " + Commentary.amount(result.entries(), result.bytes()) + " into "
                        + Names.text(result.archive()) + " (" + SizeUnit.readable(result.archiveBytes()) + ")");
        Cut cut = result.summary().cut().orElse(null);
        if (cut == Cut.TIMEOUT || cut == Cut.MAX_BYTES) {
            String flag = cut == Cut.TIMEOUT ? "--timeout" : "--max-bytes";
            terminal.note("stopped by " + flag + ", so the archive is incomplete; raise it to pack the rest");
            return INCOMPLETE;
        } else if (cut == null) {
            unseen.forEach(name -> terminal.note("hint: " + hint(name)));
        }
        return watcher.status();
    }

    /** The query that the arguments ask for. */
    public static Query query(Arguments arguments) {
        return WalkFlags.query(new Arguments(arguments.given(), patterns(arguments)));
    }

    /** Does the command's work and prints nothing. A refusal is, or has as its cause, an {@link ArchiveException}. */
    public static PackResult pack(Query query, Arguments arguments, Consumer<EntryError> unreadable)
            throws IOException {
        return pack(query, arguments, options(arguments, unreadable), likelySlips(arguments));
    }

    private static PackOptions options(Arguments arguments, Consumer<EntryError> unreadable) {
        return PackOptions.defaults()
                .level(arguments.count(LEVEL, PackOptions.DEFAULT_LEVEL))
                .skipUnreadable(unreadable);
    }

    private static PackResult pack(Query query, Arguments arguments, PackOptions options, Set<String> unseen)
            throws IOException {
        try {
            return Archives.pack(
                    crossingOff(unseen, query),
                    Arguments.path(arguments.operands().getFirst()),
                    options);
        } catch (ArchiveException refusal) {
            if (refusal.reason() != ArchiveException.Reason.NOTHING_TO_PACK) {
                throw refusal;
            }
            String wayOut = unseen.isEmpty()
                    ? "check the patterns, --base and the other options"
                    : hint(unseen.iterator().next());
            throw new IOException(refusal.getMessage() + "; " + wayOut, refusal);
        }
    }

    /** As for tar and zip, a dot stands for everything. */
    private static List<String> patterns(Arguments arguments) {
        List<String> operands = arguments.operands();
        if (operands.isEmpty()) {
            throw new IllegalArgumentException("pack needs the archive's name, as in 'trawl pack files.zip src'");
        }
        List<String> patterns = operands.subList(1, operands.size());
        return patterns.contains(".") || patterns.contains("./") ? List.of() : patterns;
    }

    /** Plain names that the base does not hold. One that the walk does not meet either would be missed in silence. */
    private static Set<String> likelySlips(Arguments arguments) {
        String base = arguments.value(WalkFlags.BASE, ".");
        Set<String> names = new ConcurrentSkipListSet<>();
        for (String pattern : patterns(arguments)) {
            boolean plain = !Hints.hasGlobCharacter(pattern) && !pattern.contains("\\");
            if (plain && (pattern.startsWith("/") || !Hints.exists(base + "/" + pattern))) {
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
