package dev.trawl.cli;

import dev.trawl.internal.host.Invocation;

/** The entry point of {@code trawl}. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        HeapTrimmer.start();
        int status = CommandLine.run(RawArguments.recover(args), Invocation.ofProcess());
        // Everything is flushed and closed by now, and System.exit would first load the logging system.
        Runtime.getRuntime().halt(status);
    }
}
