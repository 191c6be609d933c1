package dev.trawl.grep;

import static dev.trawl.grep.PlainGrep.WINDOWS_1252;
import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.grep.PlainGrep.Line;
import dev.trawl.testkit.Seeds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tuned search gives what {@link PlainGrep} gives. */
class GrepPropertyTest {
    private static final int BUFFER = 128 * 1024;

    @TempDir
    Path base;

    @Test
    void noPrefilterLosesAMatchOfARandomRegex() {
        Seeds.check(600, random -> {
            RandomRegex regex = RandomRegex.draw(random);
            GrepOptions options = withFlags(GrepOptions.of(regex.re2()), random);
            compare(regex, options, file(lines(regex, 60, random), random), random);
        });
    }

    @Test
    void severalFixedStringsMatchAsTheirChoiceDoes() {
        Seeds.check(300, random -> {
            RandomRegex choice = RandomRegex.literal(random);
            List<String> strings = new ArrayList<>(List.of(choice.example().apply(random)));
            for (int more = random.nextInt(random.nextBoolean() ? 2 : 20); more > 0; more--) {
                RandomRegex next = RandomRegex.literal(random);
                strings.add(next.example().apply(random));
                choice = choice.or(next);
            }
            GrepOptions options = random.nextBoolean()
                    ? GrepOptions.of(strings.toArray(String[]::new))
                    : GrepOptions.of(String.join("\n", strings));
            compare(choice, withFlags(options.fixedString(), random), file(lines(choice, 80, random), random), random);
        });
    }

    @Test
    void filesOfSeveralBuffersKeepTheirNumbersAndContext() {
        Seeds.check(24, random -> {
            RandomRegex regex = random.nextBoolean() ? RandomRegex.literal(random) : RandomRegex.draw(random);
            List<String> lines = new ArrayList<>();
            while (lines.size() < 12_000) {
                lines.addAll(lines(regex, random.nextInt(8), random));
                for (int gap = random.nextInt(random.nextBoolean() ? 4 : 1500); gap > 0; gap--) {
                    lines.add("#".repeat(random.nextInt(50)));
                }
            }
            compare(regex, withFlags(GrepOptions.of(regex.re2()), random), file(lines, random), random);
        });
    }

    @Test
    void aMatchIsFoundAtEveryOffsetAroundASeam() throws IOException {
        Random random = new Random(1);
        for (String pattern : List.of("needle", "needlé$", "\\b[a-n]{6}.[^x]+$")) {
            RandomRegex regex = new RandomRegex(pattern, pattern, true, null);
            for (int seam : new int[] {4096, 8192, BUFFER, 2 * BUFFER}) {
                for (int offset = -18; offset <= 2; offset++) {
                    String filler = ("#".repeat(1022) + "\r\n").repeat(seam / 1024 - 1) + "#".repeat(1024 + offset);
                    byte[] file = (filler + "needle needlé\r\nlast").getBytes(UTF_8);
                    assertThat(compare(regex, GrepOptions.of(pattern).context(1), file, random))
                            .isOne();
                }
            }
        }
    }

    @Test
    void veryWideContextHasEachLineInItsPlace() {
        Seeds.check(6, random -> {
            List<String> lines = new ArrayList<>();
            while (lines.size() < 90_000) {
                for (int gap = random.nextInt(random.nextBoolean() ? 2000 : 60_000); gap > 0; gap--) {
                    lines.add(gap % 7 == 0 ? "" : String.valueOf(gap));
                }
                lines.add("needle");
            }
            GrepOptions options = GrepOptions.of("needle")
                    .before(random.nextInt(random.nextBoolean() ? 3000 : 80_000))
                    .after(random.nextInt(3000));
            compare(new RandomRegex("needle", "needle", false, null), options, file(lines, random), random);
        });
    }

    @Test
    void linesLongerThanABufferAndFilesLongerThanASliceAreReadWhole() {
        Seeds.check(4, random -> {
            List<String> lines = new ArrayList<>(List.of("first"));
            for (int i = 0; i < 30; i++) {
                String hit = pick(random, "", "needle", "NEEDLE é");
                lines.add("#".repeat(random.nextInt(2 * BUFFER)) + hit + "#".repeat(random.nextInt(BUFFER)));
                lines.add(hit);
            }
            RandomRegex regex = new RandomRegex("needle", "needle", false, null);
            compare(regex, withFlags(GrepOptions.of("needle"), random), file(lines, random), random);
        });
    }

    @Test
    void aStreamThatArrivesInScrapsReadsLikeAFile() {
        Seeds.check(300, random -> {
            RandomRegex regex = RandomRegex.draw(random);
            GrepOptions options = withFlags(GrepOptions.of(regex.re2()), random);
            byte[] file = file(lines(regex, 30, random), random);
            try (Stream<LineHit> hits = Trawl.grep(inScraps(file, random), options)) {
                assertSame(hits.map(Line::of).toList(), new PlainGrep(regex.java(), options).search(file), options);
            }
        });
    }

