package dev.trawl.cli.dialect;

/** The command line cannot be run. The message names the cause and the way out. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
