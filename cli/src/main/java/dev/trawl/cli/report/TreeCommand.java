package dev.trawl.cli.report;

import dev.trawl.Query;
import dev.trawl.cli.command.Arguments;
import dev.trawl.cli.command.Hints;
import dev.trawl.cli.command.Option;
import dev.trawl.cli.command.ReportingCommand;
import dev.trawl.cli.command.WalkFlags;
import dev.trawl.cli.command.Watcher;
import dev.trawl.cli.terminal.LsColors;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Names;
import dev.trawl.internal.walk.Found;
import dev.trawl.report.TreeLine;
import dev.trawl.report.TreeOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code trawl tree}. */
public final class TreeCommand implements ReportingCommand {
    public static final Option DIR_ONLY =
            Option.flag("dir-only", "Show directories only").letter('d').field("dir_only");
    public static final Option LEVEL = Option.value(
                    "level", Option.Type.WHOLE_NUMBER, "N", "Show N levels; 1 is the direct children")
            .letter('L');
    public static final Option PATTERN = Option.value(
                    "pattern", Option.Type.TEXT, "GLOB", "Show what matches, and the directories that lead to it")
            .letter('P')
            .repeating()
            .field("patterns");
    public static final Option SORT =
            Option.choice("sort", "By name (default), the largest first or the oldest first", "name", "size", "mtime");
    public static final Option REVERSE =
            Option.flag("reverse", "Turn the order round").letter('r');
    public static final Option SIZE = Option.flag("size", "Show sizes, added up for directories");
    public static final Option ICONS = Option.flag("icons", "Show an icon for each entry's type");
    public static final Option COMPACT = Option.flag("compact", "Drop the spacer lines");
    public static final Option OUTPUT_FILE = Option.value(
                    "output-file", Option.Type.FILE, "FILE", "Write the diagram to FILE, as Markdown")
            .letter('o');

    @Override
    public String summary() {
        return "Draw a directory as a tree";
    }

    @Override
    public String operands() {
        return "[DIR]";
    }

    @Override
    public List<Option> options() {
        return List.of(DIR_ONLY, LEVEL, PATTERN, SORT, REVERSE, SIZE, ICONS, COMPACT, OUTPUT_FILE);
    }

    @Override
    public List<Option> walkOptions() {
        return WalkFlags.withoutLetters("dL");
    }

    @Override
    public List<Example> examples() {
        return List.of(
                new Example("src --pattern '*.java'", "The Java files under src"),
                new Example("-d -L 2 --size --sort size", "Where the space goes"),
                new Example("--gitignore -o TREE.md", "A diagram for the documentation"));
    }

    /** The query that the arguments ask for. */
    public static Query query(Arguments arguments) {
        List<String> operands = arguments.operands();
        if (operands.size() > (arguments.has(WalkFlags.BASE) ? 0 : 1)) {
            throw new IllegalArgumentException(
                    "tree draws one directory; name just one, and choose names in it with --pattern '*.c'");
        }
        String base = operands.isEmpty() ? arguments.value(WalkFlags.BASE, ".") : operands.getFirst();
        if (Hints.hasGlobCharacter(base) && !Hints.exists(base)) {
            throw new IllegalArgumentException(
                    "'" + base + "' is no directory; to choose names, write --pattern '" + base + "'");
        }
        return WalkFlags.query(arguments, base, arguments.values(PATTERN));
    }

    /** The library's options that the arguments ask for. */
    public static TreeOptions treeOptions(Arguments arguments) {
        TreeOptions.Order order = switch (arguments.value(SORT, "name")) {
            case "size" -> TreeOptions.Order.SIZE;
            case "mtime" -> TreeOptions.Order.MODIFIED;
            default -> TreeOptions.Order.NAME;
        };
        TreeOptions options = TreeOptions.defaults()
                .levels(arguments.count(LEVEL, Integer.MAX_VALUE))
                .order(order);
        options = arguments.has(REVERSE) ? options.reverse() : options;
        options = arguments.has(DIR_ONLY) ? options.directoriesOnly() : options;
        options = arguments.has(COMPACT) ? options.compact() : options;
        options = arguments.has(SIZE) ? options.sizes() : options;
        return arguments.has(ICONS) ? options.icons() : options;
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Watcher watcher = new Watcher(arguments, terminal);
        Query query = watcher.watch(query(arguments));
        TreeOptions options = treeOptions(arguments);
        String file = arguments.value(OUTPUT_FILE);
        if (file != null) {
            query.saveTree(Arguments.path(file), options);
            return watcher.status();
        }
        Output out = terminal.out();
        LsColors colours = out.isColoured() ? LsColors.ofEnvironment() : null;
        Printer printer = new Printer(out, colours);
        try (Stream<TreeLine> stream = query.treeLines(options)) {
            for (Iterator<TreeLine> lines = stream.iterator(); lines.hasNext(); ) {
                printer.print(lines.next(), query.base());
            }
        }
        if (!printer.foundAny) {
            Hints.give(arguments, arguments.values(PATTERN), false, terminal);
        }
        return watcher.status();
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
            if (line.entry().orElse(null) instanceof Found entry) {
                foundAny = true;
                name(entry.nameBytes(), colours == null ? "" : colours.of(entry));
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

        private void name(byte[] name, String style) {
            out.style(style);
            out.untrusted(name);
            out.endStyle(style);
        }
    }
}
