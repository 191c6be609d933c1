package dev.trawl.bench;

import dev.trawl.Query;
import dev.trawl.Trawl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists {@code *.c}. Trawl sorts, and its peers need not. */
final class FindSuite implements Suite {
    private static final String FIND = "\"$trawl\" find -H '*.c'";

    @Override
    public void run(Bench bench) throws Exception {
        Path tree = bench.tree();
        Query query = Trawl.find(tree, "*.c").hidden();
        Function<List<Path>, String> answer = paths -> Race.anyOrder(
                paths.stream().map(path -> tree.relativize(path).toString()).toList());
        Race race = bench.race("find '*.c'")
                .library("library, native", query::list, answer)
                .library("library, portable", query.portable()::list, answer)
                .library("Files.walk", () -> filesWalk(tree), answer)
                .process("trawl find, own JVM", FIND, Race::anyOrder)
                .process("GNU find", "find . -name '*.c'", Race::anyOrder);
        if (bench.has("fd", "fd-find")) {
            race.process("fd", "fd -u -s -g '*.c'", output -> Race.anyOrder(output.replace("/\n", "\n")));
        }
        if (bench.has("bfs", "bfs")) {
            race.process("bfs", "bfs . -name '*.c'", Race::anyOrder);
        }
        race.run();
        Bench.figure(
                "native library / faster of bfs and fd", race.millis("library, native") / race.millis("bfs", "fd"));
        Bench.figure("Files.walk / native library", race.millis("Files.walk") / race.millis("library, native"));
        Bench.figure("Files.walk / portable library", race.millis("Files.walk") / race.millis("library, portable"));
        Bench.figure("trawl find, own JVM / fd", race.millis("trawl find, own JVM") / race.millis("fd"));
        Bench.figure("trawl find, own JVM, peak MiB", race.mebibytes("trawl find, own JVM"));

        System.out.println("\nfind in ten copies of the tree");
        // Only the names matter here, so the copies hold no data.
        bench.run("mkdir \"$scratch/ten\"; for i in {0..9}; do cp -r --attributes-only . \"$scratch/ten/$i\"; done");
        double ten = bench.peakMemory(FIND + " --base \"$scratch/ten\"");
        Bench.figure("peak memory, ten copies / one", ten / race.mebibytes("trawl find, own JVM"));
    }

    private static List<Path> filesWalk(Path tree) throws IOException {
        PathMatcher matcher = tree.getFileSystem().getPathMatcher("glob:*.c");
        try (Stream<Path> paths = Files.walk(tree)) {
            return paths.filter(path -> matcher.matches(path.getFileName())).toList();
        }
    }
}
