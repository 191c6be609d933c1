package dev.trawl.cli.terminal;

import dev.trawl.internal.name.IoFailures;
import java.io.IOException;

/** Output could not be written, so the run is over. */
public final class WriteFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean closedPipe;

    public WriteFailure(IOException cause) {
        super(cause.getMessage(), cause);
        closedPipe = IoFailures.isClosedPipe(cause);
    }

    /** Whether the reader has left, which is the only failure that ends a run quietly. */
    public boolean isClosedPipe() {
        return closedPipe;
    }
}
