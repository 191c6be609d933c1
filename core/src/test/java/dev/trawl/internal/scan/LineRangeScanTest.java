package dev.trawl.internal.scan;

import static dev.trawl.testkit.Seeds.join;
import static dev.trawl.testkit.Seeds.pick;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.trawl.Trawl;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.search.LineRange;
import dev.trawl.internal.search.LineRange.Line;
import dev.trawl.internal.text.TextReader;
import dev.trawl.testkit.Seeds;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading some lines of a file. */
class LineRangeScanTest {

    @TempDir
    Path base;

    @Test
    void theLinesAreThoseOfTheText() {
        Seeds.check(150, random -> {
            List<String> lines = new ArrayList<>(List.of("first"));
            for (int i = random.nextInt(random.nextInt(8) == 0 ? 40_000 : 10); i >= 0; i--) {
                lines.add(join(random, 1, 4, "a", "é", "😀") + (random.nextInt(9000) == 0 ? "-".repeat(300_000) : ""));
            }
            String ending = pick(random, "\n", "\r\n", "\r");
            Path file = Files.writeString(
                    base.resolve("file"),
                    "\uFEFF" + String.join(ending, lines) + pick(random, "", ending),
                    Charset.forName(pick(random, "UTF-8", "UTF-8", "UTF-16BE")));
            int first = random.nextInt(1, lines.size() + 2);
            int count = random.nextInt(lines.size() + 1);

            LineRange range = Engine.readLines(Trawl.find(file), null, first, count, Integer.MAX_VALUE);

            assertThat(range.total()).isEqualTo(lines.size());
            assertThat(range.lines().stream().map(Line::text).toList())
                    .isEqualTo(lines.subList(first - 1, Math.min(lines.size(), first - 1 + count)));
        });
    }

    @Test
    void aLineOfAnyLengthIsClippedBetweenCharacters() throws IOException {
        tree(base, "file: " + "é".repeat(5000));
        try (RandomAccessFile file = new RandomAccessFile(base.resolve("file").toFile(), "rw")) {
            file.seek(TextReader.MAX_LINE + 100);
            file.writeBytes("\ncaf\u00E9");
        }

        assertThat(Engine.readLines(Trawl.find(base.resolve("file")), null, 1, 5, 5))
                .isEqualTo(new LineRange(
                        List.of(new Line(1, "éé", true, false), new Line(2, "café", false, true)), 2, true, false));
    }

    @Test
    void whatHasNoLinesSaysWhy() throws IOException {
        tree(base, "in/binary: \0", "secret: x");

        assertThat(Engine.readLines(Trawl.find(base.resolve("in/binary")), null, 1, 5, 99)
                        .binary())
                .isTrue();
        assertThatIOException()
                .isThrownBy(() -> Engine.readLines(Trawl.find(base), null, 1, 5, 99))
                .withMessageContaining("not a regular file");
        assertThatIOException()
                .isThrownBy(() -> Engine.readLines(Trawl.find(base.resolve("missing")), null, 1, 5, 99))
                .isInstanceOf(NoSuchFileException.class);
    }

    @Test
    void aConfinedQueryReadsNothingOutsideItsRoots() throws IOException {
        tree(base, "in/file: x", "secret: y");
        Files.createSymbolicLink(base.resolve("in/link"), base.resolve("secret"));
        List<Path> roots = List.of(base.resolve("in"));

        assertThat(Engine.readLines(Trawl.find(base.resolve("in/file")).confineTo(roots), null, 1, 5, 99)
                        .lines())
                .containsExactly(new Line(1, "x", false, false));
        assertThatIOException()
                .isThrownBy(() ->
                        Engine.readLines(Trawl.find(base.resolve("in/link")).confineTo(roots), null, 1, 5, 99))
                .isInstanceOf(AccessDeniedException.class);
    }
}
