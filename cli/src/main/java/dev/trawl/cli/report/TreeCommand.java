package dev.trawl.cli.report;

import dev.trawl.Query;
import dev.trawl.agent.internal.command.Documents;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.OptionGroup;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Globs;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.LsColors;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.report.TreeLine;
import dev.trawl.report.TreeOptions;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code trawl tree}. */
public final class TreeCommand {
    private static final OptionGroup<TreeOptions> LOOK = new OptionGroup<>();
    private static final Option<PathValue> OUTPUT_FILE = Option.file(
                    "output-file", "Write the diagram to FILE, as Markdown")
            .letter('o')
            .ownProcess();

    private static final Option<Boolean> SIZE = Option.flag("size", "Show sizes, added up for directories");

    static {
        LOOK.addFlag(Option.flag("dir-only", "Show directories only").letter('d'), TreeOptions::directoriesOnly);
        LOOK.add(
                Option.number("level", "N", "Show N levels; 1 is the direct children")
                        .letter('L'),
                (look, levels) -> look.levels(Request.toInt(levels)));
        LOOK.add(Option.text("pattern", "GLOB", "Show what matches, and the directories that lead to it")
                .letter('P')
                .field(WalkFlags.PATTERNS.field())
                .repeating());
        LOOK.add(
                Option.choice("sort", "By name, the largest first or the oldest first", "name", "size", "mtime")
                        .field("sort_by")
                        .byDefault("name"),
                (look, key) -> look.order(
                        key.equals("mtime")
                                ? TreeOptions.Order.MODIFIED
                                : TreeOptions.Order.valueOf(key.toUpperCase(Locale.ROOT))));
        LOOK.addFlag(Option.flag("reverse", "Reverse the order").letter('r'), TreeOptions::reverse);
        LOOK.addFlag(SIZE, TreeOptions::sizes);
        LOOK.addFlag(Option.flag("icons", "Show an icon for each entry's type"), TreeOptions::icons);
        LOOK.addFlag(Option.flag("compact", "Drop the spacer lines"), TreeOptions::compact);
        LOOK.add(OUTPUT_FILE);
    }

    private TreeCommand() {}

    public static Command define() {
        return new Command("Draw a directory as a tree", TreeCommand::run)
                .taking(
                        "tree draws one directory; name just one, and choose names in it with --pattern '*.c'",
                        WalkFlags.BASE)
                .with(LOOK.options())
                .walking("dL")
                .printing(Documents.TreeResult.class)
                .example("src --pattern '*.java'", "The Java files under src")
                .example("-d -L 2 --size --sort size", "Where the space goes")
                .example("--gitignore -o TREE.md", "A diagram for the documentation");
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        String base = runner.request().get(WalkFlags.BASE).text();
        if (Globs.hasWildcard(base) && !Globs.exists(runner.invocation(), base)) {
            throw new IllegalArgumentException(
                    "'" + base + "' is no directory; to choose names, write --pattern '" + base + "'");
        }
        Query query = opened(runner.query(), runner);
        runner.tellEarlyHints();
        TreeOptions look = LOOK.apply(runner.request(), TreeOptions.defaults());
        PathValue file = runner.request().find(OUTPUT_FILE);
        if (file == null && sink.isText()) {
            Printer printer = new Printer(sink.out(), sink.terminal().lsColors());
            try (Stream<TreeLine> lines = query.treeLines(look)) {
                lines.forEach(line -> printer.print(line, query.base()));
            }
            return end(runner, sink, printer.foundAny, "");
        }
        String diagram = (file == null
                        ? query.tree(look)
                        : OutputFile.save(file, runner, sink, path -> query.saveTree(path, look)))
                .text();
        return end(runner, sink, diagram.contains("── "), diagram);
    }

    /** An archive that is named stands for the folder of its members. */
    private static Query opened(Query query, Runner runner) throws IOException {
        Path base = query.base();
        return ArchiveNames.isArchive(base) && Globs.kindOf(runner.invocation().absolute(base)) == Kind.FILE
                ? Engine.withSelection(
                        query, Engine.selection(query).withPlaces(ArchiveNames.folderOf(base), List.of()))
                : query;
    }

    private static int end(Runner runner, ResultSink sink, boolean foundAny, String diagram) {
        return sink.end(
                runner.request().get(SIZE) ? runner.sizeHints(foundAny) : runner.hints(foundAny),
                () -> {},
                () -> new Documents.TreeResult(diagram, runner.log().ending()));
    }

    /** Prints a line in its parts, since a name keeps its bytes in a pipe and gets a colour on a terminal. */
    private static final class Printer {
        private final Output out;
        private final @Nullable LsColors colours;
        /** Most lines start as the one before them did. */
        private String prefix = "";

        private byte[] prefixBytes = {};
        boolean foundAny;

        Printer(Output out, @Nullable LsColors colours) {
            this.out = out;
            this.colours = colours;
        }

        void print(TreeLine line, Path base) {
            if (!line.prefix().equals(prefix)) {
                prefix = line.prefix();
                prefixBytes = Names.encode(prefix);
            }
            out.write(prefixBytes);
            Entry entry = line.entry().orElse(null);
            if (entry != null) {
                foundAny = true;
                name(lastName(entry.relativeBytes()), colours == null ? "" : colours.of(entry));
            } else if (line.isRoot()) {
                name(Names.bytes(base), colours == null ? "" : colours.directory());
            }
            Path target = line.linkTarget().orElse(null);
            if (target != null) {
                out.print(" -> ").untrusted(Names.bytes(target));
            }
            String suffix = line.suffix();
            if (!suffix.isEmpty()) {
                out.print(suffix);
            }
            out.write('\n');
        }

        private static byte[] lastName(byte[] path) {
            return Arrays.copyOfRange(path, Names.nameStart(path), path.length);
        }

        private void name(byte[] name, String style) {
            out.style(style);
            out.untrusted(name);
            out.endStyle(style);
        }
    }
}
