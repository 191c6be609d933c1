package dev.trawl.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.Query;
import dev.trawl.agent.internal.command.DefinitionResult;
import dev.trawl.agent.internal.outline.DefinitionText;
import dev.trawl.agent.internal.outline.SymbolName;
import dev.trawl.agent.internal.outline.Symbols;
import dev.trawl.agent.internal.outline.Symbols.Symbol;
import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.run.Place;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.agent.internal.run.SourceRun;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.command.TextSink;
import dev.trawl.cli.terminal.Output;
import dev.trawl.code.Definition;
import dev.trawl.code.Definitions;
import dev.trawl.code.Language;
import dev.trawl.code.Outline;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code trawl outline} and {@code trawl symbol}. */
public final class DefinitionCommands {
    private static final int NOT_DEFINED = 1;
    private static final Option<String> NAME = Option.text("name", "NAME", "A name, such as total or Cart.total");

    private final Runner runner;
    private final ResultSink sink;
    private final Output out;
    private final SourceRun run;
    private @Nullable Path printedFile;
    private boolean foundAny;

    private DefinitionCommands(Runner runner, ResultSink sink) {
        this.runner = runner;
        this.sink = sink;
        out = sink.out();
        run = new SourceRun(runner);
    }

    public static Command outline() {
        return new Command("List the definitions in source files", (runner, sink) -> run(runner, sink, true))
                .taking(
                        "outline needs a file, as in: trawl outline src/Cart.java",
                        GrepFlags.PATHS.shownAs("FILE").required())
                .walking("")
                .printing(DefinitionResult.class)
                .example("src/Cart.java", "Its classes, methods and fields, each with its lines")
                .example("'*.py' --gitignore", "The Python files that git does not ignore")
                .example("target/classes/Cart.class", "The declarations of a compiled class");
    }

    public static Command symbol() {
        return new Command("Print the definitions of a name", (runner, sink) -> run(runner, sink, false))
                .taking(
                        "symbol needs a name, as in: trawl symbol Cart.total src",
                        NAME.required(),
                        GrepFlags.PATHS.shownAs("GLOB|PATH"))
                .walking("")
                .printing(DefinitionResult.class)
                .example("Cart.total", "A method of one class, with its comment")
                .example("parse_args src --gitignore", "Each definition under src that git does not ignore");
    }

    private static int run(Runner runner, ResultSink sink, boolean outlines) {
        try {
            DefinitionCommands command = new DefinitionCommands(runner, sink);
            return command.run.isEmpty() ? Command.FAILED : outlines ? command.printOutlines() : command.printSymbols();
        } catch (TextSink.Raised printed) {
            return Command.FAILED;
        }
    }

    private int printOutlines() {
        run.forEachPlace(this::printOutlines);
        if (!foundAny && !run.isCut() && runner.log().ending().errors().isEmpty()) {
            sink.note("found no definitions");
        }
        return end(foundAny);
    }

    private void printOutlines(Place place, Query files) {
        if (run.isFile(place)) {
            Path file = files.base();
            printOutline(files, file, place.fromBase(Names.text(file.getFileName())));
            return;
        }
        // A build's class files would only repeat its sources, so outside an archive they must be asked for.
        boolean classes = runner.request().get(GrepFlags.PATHS).stream().anyMatch(glob -> glob.endsWith(".class"));
        try (Stream<Entry> entries = files.kinds(Kind.FILE).entries()) {
            entries.takeWhile(file -> !run.isCut())
                    .filter(file -> Language.of(file.name())
                            .filter(language -> classes
                                    || language != Language.CLASS_FILE
                                    || file.path().toString().contains("!/"))
                            .isPresent())
                    .forEach(file -> printOutline(files, file.path(), place.fromBase(file.relativePath())));
        }
    }

