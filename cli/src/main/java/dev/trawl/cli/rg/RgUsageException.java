package dev.trawl.cli.rg;

/** The command line cannot be run. The message names the cause and the way out. */
final class RgUsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RgUsageException(String message) {
        super(message);
    }
}
