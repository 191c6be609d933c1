package dev.trawl.internal.path;

/** Clears away unfinished work if the JVM exits, as it does on Ctrl-C, before this is closed. */
final class ExitHook implements AutoCloseable {
    private final Thread hook;

    ExitHook(Runnable cleanUp) {
        hook = new Thread(cleanUp, "trawl-discard");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // Saving from a shutdown hook is a fair use, and must work.
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running already, or was never added.
        }
    }
}
