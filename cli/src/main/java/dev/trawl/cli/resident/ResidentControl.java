package dev.trawl.cli.resident;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.json.JsonMapper;

/** Starts and stops the resident process from outside it. Only the client knows where its socket is, so this asks. */
final class ResidentControl {
    private static final Duration STEP = Duration.ofMillis(20);
    private static final Duration TIME_TO_START = Duration.ofSeconds(60);
    private static final Duration TIME_TO_END = Duration.ofSeconds(4);
    private static final Pattern SERVER_LINE = Pattern.compile("(?:/launch\\.sh .* resident|\\.ResidentMain) (/.*)");

    private final Invocation caller;
    private final Optional<Path> client;

    ResidentControl(Invocation caller) throws IOException {
        this.caller = caller;
        Optional<InstalledFiles> installation = InstalledFiles.ofThisProcess();
        client = installation.isEmpty() ? Optional.empty() : installation.get().client();
    }

    /** Returns the server's process id once it takes connections. */
    long start() throws IOException {
        if (client.isEmpty()) {
            throw new IOException("this trawl has no native client; install a C compiler, and run ./install");
        }
        long deadline = System.nanoTime() + TIME_TO_START.toNanos();
        // A server that was on its way out still held the lock at the first try.
        for (int attempt = 0; attempt < 3; attempt++) {
            Path socket = Names.path(ask("--resident-socket", "--start"));
            do {
                pause();
                Optional<ProcessHandle> server = serverOf(socket);
                if (server.isPresent() && accepts(socket)) {
                    return server.get().pid();
                }
            } while (serverOf(socket).isPresent() && System.nanoTime() < deadline);
        }
        throw new IOException("the resident process did not start; check TRAWL_JAVA_OPTIONS, or set TRAWL_RESIDENT=0");
    }

    /** The server's own account of itself. */
    Object status() {
        try {
            return JsonMapper.shared().readValue(ask("resident", "status", "--json"), Map.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends each of this installation's servers in the runtime directory, and returns whether there was one. */
    boolean stop() throws IOException {
        Path own;
        try {
            own = Names.path(ask("--resident-socket"));
        } catch (IOException noneCanRun) {
            return false;
        }
        Path directory = Objects.requireNonNull(own.getParent());
        String installation = own.getFileName().toString().split("-", 2)[0] + "-";
        // Not by their lock files, since a client takes those from a server that hangs.
        Predicate<ProcessHandle> isServer = serverFor(directory.resolve(installation));
        List<ProcessHandle> servers =
                ProcessHandle.allProcesses().filter(isServer).toList();
        servers.forEach(ProcessHandle::destroy);
        if (!awaitEnd(servers, isServer)) {
            servers.forEach(ProcessHandle::destroyForcibly);
            awaitEnd(servers, isServer);
        }
        // One that this process cannot see, as in another namespace, exits when it finds its files gone.
        try (DirectoryStream<Path> locks =
                Files.newDirectoryStream(directory, installation + "*" + SocketFiles.LOCK_SUFFIX)) {
            locks.forEach(lock -> SocketFiles.remove(SocketFiles.socketOf(lock)));
        } catch (NoSuchFileException allGone) {
            // The last server to end removes the directory.
        }
        return !servers.isEmpty();
    }

    private static boolean awaitEnd(List<ProcessHandle> servers, Predicate<ProcessHandle> isServer) {
        long deadline = System.nanoTime() + TIME_TO_END.toNanos();
        Predicate<ProcessHandle> remains = isServer.or(ResidentControl::hasLiveThreads);
        while (servers.stream().anyMatch(remains) && System.nanoTime() < deadline) {
            pause();
        }
        return servers.stream().noneMatch(remains);
    }

    /** On Linux a process loses its command line before its last thread ends, and then is "alive" until it is reaped. */
    private static boolean hasLiveThreads(ProcessHandle process) {
        try {
            String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
            return process.isAlive() && !(status.contains("State:\tZ") && status.contains("Threads:\t1\n"));
        } catch (IOException goneOrNotLinux) {
            return false;
        }
    }

    private static Optional<ProcessHandle> serverOf(Path socket) {
        try {
            long pid =
                    Long.parseLong(Files.readString(SocketFiles.lockOf(socket)).strip());
            return ProcessHandle.of(pid).filter(serverFor(socket));
        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }

    /**
     * Tells a server whose socket's path starts so, or the launcher that is about to become one, by its command line. A
     * process that has ended has none.
     */
    private static Predicate<ProcessHandle> serverFor(Path start) {
        return process -> {
            Matcher line = SERVER_LINE.matcher(process.info().commandLine().orElse(""));
            return line.find() && Names.text(Names.path(line.group(1))).startsWith(Names.text(start));
        };
    }

    private static boolean accepts(Path socket) {
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    /** What the client prints. If it fails, that is the reason. */
    private String ask(String... words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        client.orElseThrow(() -> new IOException("no client")).toString())
                .redirectErrorStream(true);
        builder.command().addAll(List.of(words));
        builder.environment().clear();
        builder.environment().putAll(caller.environment());
        Process process = builder.start();
        try (InputStream printed = process.getInputStream()) {
            String text = Names.decode(printed.readAllBytes());
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(text);
            }
            return text;
        }
    }

    private static void pause() {
        LockSupport.parkNanos(STEP.toNanos());
    }
}
