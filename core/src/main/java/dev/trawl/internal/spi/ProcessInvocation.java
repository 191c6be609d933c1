package dev.trawl.internal.spi;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The invocation of this process. It reads each fact only when asked, since a short command pays for all it reads. */
final class ProcessInvocation implements Invocation {
    static final Invocation INSTANCE = new ProcessInvocation();

    private final InputStream in = new FileInputStream(FileDescriptor.in);
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final OutputStream err = new FileOutputStream(FileDescriptor.err);
    private final Cancellation cancellation = new Cancellation();

    @Override
    public Path workingDirectory() {
        return Names.absolute(Path.of(""));
    }

    @Override
    public Map<String, String> environment() {
        return System.getenv();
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
