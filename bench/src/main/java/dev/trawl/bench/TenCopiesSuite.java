package dev.trawl.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Indexed searches of one copy of the tree, and then of ten, for words that are in the first copy only.
 *
 * <p>The copies are hard links, which saves disk and watches; the index still holds each file ten times. Where the
 * system has too few watches for them all, a copy is the largest part of the tree that fits.
 */
final class TenCopiesSuite implements Suite {
    private static final int COPIES = 10;
    private static final int WORDS = 180;
    private static final String MEMORY = "2G";
    private static final Path WATCH_LIMIT = Path.of("/proc/sys/fs/inotify/max_user_watches");

    /** Trawl takes half of the limit, and nine tenths of that for files. The files that are rewritten need some. */
    private static final double USABLE_WATCHES = 0.43;

    private record Asked(String word, String output) {}

    @Override
    public void run(Bench original) throws Exception {
        if (!Files.exists(WATCH_LIMIT)) {
            System.out.println("missing: inotify, without which there is no index");
            return;
        }
        Bench bench = original.in(original.scratch().resolve("copies")).brief();
        copyWhatFits(original);
        List<Asked> asked;
        double one;
        try (Resident resident = indexed(bench)) {
            asked = drawRare(bench, resident);
            one = time(bench.race("a rare identifier in one copy, indexed"), resident, asked);
        }
        addCopiesWithout(asked, bench);
        try (Resident resident = indexed(bench)) {
            double ten = time(bench.race("a rare identifier in one of ten copies, indexed"), resident, asked);
            Bench.figure("ten copies / one copy", ten / one);
        }
    }

    private static void copyWhatFits(Bench original) throws IOException, InterruptedException {
        long watches = (long)
                (USABLE_WATCHES * Long.parseLong(Files.readAllLines(WATCH_LIMIT).getFirst()));
        String share = original.run("""
                mkdir -p "$scratch/copies/0"; left=%d
                du -s -- * | sort -rn | cut -f2- | while IFS= read -r top; do
                    needed=$(($(find "./$top" -type f | wc -l) + %d * $(find "./$top" -type d | wc -l)))
                    if [ $needed -le $left ]; then left=$((left - needed)); cp -a "./$top" "$scratch/copies/0"; fi
                done
                echo $((1000 * $(du -s "$scratch/copies" | cut -f1) / $(du -s . | cut -f1)))
                """.formatted(watches, COPIES));
        Bench.figure("a copy's part of the tree, by size", Long.parseLong(share) / 1000.0);
    }

    private static Resident indexed(Bench bench) throws Exception {
        Resident resident = Resident.indexing(bench, MEMORY);
        bench.run(resident.command() + " find no_such_name; " + resident.command() + " grep no_such_word; [ $? = 1 ]");
        JsonNode status = resident.awaitIndexes().required(0);
        System.out.println("\nindex: " + status);
        if (!status.required("mode").asString().equals("watching")) {
            resident.close();
            throw new IllegalStateException(
                    "the index is not whole; stop other Trawl processes, which share its watches");
        }
        return resident;
    }

    private static List<Asked> drawRare(Bench bench, Resident resident) throws IOException, InterruptedException {
        Samples samples = new Samples(bench.tree());
        List<Asked> asked = new ArrayList<>();
        while (asked.size() < WORDS) {
            String word = samples.identifier();
            String output = bench.run("%s grep --limit %d %s 2>/dev/null || true"
                    .formatted(resident.command(), IndexSuite.RARE + 1, word));
            if (!output.isEmpty() && output.lines().count() <= IndexSuite.RARE) {
                asked.add(new Asked(word, output));
            }
        }
        return asked;
    }

    /** Goes round the words, and returns the median. The index keeps nothing of a word that it was asked for. */
    private static double time(Race race, Resident resident, List<Asked> asked) throws Exception {
        Deque<Asked> ring = new ArrayDeque<>(asked);
        race.custom("trawl", () -> {
            Asked next = ring.remove();
            ring.add(next);
            Race.Lap lap = resident.lap(race, "grep " + next.word(), String::strip);
            if (!lap.answer().equals(next.output())) {
                throw new IllegalStateException("the answer for " + next.word() + " has changed");
            }
            return new Race.Lap(lap.millis(), "");
        });
        return race.run().millis("trawl");
    }

    /** In the other copies each word is spelled backwards, and all else is the same. */
    private static void addCopiesWithout(List<Asked> asked, Bench bench) throws IOException, InterruptedException {
        Map<String, List<String>> wordsByFile = new HashMap<>();
        for (Asked search : asked) {
            search.output()
                    .lines()
                    .filter(line -> line.startsWith("0/"))
                    .map(line -> line.substring(1, line.indexOf(':')))
                    .distinct()
                    .forEach(file -> wordsByFile
                            .computeIfAbsent(file, _ -> new ArrayList<>())
                            .add(search.word()));
        }
        bench.run("cp -al 0 1");
        for (Map.Entry<String, List<String>> words : wordsByFile.entrySet()) {
            Path file = bench.tree().resolve("1" + words.getKey());
            String text = Files.readString(file, ISO_8859_1);
            for (String word : words.getValue()) {
                text = text.replace(word, new StringBuilder(word).reverse());
            }
            Files.delete(file);
            Files.writeString(file, text, ISO_8859_1);
        }
        bench.run("for copy in $(seq 2 " + (COPIES - 1) + "); do cp -al 1 $copy; done; sync -f .");
    }
}
