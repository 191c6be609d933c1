package dev.trawl.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What the stored index gives a process that has only just started, beside ripgrep. */
final class StoredSuite implements Suite {
    static final String WORD = "PM_RESUME";
    static final String RIPGREP = "rg -u -n " + WORD + " .";

    private static final String OURS = "\"$trawl\" grep " + WORD + " .";
    private static final Duration PAUSE = Duration.ofSeconds(3);

    /** It takes only the tree's pages out of the cache, and leaves names and inodes there. */
    static final String DROP_PAGES = """
            python3 -c '
            import os
            for folder, _, names in os.walk("."):
                for path in (os.path.join(folder, name) for name in names):
                    if os.path.isfile(path):
                        file = os.open(path, os.O_RDONLY)
                        os.posix_fadvise(file, 0, 0, os.POSIX_FADV_DONTNEED)
                        os.close(file)'""";

    @Override
    public void run(Bench bench) throws Exception {
        if (!bench.has("rg", "ripgrep")) {
            return;
        }
        build(bench);
        double ripgrep = ownJvm(bench, "grep in a JVM of its own, with a stored index", "");
        Bench.besideRipgrep("the first four searches after a restart", firstFour(bench, "after a restart"), ripgrep);
        withFewWatches(bench, ripgrep);
        secondServer(bench);
        if (bench.has("python3", "python3")) {
            ownJvm(
                    new Bench(bench.root(), bench.tree(), bench.scratch(), 1),
                    "the same with pages dropped",
                    DROP_PAGES);
        }
    }

    /** From now on, the suite's commands have a stored index. */
    static void build(Bench bench) throws Exception {
        Files.createDirectory(bench.storedIndex());
        Race.Lap build = bench.race("").lap("", "\"$trawl\" index build", _ -> "");
        Bench.figure("trawl index build, seconds", build.millis() / 1000);
        Bench.figure(
                "the stored index, MiB", Long.parseLong(bench.run("du -sk \"$TRAWL_INDEX_DIR\" | cut -f1")) / 1024.0);
    }

    /** Returns ripgrep's time. */
    static double ownJvm(Bench bench, String title, String before) throws Exception {
        Race race = bench.race(title)
                .process("trawl", before, OURS, Ripgrep::places)
                .process("ripgrep", before, RIPGREP, Ripgrep::places)
                .run();
        Bench.figure(title + ": trawl / ripgrep", race.millis("trawl") / race.millis("ripgrep"));
        return race.millis("ripgrep");
    }

    /** The mean of four searches with pauses between them, of which the first finds no resident process. */
    static double firstFour(Bench bench, String when) throws Exception {
        Path runtime = Files.createTempDirectory(bench.scratch(), "");
        String resident = "XDG_RUNTIME_DIR='" + runtime + "' TRAWL_RESIDENT=1 ";
        double sum = 0;
        try {
            for (int search = 1; search <= 4; search++) {
                double millis = bench.race("").lap("", resident + OURS, _ -> "").millis();
                Bench.figure("search " + search + " " + when + ", ms", millis);
                sum += millis;
                Thread.sleep(PAUSE);
            }
        } finally {
            bench.run(resident + "\"$trawl\" resident stop");
        }
        return sum / 4;
    }

    /** The limit is lowered in a user namespace, so the rest of the machine keeps its own. */
    private static void withFewWatches(Bench bench, double ripgrep) throws Exception {
        if (!bench.run("unshare -Ur true 2>/dev/null && echo allowed || true").equals("allowed")) {
            System.out.println("missing: the right to make a user namespace");
            return;
        }
        Files.writeString(bench.scratch().resolve("few-watches"), """
                set -e
                echo 65536 > /proc/sys/user/max_inotify_watches
                export XDG_RUNTIME_DIR=$(mktemp -d -p "$scratch") TRAWL_RESIDENT=1
                trap '"$trawl" resident stop >/dev/null' EXIT
                "$trawl" resident start >/dev/null
                for search in {1..100}; do
                    start=${EPOCHREALTIME/./}
                    %s > "$scratch/out" || [ $? = 1 ]
                    echo $((${EPOCHREALTIME/./} - start))
                    while [[ $search = 1 && $("$trawl" resident status) = *'still reading'* ]]; do sleep .2; done
                done
                """.formatted(OURS));
        List<Long> micros = bench.run("unshare -Ur bash \"$scratch/few-watches\"")
                .lines()
                .map(Long::valueOf)
                .sorted()
                .toList();
        Bench.besideRipgrep("warm, with 65,536 inotify watches", micros.get(micros.size() / 2) / 1e3, ripgrep);
    }

    private static void secondServer(Bench bench) throws Exception {
        try (McpProcess first = new McpProcess(bench, "--tools=all");
                McpProcess second = new McpProcess(bench, "--tools=all")) {
            for (McpProcess server : List.of(first, second)) {
                server.call("grep_content", Map.of("pattern", WORD));
                while (!server.indexStatus().required("complete").asBoolean()) {
                    Thread.sleep(100);
                }
            }
            String read = bench.run("awk '/^rchar/ { print $2 }' /proc/" + second.pid() + "/io");
            Bench.figure("all that a second MCP server read to get ready, MiB", Long.parseLong(read) / 1048576.0);
            Bench.figure(
                    "the heap of its index, MiB",
                    second.indexStatus().required("memory_bytes").asLong() / 1048576.0);
        }
    }
}
