package dev.trawl.cli.rg;

import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.terminal.Output;
import dev.trawl.cli.terminal.WriteFailure;
import dev.trawl.grep.RegexException;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.IoFailures;
import dev.trawl.internal.name.Names;
import dev.trawl.internal.search.MatchLimitException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** {@code trawl rg}: runs one of ripgrep's command lines. Any number may run at once. */
public final class RgCommand {
    private static final int FOUND = 0;
    private static final int NOT_FOUND = 1;
    private static final int FAILED = 2;

    private RgCommand() {}

    /** Runs the words that follow {@code rg}, and returns the exit status. Every failure is reported, not thrown. */
    public static int run(List<String> words, Invocation invocation) {
        Output out = new Output(invocation.out(), false, false);
        try {
            try {
                return run(words, invocation, out);
            } finally {
                out.flush();
            }
        } catch (WriteFailure failure) {
            if (failure.isClosedPipe()) {
                return FOUND; // The reader has all that it wants, as head does.
            }
            RgMessages.say("cannot write the output: " + failure.getMessage(), invocation.err());
        } catch (CancellationException nobodyWaits) {
            return FAILED;
        } catch (IOException | RuntimeException | VirtualMachineError failure) {
            RgMessages.say(explain(failure), invocation.err());
        }
        return FAILED;
    }

    /** Whether the command may start a program, which the resident process never does. */
    public static boolean needsOwnProcess(List<String> words, Invocation invocation) {
        try {
            RgWords given = RgWords.parse(words);
            if (readsConfig(given, invocation)) {
                // Looking into a pipe would use up what the command itself is to read.
                if (!Files.isRegularFile(invocation.absolute(Names.path(ConfigFile.name(invocation))))) {
                    return true;
                }
                given = ConfigFile.before(words, invocation);
            }
            return !SearchFlags.preprocessor(given).isEmpty()
                    || !given.text(RgFlag.HOSTNAME_BIN, "").isEmpty();
        } catch (UsageException failsAnywhere) {
            return false;
        } catch (IOException | InvalidPathException unknown) {
            return true;
        }
    }

    private static boolean readsConfig(RgWords typed, Invocation invocation) {
        return !ConfigFile.name(invocation).isEmpty()
                && !typed.isOn(RgFlag.NO_CONFIG, RgFlag.HELP, RgFlag.VERSION, RgFlag.PCRE2_VERSION);
    }

    private static int run(List<String> typed, Invocation invocation, Output out) throws IOException {
        RgWords words = RgWords.parse(typed);
        if (readsConfig(words, invocation)) {
            try {
                words = ConfigFile.before(typed, invocation);
            } catch (IOException failure) {
                String file = ConfigFile.name(invocation);
                RgMessages.say(
                        "RIPGREP_CONFIG_PATH is left out: " + file + ": " + IoFailures.reason(failure),
                        invocation.err());
            }
        }
        FlagUse about = words.last(RgFlag.HELP, RgFlag.VERSION, RgFlag.PCRE2_VERSION);
        if (about != null) {
            out.print(RgHelp.answer(about));
            return FOUND;
        }
        refuseUnsupported(words);
        RgMessages messages = new RgMessages(words, invocation.err());
        RgRequest request = RgRequest.of(words, invocation, messages);
        RgRun run = new RgRun(request, out, messages);
        boolean found = switch (request.mode()) {
            case TYPE_LIST -> run.listTypes(FileFlags.types(words));
            case FILES -> run.listFiles();
            default -> run.search();
        };
        if (found && (request.quiet() || !messages.errored())) {
            return FOUND;
        }
        return messages.errored() ? FAILED : NOT_FOUND;
    }

    private static void refuseUnsupported(RgWords words) {
        FlagUse use = words.last(RgFlag.DEBUG, RgFlag.TRACE, RgFlag.GENERATE);
        if (use != null) {
            throw new UsageException(use.name() + " is not supported by Trawl; "
                    + (use.flag() == RgFlag.GENERATE
                            ? "use 'trawl completions' or 'trawl manual'"
                            : "--files lists what would be searched"));
        }
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException unchecked
                ? Objects.requireNonNull(unchecked.getCause())
                : failure;
        if (cause instanceof FileSystemException named && named.getFile() != null) {
            return named.getFile() + ": " + IoFailures.reason(named);
        } else if (cause instanceof MatchLimitException) {
            return RgMessages.FAILED_PCRE + cause.getMessage();
        } else if (cause instanceof RegexException) {
            return RgMessages.BAD_REGEX + cause.getMessage();
        } else if (cause instanceof OutOfMemoryError) {
            return "out of memory; allow more with TRAWL_JAVA_OPTIONS=-Xmx4g";
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
