package dev.trawl.bench;

import dev.trawl.Trawl;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lists {@code *.c} in a tree once for each line that it reads, by the means that the line names, and prints the time
 * and the answer. {@link Java21Suite} runs it from this source, so it uses no other class of the benchmark.
 */
public final class Java21Find {
    private Java21Find() {}

    public static void main(String[] args) throws IOException {
        Path tree = Path.of(args[0]);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request; (request = requests.readLine()) != null; ) {
            long start = System.nanoTime();
            List<Path> paths =
                    request.equals("library") ? Trawl.find(tree, "*.c").hidden().list() : filesWalk(tree);
            double millis = (System.nanoTime() - start) / 1e6;
            System.out.println(millis + " " + paths.size() + " paths, hash "
                    + Integer.toHexString(Set.copyOf(paths).hashCode()));
        }
    }

    static List<Path> filesWalk(Path tree) throws IOException {
        PathMatcher matcher = tree.getFileSystem().getPathMatcher("glob:*.c");
        try (Stream<Path> paths = Files.walk(tree)) {
            return paths.filter(path -> matcher.matches(path.getFileName())).toList();
        }
    }
}
