package dev.trawl.cli.command;

import dev.trawl.agent.internal.request.GrepFlags;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.agent.internal.run.SkippedFiles;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Prints results as text, and errors and hints on standard error as they come. */
public final class TextSink extends ResultSink {
    /** Ends a run under {@code --on-error raise}, after the error was printed. */
    public static final class Raised extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Raised() {
            super(null, null, false, false);
        }
    }

    private final Command command;
    private final Request request;
    private final Set<String> hinted = new HashSet<>();
    private long errors;
    private boolean incomplete;

    TextSink(Command command, Request request, Terminal terminal) {
        super(terminal);
        this.command = command;
        this.request = request;
    }

    @Override
    public <R> boolean each(Stream<R> results, Consumer<R> asText, Function<R, Record> asJson) {
        return drain(results, asText);
    }

    @Override
    public int print(Runnable asText, Supplier<Object> asJson) {
        terminal.endProgress();
        asText.run();
        return Command.DONE;
    }

    @Override
    public int end(List<String> hints, Runnable asText, Supplier<Record> asJson) {
        terminal.endProgress();
        asText.run();
        if (errors > 0 && command.is(Command.Trait.REPORT)) {
            note("this report is incomplete: " + errors + (errors == 1 ? " entry" : " entries") + " could not be read");
        }
        for (String hint : hints) {
            hint(hint);
        }
        return incomplete || errors > 0 ? Command.INCOMPLETE : Command.DONE;
    }

    @Override
    public void note(String message) {
        terminal.note(message);
    }

    @Override
    public void hint(String hint) {
        if (hinted.add(hint)) {
            note("hint: " + hint);
        }
    }

    @Override
    public boolean isReadByPerson() {
        return terminal.isTerminal();
    }

    @Override
    public void error(EntryError error, boolean named) {
        if (error.reason() != EntryError.Reason.BINARY) {
            errors++;
            note(shown(error.path()) + ": " + error.message());
            if (request.get(WalkFlags.ON_ERROR).equals("raise")) {
                throw new Raised();
            }
        } else if (named) {
            note(shown(error.path())
                    + (ArchiveNames.isArchive(error.path()) && !request.get(WalkFlags.ARCHIVES)
                            ? ": archive skipped; add --archives to search inside it"
                            : SkippedFiles.isCompressed(error.path()) && !request.get(GrepFlags.SEARCH_ZIP)
                                    ? ": compressed file skipped; add --search-zip to search it"
                                    : ": binary file skipped; add --text to search it"));
        }
    }

    @Override
    public boolean toldOfOperand(EntryError error) {
        incomplete = true;
        note("'" + Names.text(error.path()) + "': " + error.message());
        return true;
    }

    @Override
    public void finished(Summary summary) {
        terminal.endProgress();
        Summary.Cut why = summary.cut().orElse(null);
        if (why == Summary.Cut.TIMEOUT || why == Summary.Cut.MAX_BYTES) {
            incomplete = true;
            String flag = why == Summary.Cut.TIMEOUT ? "--timeout" : "--max-bytes";
            note("stopped by " + flag + ", so the results are incomplete; raise it to see the rest");
        }
    }

    @Override
    public void flush() {
        out().flush();
    }

    @Override
    public boolean reportsTruncation() {
        return false;
    }

    @Override
    int finish(int status) {
        return status;
    }

    @Override
    public void close() {}
}
