package dev.trawl.cli.fd;

import dev.trawl.Query;
import dev.trawl.cli.dialect.FlagHelp;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.exec.Exec;
import dev.trawl.cli.exec.ExecStyle;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.WriteFailure;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.MovedInvocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.name.Printable;
import dev.trawl.internal.os.Platform;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** {@code trawl fd}: runs one of fd's command lines. Any number may run at once. */
public final class FdCommand {
    /** The release of fd whose behaviour is followed. Editors read it to learn which flags they may use. */
    private static final String FD_VERSION = "10.4.2";

    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;

    private final FdWords words;
    private final Invocation invocation;
    private final Output out;

    private FdCommand(FdWords words, Invocation caller) throws IOException {
        this.words = words;
        String base = words.text(FdFlag.BASE_DIRECTORY, "");
        if (words.isOn(FdFlag.BASE_DIRECTORY)
                && (base.isEmpty() || !Files.isDirectory(caller.absolute(Names.path(base))))) {
            throw new IllegalArgumentException("the base directory '" + base + "' is not a directory");
        }
        invocation = base.isEmpty()
                ? caller
                : new MovedInvocation(caller, caller.absolute(Names.path(base)).toRealPath());
        boolean terminal = caller.stream(1).isTerminal();
        boolean coloured = words.when(
                FdFlag.COLOR,
                "",
                "auto",
                terminal && caller.variable("NO_COLOR").isEmpty());
        out = new Output(caller.out(), terminal, coloured);
    }

    /** Runs the words that follow {@code fd}, and returns the exit status. A failure that a user can cause is reported. */
    public static int run(List<String> typed, Invocation invocation) {
        try {
            FdCommand command = new FdCommand(FdWords.parse(typed), invocation);
            try {
                return command.run();
            } finally {
                command.out.flush();
            }
        } catch (UsageException misuse) {
            say("error: " + misuse.getMessage(), invocation);
            return BAD_USAGE;
        } catch (WriteFailure failure) {
            if (failure.isClosedPipe()) {
                return DONE; // The reader has all that it wants, as head does.
            }
            complain("cannot write the output: " + failure.getMessage(), invocation);
        } catch (IOException failure) {
            complain(IoFailures.reason(failure), invocation);
        } catch (UncheckedIOException failure) {
            complain(IoFailures.reason(Objects.requireNonNull(failure.getCause())), invocation);
        } catch (IllegalArgumentException | UnsupportedOperationException failure) {
            complain(String.valueOf(failure.getMessage()), invocation);
        }
        return FAILED;
    }

    /** Whether the command starts a program, or needs the caller's own time zone. */
    public static boolean needsOwnProcess(List<String> typed, Invocation invocation) {
        try {
            FdWords words = FdWords.parse(typed);
            boolean needed = words.startsPrograms();
            for (FlagUse time : words.all(FdFlag.CHANGED_WITHIN, FdFlag.CHANGED_BEFORE)) {
                needed |= Times.isLocal(time.value());
            }
            return needed;
        } catch (UsageException failsAnywhere) {
            return false;
        }
    }

    private int run() throws IOException {
        FlagUse about = words.last(FdFlag.HELP, FdFlag.VERSION);
        if (about != null) {
            out.print(about.flag() == FdFlag.HELP ? help() : version());
            return DONE;
        }
        words.check();
        long batchSize = words.number(FdFlag.BATCH_SIZE, 0);
        ExecStyle style = new ExecStyle(
                "[fd error]",
                false,
                true,
                words.text(FdFlag.PATH_SEPARATOR, "/"),
                batchSize == 0 ? Long.MAX_VALUE : batchSize,
                words.isOn(FdFlag.PRINT0));
        List<SearchDirectory> places = new ArrayList<>();
        if (!addPlaces(places)) {
            return FAILED;
        }
        Query query = query(places);
        if (places.isEmpty()) {
            return words.isOn(FdFlag.QUIET) ? FAILED : DONE;
        }
        return words.startsPrograms() ? exec(query, places, style) : print(query, places, style);
    }

