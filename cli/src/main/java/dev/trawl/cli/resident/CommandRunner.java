package dev.trawl.cli.resident;

import dev.trawl.internal.host.Invocation;
import java.util.List;

/** The program that the resident process runs for its clients, on many threads at once. */
public interface CommandRunner {
    /** Runs one command line, and returns its exit status. */
    int run(List<String> words, Invocation invocation);

    /** Whether the command changes a file or starts a program, which the resident process never does. */
    boolean needsOwnProcess(List<String> words, Invocation invocation);
}
