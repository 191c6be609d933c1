package dev.trawl.cli.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.CommandLine;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Runs an invocation's command as a real process, through the native client and a resident process. One that the server
 * should take must be served, and must give what it gives in this JVM.
 */
public final class ServedCommand {
    private static final Pattern MAY_DIFFER =
            Pattern.compile("\"(bytes_read|bytes_searched)\": ?\\d+|\\d+ bytes searched"
                    + "|\"elapsed(_total)?\":\\{[^}]*}|\\d+\\.\\d{6} seconds");
    private static final Pattern DEPENDS_ON_TIMING = Pattern.compile("--(timeout|no-sort)(=.*)?");

    private ServedCommand() {}

    /** Returns the exit status. The invocation's streams stand for files, pipes and terminals of their types. */
    public static int run(List<String> words, Invocation caller) throws IOException {
        byte[] input = caller.in().readAllBytes();
        boolean servable = !CommandLine.needsOwnProcess(words, caller)
                && !ProcessBoundPaths.areNamedBy(caller, words)
                && !ResidentCommand.isNamedBy(words);
        Path scratch = TestInstallation.shared().newFolder();
        Shell.Ran ran = asProcess(words, caller, input, scratch);
        if (servable) {
            assertThat(Files.readString(scratch.resolve("after")))
                    .as("the count of commands served, after %s", words)
                    .startsWith("Running")
                    .isNotEqualTo(Files.readString(scratch.resolve("before")));
            if (words.stream().noneMatch(DEPENDS_ON_TIMING.asMatchPredicate())) {
                Shell.Ran here = inThisJvm(words, caller, input);
                assertThat(comparable(ran)).as("%s", words).isEqualTo(comparable(here));
                // A test may compare the bytes read by two commands, which an index would change between them.
                ran = here;
            }
        }
        caller.out().write(ran.out().getBytes(ISO_8859_1));
        caller.err().write(ran.err().getBytes(ISO_8859_1));
        return ran.status();
    }

    private static Map<String, String> environmentOf(Invocation caller) {
        Map<String, String> environment = new HashMap<>(caller.environment());
        environment.putAll(TestInstallation.shared().environment());
        return environment;
    }

    private static Shell.Ran comparable(Shell.Ran ran) {
        return new Shell.Ran(ran.status(), MAY_DIFFER.matcher(ran.out()).replaceAll(""), ran.err());
    }

    /** The output has a character for each byte. */
    private static Shell.Ran inThisJvm(List<String> words, Invocation caller, byte[] input) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = CommandLine.run(words, new Redirected(caller, new ByteArrayInputStream(input), out, err));
        return new Shell.Ran(status, out.toString(ISO_8859_1), err.toString(ISO_8859_1));
    }

    /** The output has a character for each byte. */
    private static Shell.Ran asProcess(List<String> words, Invocation caller, byte[] input, Path scratch)
            throws IOException {
        TestInstallation installation = TestInstallation.shared();
        StringJoiner command = new StringJoiner(" ", "cd " + quoted(Names.text(caller.workingDirectory())), "");
        command.add(" && exec env -i");
        environmentOf(caller).forEach((name, value) -> command.add(quoted(name + "=" + value)));
        command.add(quoted(installation.client().toString()));
        words.forEach(word -> command.add(quoted(word)));

        Files.write(scratch.resolve("in"), input);
        Files.writeString(scratch.resolve("command"), command.toString());
        Shell.Ran ran = Shell.run(scratch, installation.environment(), """
                count() { local lines; mapfile lines < <(%s resident status); echo "${lines[@]:0:2}" >$1; }
                set -o pipefail; export SHELL=bash
                count before; %s; status=$?; count after; exit $status
                """.formatted(
                        quoted(installation.client().toString()), redirected(caller, input.length > 0)));
        assertThat(ran.out() + ran.err()).isEmpty();
        return new Shell.Ran(
                ran.status(),
                Files.readString(scratch.resolve("out"), ISO_8859_1),
                Files.readString(scratch.resolve("err"), ISO_8859_1));
    }

    private static String redirected(Invocation caller, boolean hasInput) {
        String command = switch (caller.stream(0).type()) {
            case FILE -> "bash command <in";
            case PIPE -> "bash command < <(cat in)";
            default -> hasInput ? "bash command <in" : "bash command </dev/null";
        };
        if (!caller.stream(1).isTerminal()) {
            return command + " 2>err " + (caller.stream(1).type() == StreamInfo.Type.PIPE ? "| cat >out" : ">out");
        }
        // A terminal for each stream keeps the two apart, and neither turns LF into CRLF.
        return "script -qec \"stty -opost; script -qec 'stty -opost; " + command
                + " 2>&3' /dev/null 3>&2 </dev/null >out\" /dev/null </dev/null >err";
    }

    private static String quoted(String text) {
        return "$'" + HexFormat.of().withPrefix("\\x").formatHex(Names.encode(text)) + "'";
    }

    private record Redirected(Invocation caller, InputStream in, OutputStream out, OutputStream err)
            implements Invocation {
        @Override
        public Path workingDirectory() throws IOException {
            return caller.workingDirectory();
        }

        @Override
        public Map<String, String> environment() {
            return environmentOf(caller);
        }

        @Override
        public StreamInfo stream(int descriptor) {
            return caller.stream(descriptor);
        }

        @Override
        public Cancellation cancellation() {
            return caller.cancellation();
        }
    }
}
