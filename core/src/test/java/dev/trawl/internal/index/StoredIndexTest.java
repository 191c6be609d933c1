package dev.trawl.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Internals;
import dev.trawl.Query;
import dev.trawl.StoredIndex;
import dev.trawl.Trawl;
import dev.trawl.grep.GrepOptions;
import dev.trawl.internal.regex.Requirement;
import dev.trawl.internal.source.Index;
import dev.trawl.internal.source.Inode;
import dev.trawl.internal.source.Source;
import dev.trawl.internal.source.Sources;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored index with no live one, as in a JVM that runs one search. None of this needs native access. */
@EnabledOnOs(OS.LINUX)
class StoredIndexTest {
    /** By this clock every stamp has settled. */
    static final InstantSource LATER = InstantSource.offset(InstantSource.system(), Duration.ofHours(1));

    private static final int FILES = 150;

    @TempDir
    Path folder;

    private Path root;
    private IndexDirectory stored;

    @BeforeEach
    void makeTree() throws IOException {
        root = plant(folder.toRealPath().resolve("root"));
        stored = new IndexDirectory(folder.resolve("index"), IndexDirectory.SIZE_LIMIT);
    }

    /** Each file has a word of its own, and their signatures have many sizes. */
    static Path plant(Path root) throws IOException {
        Files.createDirectories(root.resolve("sub"));
        for (int file = 0; file < FILES; file++) {
            StringBuilder text = new StringBuilder("only_in_" + file + "_here\n");
            for (int line = 0; line < (file % 2 == 0 ? 40 : file); line++) {
                text.append(Integer.toHexString((file * 1000 + line) * 0x9E3779B1))
                        .append('\n');
            }
            // A file is left out while one of its name is open for writing, and each JVM has one named by a number.
            Files.writeString(root.resolve((file % 3 == 0 ? "sub/planted" : "planted") + file), text);
        }
        Files.write(root.resolve("binary"), new byte[] {1, 0, 2});
        Indexed.awaitTick(root.getParent());
        return root;
    }

    static void build(IndexDirectory stored, Path root, Source.Opener opener, InstantSource clock) throws IOException {
        IndexBuilder.build(
                stored,
                root,
                index -> Answer.ofGrep(with(Sources.through(Trawl.find(root), opener), index), GrepOptions.of("any")),
                notice -> {},
                opener,
                clock);
    }

    private void build() throws IOException {
        build(stored, root, Source::open, LATER);
    }

    static Query with(Query plain, Index index) {
        return Internals.with(plain, options -> options.with(options.access().withIndex(index)));
    }

    /** The bytes that a search read, whose answer was that of one with no index. */
    static long read(Query plain, IndexDirectory stored, InstantSource clock, String regex) {
        Answer answer = Answer.ofGrep(with(plain, new CallersIndex(stored, clock)), GrepOptions.of(regex));
        Query without =
                Internals.with(plain, options -> options.with(options.access().withoutIndex()));
        assertThat(answer.seen())
                .isEqualTo(Answer.ofGrep(without, GrepOptions.of(regex)).seen());
        return answer.bytesRead();
    }

    private long read(String regex) {
        return read(Trawl.find(root), stored, LATER, regex);
    }

    private List<Path> parts() throws IOException {
        try (Stream<Path> files = Files.list(stored.path())) {
            return files.sorted().toList();
        }
    }

    private void assertEveryFileIsFoundAndFewAreRead() {
        for (int file = 0; file < FILES; file += 7) {
            read("only_in_" + file + "_here|nothing_like_it");
        }
        assertThat(read("an absent phrase of some length")).isZero();
    }

