package dev.trawl.bench;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.walk.Entry;
import dev.trawl.walk.Kind;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ranks half-remembered names of real files beside {@code fzf --filter}, and times one such query. */
final class FuzzySuite implements Suite {
    private static final int QUERIES = 200;
    private static final int FEW = 5;
    private static final long SEED = 16;

    /** The ways in which a path is remembered. */
    private enum Slip {
        FRAGMENTS,
        WRONG_CASE,
        DROPPED_FOLDERS,
        TYPO
    }

    private record Question(Slip slip, String text, String path) {}

    @Override
    public void run(Bench bench) throws Exception {
        if (bench.has("fd", "fd-find") && bench.has("fzf", "fzf")) {
            rank(bench);
            time(bench);
        }
    }

    private static void rank(Bench bench) throws Exception {
        Query files = Trawl.find(bench.tree()).hidden().kinds(Kind.FILE);
        List<String> paths =
                files.lazyMetadata().entries().map(Entry::relativePath).toList();
        Files.write(bench.scratch().resolve("paths"), paths);
        Map<String, Integer> hits = new TreeMap<>();
        for (Question question : questions(paths)) {
            Files.writeString(bench.scratch().resolve("query"), question.text());
            count(
                    "Trawl",
                    question,
                    files.fuzzy(question.text(), FEW).entries().stream()
                            .map(Entry::relativePath)
                            .toList(),
                    hits);
            // Its scheme for paths is the fairer peer, and -i keeps a wrong capital from ruling a file out.
            for (String fzf : List.of("fzf", "fzf --scheme=path -i")) {
                String ranked =
                        bench.run(fzf + " --filter \"$(cat \"$scratch/query\")\" < \"$scratch/paths\" | sed -n 1," + FEW
                                + "p || true");
                count(fzf, question, ranked.lines().toList(), hits);
            }
        }
        System.out.println("\nranking, of " + QUERIES + " queries, a quarter of each kind");
        hits.forEach((what, count) -> Bench.figure(what, count));
    }

    private static void count(String tool, Question question, List<String> ranked, Map<String, Integer> hits) {
        int place = ranked.indexOf(question.path());
        for (String kind :
                List.of("all", question.slip().name().toLowerCase(Locale.ROOT).replace('_', ' '))) {
            hits.merge(kind + ", first: " + tool, place == 0 ? 1 : 0, Integer::sum);
            hits.merge(kind + ", in the first five: " + tool, place >= 0 ? 1 : 0, Integer::sum);
        }
    }

    private static List<Question> questions(List<String> paths) {
        Random random = new Random(SEED);
        List<Question> questions = new ArrayList<>();
        while (questions.size() < QUERIES) {
            String path = paths.get(random.nextInt(paths.size()));
            Slip slip = Slip.values()[questions.size() % Slip.values().length];
            List<String> names = List.of(path.split("/", -1));
            if (names.size() > 1 && names.getLast().length() > FEW) {
                questions.add(new Question(slip, misremember(names, slip, random), path));
            }
        }
        return questions;
    }

    private static String misremember(List<String> names, Slip slip, Random random) {
        String name = names.getLast();
        String folder = names.get(random.nextInt(names.size() - 1));
        return switch (slip) {
            case FRAGMENTS ->
                Stream.concat(Stream.of(folder), Stream.of(name.split("[-_,.]", -1)))
                        .map(word -> word.substring(0, Math.min(word.length(), 3 + random.nextInt(3))))
                        .collect(Collectors.joining(random.nextBoolean() ? "" : " "));
            case WRONG_CASE ->
                random.nextBoolean()
                        ? name.toUpperCase(Locale.ROOT)
                        : name.substring(0, 1).toUpperCase(Locale.ROOT)
                                + name.substring(1).toLowerCase(Locale.ROOT);
            case DROPPED_FOLDERS -> folder + "/" + name;
            case TYPO -> withTypo(name, random);
        };
    }

    private static String withTypo(String name, Random random) {
        char[] letters = name.toCharArray();
        int at = random.nextInt(letters.length - 3);
        if (random.nextBoolean()) {
            letters[at] = (char) ('a' + random.nextInt(26));
        } else {
            letters[at] = name.charAt(at + 1);
            letters[at + 1] = name.charAt(at);
        }
        return new String(letters);
    }

    private static void time(Bench bench) throws Exception {
        try (Resident resident = Resident.indexing(bench)) {
            for (String text : List.of("ext4inode", "sched")) {
                Race race = bench.race("find --fuzzy " + text)
                        .resident("trawl, indexed", resident, "find -H -t f --limit 50 --fuzzy " + text, output -> "")
                        .process("fd | fzf", "fd -u -t f | fzf --filter " + text, output -> "")
                        .run();
                Bench.figure(
                        "trawl, indexed / fd piped to fzf, " + text,
                        race.millis("trawl, indexed") / race.millis("fd | fzf"));
            }
        }
    }
}
