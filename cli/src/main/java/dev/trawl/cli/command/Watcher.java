package dev.trawl.cli.command;

import dev.trawl.Query;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.spi.Home;
import dev.trawl.internal.spi.Names;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Watches a command's queries: prints their errors and progress, and works out the exit status. */
public final class Watcher {
    /** Ends a run under {@code --on-error raise}, after the error was printed. */
    public static final class Raised extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Raised() {
            super(null, null, false, false);
        }
    }

    private final Terminal terminal;
    private final String policy;
    private boolean incomplete;
    private boolean cut;

    public Watcher(Arguments arguments, Terminal terminal) {
        this.terminal = terminal;
        policy = arguments.value(WalkFlags.ON_ERROR, "warn");
    }

    public Query watch(Query query) {
        // Classes and not lambdas, which take longer to link than a small search takes to run.
        return query.onError(new Consumer<EntryError>() {
                    @Override
                    public void accept(EntryError error) {
                        report(error);
                    }
                })
                .onProgress(new Consumer<Summary>() {
                    @Override
                    public void accept(Summary summary) {
                        showProgress(summary);
                    }
                })
                .onFinish(new Consumer<Summary>() {
                    @Override
                    public void accept(Summary summary) {
                        finish(summary);
                    }
                });
    }

    /** Prints an error, and throws {@link Raised} if the policy says so. A skipped binary file is no error. */
    public void report(EntryError error) {
        if (error.reason() != EntryError.Reason.BINARY && !policy.equals("ignore")) {
            incomplete = true;
            terminal.note(shown(error.path()) + ": " + error.message());
            if (policy.equals("raise")) {
                throw new Raised();
            }
        }
    }

    private void showProgress(Summary summary) {
        // Results that come slowly should not sit in the buffer.
        terminal.out().flush();
        terminal.progress(summary.entriesSeen() + " entries"
                + (summary.filesRead() == 0
                        ? ""
                        : ", " + summary.filesRead() + " files read, " + (summary.bytesRead() >> 20) + " MiB"));
    }

    private void finish(Summary summary) {
        terminal.endProgress();
        Summary.Cut why = summary.cut().orElse(null);
        if (why == Summary.Cut.TIMEOUT || why == Summary.Cut.MAX_BYTES) {
            incomplete = true;
            cut = true;
            String flag = why == Summary.Cut.TIMEOUT ? "--timeout" : "--max-bytes";
            terminal.note("stopped by " + flag + ", so the results are incomplete; raise it to see the rest");
        }
    }

    /** Whether the timeout or the byte budget ended a query. */
    public boolean wasCut() {
        return cut;
    }

    public int status() {
        return incomplete ? Command.INCOMPLETE : Command.DONE;
    }

    /** A path as results show it: without a leading {@code ./}. */
    public static String shown(Path path) {
        String text = Names.text(path);
        return text.startsWith("./") ? text.substring(2) : text;
    }

    /** What goes before a relative path in the results: the base as typed and a slash, without {@code ./}. */
    public static byte[] prefix(String base) {
        String prefix = Home.expand(base);
        prefix = prefix.isEmpty() || prefix.endsWith("/") ? prefix : prefix + "/";
        while (prefix.startsWith("./")) {
            do {
                prefix = prefix.substring(1);
            } while (prefix.startsWith("/"));
        }
        return Names.encode(prefix);
    }
}
