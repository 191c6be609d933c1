package dev.trawl.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;

/** The installed command as a whole process, through the resident one, beside fd, ripgrep and ugrep. */
final class ResidentSuite implements Suite {
    private static final String WORD = "PM_RESUME";
    private static final String PART_OF_NAME = "mutex";
    private static final String ASKED = "\"$(<\"$scratch/asked\")\"";

    /** A word on more lines than this is not rare, and another is drawn. */
    private static final int RARE = 50;

    /** Time for a new process to end its own warm-up. */
    private static final Duration START_UP = Duration.ofSeconds(3);

    @Override
    public void run(Bench bench) throws Exception {
        if (!bench.has("fd", "fd-find") || !bench.has("rg", "ripgrep")) {
            return;
        }
        Bench small = smallFolder(bench).brief();
        Bench repository = repository(bench);
        try (Resident resident = Resident.indexing(bench)) {
            find(small, resident, "find in 50 files");
            search(small, resident, "grep in 50 files", "grep mutex_lock", "-u -n mutex_lock .");
            search(small, resident, "rg in 50 files", "rg -n mutex_lock .", "-n mutex_lock .");
        }
        try (Resident resident = Resident.scanning(bench)) {
            find(bench, resident, "find in the tree");
            fd(repository, resident, "fd in the repository");
            search(bench, resident, "first grep of the tree", "grep " + WORD, "-u -n " + WORD + " .");
            search(repository, resident, "first rg of the repository", "rg -n " + WORD + " .", "-n " + WORD + " .");
            Bench.figure("idle with no index, MiB", resident.idleMebibytes());
        }
        justStarted(bench);
        try (Resident resident = Resident.indexing(bench)) {
            for (int search = 0; search < 2; search++) {
                repository.run(resident.command() + " fd sched");
            }
            resident.awaitIndexes();
            fd(repository, resident, "later fd in the repository");
        }
        later(repository, "later rg of the repository", "rg -n %s .", Map.of("ripgrep", "rg -n"));
        later(repository, "later rg -z of the repository", "rg -z -n %s .", Map.of("ripgrep", "rg -z -n"));
        Map<String, String> peers = new TreeMap<>(Map.of("ripgrep", "rg -u -n"));
        if (bench.has("ugrep-indexer", "ugrep")) {
            // It writes a hidden file in each directory, so it gets the copy. Nor does it see later changes by itself.
            boolean fresh = !Files.exists(repository.tree().resolve("._UG#_Store"));
            Race.Lap indexing = repository.race("").lap("", "ugrep-indexer -q -I", _ -> "");
            Bench.figure(
                    "ugrep-indexer, " + (fresh ? "first run" : "no change") + ", seconds", indexing.millis() / 1000);
            peers.put("ugrep --index", "ugrep --index -I -U -r -n");
        }
        later(repository, "later grep of the tree", "grep %s", peers);
        ownJvm(bench.in(small.tree()), "50 files", "find '*.c'", "grep mutex_lock", "tree", "find '*.c' --json");
        ownJvm(bench, "the tree", "find '*.c'", "grep " + WORD);
    }

    static Bench smallFolder(Bench bench) throws Exception {
        bench.run("""
                mkdir "$scratch/small"; from=fs/ext4; [ -d $from ] || from=.
                find $from -type f ! -name '.*' | sort | sed -n 1,50p | xargs -d '\\n' cp -n -t "$scratch/small"
                """);
        return bench.in(bench.scratch().resolve("small"));
    }

    /**
     * A copy of the tree as a git repository. It is kept for later runs, since ugrep takes minutes to index it. Debian adds
     * rules to the top ignore file that would hide the whole tree, so those are cut off.
     */
    private static Bench repository(Bench bench) throws Exception {
        Path copy = bench.root()
                .resolve(".build/repository-" + Integer.toHexString(bench.tree().hashCode()));
        if (!Files.isDirectory(copy)) {
            ProcessBuilder builder = bench.bash("""
                    set -e; rm -rf "$copy.part"; cp -a . "$copy.part"; cd "$copy.part"; git init -q
                    if [ -f .gitignore ]; then sed -i '/^# Debian packaging/,$d' .gitignore; fi
                    mv "$copy.part" "$copy"; sync -f .
                    """);
            builder.environment().put("copy", copy.toString());
            if (builder.start().waitFor() != 0) {
                throw new IllegalStateException("could not copy the tree to " + copy);
            }
        }
        return bench.in(copy);
    }

