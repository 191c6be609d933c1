package dev.trawl.cli.command;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.trawl.agent.internal.command.ErrorEnvelope;
import dev.trawl.agent.internal.json.Hinted;
import dev.trawl.agent.internal.json.JsonPrinter;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints results as one JSON document, or as JSON Lines. The JSON library is loaded only from here. */
public final class JsonSink extends ResultSink {
    private final JsonPrinter printer;
    private final boolean lines;
    private final @Nullable FileChannel held;
    private final List<String> notes = new ArrayList<>();
    private boolean listed;

    private JsonSink(Terminal terminal, boolean indented, boolean lines, @Nullable FileChannel held) {
        super(terminal);
        this.lines = lines;
        this.held = held;
        printer =
                new JsonPrinter(held == null ? out() : Channels.newOutputStream(held), indented, terminal.isTerminal());
    }

    static ResultSink open(Command command, Request request, Terminal terminal) throws IOException {
        for (Option<?> option : command.flags()) {
            if (option.isTextOnly() && request.has(option)) {
                throw new IllegalArgumentException(
                        "--" + option.name() + " does not go with JSON output; leave one out");
            }
        }
        boolean lines = request.get(Command.JSONL) && command.is(Command.Trait.STREAMS_LINES);
        // The envelope must be able to take the document's place, however far that has come.
        boolean holds = !lines && request.get(WalkFlags.ON_ERROR).equals("raise");
        return new JsonSink(
                terminal,
                !request.get(Command.JSONL),
                lines,
                holds ? FileChannel.open(Files.createTempFile("trawl-", ".json"), READ, WRITE, DELETE_ON_CLOSE) : null);
    }

    /** Prints the envelope, on one line. */
    public static void fail(Throwable failure, Invocation invocation, Terminal terminal) {
        JsonPrinter printer = new JsonPrinter(terminal.out(), false, terminal.isTerminal());
        printer.print(ErrorEnvelope.of(Failures.of(failure, invocation)));
        printer.finish();
    }

    @Override
    public <R> boolean each(Stream<R> results, Consumer<R> asText, Function<R, Record> asJson) {
        listed = true;
        Consumer<Record> print = lines ? result -> printer.printLine("match", result) : printer::printResult;
        return drain(results, result -> print.accept(asJson.apply(result)));
    }

    @Override
    public int print(Runnable asText, Supplier<Object> asJson) {
        printer.print(asJson.get());
        return Command.DONE;
    }

    @Override
    public int end(List<String> hints, Runnable asText, Supplier<Record> asJson) {
        notes.addAll(hints);
        Hinted document = new Hinted(asJson.get(), notes);
        if (lines) {
            printer.printLine("summary", document);
        } else if (listed) {
            printer.endResults(document);
        } else {
            printer.print(document);
        }
        return Command.DONE;
    }

    @Override
    public void note(String message) {
        notes.add(message);
    }

    @Override
    public void flush() {
        printer.flush();
    }

    /** A result was printed, and it says itself what is missing. */
    @Override
    int finish(int status) throws IOException {
        if (held != null) {
            printer.flush();
            Channels.newInputStream(held.position(0)).transferTo(out());
        }
        return Command.DONE;
    }

    @Override
    public void close() throws IOException {
        try (held) {
            printer.finish();
        }
    }
}