    /** Returns whether any path is a directory. */
    private boolean addPlaces(List<SearchDirectory> places) throws IOException {
        boolean bare = words.paths().isEmpty()
                && words.when(
                        FdFlag.STRIP_CWD_PREFIX,
                        "always",
                        "auto",
                        !words.isOn(FdFlag.PRINT0) && !words.startsPrograms());
        boolean any = false;
        for (String typed : words.paths().isEmpty() ? List.of(".") : words.paths()) {
            Path directory = invocation.absolute(Names.path(typed));
            if (!Files.isDirectory(directory)) {
                complain("the search path '" + typed + "' is not a directory", invocation);
                continue;
            }
            any = true;
            if (!FdSelection.holdsAny(directory, words.values(FdFlag.IGNORE_CONTAIN))) {
                places.add(SearchDirectory.of(typed, words.isOn(FdFlag.ABSOLUTE_PATH), bare, invocation));
            }
        }
        return any;
    }

    // Classes and not lambdas, which take longer to link than a small search takes to run.
    private Query query(List<SearchDirectory> places) throws IOException {
        boolean showsErrors = words.isOn(FdFlag.SHOW_ERRORS);
        Consumer<String> warnings = new Consumer<>() {
            @Override
            public synchronized void accept(String warning) {
                if (showsErrors || words.isOn(FdFlag.IGNORE_FILE)) {
                    complain(warning, invocation);
                }
            }
        };
        return FdSelection.query(words, places, invocation, warnings)
                .onError(new Consumer<>() {
                    @Override
                    public void accept(EntryError error) {
                        if (showsErrors) {
                            complain(Names.text(error.path()) + ": " + error.message(), invocation);
                        }
                    }
                })
                .onProgress(new Consumer<>() {
                    @Override
                    public void accept(Summary soFar) {
                        out.flush();
                    }
                });
    }

    private int print(Query query, List<SearchDirectory> places, ExecStyle style) {
        FdPrinter printer = new FdPrinter(words, places, style, out, invocation);
        long most = words.maxResults();
        try (Stream<Entry> entries = query.entries()) {
            Iterator<Entry> each = entries.iterator();
            if (words.isOn(FdFlag.QUIET)) {
                return each.hasNext() ? DONE : FAILED;
            }
            for (long count = 0; count < most && each.hasNext(); count++) {
                printer.print(each.next());
            }
            return DONE;
        }
    }

    private int exec(Query query, List<SearchDirectory> places, ExecStyle style) throws IOException {
        List<List<String>> commands = new ArrayList<>();
        for (FlagUse use : words.all(FdFlag.EXEC, FdFlag.EXEC_BATCH)) {
            commands.add(use.command());
        }
        if (commands.isEmpty()) {
            String colour = Platform.IS_MACOS ? "-G" : "--color=always";
            commands.add(out.isColoured() ? List.of("ls", "-lhd", colour) : List.of("ls", "-lhd"));
        }
        try (Exec exec = new Exec(commands, !words.isOn(FdFlag.EXEC), words.threads(), style, invocation);
                Stream<Entry> entries = query.entries()) {
            exec.run(entries.map(entry -> SearchDirectory.pathOf(entry, places)).iterator());
            return exec.anyFailed() ? FAILED : DONE;
        }
    }

    private static void complain(String message, Invocation invocation) {
        say("[fd error]: " + message, invocation);
    }

    private static void say(String line, Invocation invocation) {
        try {
            invocation.err().write(Names.encode(Printable.escape(line, false) + "\n"));
        } catch (IOException nowhereToSay) {
            // The exit status still tells.
        }
    }

    private static String version() {
        String trawl = FdCommand.class.getPackage().getImplementationVersion();
        return "fd " + FD_VERSION + " (Trawl " + Objects.requireNonNullElse(trawl, "unpackaged") + ")\n";
    }

    private static String help() {
        return version() + """
                Find entries with fd's flags and output. Hidden and ignored ones are skipped.

                Usage: fd [OPTIONS] [PATTERN] [PATH...]

                PATTERN is a regex for part of a name. To list all that a PATH holds, give . as the pattern.
                """ + FlagHelp.of(FdFlag.values()) + """

                Examples:
                  trawl fd readme
                  trawl fd -e java Test src
                  trawl fd -e log --changed-before 2weeks -x gzip

                The exit status is 0 whether or not anything is found, 1 for an error and 2 for bad usage.
                """;
    }
}
