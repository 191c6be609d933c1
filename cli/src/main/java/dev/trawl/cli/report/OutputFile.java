package dev.trawl.cli.report;

import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.ResultSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves a report under {@code --output-file}, and says so if that took the place of another file. */
final class OutputFile {
    interface Saving<R> {
        R to(Path file) throws IOException;
    }

    private OutputFile() {}

    static <R> R save(PathValue file, Runner runner, ResultSink sink, Saving<R> saving) throws IOException {
        Path path = runner.path(file);
        // An empty one, as mktemp makes, had nothing to lose.
        boolean replaces = Files.isRegularFile(path) && Files.size(path) > 0;
        R result = saving.to(path);
        if (replaces) {
            sink.note("replaced the existing file '" + file.text() + "'");
        }
        return result;
    }
}
