package dev.trawl.cli.path;

import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Option;
import dev.trawl.cli.command.ReportingCommand;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.path.PathInfo;
import dev.trawl.path.TypedPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** {@code trawl info}. */
public final class InfoCommand implements ReportingCommand {
    @Override
    public String summary() {
        return "Show a path's parts, kind, link target and whether it can be written";
    }

    @Override
    public String operands() {
        return "PATH";
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public List<Example> examples() {
        return List.of(
                new Example("backup.tar.gz", "The file's stem, suffixes, size and real path"),
                new Example("/var/log/app/new.log", "Whether a file that does not exist yet could be made"));
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        PathInfo info = info(arguments);
        SequencedMap<String, String> fields = new LinkedHashMap<>();
        fields.put("path", text(info.path()));
        fields.put("absolute", text(info.absolutePath()));
        fields.put("real", text(info.realPath()));
        fields.put("parent", text(info.parent()));
        fields.put("anchor", info.anchor());
        fields.put("parts", String.join(", ", info.parts()));
        fields.put("name", info.name());
        fields.put("stem", info.stem());
        fields.put("suffix", info.suffix());
        fields.put("suffixes", String.join(", ", info.suffixes()));
        fields.put("kind", info.kind().name().toLowerCase(Locale.ROOT) + (info.exists() ? "" : " (going by its name)"));
        fields.put("exists", info.exists() ? "yes" : "no");
        boolean broken = info.linkTarget() != null && info.modified() == null;
        fields.put("link to", text(info.linkTarget()) + (broken ? " (broken)" : ""));
        fields.put("size", info.size() == null ? "" : info.size() + " bytes");
        fields.put("modified", info.modified() == null ? "" : info.modified().toString());
        fields.put("writable", info.writable() ? "yes" : "no (" + info.notWritableReason() + ")");
        Fields.print(fields, terminal.out());
        return DONE;
    }

    /** The result, before it is printed. */
    public static PathInfo info(Arguments arguments) throws IOException {
        if (arguments.operands().size() != 1 || arguments.operands().getFirst().isEmpty()) {
            throw new IllegalArgumentException("give one path, as in 'trawl info notes.txt'");
        }
        return TypedPath.of(arguments.operands().getFirst()).info();
    }

    private static String text(@Nullable Path path) {
        return path == null ? "" : Names.text(path);
    }
}
