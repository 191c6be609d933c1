package dev.trawl.bench;

import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;

/** Where a JVM has least to gain: short runs, first runs, a cold cache and a flood of output. It starts with no index. */
final class HardCasesSuite implements Suite {
    private static final String OWN_JVM = "\"$trawl\" ";
    private static final String GREP = "grep " + StoredSuite.WORD + " .";

    @Override
    public void run(Bench bench) throws Exception {
        if (!bench.has("rg", "ripgrep")) {
            return;
        }
        startUp(ResidentSuite.smallFolder(bench).brief());
        double ripgrep = StoredSuite.ownJvm(bench, "grep in a JVM of its own, with no index", "");
        try (Resident resident = Resident.scanning(bench)) {
            bothRun("a date", bench, resident, "rg -u -n '\\d{4}-\\d{2}-\\d{2}' .");
            bothRun("--vimgrep e", bench.in(bench.scratch().resolve("small")).brief(), resident, "rg -u --vimgrep e .");
            if (bench.has("python3", "python3")) {
                cold(bench, resident);
            }
        }
        Files.createDirectory(bench.storedIndex());
        Bench.besideRipgrep("the first four searches ever", StoredSuite.firstFour(bench, "ever"), ripgrep);
    }

    private static void compare(String title, Bench bench, UnaryOperator<Race> contenders) throws Exception {
        Race race = contenders.apply(bench.race(title)).run();
        Bench.figure(title + ": trawl / ripgrep", race.millis("trawl") / race.millis("ripgrep"));
    }

    private static void bothRun(String title, Bench bench, Resident resident, String words) throws Exception {
        compare(
                title + ", resident",
                bench,
                race -> race.resident("trawl", resident, words, Ripgrep::places)
                        .process("ripgrep", words, Ripgrep::places));
    }

    /** The empty program has a start-up cache too, and the collector that starts fastest. */
    private static void startUp(Bench small) throws Exception {
        String java = "\"$java\" -XX:+UseSerialGC -XX:-UsePerfData -cp \"$scratch/empty.jar\" ";
        small.run("""
                cd "$scratch" && echo 'class Empty { public static void main(String[] words) {} }' > Empty.java &&
                "${java}c" Empty.java && "${java%/*}/jar" cf empty.jar Empty.class &&
                """ + java + "-XX:AOTCacheOutput=empty.aot Empty 2>&1");
        Race race = small.race("50 files in a JVM of its own")
                .process("empty program", java + "-XX:AOTCache=\"$scratch/empty.aot\" Empty", _ -> "");
        List<String> commands = List.of("find '*.c'", "grep mutex_lock", "rg mutex_lock .");
        commands.forEach(words -> race.process(words, OWN_JVM + words, _ -> ""));
        race.run();
        for (String words : commands) {
            Bench.figure(words + " in 50 files / an empty program", race.millis(words) / race.millis("empty program"));
        }
    }

    /** It searches a copy of a part of the tree, so that no other program loses its pages. */
    private static void cold(Bench bench, Resident resident) throws Exception {
        bench.run("from=drivers/net; [ -d $from ] || from=.; cp -a $from \"$scratch/cold\" && sync -f \"$scratch\"");
        Bench copy = bench.in(bench.scratch().resolve("cold"));
        compare(
                "pages dropped from the cache, resident",
                copy,
                race -> race.custom("trawl", () -> {
                            copy.run(StoredSuite.DROP_PAGES);
                            return resident.lap(race, GREP, Ripgrep::places);
                        })
                        .process("ripgrep", StoredSuite.DROP_PAGES, StoredSuite.RIPGREP, Ripgrep::places));
    }
}
