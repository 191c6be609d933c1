package dev.trawl.cli.rg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.cli.Cli;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.testkit.Peer;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One command line in one folder, which can be given to Trawl or to the real ripgrep.
 *
 * @param input the file on standard input, or null for none
 */
record RgCall(
        Path directory,
        Map<String, String> environment,
        @Nullable Path input,
        List<String> words) {
    private static final Pattern TIMES =
            Pattern.compile("\"(elapsed|elapsed_total)\":\\{[^}]*}|\\d+\\.\\d{6} seconds (spent searching|total)");

    /** With a home of its own, so that no one's git settings count. */
    static RgCall in(Path directory, String... words) {
        return new RgCall(
                directory,
                Map.of("HOME", directory.resolveSibling("home").toString(), "PATH", System.getenv("PATH")),
                null,
                List.of(words));
    }

    static void requireRipgrep15() {
        Peer.RIPGREP.require();
    }

    RgCall with(List<String> others) {
        return new RgCall(directory, environment, input, others);
    }

    RgCall with(String variable, String value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(variable, value);
        return new RgCall(directory, more, input, words);
    }

    RgCall reading(Path file) {
        return new RgCall(directory, environment, file, words);
    }

    /** Standard output has a character for each byte, and no times. */
    Shell.Ran trawl() throws IOException {
        return trawl(StreamInfo.Type.PIPE);
    }

    Shell.Ran trawl(StreamInfo.Type output) throws IOException {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Cli.run(Stream.concat(Stream.of("rg"), words.stream()).toList(), invocation(out, output, err));
        return ran(status, out.toByteArray(), err.toString(UTF_8));
    }

    Invocation invocation(OutputStream out, StreamInfo.Type output, OutputStream err) throws IOException {
        InputStream in = new ByteArrayInputStream(input == null ? new byte[0] : Files.readAllBytes(input));
        var types = List.of(input == null ? StreamInfo.Type.OTHER : StreamInfo.Type.FILE, output, StreamInfo.Type.PIPE);
        return new RgCaller(directory, environment, in, out, err, types, new Cancellation());
    }

    /** As {@link #trawl()}. Files come in Trawl's order, unless the words ask for another. */
    Shell.Ran ripgrep() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("rg", "--sort=path"));
        command.addAll(words);
        Path err = directory.resolveSibling("ripgrep.err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectInput(input == null ? new File("/dev/null") : input.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        try (InputStream printed = process.getInputStream()) {
            byte[] out = printed.readAllBytes();
            return ran(process.waitFor(), out, new String(Files.readAllBytes(err), UTF_8));
        }
    }

    private static Shell.Ran ran(int status, byte[] out, String err) {
        return new Shell.Ran(status, TIMES.matcher(new String(out, ISO_8859_1)).replaceAll("TIME"), err);
    }

    private record RgCaller(
            Path workingDirectory,
            Map<String, String> environment,
            InputStream in,
            OutputStream out,
            OutputStream err,
            List<StreamInfo.Type> types,
            Cancellation cancellation)
            implements Invocation {
        @Override
        public StreamInfo stream(int descriptor) {
            return StreamInfo.of(types.get(descriptor));
        }
    }
}