    /** Returns how many lines were selected. */
    private int compare(RandomRegex regex, GrepOptions options, byte[] file, Random random) throws IOException {
        Path path = Files.write(base.resolve("file"), file);
        Query query = Trawl.find(random.nextInt(8) == 0 ? path : base).threads(random.nextInt(1, 4));
        query = random.nextInt(4) == 0 ? query.portable() : query;
        PlainGrep plain = new PlainGrep(regex.java(), options);
        List<Line> expected = plain.search(file);

        List<LineHit> hits = query.grep(options).toList();
        assertSame(hits.stream().map(Line::of).toList(), expected, options);
        assertThat(query.countMatches(options).mapToLong(FileCount::count).sum())
                .isEqualTo(expected.size());
        assertThat(query.filesWithMatches(options).count()).isEqualTo(Math.min(1, expected.size()));
        for (LineHit hit : regex.mayBeEmpty() ? List.<LineHit>of() : hits.subList(0, Math.min(50, hits.size()))) {
            assertThat(hit.matches())
                    .as(() -> describe(options) + " in " + hit.text())
                    .isEqualTo(options.isInvert() ? List.of() : plain.ranges(hit.text()));
        }
        return expected.size();
    }

    /** Shows only the first difference. */
    private static void assertSame(List<Line> actual, List<Line> expected, GrepOptions options) {
        for (int i = 0; i < Math.max(actual.size(), expected.size()); i++) {
            assertThat(i < actual.size() ? actual.get(i) : null)
                    .as(() -> describe(options))
                    .isEqualTo(i < expected.size() ? expected.get(i) : null);
        }
    }

    private static String describe(GrepOptions options) {
        return options.patterns()
                + (options.isIgnoreCase() ? " -i" : "")
                + (options.isWord() ? " -w" : "")
                + (options.isInvert() ? " -v" : "");
    }

    private static GrepOptions withFlags(GrepOptions plain, Random random) {
        GrepOptions options = random.nextInt(3) == 0 ? plain.ignoreCase() : plain;
        options = random.nextInt(4) == 0 ? options.word() : options;
        options = random.nextInt(6) == 0 ? options.invert() : options;
        options = random.nextInt(10) == 0 ? options.maxCount(random.nextInt(5)) : options;
        return random.nextBoolean() ? options.before(random.nextInt(5)).after(random.nextInt(5)) : options;
    }

    /** Lines that match, that nearly do, and that are far from it. */
    private static List<String> lines(RandomRegex regex, int count, Random random) {
        String[] noise = random.nextBoolean() ? RandomRegex.CHARACTERS : new String[] {"a", "b", "K", " ", "-", "_"};
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String example = regex.example().apply(random);
            String middle = switch (random.nextInt(7)) {
                case 0 -> "";
                case 1 -> example.toUpperCase(Locale.ROOT);
                case 2 -> example.replace("k", "\u212A").replace("s", "\u017F");
                case 3 -> example.replaceFirst(Pattern.quote(pick(random, noise)), pick(random, noise));
                case 4 -> example + pick(random, noise) + regex.example().apply(random);
                default -> example;
            };
            int margin = random.nextBoolean() ? 1 : 6;
            lines.add(join(random, 0, margin, noise) + middle + join(random, 0, margin, noise));
        }
        return lines;
    }

    /** In any encoding and with any line ends. A UTF-8 file may hold some lines of Windows-1252. */
    private static byte[] file(List<String> lines, Random random) {
        Charset encoding = Charset.forName(
                random.nextInt(4) > 0 ? "UTF-8" : pick(random, "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"));
        String[] endings = pick(random, "\n", "\n", "\r\n", "\r", "\n,\r\n,\r").split(",", -1);
        boolean mixed = encoding.equals(UTF_8) && random.nextInt(3) == 0;
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        if (!encoding.equals(UTF_8) || random.nextInt(5) == 0) {
            file.writeBytes(PlainGrep.mark(encoding));
        }
        for (int i = 0; i < lines.size(); i++) {
            String ending = i == lines.size() - 1 && random.nextBoolean() ? "" : pick(random, endings);
            file.writeBytes((lines.get(i) + ending).getBytes(mixed && random.nextBoolean() ? WINDOWS_1252 : encoding));
        }
        return file.toByteArray();
    }

    /** Like a pipe with a slow writer. */
    private static InputStream inScraps(byte[] file, Random random) {
        int longest = random.nextBoolean() ? 3 : 90;
        return new ByteArrayInputStream(file) {
            @Override
            public synchronized int read(byte[] into, int at, int most) {
                return super.read(into, at, Math.min(most, random.nextInt(1, longest)));
            }

            @Override
            public synchronized int available() {
                return random.nextInt(4) == 0 ? super.available() : 0;
            }
        };
    }
}
