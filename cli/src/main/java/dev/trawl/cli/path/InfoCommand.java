package dev.trawl.cli.path;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.internal.name.Names;
import dev.trawl.path.PathInfo;
import dev.trawl.path.TypedPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** {@code trawl info}. */
public final class InfoCommand {
    private static final Option<PathValue> PATH = Option.file("path", "The path, which need not exist")
            .shownAs("PATH")
            .required();

    private InfoCommand() {}

    public static Command define() {
        return new Command("Show a path's parts, kind, link target and whether it can be written", InfoCommand::run)
                .taking("give one path, as in 'trawl info notes.txt'", PATH)
                .printing(PathInfo.class)
                .example("backup.tar.gz", "The file's stem, suffixes, size and real path")
                .example("/var/log/app/new.log", "Whether a file that does not exist yet could be made");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        PathValue path = runner.request().get(PATH);
        Path from = path.path().isAbsolute() ? path.path() : runner.invocation().workingDirectory();
        PathInfo info = PathInfo.of(TypedPath.literal(path.text()), from);
        return sink.print(() -> Fields.print(fields(info), sink.out()), () -> info);
    }

    private static SequencedMap<String, String> fields(PathInfo info) {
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
        return fields;
    }

    private static String text(@Nullable Path path) {
        return path == null ? "" : Names.text(path);
    }
}
