package dev.trawl.cli.terminal;

import java.io.IOException;

/** Output could not be written, so the run is over. */
public final class WriteFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public WriteFailure(IOException cause) {
        super(cause.getMessage(), cause);
    }
}
