package dev.trawl.archive;

import static dev.trawl.archive.ArchiveException.Reason.DAMAGED;
import static dev.trawl.archive.ArchiveException.Reason.TOO_LARGE;
import static dev.trawl.archive.ArchiveException.Reason.TOO_MANY_ENTRIES;
import static dev.trawl.archive.ArchiveException.Reason.UNSUPPORTED;
import static dev.trawl.archive.SampleArchives.assertRefused;
import static dev.trawl.archive.SampleArchives.contents;
import static dev.trawl.archive.SampleArchives.tar;
import static dev.trawl.archive.SampleArchives.zip;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives that are cut, corrupt, of another kind or past a limit. */
class DamagedArchiveTest {
    @TempDir
    Path temp;

    private Path source;
    private Path target;

    @BeforeEach
    void makeArchives() {
        source =
                tree(temp.resolve("source"), "a: " + "alpha ".repeat(200), "d/b: beta", "d/" + "n".repeat(120) + ": z");
        target = tree(temp.resolve("target"), "mine: kept");
        Shell.lines(source, "tar cf ../s.tar a d && tar czf ../s.tgz a d && zip -qr ../s.zip a d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.tgz", "s.zip"})
    void aCutAnywhereIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(temp.resolve(name));
        for (int length = whole.length - 1; length >= 2; length -= 3) {
            Path cut = Files.write(temp.resolve("cut-" + name), Arrays.copyOf(whole, length));
            assertRefused(DAMAGED, cut, target).hasMessageContaining("truncated");
        }
    }

    @Test
    void aPlainTarCutInsideAnEntryIsRefused() throws IOException {
        Shell.lines(source, "tar cf ../s.tar a d/n*");
        byte[] whole = Files.readAllBytes(temp.resolve("s.tar"));
        int betweenEntries = 4 * 512;
        for (int length = 512; length < 8 * 512; length += length + 256 == betweenEntries ? 512 : 256) {
            Path cut = Files.write(temp.resolve("cut.tar"), Arrays.copyOf(whole, length));
            assertRefused(DAMAGED, cut, target).hasMessageContaining("truncated");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.tgz", "s.zip"})
    void aFlippedBitIsRefusedOrDoesNotChangeTheFiles(String name) throws IOException {
        byte[] whole = Files.readAllBytes(temp.resolve(name));
        List<String> expected = contents(source);
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            byte[] bytes = whole.clone();
            int at = random.nextInt(bytes.length);
            bytes[at] ^= (byte) (1 << random.nextInt(8));
            Path out = temp.resolve("out" + round);
            try {
                Archives.unpack(Files.write(temp.resolve("flipped-" + name), bytes), out);
                // A zip's modes have no checksum, so there a file may become a link.
                if (contents(out).stream().noneMatch(entry -> entry.contains(" -> "))) {
                    assertThat(contents(out)).as("byte %d", at).isEqualTo(expected);
                }
            } catch (ArchiveException e) {
                refused++;
                assertThat(out).doesNotExist();
            }
        }
        assertThat(refused).isGreaterThan(150);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4 * 512, 5 * 512, 7 * 512})
    void aChangedOrWipedTarHeaderIsRefused(int header) throws IOException {
        byte[] bytes = Files.readAllBytes(temp.resolve("s.tar"));
        bytes[header] ^= 1;
        assertRefused(DAMAGED, Files.write(temp.resolve("bad.tar"), bytes), target)
                .hasMessageContaining("checksum");
        Arrays.fill(bytes, header, header + 512, (byte) 0);
        assertRefused(DAMAGED, Files.write(temp.resolve("bad.tar"), bytes), target);
    }

    @Test
    void aZipWhoseTableOfContentsStopsEarlyIsRefused() throws IOException {
        Path zip = zip(temp.resolve("a.zip"), "a", "b", "c");
        byte[] bytes = Files.readAllBytes(zip);
        bytes[new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2")] = 'X';
        assertRefused(DAMAGED, Files.write(zip, bytes), target).hasMessageContaining("2 of its 3 entries");
    }

    @Test
    void aZipEntryCannotExpandPastTheSizeThatItStates() throws IOException {
        Path zip = zip(temp.resolve("a.zip"), "a: " + "0".repeat(1_000_000));
        byte[] bytes = Files.readAllBytes(zip);
        int sizeField = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2") + 24;
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(sizeField, 10);
        assertRefused(DAMAGED, Files.write(zip, bytes), target).hasMessageContaining("stated size");
    }

    @Test
    void whatIsNoArchiveIsNamedForWhatItIs() throws IOException {
        Shell.lines(temp, """
                echo '<html>Not found</html>' | tee page.zip page.tar.gz | gzip > text.tgz
                printf '7z\\274\\257' > a.7z; touch empty.zip; mkfifo pipe.tar
                zip -q -P secret locked.zip source/a""");
        for (String name : List.of("page.zip", "page.tar.gz", "text.tgz")) {
            assertRefused(UNSUPPORTED, temp.resolve(name), target).hasMessageContaining("not a zip or tar");
        }
        assertRefused(UNSUPPORTED, temp.resolve("a.7z"), target).hasMessageContaining("7z format");
        assertRefused(UNSUPPORTED, temp.resolve("locked.zip"), target).hasMessageContaining("encrypted");
        assertRefused(UNSUPPORTED, temp.resolve("pipe.tar"), target).hasMessageContaining("a pipe");
        assertRefused(UNSUPPORTED, source, target).hasMessageContaining("a directory");
        assertRefused(DAMAGED, temp.resolve("empty.zip"), target).hasMessageContaining("empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.tar", "s.tgz", "s.zip"})
    void theLimitsAreInclusive(String name) throws IOException {
        Path archive = temp.resolve(name);
        UnpackOptions exact = UnpackOptions.defaults().maxBytes(1205).maxEntries(4);
        assertRefused(TOO_LARGE, archive, target, exact.maxBytes(1204)).hasMessageContaining("1204 bytes");
        assertRefused(TOO_MANY_ENTRIES, archive, target, exact.maxEntries(3)).hasMessageContaining("3 entries");
        assertThat(Archives.unpack(archive, target, exact)).isEqualTo(new UnpackResult(target, 4, 1205, 0, List.of()));
    }

    @Test
    void impliedDirectoriesCountAsEntries() throws IOException {
        UnpackOptions few = UnpackOptions.defaults().maxEntries(3);
        assertRefused(TOO_MANY_ENTRIES, tar(temp.resolve("a.tar"), "a/b/c/d"), target, few);
    }

    @Test
    void aHugeFileIsRefusedByItsHeaderAlone() throws IOException {
        Path archive = Files.write(temp.resolve("huge.tar"), header("huge", TarConstants.LF_NORMAL, 1L << 50));
        assertRefused(TOO_LARGE, archive, target).hasMessageContaining("16 GiB");
    }

    @Test
    void extensionHeadersCannotFillTheMemoryOrTheStack() throws IOException {
        byte[] longName = header("././@LongLink", TarConstants.LF_GNUTYPE_LONGNAME, 1L << 40);
        Path wide = Files.write(temp.resolve("wide.tar"), Arrays.copyOf(longName, 17 << 20));
        assertRefused(DAMAGED, wide, target).hasMessageContaining("16 MiB of headers");

        String pax = new String(header("pax", TarConstants.LF_PAX_EXTENDED_HEADER_LC, 0), ISO_8859_1);
        Path deep = Files.writeString(temp.resolve("deep.tar"), pax.repeat(10_000), ISO_8859_1);
        assertRefused(DAMAGED, deep, target).hasMessageContaining("too many extension headers");
    }

    @Test
    void aRefusalShowsANameOnOneShortLine() throws IOException {
        assertRefused(UNSUPPORTED, tar(temp.resolve("a.tar"), "a\n\033[2J" + "x".repeat(5000)), target)
                .hasMessageContaining("'a\\x0a\\x1b[2Jxxx")
                .message()
                .hasSizeLessThan(500);
    }

    private static byte[] header(String name, byte type, long size) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name, type);
        entry.setSize(size);
        byte[] block = new byte[512];
        entry.writeEntryHeader(block, ZipEncodingHelper.getZipEncoding(ISO_8859_1), true);
        return block;
    }
}
