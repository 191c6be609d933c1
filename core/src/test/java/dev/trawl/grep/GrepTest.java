package dev.trawl.grep;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.walk.EntryError;
import dev.trawl.walk.ErrorPolicy;
import dev.trawl.walk.Summary;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How files are read, and what bounds a search. */
class GrepTest {
    private static final GrepOptions ANY_LINE = GrepOptions.of("");
    private static final GrepOptions X = GrepOptions.of("x");

    @TempDir
    Path base;

    private final List<EntryError> errors = new ArrayList<>();
    private Summary ending;

    private Query find() {
        return Trawl.find(base).onError(errors::add).onFinish(summary -> ending = summary);
    }

    private List<String> texts(String contents, Charset encoding, GrepOptions options) throws IOException {
        Files.writeString(base.resolve("file"), contents, encoding);
        return find().grep(options).map(LineHit::text).toList();
    }

    private static List<String> places(Stream<LineHit> hits) {
        return hits.map(hit -> hit.entry().name() + ":" + hit.lineNumber()).toList();
    }

    @Test
    void anEndingIsNoPartOfItsLine() throws IOException {
        for (String ending : List.of("\n", "\r\n", "\r")) {
            assertThat(texts("red;;redder;red".replace(";", ending), UTF_8, GrepOptions.of("^(red)?$")))
                    .containsExactly("red", "", "red");
        }
        assertThat(texts("", UTF_8, ANY_LINE)).isEmpty();
        assertThat(texts("\uFEFF", UTF_16LE, ANY_LINE)).isEmpty();
    }

    @Test
    void aLoneCrEndsALineOnlyWhereTheFirst8KibHoldNoLf() throws IOException {
        assertThat(texts("-".repeat(8189) + "\rx\n", UTF_8, GrepOptions.of("^x")))
                .isEmpty();
        assertThat(texts("-".repeat(8190) + "\rx\n", UTF_8, GrepOptions.of("^x")))
                .containsExactly("x");
    }

    @Test
    void aNulInTheFirst8KibMakesAFileBinaryInEveryMode() {
        tree(base, "early: x\n" + "-".repeat(8189) + "\0", "late: x\n" + "-".repeat(8190) + "\0", "marked: \uFEFFx\0");
        Query query = find().onError(ErrorPolicy.RAISE);
        assertThat(places(query.grep(X))).containsExactly("late:1", "marked:1");
        assertThat(query.filesWithMatches(X)).hasSize(2);
        assertThat(query.countMatches(X)).hasSize(2);
        assertThat(errors).hasSize(3).allMatch(error -> error.reason() == EntryError.Reason.BINARY);
        assertThat(ending.isComplete()).isTrue();
        assertThat(query.grep(X.binaryAsText())).hasSize(3);
    }

    @Test
    void aByteThatIsNotUtf8IsWindows1252() throws IOException {
        assertThat(texts(
                        "caf\u00E9 \u0080\u0081\ncaf\u00C3\u00A9",
                        ISO_8859_1,
                        GrepOptions.of("CAFÉ").ignoreCase()))
                .containsExactly("café €\u0081", "café");
        assertThat(find().grep("café").map(hit -> hit.encoding().name())).containsExactly("windows-1252", "UTF-8");
    }

    @Test
    void aStrayByteDoesNotHideTheRestOfItsLine() throws IOException {
        for (String pattern : List.of("naïve", "café na.ve", "(?i)CAFÉ NAÏVE", "^\\w+ \\w{5}$")) {
            assertThat(texts("caf\u00E9 na\u00C3\u00AFve", ISO_8859_1, GrepOptions.of(pattern)))
                    .as(pattern)
                    .containsExactly("café naïve");
        }
        assertThat(find().grep("Ã")).isEmpty();
    }

