package dev.trawl.cli;

import dev.trawl.cli.resident.CommandRunner;
import dev.trawl.cli.resident.ResidentServer;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The entry point of the resident process. Its one argument is the path of the socket. */
public final class ResidentMain {
    private ResidentMain() {}

    public static void main(String[] args) throws IOException {
        HeapTrimmer.start();
        ResidentServer.run(Path.of(args[0]), Invocation.ofProcess(), new CommandRunner() {
            @Override
            public int run(List<String> words, Invocation invocation) {
                return CommandLine.run(words, invocation);
            }

            @Override
            public boolean needsOwnProcess(List<String> words, Invocation invocation) {
                return CommandLine.needsOwnProcess(words, invocation);
            }
        });
        // A thread that is stuck on a dead disk must not keep the process.
        Runtime.getRuntime().halt(0);
    }
}
