package dev.trawl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.cli.resident.ServedCommand;
import dev.trawl.cli.resident.TestInstallation;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs the command for the tests: in this JVM, which is quick, or with {@code -Dtrawl.resident=true} through the native
 * client and a resident process.
 */
public final class Cli {
    private static final boolean RESIDENT = Boolean.getBoolean("trawl.resident");
    private static final Path ELSEWHERE = Path.of("").toAbsolutePath();

    private Cli() {}

    /** The working directory is not the test's, so give absolute paths. */
    public static Shell.Ran run(String... words) {
        return run(ELSEWHERE, new byte[0], StreamInfo.Type.OTHER, words);
    }

    /** With this working directory. */
    public static Shell.Ran in(Path directory, String... words) {
        return run(directory, new byte[0], StreamInfo.Type.OTHER, words);
    }

    /** With these bytes on standard input. */
    public static Shell.Ran reading(byte[] input, String... words) {
        return run(ELSEWHERE, input, StreamInfo.Type.OTHER, words);
    }

    /** As if its streams were a terminal. */
    public static Shell.Ran onTerminal(String... words) {
        return run(ELSEWHERE, new byte[0], StreamInfo.Type.TERMINAL, words);
    }

    private static Shell.Ran run(Path directory, byte[] input, StreamInfo.Type streams, String... words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = run(
                List.of(words),
                new FixedInvocation(
                        directory,
                        System.getenv(),
                        new ByteArrayInputStream(input),
                        out,
                        err,
                        StreamInfo.of(streams),
                        new Cancellation(),
                        null));
        return new Shell.Ran(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** For any caller whose input is at hand, and whose output can wait until the end. Returns the exit status. */
    public static int run(List<String> words, Invocation invocation) {
        try {
            return RESIDENT ? ServedCommand.run(words, invocation) : CommandLine.run(words, invocation);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A bash script in which {@code trawl} is a real process. {@code "${TRAWL[@]}"} is always a JVM of its own. */
    public static Shell.Ran script(Path directory, String script) {
        Map<String, String> environment = new HashMap<>(
                Map.of("CLASSPATH", System.getProperty("java.class.path"), "JDK", System.getProperty("java.home")));
        if (RESIDENT) {
            environment.putAll(TestInstallation.shared().environment());
            environment.put("CLIENT", TestInstallation.shared().client().toString());
        }
        return Shell.run(directory, environment, """
                exec </dev/null
                TRAWL=("$JDK/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED
                    dev.trawl.cli.Main)
                trawl() { %s "$@"; }
                """.formatted(RESIDENT ? "\"$CLIENT\"" : "\"${TRAWL[@]}\"") + script);
    }
}
