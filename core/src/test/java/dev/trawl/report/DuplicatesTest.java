package dev.trawl.report;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import dev.trawl.walk.Entry;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.Summary;
import dev.trawl.walk.Summary.Cut;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuplicatesTest {
    @TempDir
    Path base;

    private static List<List<String>> names(Duplicates found) {
        return found.groups().stream()
                .map(group -> group.files().stream().map(Entry::relativePath).toList())
                .toList();
    }

    @Test
    void theLargestWasteComesFirst() {
        tree(base, "a: 12", "b: 12", "c: xy", "d: xy", "e: 12345", "f: 12345", "g: abc", "h: abc", "i/j: abc");
        Duplicates found = Trawl.find(base).duplicates();
        assertThat(names(found))
                .containsExactly(List.of("g", "h", "i/j"), List.of("e", "f"), List.of("a", "b"), List.of("c", "d"));
        assertThat(found.reclaimableBytes()).isEqualTo(15);
        assertThat(found.groups().getFirst().digest() + "  g")
                .isEqualTo(Shell.lines(base, "sha256sum g").getFirst());
    }

    @Test
    void emptyFilesAndOtherNamesOfOneFileAreNoDuplicates() throws IOException {
        tree(base, "a -> real", "empty1", "empty2", "only: 1", "real: same", "twin: same");
        Files.createLink(base.resolve("only2"), base.resolve("only"));
        Files.createLink(base.resolve("twin2"), base.resolve("twin"));
        Shell.lines(base, "mkfifo pipe1 pipe2");
        assertThat(names(Trawl.find(base).duplicates())).containsExactly(List.of("real", "twin"));
        assertThat(names(Trawl.find(base).followLinks().duplicates())).containsExactly(List.of("real", "twin"));
    }

    @Test
    void equalChecksumsDoNotMakeFilesEqual() throws IOException {
        // The second is the first plus CRC-32C's own polynomial.
        Files.write(base.resolve("a"), new byte[5]);
        Files.write(base.resolve("b"), HexFormat.of().parseHex("f176ec0501"));
        Duplicates found = Trawl.find(base).duplicates();
        assertThat(found.summary().bytesRead())
                .as("both were sampled, and then read whole")
                .isEqualTo(20);
        assertThat(found.groups()).isEmpty();
    }

    @Test
    void largeFilesThatDifferInTheLastByteAreToldApart() throws IOException {
        byte[] bytes = new byte[5_000_000];
        Files.write(base.resolve("a"), bytes);
        Files.write(base.resolve("c"), bytes);
        bytes[bytes.length - 1] = 1;
        Files.write(base.resolve("b"), bytes);
        assertThat(names(Trawl.find(base).threads(3).duplicates())).containsExactly(List.of("a", "c"));
    }

    @Test
    void onlyFilesOfASharedSizeAreOpenedAndOnlyTheirStartsWhereThoseDiffer() {
        tree(base, "a: 1" + "x".repeat(9999), "b: 2" + "x".repeat(9999), "alone: 123");
        Summary summary = Trawl.find(base).duplicates().summary();
        assertThat(summary.filesRead()).isEqualTo(2);
        assertThat(summary.bytesRead()).isEqualTo(2 * 4096);
    }

    @Test
    void aBudgetOfBytesHoldsOverAllPhasesAndGoesToTheLargestFirst() {
        String large = "x".repeat(10_000);
        tree(base, "a: small", "b: small", "y: " + large, "z: " + large);
        long forLarge = 2 * (4096 + 10_000);
        for (long budget : List.of(0L, 5000L, forLarge - 1, forLarge, forLarge + 9, forLarge + 10)) {
            List<Summary> ends = new ArrayList<>();
            Duplicates found =
                    Trawl.find(base).maxBytes(budget).onFinish(ends::add).duplicates();
            assertThat(ends).containsExactly(found.summary());
            assertThat(found.summary().bytesRead()).isLessThanOrEqualTo(budget);
            assertThat(found.groups()).hasSize(budget < forLarge ? 0 : budget < forLarge + 10 ? 1 : 2);
            assertThat(found.summary().cut().orElse(null)).isEqualTo(budget < forLarge + 10 ? Cut.MAX_BYTES : null);
        }
    }

    @Test
    void aTimeoutEndsTheReadingOfAHugeFile() {
        Shell.lines(base, "truncate -s 1T a b");
        Duplicates found = Trawl.find(base).timeout(Duration.ofMillis(200)).duplicates();
        assertThat(found.groups()).isEmpty();
        assertThat(found.summary().cut()).contains(Cut.TIMEOUT);
        assertThat(Shell.lines(base, "ls -l /proc/" + ProcessHandle.current().pid() + "/fd"))
                .noneMatch(line -> line.contains(base.toString()));
    }

    @Test
    void theLimitCountsGroups() {
        tree(base, "a: 1", "b: 1", "c: 22", "d: 22");
        assertThat(Trawl.find(base).limit(2).duplicates().summary().cut()).isEmpty();
        Duplicates one = Trawl.find(base).limit(1).duplicates();
        assertThat(names(one)).containsExactly(List.of("c", "d"));
        assertThat(one.summary().cut()).contains(Cut.LIMIT);
    }

    @Test
    void anUnreadableFileIsReportedOnceAndLeftOut() throws Exception {
        tree(base, "a: same", "b: same", "c: same");
        Shell.lines(base, "chmod 0 b");
        List<EntryError> errors = new ArrayList<>();
        Duplicates found = Unprivileged.call(Trawl.find(base).onError(errors::add)::duplicates);
        assertThat(names(found)).containsExactly(List.of("a", "c"));
        assertThat(errors).extracting(EntryError::reason).containsExactly(EntryError.Reason.DENIED);
        assertThat(found.summary().isComplete()).isFalse();
    }

    /** Runs a script when the walk comes to "z", which is after it has seen the other files. */
    private Query meddling(Path root, String script) {
        return Trawl.find(root).threads(1).filter(entry -> {
            if (entry.name().equals("z")) {
                Shell.lines(root, script);
            }
            return true;
        });
    }

    @Test
    void aFileThatChangesIsReportedAndOneThatVanishesIsNot() {
        tree(base, "a: same", "b: same", "gone: same", "grown: same", "shrunk: same", "z");
        List<EntryError> errors = new ArrayList<>();
        Duplicates found = meddling(base, "rm gone; echo more >> grown; truncate -s 2 shrunk")
                .onError(errors::add)
                .duplicates();
        assertThat(names(found)).containsExactly(List.of("a", "b"));
        assertThat(errors).extracting(EntryError::path).containsOnly(base.resolve("grown"), base.resolve("shrunk"));
        assertThat(errors).allMatch(error -> error.message().contains("changed"));
    }

    @Test
    void aChangeThatKeepsTheSizeIsReportedToo() {
        Shell.lines(tree(base, "a: same", "replaced: same", "touched: same", "z"), "touch -d @1000.000000001 *");
        List<EntryError> errors = new ArrayList<>();
        Duplicates found = meddling(base, "cp -p a new; mv new replaced; touch -d @1000.000000002 touched")
                .onError(errors::add)
                .duplicates();
        assertThat(found.groups()).isEmpty();
        assertThat(errors).extracting(EntryError::path).containsOnly(base.resolve("replaced"), base.resolve("touched"));
    }

    @Test
    void aDirectorySwappedForALinkAfterTheWalkIsNotRead() {
        for (boolean portable : List.of(false, true)) {
            Path root = tree(
                    base.resolve("" + portable), "in/d/a: same", "in/d/b: same", "in/z", "out/a: same", "out/b: same");
            Query query = meddling(root.resolve("in"), "mv d ../moved; ln -s ../out d")
                    .strictBase();
            Duplicates found = (portable ? query.portable() : query).duplicates();
            assertThat(found.summary().bytesRead()).isZero();
        }
    }

    @Test
    void agreesWithComparingEveryFileWhole() throws IOException {
        Random random = new Random(7);
        Map<String, List<String>> byContents = new LinkedHashMap<>();
        List<Integer> sizes = List.of(1, 2, 4095, 4096, 4097, 65_536, 70_000);
        for (int i = 0; i < 400; i++) {
            char[] text = "a".repeat(sizes.get(random.nextInt(sizes.size()))).toCharArray();
            text[random.nextBoolean() ? 0 : text.length - 1] = (char) ('a' + random.nextInt(20));
            String name = "d" + i / 100 + "/" + (1000 + i);
            tree(base, name + ": " + new String(text));
            byContents
                    .computeIfAbsent(new String(text), ignored -> new ArrayList<>())
                    .add(name);
        }
        List<List<String>> expected = byContents.entrySet().stream()
                .filter(group -> group.getValue().size() > 1)
                .sorted(Comparator.comparingInt(
                        group -> -group.getKey().length() * (group.getValue().size() - 1)))
                .map(Map.Entry::getValue)
                .toList();
        Query query = Trawl.find(base);
        for (Query way : List.of(
                query.threads(1),
                query.threads(5),
                query.portable(),
                query.timeout(Duration.ofHours(1)),
                query.maxBytes("1GB"))) {
            assertThat(names(way.duplicates())).isEqualTo(expected);
        }
    }
}