    private static void find(Bench bench, Resident resident, String title) throws Exception {
        Race race = bench.race(title)
                .resident("trawl", resident, "find -H '*.c'", Race::anyOrder)
                .process("fd", "fd -u -s -g '*.c'", output -> Race.anyOrder(output.replace("/\n", "\n")))
                .run();
        Bench.figure(title + ": trawl / fd", race.millis("trawl") / race.millis("fd"));
    }

    private static void fd(Bench bench, Resident resident, String title) throws Exception {
        Race race = bench.race(title)
                .resident("trawl", resident, "fd " + PART_OF_NAME, Race::anyOrder)
                .process("fd", "fd " + PART_OF_NAME, Race::anyOrder)
                .run();
        Bench.figure(title + ": trawl / fd", race.millis("trawl") / race.millis("fd"));
    }

    private static void search(Bench bench, Resident resident, String title, String ours, String theirs)
            throws Exception {
        Race race = bench.race(title)
                .resident("trawl", resident, ours, Ripgrep::places)
                .process("ripgrep", "rg " + theirs, Ripgrep::places)
                .run();
        Bench.figure(title + ": trawl / ripgrep", race.millis("trawl") / race.millis("ripgrep"));
    }

    /** Each run has a new process, whose code is not all compiled. Its second search also starts the index. */
    private static void justStarted(Bench bench) throws Exception {
        Race race = bench.race("grep of the tree in a new resident process");
        race.custom("first search", () -> inNewProcess(bench, race, 0))
                .custom("second search", () -> inNewProcess(bench, race, 1))
                .process("ripgrep", "rg -u -n " + WORD + " .", Ripgrep::places)
                .run();
        for (String ours : List.of("first search", "second search")) {
            Bench.figure("a new process's " + ours + " / ripgrep", race.millis(ours) / race.millis("ripgrep"));
        }
    }

    private static Race.Lap inNewProcess(Bench bench, Race race, int earlierSearches) throws Exception {
        try (Resident resident = Resident.indexing(bench)) {
            Thread.sleep(START_UP);
            for (int search = 0; search < earlierSearches; search++) {
                resident.lap(race, "grep " + WORD, Ripgrep::places);
            }
            return resident.lap(race, "grep " + WORD, Ripgrep::places);
        }
    }

    /** No word is asked twice, and the peers then ask the same one. */
    private static void later(Bench bench, String title, String ours, Map<String, String> peers) throws Exception {
        Samples samples = new Samples(bench.tree());
        Path asked = bench.scratch().resolve("asked");
        try (Resident resident = Resident.indexing(bench)) {
            for (int search = 0; search < 2; search++) {
                bench.run(resident.command() + " " + ours.formatted(WORD) + " || [ $? = 1 ]");
            }
            resident.awaitIndexes();
            Race race = bench.race(title);
            Race.Judge ifRare = output -> output.lines().count() > RARE ? "" : Ripgrep.places(output);
            AtomicReference<String> answer = new AtomicReference<>("");
            race.custom("trawl", () -> {
                Race.Lap lap;
                do {
                    String word = samples.identifier();
                    Files.writeString(asked, word);
                    lap = resident.lap(race, ours.formatted(word), ifRare);
                } while (lap.answer().isEmpty());
                answer.set(lap.answer());
                return new Race.Lap(lap.millis(), "");
            });
            peers.forEach((name, command) -> race.process(name, command + " " + ASKED + " .", output -> {
                if (!Ripgrep.places(output).equals(answer.get())) {
                    throw new IllegalStateException(name + " answers otherwise for " + Files.readString(asked));
                }
                return "";
            }));
            race.run();
            for (String peer : peers.keySet()) {
                Bench.figure(title + ": trawl / " + peer, race.millis("trawl") / race.millis(peer));
            }
            Bench.figure(title + ": idle with the index, MiB", resident.idleMebibytes());
        }
    }

    /** {@code TRAWL_BASELINE} may name another installed {@code trawl} to compare with, such as the last release. */
    private static void ownJvm(Bench bench, String where, String... commands) throws Exception {
        for (String arguments : commands) {
            String title = arguments + " in " + where;
            Race race =
                    bench.race(title + ", in a JVM of its own").process("trawl", "\"$trawl\" " + arguments, _ -> "");
            if (System.getenv("TRAWL_BASELINE") != null) {
                race.process("baseline", "\"$TRAWL_BASELINE\" " + arguments, _ -> "");
            }
            Bench.figure(title + ": own JVM / baseline", race.run().millis("trawl") / race.millis("baseline"));
        }
    }
}
