package dev.trawl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.spi.Cancellation;
import dev.trawl.internal.spi.StreamInfo;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs the command for the tests. */
public final class Cli {
    private static final Path ELSEWHERE = Path.of("").toAbsolutePath();

    private Cli() {}

    /** In this JVM, which is quick. The working directory is not the test's, so give absolute paths. */
    public static Shell.Ran run(String... words) {
        return run(ELSEWHERE, new byte[0], StreamInfo.Type.OTHER, words);
    }

    /** In this JVM, with this working directory. */
    public static Shell.Ran in(Path directory, String... words) {
        return run(directory, new byte[0], StreamInfo.Type.OTHER, words);
    }

    /** In this JVM, with these bytes on standard input. */
    public static Shell.Ran reading(byte[] input, String... words) {
        return run(ELSEWHERE, input, StreamInfo.Type.OTHER, words);
    }

    /** In this JVM, as if its streams were a terminal. */
    public static Shell.Ran onTerminal(String... words) {
        return run(ELSEWHERE, new byte[0], StreamInfo.Type.TERMINAL, words);
    }

    private static Shell.Ran run(Path directory, byte[] input, StreamInfo.Type streams, String... words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = CommandLine.run(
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

    /** A bash script in which {@code trawl} is a real process, and so is {@code "${TRAWL[@]}"}. */
    public static Shell.Ran script(Path directory, String script) {
        return Shell.run(
                directory,
                Map.of("CLASSPATH", System.getProperty("java.class.path"), "JDK", System.getProperty("java.home")),
                """
                TRAWL=("$JDK/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED
                    dev.trawl.cli.Main)
                trawl() { "${TRAWL[@]}" "$@"; }
                """ + script);
    }
}
