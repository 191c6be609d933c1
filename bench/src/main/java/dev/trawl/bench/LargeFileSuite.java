package dev.trawl.bench;

import dev.trawl.Trawl;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Searches one large file. The files are made from the tree. */
final class LargeFileSuite implements Suite {
    private static final int WORDS = 500;

    /** Copies of a folder of documents that make about 200 MB. */
    private static final int TRANSLATION_COPIES = 60;

    private static final int PROSE_COPIES = 4;

    /** The Cyrillic letter for each Latin one. The tree has no Russian, so its English is spelled in these. */
    private static final String CYRILLIC = "абцдефгхийклмнопчрстувшжыз";

    private record Case(String name, String file, String arguments) {}

    private static final List<Case> CASES = List.of(
            new Case("a rare literal", "code", "PM_RESUME"),
            new Case("a common word, printed", "code", "return"),
            new Case("most lines, counted", "code", "-c '\\w+\\s+\\w+'"),
            new Case(WORDS + " words, counted", "code", "-c -f \"$scratch/words\""),
            new Case("a Chinese word", "translations", "内存"),
            new Case("a Cyrillic word, any case", "cyrillic", "-i " + cyrillic("scheduler")),
            new Case("a Unicode class, counted", "translations", "-c '\\p{Han}{6}'"));

    @Override
    public void run(Bench bench) throws Exception {
        bench.run("find . -name '*.c' -type f -print0 | LC_ALL=C sort -z | xargs -0 cat > \"$scratch/code\"");
        bench.run("for i in $(seq " + TRANSLATION_COPIES + "); do find Documentation/translations -type f -print0"
                + " | LC_ALL=C sort -z | xargs -0 cat; done > \"$scratch/translations\"");
        writeCyrillic(bench.tree().resolve("Documentation"), bench.scratch().resolve("cyrillic"));
        Files.writeString(bench.scratch().resolve("words"), words(bench.tree()));
        // Writing the files back to the disk would take a core from whoever runs first.
        bench.run("sync \"$scratch\"/*");
        try (Resident resident = Resident.scanning(bench)) {
            for (Case search : CASES) {
                race(bench, resident, search);
            }
        }
    }

    private static void race(Bench bench, Resident resident, Case search) throws Exception {
        String arguments = search.arguments() + " \"$scratch/" + search.file() + "\"";
        Race race = bench.race("one large file: " + search.name())
                .resident("trawl grep", resident, "grep " + arguments, LargeFileSuite::places)
                .resident("trawl rg", resident, "rg -Hn " + arguments, LargeFileSuite::places)
                .process("ripgrep", "rg -Hn " + arguments, LargeFileSuite::places)
                .run();
        for (String ours : List.of("trawl grep", "trawl rg")) {
            Bench.figure(search.name() + ": " + ours + " / ripgrep", race.millis(ours) / race.millis("ripgrep"));
        }
    }

    private static String words(Path tree) throws IOException {
        Samples samples = new Samples(tree);
        StringBuilder words = new StringBuilder();
        for (int i = 0; i < WORDS; i++) {
            words.append(samples.identifier()).append('\n');
        }
        return words.toString();
    }

    private static void writeCyrillic(Path documents, Path file) throws IOException {
        StringBuilder prose = new StringBuilder();
        for (Path document :
                Trawl.find(documents, "*.rst").exclude("translations").list()) {
            prose.append(cyrillic(new String(Files.readAllBytes(document), StandardCharsets.UTF_8)));
        }
        Files.writeString(file, prose.toString().repeat(PROSE_COPIES));
    }

    private static String cyrillic(String latin) {
        char[] text = latin.toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (text[i] >= 'a' && text[i] <= 'z') {
                text[i] = CYRILLIC.charAt(text[i] - 'a');
            } else if (text[i] >= 'A' && text[i] <= 'Z') {
                text[i] = Character.toUpperCase(CYRILLIC.charAt(text[i] - 'A'));
            }
        }
        return new String(text);
    }

    /** An answer for the line numbers in their order, or for the count. Text is left out: grep re-encodes Latin-1. */
    private static String places(String output) {
        List<String> numbers = Stream.of(output.split("\n", 0))
                .map(line -> line.split(":", 3)[1])
                .toList();
        return numbers.size() == 1
                ? numbers.getFirst() + " lines"
                : numbers.size() + " lines, hash " + Integer.toHexString(numbers.hashCode());
    }
}
