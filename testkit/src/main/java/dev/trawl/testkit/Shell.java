package dev.trawl.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.condition.OS;

/** Runs bash scripts, as a user who is subject to file permissions even when the tests run as root. */
public final class Shell {
    private static final List<String> WITHOUT_OVERRIDES =
            List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all");

    private Shell() {}

    /** What a script did. Output that is not UTF-8 can be piped through {@code od} or {@code cat -v}. */
    public record Ran(int status, String out, String err) {
        public List<String> lines() {
            return out.lines().toList();
        }
    }

    /** The lines that a script prints; it must succeed. */
    public static List<String> lines(Path directory, String script) {
        Ran ran = run(directory, script);
        if (ran.status() != 0) {
            throw new AssertionError(script + " exited with " + ran.status() + ": " + ran.err());
        }
        return ran.lines();
    }

    /** Whether a probe such as {@code "command -v rg"} succeeds. In CI, where all is installed, it must. */
    public static boolean has(String probe) {
        boolean found = run(Path.of("."), probe).status() == 0;
        if (!found && System.getenv("CI") != null) {
            throw new AssertionError(".ci/run must install what this needs: " + probe);
        }
        return found;
    }

    /** Skips the test, and says why, unless the probe succeeds. In CI it fails instead. */
    public static void require(String probe) {
        Assumptions.assumeTrue(has(probe), "needs: " + probe);
    }

    public static Ran run(Path directory, String script) {
        return run(directory, Map.of(), script);
    }

    public static Ran run(Path directory, Map<String, String> environment, String script) {
        Assumptions.assumeFalse(OS.WINDOWS.isCurrentOs(), "needs a POSIX shell");
        List<String> command = new ArrayList<>(Unprivileged.isRoot() ? WITHOUT_OVERRIDES : List.of());
        command.addAll(List.of("bash", "-c", script));
        try {
            Path out = Files.createTempFile("trawl-test-", ".out");
            Path err = Files.createTempFile("trawl-test-", ".err");
            try {
                ProcessBuilder builder = new ProcessBuilder(command)
                        .directory(directory.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile());
                builder.environment().putAll(environment);
                return new Ran(await(builder.start(), script), text(out), text(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int await(Process process, String script) throws IOException {
        process.getOutputStream().close();
        try {
            if (process.waitFor(10, TimeUnit.MINUTES)) {
                return process.exitValue();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError("did not finish: " + script);
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
