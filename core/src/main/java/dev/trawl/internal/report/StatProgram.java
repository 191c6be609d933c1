package dev.trawl.internal.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.Programs;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Asks the system's {@code stat} for the space that entries take, which Java alone cannot tell. */
final class StatProgram {
    private static final int BLOCK = 512;

    private StatProgram() {}

    /** The bytes for each absolute path, or -1 where {@code stat} gives none. A link stands for itself. */
    static List<Long> allocated(List<Path> paths, Invocation invocation) {
        try {
            Path program = Programs.find(invocation, "stat");
            if (program == null || !paths.getFirst().getFileSystem().equals(FileSystems.getDefault())) {
                throw new UnsupportedOperationException(
                        "disk usage needs a real file system, and native access or the program stat; ask for lengths instead");
            }
            List<String> arguments =
                    new ArrayList<>(List.of(System.getProperty("os.name").equals("Linux") ? "-c" : "-f", "%b"));
            paths.forEach(path -> arguments.add(Names.text(path)));
            Process process = Programs.builder(invocation, program, arguments)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            List<String> lines;
            try (InputStream out = process.getInputStream()) {
                process.getOutputStream().close();
                lines = new String(out.readAllBytes(), US_ASCII).lines().toList();
            }
            if (lines.size() == paths.size() && lines.stream().allMatch(line -> line.matches("\\d{1,16}"))) {
                return lines.stream().map(line -> BLOCK * Long.parseLong(line)).toList();
            } else if (paths.size() == 1) {
                return List.of(-1L);
            }
            // Some line is missing, and nothing says which.
            List<Long> all = new ArrayList<>(allocated(paths.subList(0, paths.size() / 2), invocation));
            all.addAll(allocated(paths.subList(paths.size() / 2, paths.size()), invocation));
            return all;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
