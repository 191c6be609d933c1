package dev.trawl.cli.fd;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.cli.Cli;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One command line in one folder, which can be given to Trawl or to the real fd. */
record FdCall(Path directory, Path home, List<String> words) {
    private Map<String, String> environment() {
        return Map.of(
                "HOME",
                home.toString(),
                "PATH",
                System.getenv("PATH"),
                "LS_COLORS",
                "di=34:ln=36:or=36:ex=32:pi=33:*.c=35");
    }

    Invocation invocation(OutputStream out, OutputStream err, @Nullable IndexPool indexes) {
        return new FixedInvocation(
                directory,
                environment(),
                InputStream.nullInputStream(),
                out,
                err,
                StreamInfo.of(StreamInfo.Type.PIPE),
                new Cancellation(),
                indexes);
    }

    Shell.Ran trawl() {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Cli.run(Stream.concat(Stream.of("fd"), words.stream()).toList(), invocation(out, err, null));
        return new Shell.Ran(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Through a shell, which reads the words as UTF-8 in any locale. */
    Shell.Ran fd() throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder("sh").directory(directory.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(environment());
        Process process = builder.start();
        try (OutputStream script = process.getOutputStream()) {
            script.write(("exec fd " + quoted() + " </dev/null\n").getBytes(UTF_8));
        }
        try (InputStream printed = process.getInputStream()) {
            String out = new String(printed.readAllBytes(), UTF_8);
            return new Shell.Ran(process.waitFor(), out, "");
        }
    }

    String quoted() {
        return String.join(
                " ",
                words.stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .toList());
    }
}
