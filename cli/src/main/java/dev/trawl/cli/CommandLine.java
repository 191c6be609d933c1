package dev.trawl.cli;

import dev.trawl.agent.internal.command.Installation;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.JsonSink;
import dev.trawl.cli.command.Parser;
import dev.trawl.cli.command.TextSink;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.cli.terminal.WriteFailure;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.ArchiveNames;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs command lines, for this process or for the clients of a resident one. Any number may run at once. */
public final class CommandLine {
    /** As a shell reports a command that Ctrl-C ended. */
    private static final int CANCELLED = 130;

    private CommandLine() {}

    /** Runs the words after {@code trawl}, and returns the exit status. */
    public static int run(List<String> words, Invocation invocation) {
        Terminal terminal = new Terminal(invocation);
        try {
            int status = runOrExplain(words, invocation, terminal);
            terminal.out().flush();
            return status;
        } catch (CancellationException nobodyWaits) {
            return CANCELLED;
        } catch (WriteFailure failure) {
            // The reader has all that it wants, as head does.
            if (failure.isClosedPipe()) {
                return Command.DONE;
            }
            terminal.note("cannot write the output: " + failure.getMessage());
            return Command.FAILED;
        } finally {
            terminal.endProgress();
        }
    }

    /** Whether the words change a file or start a program, so that a resident process must not run them. */
    public static boolean needsOwnProcess(List<String> words, Invocation invocation) {
        try {
            Command command = Commands.TABLE.named(words.isEmpty() ? "" : words.getFirst());
            Command.Dialect dialect = command.dialect();
            return dialect != null
                    ? dialect.needsOwnProcess().test(rest(words), invocation)
                    : command.needsOwnProcess(Parser.parse(words.getFirst(), command, rest(words), invocation));
        } catch (IllegalArgumentException onlyPrintsThatOrHelp) {
            return false;
        }
    }

    private static List<String> rest(List<String> words) {
        return words.subList(1, words.size());
    }

    private static int runOrExplain(List<String> words, Invocation invocation, Terminal terminal) {
        String name = words.isEmpty() ? "--help" : words.getFirst();
        boolean json = Parser.mentionsJson(words);
        try {
            if (name.equals("-v") || name.equals("--version")) {
                terminal.out().println("trawl " + Installation.version());
                return Command.DONE;
            } else if (name.equals("-h") || name.equals("--help") || name.equals("help")) {
                if (words.size() > 1 && Commands.TABLE.named(words.get(1)).dialect() != null) {
                    return runOrExplain(List.of(words.get(1), "--help"), invocation, terminal);
                }
                terminal.out().print(words.size() > 1 ? Help.of(words.get(1)) : Help.overview());
                return Command.DONE;
            }
            Command command = Commands.TABLE.named(name);
            Command.Dialect dialect = command.dialect();
            if (dialect != null) {
                json = false;
                return dialect.run().applyAsInt(rest(words), invocation);
            }
            json |= command.is(Command.Trait.ALWAYS_JSON);
            Request request = Parser.parse(name, command, rest(words), invocation);
            json = command.printsJson(request);
            if (request.get(Command.HELP)) {
                terminal.out().print(Help.of(name));
                return Command.DONE;
            }
            terminal.useColour(request.get(Command.COLOR));
            return command.run(request, invocation, terminal);
        } catch (TextSink.Raised printed) {
            return Command.INCOMPLETE;
        } catch (WriteFailure | CancellationException endOfRun) {
            throw endOfRun;
        } catch (IOException | RuntimeException | Error failure) {
            if (json) {
                JsonSink.fail(failure, invocation, terminal);
            } else {
                terminal.note(explain(failure instanceof UncheckedIOException ? failure.getCause() : failure));
            }
            return Command.FAILED;
        }
    }

    /** Words a failure as one line that names the cause and the way out. */
    private static String explain(@Nullable Throwable failure) {
        if (failure instanceof FileSystemException named && named.getFile() != null) {
            return "'" + named.getFile() + "': " + IoFailures.reason(named) + wayOut(named);
        } else if (failure instanceof IOException other) {
            return IoFailures.reason(other);
        } else if (failure instanceof IllegalArgumentException || failure instanceof UnsupportedOperationException) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory; narrow the search, or allow more with TRAWL_JAVA_OPTIONS=-Xmx4g";
        }
        String where =
                failure == null || failure.getStackTrace().length == 0 ? "" : " in " + failure.getStackTrace()[0];
        return "internal error, please report it: " + failure + where;
    }

    private static String wayOut(FileSystemException failure) {
        if (failure.getReason() == null && failure instanceof NoSuchFileException) {
            return "; give a path that exists, such as . or ~/src";
        } else if (failure instanceof NotDirectoryException
                && ArchiveNames.isArchive(Names.encode(String.valueOf(failure.getFile())))) {
            return "; to read inside an archive, give '" + failure.getFile() + "!'";
        }
        return failure instanceof NotDirectoryException ? "; give a directory, such as . or ~/src" : "";
    }
}