    @Test
    void itServesSearchesAtAboveAndBelowItsTreeWithEitherLister() throws IOException {
        build();
        assertEveryFileIsFoundAndFewAreRead();
        String absent = "an absent phrase of some length";
        assertThat(read(Trawl.find(root.resolve("sub")), stored, LATER, absent)).isZero();
        assertThat(read(Trawl.find(folder, "root/**"), stored, LATER, absent)).isZero();
        assertThat(read(Sources.through(Trawl.find(root), Indexed.PORTABLE), stored, LATER, absent))
                .isZero();

        stored.clear(null);
        assertThat(read(absent)).isPositive();
        build(stored, root, Indexed.PORTABLE, LATER);
        assertEveryFileIsFoundAndFewAreRead();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "touch -r planted1 ../time; printf fresh | dd of=planted1 conv=notrunc status=none; touch -r ../time planted1",
                "ln planted1 ../link; printf fresh | dd of=../link conv=notrunc status=none",
                "mv planted1 ../swap; mv has_it planted1; mv ../swap has_it",
                "cp -p planted1 ../copy; rm planted1; sed s/only_/fresh/ ../copy > planted1; touch -r ../copy planted1",
                "mv sub ../old; mkdir sub; echo fresh > sub/0",
                "echo fresh > binary"
            })
    void aChangeWhileNothingRunsIsSeen(String change) throws IOException {
        Files.writeString(root.resolve("has_it"), "fresh\n");
        build();
        Indexed.awaitTick(folder);
        Shell.lines(root, change);
        assertThat(read("fresh")).isPositive();
    }

    @Test
    void aStampThatIsTooNewIsNotStoredAndOneFromTheFutureIsNotTrusted() throws IOException {
        InstantSource setBack = InstantSource.offset(InstantSource.system(), Duration.ofHours(-1));
        build();
        assertThat(read(Trawl.find(root), stored, setBack, "an absent phrase of some length"))
                .isGreaterThan(FILES * 100);
        stored.clear(null);
        build(stored, root, Source::open, setBack);
        assertThat(stored.trees()).isEmpty();
    }

    @Test
    void damageCostsOnlyTimeAndABuildMendsIt() {
        Seeds.check(20, random -> {
            build();
            Path part = parts().getFirst();
            byte[] bytes = Files.readAllBytes(part);
            int pages = bytes.length / CheckedPages.PAGE;
            int page = random.nextInt(pages) * CheckedPages.PAGE;
            switch (random.nextInt(5)) {
                case 0 -> bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
                case 1 -> Arrays.fill(bytes, page, Math.min(bytes.length, page + 4096), (byte) 0);
                case 2 -> Arrays.fill(bytes, page, page + CheckedPages.PAGE, (byte) -1);
                case 3 -> bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
                default -> System.arraycopy(bytes, 0, bytes, page, CheckedPages.PAGE);
            }
            Files.write(part, bytes);
            read("only_in_\\d+_here");
            build();
            assertThat(read("an absent phrase of some length")).isZero();
            assertThat(parts()).hasSize(1);
        });
    }

    @Test
    void aSmallChangeIsASmallWriteAndPartsStayFew() throws IOException {
        build();
        Path first = parts().getFirst();
        for (int file = 1; file < 30; file += 3) {
            Files.writeString(root.resolve("planted" + file), "changed_to_" + file + "\n");
            build();
            assertThat(parts()).contains(first).hasSize(2);
            assertThat(read("changed_to_" + file)).isPositive();
        }
        assertEveryFileIsFoundAndFewAreRead();

        Shell.lines(root, "rm -r sub");
        build();
        assertThat(parts()).hasSize(1).doesNotContain(first);
        assertThat(stored.trees().getFirst().files()).isEqualTo(FILES * 2 / 3 + 1);
        assertEveryFileIsFoundAndFewAreRead();
    }

    @Test
    void theTreeThatWasUsedLongestAgoGoesFirst() throws IOException {
        build();
        Path second = plant(root.resolveSibling("second"));
        Path third = plant(root.resolveSibling("third"));
        long size = stored.trees().getFirst().bytes();
        stored = new IndexDirectory(stored.path(), size * 5 / 2);
        build(stored, second, Source::open, LATER);
        Shell.lines(stored.path(), "touch -d '1 hour ago' *");
        read("absent");
        build(stored, third, Source::open, LATER);
        assertThat(stored.trees()).extracting(IndexDirectory.Tree::root).containsExactly(root, third);

        assertThatThrownBy(() -> build(new IndexDirectory(stored.path(), size / 2), second, Source::open, LATER))
                .hasMessageContaining("would pass the limit");
        assertThat(stored.trees()).hasSize(2);
    }

    @Test
    void manyBuildReadAndClearAtOnce() throws Exception {
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            List<Future<?>> all = new ArrayList<>();
            for (int job = 0; job < 24; job++) {
                int file = job;
                all.add(threads.submit(() -> {
                    try {
                        build();
                    } catch (IOException clearedMeanwhile) {
                        // Which must only cost time.
                    }
                    read("only_in_" + file + "_here");
                    return file % 5 == 0 ? stored.clear(null) : 0;
                }));
            }
            for (Future<?> job : all) {
                job.get();
            }
        }
        build();
        assertEveryFileIsFoundAndFewAreRead();
    }

    @Test
    void whatAKilledWriterLeftIsNeverReadAndGoesInTime() throws IOException {
        build();
        Shell.lines(stored.path(), "f=$(ls); head -c 5000 $f > $f.new; rm $f; touch -d '1 hour ago' $f.new");
        assertThat(stored.trees()).isEmpty();
        build();
        assertThat(parts()).singleElement().asString().endsWith(".v1");
    }

    @Test
    void itIsClosedToOthersAndIgnoredIfTheyCanWriteIt() throws IOException {
        build();
        assertThat(Shell.lines(stored.path(), "stat -c %a . *")).containsExactly("700", "600");
        Shell.lines(stored.path(), "chmod 777 .; echo mine > notes");
        assertThat(read("an absent phrase of some length")).isPositive();
        assertThatThrownBy(this::build).hasMessageContaining("no one else can write to");

        Shell.lines(stored.path(), "echo mine | tee trawl-notes.v1 > trawl-00-0123456789abcdef.v1.txt");
        assertThat(stored.clear(null)).isPositive();
        assertThat(parts()).hasSize(3);
    }

    @Test
    void theLibraryStoresWhenAskedAndWaitsForNewFiles() throws IOException {
        StoredIndex index = StoredIndex.at(stored.path());
        assertThat(index.find(root).grep("only_in_7_")).hasSize(1);
        assertThat(stored.path()).doesNotExist();

        index.build(root);
        assertThat(index.trees())
                .singleElement()
                .extracting(StoredIndex.Tree::files)
                .isEqualTo(FILES + 1L);
        assertThat(Answer.ofGrep(index.find(root), GrepOptions.of("an absent phrase of some length"))
                        .bytesRead())
                .isZero();
        assertThat(index.clear(root.resolve("sub"))).isZero();
        assertThat(index.clear(root)).isPositive();
        assertThat(index.trees()).isEmpty();
    }

    /** If this fails, the format or the grams have changed, and {@link StoredPart#FORMAT} must rise. */
    @Test
    void aSampleOfFormatOneIsReadAndWrittenTheSame() throws IOException {
        Signatures signatures = new Signatures(new MemoryBudget(1 << 20));
        PartWriter writer = new PartWriter();
        List<String> texts = List.of("first sample\n", "Größe of the SECOND\n".repeat(3), "first example\n");
        for (int file = 0; file < texts.size(); file++) {
            FileSummary summary = new FileSummary(new Inode(8, file), 10, 20, true, FileSummary.Contents.TEXT);
            NGrams grams = new NGrams();
            byte[] text = texts.get(file).getBytes(UTF_8);
            grams.add(Arrays.copyOf(text, text.length + 64), text.length, true);
            signatures.add(summary, grams.hashes(), grams.count());
            writer.add(summary);
        }
        writer.add(new FileSummary(new Inode(8, 3), 10, 20, true, FileSummary.Contents.BINARY));
        Path written = folder.resolve("written");
        try (CheckedPages.Writer out = new CheckedPages.Writer(written, 1)) {
            writer.write(out, Path.of("/sample"), 5);
        }
        try (InputStream sample = Objects.requireNonNull(getClass().getResourceAsStream("format-1.bin"))) {
            assertThat(written).hasBinaryContent(sample.readAllBytes());
        }
        try (StoredPart part = new StoredPart(written, 1)) {
            int second = part.find(new Inode(8, 1), 10, 20);
            assertThat(part.root).hasToString("/sample");
            assertThat(part.lacks(second, probe("größe of the second"))).isFalse();
            assertThat(part.lacks(second, probe("first sample"))).isTrue();
            assertThat(part.contents(part.find(new Inode(8, 3), 10, 20))).isEqualTo(FileSummary.Contents.BINARY);
            assertThat(part.find(new Inode(9, 1), 10, 20))
                    .as("on another device")
                    .isNegative();
        }
    }

    private static SignatureProbe probe(String text) {
        return new SignatureProbe(new Requirement.Text(text, false));
    }

    @Test
    void anotherFormatIsLeftAloneBuiltAnewAndCleared() throws IOException {
        build();
        Shell.lines(stored.path(), "f=$(ls); mv $f ${f%1}2");
        assertThat(read("only_in_7_")).isGreaterThan(FILES * 100);
        build();
        assertEveryFileIsFoundAndFewAreRead();
        assertThat(parts()).hasSize(2);
        stored.clear(null);
        assertThat(parts()).isEmpty();
    }
}