    @Test
    void aGivenEncodingOverridesWhatTheFileLooksLike() throws IOException {
        assertThat(texts("é", UTF_8, ANY_LINE.encoding("latin-1"))).containsExactly("Ã©");
        assertThat(texts("aéb", ISO_8859_1, ANY_LINE.encoding("utf8"))).containsExactly("a\uFFFDb");
        assertThat(texts(
                        "日本\n語",
                        Charset.forName("Shift_JIS"),
                        GrepOptions.of("本").encoding("shift_jis")))
                .containsExactly("日本");
        assertThat(texts("a\r\nb", UTF_16LE, ANY_LINE.encoding("utf_16_le"))).containsExactly("a", "b");
        assertThat(texts("\uFEFFa", UTF_16BE, ANY_LINE.encoding("utf-16"))).containsExactly("a");
        assertThat(texts("\uFEFFa", UTF_8, ANY_LINE.encoding("utf-8-sig"))).containsExactly("a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> X.encoding("kling on"))
                .withMessageContainingAll("'kling on'", "utf-8");
    }

    @Test
    void aUtf16FileThatIsCutShortIsReadUpToTheCut() throws IOException {
        assertThat(texts("\u00FF\u00FEa\0\n\0b\0c", ISO_8859_1, ANY_LINE)).containsExactly("a", "b\uFFFD");
    }

    @Test
    void aNamedFileIsReadWhateverItsName() {
        tree(base, ".hidden: x");
        assertThat(Trawl.find(base.resolve(".hidden"), "*.c").grep("x").map(LineHit::path))
                .containsExactly(base.resolve(".hidden"));
    }

    @Test
    void theCapIsOnTheWholeSearchAndCutsOnlyIfThereIsMore() {
        tree(base, "a: x\nx", "b: x\nx");
        assertThat(places(find().grep(X.maxCount(3)))).containsExactly("a:1", "a:2", "b:1");
        assertThat(ending.cut()).contains(Summary.Cut.MAX_COUNT);
        assertThat(find().countMatches(X.maxCount(3)).map(FileCount::count)).containsExactly(2L, 1L);
        assertThat(ending.cut()).contains(Summary.Cut.MAX_COUNT);
        assertThat(find().grep(X.maxCount(4))).hasSize(4);
        assertThat(ending.cut()).isEmpty();
    }

    @Test
    void theByteBudgetIsNeverOverdrawnAndGivesNoHalfLine() {
        tree(base, "a: x1\nx2\n", "b: x3\nx4\n", "c/d: x5\n");
        for (int budget = 0; budget <= 16; budget++) {
            assertThat(find().threads(4).maxBytes(budget).grep(X).map(LineHit::text))
                    .isEqualTo(List.of("x1", "x2", "x3", "x4", "x5").subList(0, budget / 3));
            assertThat(ending.bytesRead()).isEqualTo(Math.min(budget, 15));
            assertThat(ending.cut().orElse(null)).isEqualTo(budget < 15 ? Summary.Cut.MAX_BYTES : null);
        }
    }

    @Test
    void theByteBudgetIsSpentInTheWalksOrder() {
        tree(base, "a/deep: x1\n", "b: " + "-\n".repeat(3 << 20) + "x2\n", "c: x3\n" + "-\n".repeat(100));
        assertThat(find().maxBytes(4).grep(X).map(LineHit::text)).containsExactly("x1");
        assertThat(find().maxBytes((6 << 20) + 6).grep(X).map(LineHit::text)).containsExactly("x1", "x2");
    }

    @Test
    void listingFilesStopsAtTheFirstMatch() {
        tree(base, "big: " + "x\n".repeat(2 << 20));
        assertThat(find().filesWithMatches(X)).hasSize(1);
        assertThat(ending.bytesRead()).isLessThan(1 << 20);
    }

    @Test
    void hugeContextCostsOnlyTheLinesThatThereAre() {
        tree(base, "f: " + "x\n".repeat(50_000));
        assertThat(find().grep(X.context(Integer.MAX_VALUE))
                        .map(hit -> hit.before().size() + hit.after().size())
                        .distinct())
                .containsExactly(49_999);
    }

    @Test
    void aLineOf64MibIsSearchedAndALongerOneIsNamed() throws IOException {
        for (String name : List.of("full", "over")) {
            try (RandomAccessFile file = new RandomAccessFile(base.resolve(name).toFile(), "rw")) {
                file.writeBytes("x\n");
                file.seek(2 + (64 << 20) + (name.equals("full") ? -1 : 1));
                file.writeBytes("x\r\nx\n");
            }
        }
        tree(base, "z: x");
        assertThat(places(find().grep(X.binaryAsText())))
                .containsExactly("full:1", "full:2", "full:3", "over:1", "z:1");
        assertThat(errors).map(EntryError::path).containsExactly(base.resolve("over"));
        assertThat(errors.getFirst().message()).contains("64 MiB");
    }

    @Test
    @Timeout(20)
    void aStreamGivesEachHitBeforeItWaitsForMore() throws IOException {
        try (PipedOutputStream writer = new PipedOutputStream();
                Stream<LineHit> hits = Trawl.grep(new PipedInputStream(writer), X)) {
            Iterator<LineHit> each = hits.iterator();
            for (String line : List.of("x1", "x2", "x3")) {
                writer.write((line + "\n-\n").getBytes(UTF_8));
                assertThat(each.next().text()).isEqualTo(line);
            }
        }
    }
}
