package dev.trawl.cli.terminal;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The standard output and standard error of one run, with its colour and progress. */
public final class Terminal {
    private static final long NANOS_BEFORE_PROGRESS = 1_000_000_000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final Invocation invocation;
    private final OutputStream stdout;
    private final boolean outIsTerminal;
    private final long start = System.nanoTime();
    private Output out;
    private boolean showsProgress;
    private boolean midLine;

    public Terminal(Invocation invocation) {
        this.invocation = invocation;
        outIsTerminal = invocation.stream(1).isTerminal();
        stdout = outIsTerminal ? new SharedScreen(invocation.out()) : invocation.out();
        out = new Output(stdout, outIsTerminal, false);
    }

    /** Takes {@code always}, {@code never} or {@code auto}, before anything is written. */
    public void useColour(String when) {
        boolean auto = when.equals("auto") && outIsTerminal && wantsColour();
        if (auto || when.equals("always")) {
            out = new Output(stdout, outIsTerminal, true);
        }
    }

    private boolean wantsColour() {
        return invocation.variable("NO_COLOR").isEmpty()
                && !invocation.variable("TERM").equals("dumb");
    }

    /** The colours of names, or null where there is no colour. */
    public @Nullable LsColors lsColors() {
        return out.isColoured() ? new LsColors(invocation.variable("LS_COLORS")) : null;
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
        if (!midLine
                && System.nanoTime() - start >= NANOS_BEFORE_PROGRESS
                && invocation.stream(2).isTerminal()) {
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
            invocation.err().write(Names.encode(text));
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

        @Override
        public void flush() throws IOException {
            screen.flush();
        }
    }
}
