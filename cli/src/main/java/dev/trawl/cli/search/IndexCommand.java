package dev.trawl.cli.search;

import dev.trawl.StoredIndex;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.Names;
import dev.trawl.report.SizeUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** {@code trawl index}. */
public final class IndexCommand {
    private static final Option<String> ACTION =
            Option.choice("action", "What to do", "build", "status", "clear").required();
    private static final Option<PathValue> TREE =
            Option.directory("tree", "The tree; without it, build takes this one, and status and clear take all");

    private IndexCommand() {}

    public static Command define() {
        return new Command("Build, show or remove the stored index, which speeds up searches", IndexCommand::run)
                .taking(
                        "say build, status or clear, and at most one directory, as in 'trawl index build .'",
                        ACTION,
                        TREE)
                .walking("")
                .preparing(
                        (request, _) -> request.has(TREE) ? request.with(WalkFlags.BASE, request.get(TREE)) : request)
                .with(Command.Trait.OWN_PROCESS)
                .printing(StoredIndexStatus.class)
                .example("build", "Store this tree, or bring what is stored up to date")
                .example("build ~/src/linux --gitignore --hidden", "Store the files that these flags choose")
                .example("status", "Where the index is, and which trees it holds")
                .example("clear", "Remove all of it");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Request request = runner.request();
        String action = request.get(ACTION);
        Output out = sink.out();
        StoredIndex index = Engine.storedIndex(runner.invocation());
        if (index == null) {
            String why = runner.invocation().environment().containsKey("TRAWL_INDEX_DIR")
                    ? "TRAWL_INDEX_DIR is empty, so no index is stored"
                    : "there is no place for a stored index here; set TRAWL_INDEX_DIR";
            if (action.equals("build")) {
                throw new IllegalArgumentException(why);
            }
            return sink.print(() -> out.println("Nothing stored: " + why), () -> StoredIndexStatus.NOWHERE);
        }
        Path tree = request.has(WalkFlags.BASE) || action.equals("build") ? real(runner) : null;
        long freed = action.equals("clear") ? clear(index, tree) : 0;
        if (action.equals("build")) {
            Queue<String> notices = new ConcurrentLinkedQueue<>();
            index.build(runner.query(), notices::add);
            notices.forEach(sink::note);
        }
        StoredIndexStatus status = StoredIndexStatus.of(index, tree);
        Runnable asText = switch (action) {
            case "clear" -> () -> out.println(freed == 0 ? "Nothing stored" : "Removed " + SizeUnit.readable(freed));
            case "build" -> () -> printTrees(status, out);
            default ->
                () -> {
                    out.print("Directory: ").untrusted(Names.bytes(index.directory()));
                    out.println(" (at most " + SizeUnit.readable(index.sizeLimit()) + ")");
                    printTrees(status, out);
                };
        };
        return sink.print(asText, () -> status);
    }

    private static Path real(Runner runner) throws IOException {
        Path absolute = runner.absolute(runner.path(runner.request().get(WalkFlags.BASE)));
        return Files.exists(absolute) ? absolute.toRealPath() : absolute.normalize();
    }

    private static long clear(StoredIndex index, @Nullable Path tree) throws IOException {
        return tree == null ? index.clear() : index.clear(tree);
    }

    private static void printTrees(StoredIndexStatus status, Output out) {
        for (StoredIndexStatus.StoredTree tree : status.trees()) {
            out.untrusted(Names.bytes(tree.path()));
            out.println(": " + tree.files() + (tree.files() == 1 ? " file, " : " files, ")
                    + SizeUnit.readable(tree.bytes()));
        }
        if (status.trees().isEmpty()) {
            out.println("Nothing stored");
        }
    }
}
