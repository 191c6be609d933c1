package dev.trawl.cli.command;

import dev.trawl.agent.internal.run.RunListener;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.name.Names;
import dev.trawl.walk.Summary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Takes a command's results, and prints them as text or as JSON. A command gives both forms, and one is used. */
public abstract sealed class ResultSink implements RunListener, Closeable permits TextSink, JsonSink {
    final Terminal terminal;
    private boolean commandShowsProgress;

    ResultSink(Terminal terminal) {
        this.terminal = terminal;
    }

    public Terminal terminal() {
        return terminal;
    }

    public Output out() {
        return terminal.out();
    }

    /** For the few commands whose library call differs with the form. */
    @Override
    public boolean isText() {
        return this instanceof TextSink;
    }

    /** Prints results as they come, closes them, and returns whether there were any. */
    public abstract <R> boolean each(Stream<R> results, Consumer<R> asText, Function<R, Record> asJson);

    static <R> boolean drain(Stream<R> results, Consumer<R> print) {
        try (results) {
            Iterator<R> each = results.iterator();
            boolean any = each.hasNext();
            while (each.hasNext()) {
                print.accept(each.next());
            }
            return any;
        }
    }

    /** Prints a whole result that has no walk behind it, and returns the exit status. */
    public abstract int print(Runnable asText, Supplier<Object> asJson);

    /** Prints the result of a walk, or what follows {@link #each}, and then the hints. Returns the exit status. */
    public abstract int end(List<String> hints, Runnable asText, Supplier<Record> asJson);

    /** Says something that is no error: on standard error, or among the hints. */
    public abstract void note(String message);

    /** Returns the process's exit status, given the command's own. */
    abstract int finish(int status) throws IOException;

    /** For a command whose programs write to the terminal. */
    public void hideProgress() {
        commandShowsProgress = true;
    }

    /** Shows the command's own account of its progress, in place of the walk's. */
    public void progress(String status) {
        commandShowsProgress = true;
        terminal.progress(status);
    }

    @Override
    public void progress(Summary summary) {
        // Results that come slowly should not sit in the buffer.
        flush();
        if (!commandShowsProgress) {
            terminal.progress(summary.entriesSeen() + " entries"
                    + (summary.filesRead() == 0
                            ? ""
                            : ", " + summary.filesRead() + " files read, " + (summary.bytesRead() >> 20) + " MiB"));
        }
    }

    /** A path as results show it: without a leading {@code ./}. */
    public static String shown(Path path) {
        String text = Names.text(path);
        return text.startsWith("./") ? text.substring(2) : text;
    }
}
