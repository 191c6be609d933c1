package dev.trawl.cli.terminal;

import dev.trawl.internal.os.Platform;
import dev.trawl.internal.spi.Names;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The three standard streams of one run. */
public final class Terminal {
    private static final long NANOS_BEFORE_PROGRESS = 1_000_000_000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final InputStream in;
    private final OutputStream stdout;
    private final OutputStream stderr;
    private final boolean outIsTerminal;
    private final boolean errIsTerminal;
    private final long start = System.nanoTime();
    private Output out;
    private boolean showsProgress;
    private boolean midLine;

    public Terminal(InputStream in, OutputStream out, OutputStream err, boolean outIsTerminal, boolean errIsTerminal) {
        this.in = in;
        this.outIsTerminal = outIsTerminal;
        this.errIsTerminal = errIsTerminal;
        stdout = outIsTerminal ? new SharedScreen(out) : out;
        stderr = err;
        this.out = new Output(stdout, outIsTerminal, false);
    }

    public static Terminal ofProcess() {
        return new Terminal(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                isTerminal(1),
                isTerminal(2));
    }

    @SuppressWarnings("SystemConsoleNull") // It is null again without a terminal since JDK 25.
    private static boolean isTerminal(int descriptor) {
        if (Platform.IS_LINUX) {
            String device = target(descriptor);
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
        }
        // The JDK can only tell whether standard input and output are both terminals.
        Console console = System.console();
        return console != null && console.isTerminal();
    }

    /** What a descriptor is open on, such as {@code /dev/pts/0} or {@code pipe:[7]}; empty where that is not known. */
    public static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException unknown) {
            return "";
        }
    }

    /** Takes {@code always}, {@code never} or {@code auto}, before anything is written. */
    public void useColour(String when) {
        boolean auto = when.equals("auto") && outIsTerminal && wantsColour();
        if (auto || when.equals("always")) {
            out = new Output(stdout, outIsTerminal, true);
        }
    }

    private static boolean wantsColour() {
        String noColour = System.getenv("NO_COLOR");
        return (noColour == null || noColour.isEmpty()) && !"dumb".equals(System.getenv("TERM"));
    }

    public InputStream in() {
        return in;
    }

    /** Whether a person at a terminal has piped something in. Scripts often leave a pipe there that means nothing. */
    public boolean hasPipedInput() {
        return errIsTerminal && target(0).startsWith("pipe:");
    }

    public Output out() {
        return out;
    }

    /** Whether standard output is a terminal. */
    public boolean isTerminal() {
        return outIsTerminal;
    }

    /** Writes one line to standard error, after what was written to standard output. */
    public void note(String message) {
        out.flush();
        endProgress();
        aside(message);
    }

    /** As {@link #note}, but it leaves standard output alone, so any thread may call it. */
    public void aside(String message) {
        error("trawl: " + Output.escape(message, false) + "\n");
    }

    /** Shows how far the work has come, on a terminal and once it has run for a second. */
    public void progress(String status) {
        if (errIsTerminal && !midLine && System.nanoTime() - start >= NANOS_BEFORE_PROGRESS) {
            // With wrapping off, a status wider than the screen still takes one line.
            error(CLEAR_LINE + "\033[?7l" + Output.escape(status, false) + "\033[?7h");
            showsProgress = true;
        }
    }

    public void endProgress() {
        if (showsProgress) {
            showsProgress = false;
            error(CLEAR_LINE);
        }
    }

    private void error(String text) {
        try {
            stderr.write(Names.encode(text));
        } catch (IOException nowhereToSay) {
            // The exit status still tells.
        }
    }

    /** Standard output on a terminal, where it must not run into the progress line. */
    private final class SharedScreen extends OutputStream {
        private final OutputStream screen;

        SharedScreen(OutputStream screen) {
            this.screen = screen;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            endProgress();
            screen.write(bytes, from, length);
            midLine = bytes[from + length - 1] != '\n';
        }
    }
}