    private void printOutline(Query within, Path file, String relativePath) {
        foundAny |= sink.each(
                definitionsIn(within, file).stream().takeWhile(each -> run.takeOne()),
                each -> {
                    if (!run.isOneFile()) {
                        startFile(file);
                    }
                    line("  ".repeat(each.depth()), DefinitionText.range(each), ' ', each.signature());
                },
                each -> new DefinitionResult.Item(runner.absolute(file), relativePath, fields(each), null));
    }

    private List<Definition> definitionsIn(Query within, Path file) {
        String problem;
        try {
            Outline outline = Definitions.outline(within, file);
            if (outline.problem().isEmpty()) {
                if (DefinitionText.isPartlyParsed(outline)) {
                    sink.note(ResultSink.shown(file) + ": " + DefinitionText.PARTLY_PARSED);
                }
                return outline.definitions();
            }
            problem = outline.problem().get().message();
        } catch (IOException failure) {
            problem = IoFailures.reason(failure);
        }
        runner.report(new EntryError(file, EntryError.Reason.UNREADABLE, problem));
        return List.of();
    }

    private int printSymbols() {
        Symbols symbols = new Symbols(List.of(runner.request().get(NAME)), Long.MAX_VALUE);
        do {
            run.forEachPlace((place, files) -> symbols.search(files, file -> ResultSink.shown(file.path())));
        } while (symbols.widen());
        boolean found = sink.each(
                symbols.found().stream().takeWhile(symbol -> run.takeOne()),
                symbol -> print(symbol, symbols.isOneOfSeveral(symbol)),
                this::record);
        symbols.notes().forEach(sink::note);
        for (SymbolName name : symbols.missing()) {
            List<Symbol> namesakes = symbols.namesakesOf(name);
            sink.note("no definition of " + Printable.quoted(name.text()) + "; "
                    + (namesakes.isEmpty()
                            ? "to look for it as text, use grep -w"
                            : namesakes.getFirst().path() + " has "
                                    + namesakes.getFirst().definition().qualifiedName()));
        }
        return end(found) != Command.DONE ? Command.FAILED : found ? Command.DONE : NOT_DEFINED;
    }

    private void print(Symbol symbol, boolean withHeading) {
        startFile(symbol.file().path());
        Definition definition = symbol.definition();
        if (withHeading) {
            line("@", DefinitionText.range(definition), ' ', definition.qualifiedName());
        }
        int number = definition.commentLine();
        for (String text : symbol.lines()) {
            line("", Integer.toString(number++), ':', text);
        }
    }

    private void startFile(Path file) {
        if (!file.equals(printedFile)) {
            out.print(printedFile == null ? "" : "\n");
            printedFile = file;
            out.style(GrepPrinter.PATH);
            out.untrusted(Names.encode(ResultSink.shown(file)));
            out.endStyle(GrepPrinter.PATH);
            out.write('\n');
        }
    }

    private void line(String start, String numbers, char separator, String text) {
        out.print(start).style(GrepPrinter.NUMBER);
        out.print(numbers).endStyle(GrepPrinter.NUMBER);
        out.write(separator);
        byte[] utf8 = text.getBytes(UTF_8);
        out.untrusted(utf8, 0, utf8.length, true);
        out.write('\n');
    }

    private DefinitionResult.Item record(Symbol symbol) {
        Entry file = symbol.file();
        return new DefinitionResult.Item(
                runner.absolute(file.path()),
                runner.placeOf(file).fromBase(file.relativePath()),
                fields(symbol.definition()),
                String.join("\n", symbol.lines()));
    }

    static DefinitionResult.Fields fields(Definition definition) {
        return new DefinitionResult.Fields(
                definition.name(),
                definition.container(),
                definition.kind().label(),
                definition.signature(),
                definition.startLine(),
                definition.endLine(),
                definition.commentLine(),
                definition.depth());
    }

    private int end(boolean found) {
        return sink.end(
                runner.hints(found),
                () -> {},
                () -> new DefinitionResult(List.of(), runner.log().ending()));
    }
}
