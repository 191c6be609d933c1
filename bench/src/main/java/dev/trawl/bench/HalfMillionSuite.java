package dev.trawl.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** A made-up tree of 500,000 small files, which is more than the usual watches and marks cover. */
final class HalfMillionSuite implements Suite {
    private static final int FILES = 500_000;
    private static final int FILES_PER_FOLDER = 25;
    private static final int LINES = 20;

    @Override
    public void run(Bench given) throws Exception {
        if (!given.has("rg", "ripgrep")) {
            return;
        }
        Bench bench = given.in(plant(given.scratch().resolve("tree")));
        StoredSuite.build(bench);
        StoredSuite.ownJvm(bench, "500,000 files, in a JVM of its own, with a stored index", "");
        try (Resident resident = Resident.indexing(bench)) {
            bench.run(resident.command() + " grep " + StoredSuite.WORD + " .");
            Bench.figure(
                    "the heap of the live index, MiB",
                    resident.awaitIndexes().requiredAt("/0/memory_bytes").asLong() / 1048576.0);
            Race race = bench.race("500,000 files, resident")
                    .resident("trawl", resident, "grep " + StoredSuite.WORD + " .", Ripgrep::places)
                    .process("ripgrep", StoredSuite.RIPGREP, Ripgrep::places)
                    .run();
            Bench.figure("500,000 files, resident: trawl / ripgrep", race.millis("trawl") / race.millis("ripgrep"));
        }
    }

    private static Path plant(Path tree) throws Exception {
        Random random = new Random(1);
        for (int file = 0; file < FILES; file++) {
            int folder = file / FILES_PER_FOLDER;
            Path place = tree.resolve("module" + folder / 100).resolve("package" + folder % 100);
            if (file % FILES_PER_FOLDER == 0) {
                Files.createDirectories(place);
            }
            StringBuilder text = new StringBuilder(file % 50_000 == 0 ? StoredSuite.WORD + "\n" : "");
            for (int line = 0; line < LINES; line++) {
                text.append("    static int value_").append(Integer.toString(random.nextInt(1 << 30), 36));
                text.append(" = call(").append(line).append(");\n");
            }
            Files.writeString(place.resolve("file" + file + ".c"), text);
        }
        return tree;
    }
}
