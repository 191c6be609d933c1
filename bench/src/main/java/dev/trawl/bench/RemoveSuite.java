package dev.trawl.bench;

import dev.trawl.path.TypedPath;
import java.io.IOException;
import java.nio.file.Files;

/**
 * Removes a copy of the tree, and cleans a million matches. The library runs in a fresh JVM, since a program seldom
 * removes a large tree twice.
 */
final class RemoveSuite implements Suite {
    /** Written to the disk first, so that no contender competes with the write-back. */
    private static final String COPY = "cp -a . \"$scratch/copy\" && sync -f \"$scratch/copy\"";

    /** The library's contender. */
    public static void main(String[] args) throws IOException {
        TypedPath.of(args[0]).remove();
    }

    @Override
    public void run(Bench bench) throws Exception {
        aTree(bench);
        oneDirectory(bench);
        aMillionMatches(bench);
    }

    private static void aTree(Bench bench) throws Exception {
        Race.Judge gone = _ -> {
            if (Files.exists(bench.scratch().resolve("copy"))) {
                throw new IllegalStateException("the copy is still there");
            }
            return "nothing left";
        };
        String library = "\"$java\" -cp '" + System.getProperty("java.class.path") + "' " + RemoveSuite.class.getName();
        Race race = bench.race("remove a copy of the tree")
                .process("remove(), with JVM start", COPY, library + " \"$scratch/copy\"", gone)
                .process("trawl clean", COPY, "\"$trawl\" clean ./copy --base \"$scratch\" --yes", gone)
                .process("rm -rf", COPY, "rm -rf \"$scratch/copy\"", gone)
                .run();
        Bench.figure("remove() / rm -rf", race.millis("remove(), with JVM start") / race.millis("rm -rf"));
        Bench.figure("trawl clean / rm -rf", race.millis("trawl clean") / race.millis("rm -rf"));
        Bench.figure("remove(), peak MiB", race.mebibytes("remove(), with JVM start"));
        Bench.figure("trawl clean, peak MiB", race.mebibytes("trawl clean"));
    }

    /** Empty files show the cost of the second look most. {@code TRAWL_BASELINE} may name an older {@code trawl}. */
    private static void oneDirectory(Bench bench) throws Exception {
        String fill = "(mkdir \"$scratch/wide\" && cd \"$scratch/wide\" && seq 60000 | xargs touch) || exit";
        String clean = " clean ./wide --base \"$scratch\" --yes";
        Race race = bench.race("remove a directory of 60,000 empty files")
                .process("trawl clean", fill, "\"$trawl\"" + clean, _ -> "")
                .process("rm -rf", fill, "rm -rf \"$scratch/wide\"", _ -> "");
        if (System.getenv("TRAWL_BASELINE") != null) {
            race.process("baseline", fill, "\"$TRAWL_BASELINE\"" + clean, _ -> "");
        }
        Bench.figure("one directory: trawl clean / rm -rf", race.run().millis("trawl clean") / race.millis("rm -rf"));
        Bench.figure("one directory: trawl clean / baseline", race.millis("trawl clean") / race.millis("baseline"));
    }

    /** Only memory is measured, so the command runs once. */
    private static void aMillionMatches(Bench bench) throws Exception {
        System.out.println("\nclean a million matches");
        bench.run("""
                cd "$scratch" && for folder in logs/folder-{1..1000}; do
                    mkdir -p $folder && (cd $folder && touch report-{1..1000}.log kept.txt) || exit
                done""");
        double peak = bench.peakMemory("\"$trawl\" clean '*.log' --base \"$scratch/logs\" --yes");
        String left = bench.run("find \"$scratch/logs\" -type f -printf '%f\\n' | sort | uniq -c");
        if (!Double.isNaN(peak) && !left.equals("1000 kept.txt")) {
            throw new IllegalStateException(
                    "clean left " + left.lines().findFirst().orElse("nothing"));
        }
        Bench.figure("trawl clean, a million matches, peak MiB", peak);
    }
}
