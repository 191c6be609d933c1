package dev.trawl.cli.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An installation of the real client and launcher, whose jar only points to the classes under test, with a runtime
 * directory of its own. {@code -Dtrawl.cflags} adds flags for the client, such as a sanitizer's.
 */
public final class TestInstallation implements AutoCloseable {
    private static Path compiled;
    private static Path launcher;
    private static TestInstallation shared;

    private final Path top;
    private final Path home;

    /** The name of its folder is as the shell spells it. */
    TestInstallation(String name) {
        try {
            // A socket's path is short, so this is not under the test's own folder.
            top = Files.createTempDirectory("trawl-").toRealPath();
            home = top.resolve("home");
            Files.createDirectories(home.resolve("lib"));
            writeJar(home.resolve("lib/trawl.jar"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Shell.lines(top, """
                set -e; mkdir run path home/bin home/empty; cp '%s' home/bin/trawl; ln -s '%s' home/runtime
                cp -R '%s'/* home; cp '%s'/scripts/bundled/trawl home/bin/script; touch home/trained
                ln -s ../home/bin/trawl path/trawl; mv home %s; ln -s %5$s home
                """.formatted(
                compiled(), System.getProperty("java.home"), launcher(), System.getProperty("trawl.root"), name));
    }

    TestInstallation() {
        this("installed");
    }

    /** One whose server is running, until this JVM exits. */
    public static synchronized TestInstallation shared() {
        if (shared == null) {
            shared = new TestInstallation();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
            shared.start();
        }
        return shared;
    }

    private static synchronized Path compiled() {
        if (compiled == null) {
            Shell.require("command -v cc");
            Path root = Path.of(System.getProperty("trawl.root"));
            Path client = root.resolve("cli/target/test-client");
            Shell.lines(
                    root,
                    ". scripts/steps.sh; compile_client '" + client + "' " + System.getProperty("trawl.cflags", ""));
            compiled = client;
        }
        return compiled;
    }

    /** A folder of the launcher's files, made as the build makes them. */
    public static synchronized Path launcher() {
        if (launcher == null) {
            Path root = Path.of(System.getProperty("trawl.root"));
            Path folder = root.resolve("cli/target/test-launcher");
            Shell.lines(root, "rm -rf cli/target/test-launcher; mkdir -p cli/target/test-launcher/lib");
            try {
                writeJar(folder.resolve("lib/trawl.jar"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Shell.lines(root, """
                    set -e; . scripts/jdk.sh; . scripts/steps.sh
                    JAVA_HOME='%s' add_launcher cli/target/test-launcher; rm -r cli/target/test-launcher/lib
                    """.formatted(System.getProperty("java.home")));
            launcher = folder;
        }
        return launcher;
    }

    private static void writeJar(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .map(entry -> Path.of(entry).toUri().toASCIIString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    public Path client() {
        return home.resolve("bin/trawl");
    }

    /** An empty folder, which goes when the installation does. */
    Path newFolder() throws IOException {
        return Files.createTempDirectory(top, "");
    }

    /** What a process needs to reach this installation's server, and no other. */
    public Map<String, String> environment() {
        // The idle limit ends a server whose tests were killed.
        return Map.of(
                "XDG_RUNTIME_DIR", top.resolve("run").toString(), "TRAWL_RESIDENT", "1", "TRAWL_RESIDENT_IDLE", "300");
    }

    /**
     * A bash script with the client on its path as {@code trawl}, and {@code $INSTALLED} as the installation. The
     * functions {@code pid}, {@code served} and {@code heap} (live bytes) are the server's, {@code holds} is whether it
     * has a file open under a folder, and {@code await} repeats a test until it is true.
     */
    Shell.Ran run(Path directory, String script) {
        Map<String, String> environment = new HashMap<>(environment());
        environment.put("INSTALLED", home.toString());
        environment.put("PATH", top.resolve("path") + ":" + System.getenv("PATH"));
        return Shell.run(directory, environment, """
                exec </dev/null
                field() { trawl resident status --json | tr -d ' \\n' | sed -E "s/.*\\"$1\\":([a-z0-9]*).*/\\1\\\\n/"; }
                pid() { field pid; }
                served() { field served; }
                heap() { "$INSTALLED/runtime/bin/jcmd" $(pid) GC.class_histogram | awk '/^ *[0-9]+:/ && !/Filler/ { n += $3 } END { print n }'; }
                holds() { ls -l /proc/$(pid)/fd 2>/dev/null | grep -qF "$1/"; }
                gone() { ! grep -qs '^State:.[^ZX]' /proc/$1/task/*/status; }
                await() {
                    local end=$((SECONDS + 60))
                    while ((SECONDS < end)); do eval "$1" && return; sleep 0.05; done
                    echo "never: $1" >&2; exit 99
                }
                """ + script);
    }

    /** What a script prints. It must succeed, and write nothing to standard error. */
    List<String> lines(Path directory, String script) {
        Shell.Ran ran = run(directory, script);
        assertThat(ran.err()).as(ran.out()).isEmpty();
        assertThat(ran.status()).as(ran.out()).isZero();
        return ran.lines();
    }

    /** What the client prints when this JVM starts it, with all of this JVM's rights. */
    String runDirectly(Path directory, String... words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(client().toString()).directory(directory.toFile());
        builder.command().addAll(List.of(words));
        builder.environment().putAll(environment());
        builder.redirectInput(new File("/dev/null"));
        try (InputStream printed = builder.redirectErrorStream(true).start().getInputStream()) {
            return new String(printed.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    TestInstallation start() {
        lines(top, "trawl resident start");
        return this;
    }

    @Override
    public void close() {
        run(top, "chmod 700 run/*; [ -z \"$(ls -A run)\" ] || trawl resident stop; rm -rf \"$PWD\"");
    }
}
