package dev.trawl.internal.host;

import dev.trawl.internal.name.Names;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The invocation of this process. It reads each fact only when asked, since a short command pays for all it reads. */
final class ProcessInvocation implements Invocation {
    static final Invocation INSTANCE = new ProcessInvocation();

    private final InputStream in = new StandardStreams.In(FileDescriptor.in);
    private final OutputStream out = new StandardStreams.Out(FileDescriptor.out);
    private final OutputStream err = new StandardStreams.Out(FileDescriptor.err);
    private final Cancellation cancellation = new Cancellation();

    private volatile @Nullable Map<String, String> environment;

    @Override
    public Path workingDirectory() throws IOException {
        // A JVM cannot start in a deleted directory, so the launcher moves elsewhere and says so.
        if ("deleted".equals(System.getProperty("trawl.workingDirectory"))) {
            throw new FileSystemException(
                    ".", null, "the working directory has been deleted; change to one that exists");
        }
        if (!Names.isExact(System.getProperty("user.dir", ""))) {
            try {
                return Files.readSymbolicLink(Path.of("/proc/self/cwd"));
            } catch (IOException noProc) {
                // The JVM's own spelling is all that there is.
            }
        }
        return Path.of("").toAbsolutePath();
    }

    @Override
    public Map<String, String> environment() {
        Map<String, String> known = environment;
        if (known == null) {
            known = asTheCallerHadIt(exactVariables());
            environment = known;
        }
        return known;
    }

    private static Map<String, String> exactVariables() {
        Map<String, String> decoded = System.getenv();
        boolean exact = true;
        for (Map.Entry<String, String> variable : decoded.entrySet()) {
            exact &= Names.isExact(variable.getKey()) && Names.isExact(variable.getValue());
        }
        if (exact) {
            return decoded;
        }
        try {
            Map<String, String> variables = new HashMap<>();
            for (String variable : Names.decode(Files.readAllBytes(Path.of("/proc/self/environ")))
                    .split("\0", -1)) {
                int equals = variable.indexOf('=');
                if (equals > 0) {
                    variables.putIfAbsent(variable.substring(0, equals), variable.substring(equals + 1));
                }
            }
            return variables;
        } catch (IOException noProc) {
            return decoded;
        }
    }

    /** Undoes what the launcher changed for the JVM's sake. It leaves {@code NAME=VALUE}, or {@code NAME} if unset. */
    private static Map<String, String> asTheCallerHadIt(Map<String, String> launched) {
        // Windows finds a variable by its name in any case.
        Map<String, String> variables =
                File.separatorChar == '/' ? new HashMap<>() : new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        variables.putAll(launched);
        for (Map.Entry<String, String> variable : launched.entrySet()) {
            if (variable.getKey().startsWith("TRAWL_CALLER_")) {
                variables.remove(variable.getKey());
                String saved = variable.getValue();
                int equals = saved.indexOf('=');
                if (equals < 0) {
                    variables.remove(saved);
                } else {
                    variables.put(saved.substring(0, equals), saved.substring(equals + 1));
                }
            }
        }
        return Collections.unmodifiableMap(variables);
    }

    @Override
    public InputStream in() {
        return in;
    }

    @Override
    public OutputStream out() {
        return out;
    }

    @Override
    public OutputStream err() {
        return err;
    }

    @Override
    public StreamInfo stream(int descriptor) {
        if (File.separatorChar == '\\') {
            StreamInfo known = WindowsStreams.of(descriptor);
            return known != null ? known : withoutProc(descriptor);
        }
        Path link = Path.of("/proc/self/fd/" + descriptor);
        try {
            String target = Files.readSymbolicLink(link).toString();
            if (target.startsWith("/dev/pts/") || target.startsWith("/dev/tty") || target.equals("/dev/console")) {
                return StreamInfo.of(StreamInfo.Type.TERMINAL);
            } else if (target.startsWith("pipe:")) {
                return StreamInfo.of(StreamInfo.Type.PIPE);
            } else if (target.startsWith("socket:")) {
                return StreamInfo.of(StreamInfo.Type.SOCKET);
            }
            return target.equals("/dev/null") ? StreamInfo.of(StreamInfo.Type.OTHER) : ofFile(link);
        } catch (IOException noProc) {
            return withoutProc(descriptor);
        }
    }

    @Override
    public @Nullable String outputName() {
        try {
            Path file = File.separatorChar == '/'
                    ? Files.readSymbolicLink(Path.of("/proc/self/fd/1"))
                    : stream(1).path();
            Path name = file == null ? null : file.getFileName();
            return name == null ? null : Names.text(name);
        } catch (IOException noProc) {
            return null;
        }
    }

    private static StreamInfo ofFile(Path path) throws IOException {
        Map<String, Object> stat = Files.readAttributes(path, "unix:mode,dev,ino");
        return switch ((Integer) stat.getOrDefault("mode", 0) & 0170000) {
            case 0100000 ->
                new StreamInfo(
                        StreamInfo.Type.FILE, (Long) stat.getOrDefault("dev", 0L), (Long) stat.getOrDefault("ino", 0L));
            case 0010000 -> StreamInfo.of(StreamInfo.Type.PIPE);
            case 0140000 -> StreamInfo.of(StreamInfo.Type.SOCKET);
            default -> StreamInfo.of(StreamInfo.Type.OTHER);
        };
    }

    @SuppressWarnings("SystemConsoleNull") // It is null again without a terminal since JDK 25.
    private static StreamInfo withoutProc(int descriptor) {
        // The JDK can only tell whether standard input and output are both terminals.
        if (System.console() != null) {
            return StreamInfo.of(StreamInfo.Type.TERMINAL);
        }
        try {
            return ofFile(Path.of("/dev/fd/" + descriptor));
        } catch (IOException | UnsupportedOperationException unknown) {
            return StreamInfo.of(StreamInfo.Type.OTHER);
        }
    }

    @Override
    public Cancellation cancellation() {
        return cancellation;
    }
}
