package dev.trawl.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Trawl;
import dev.trawl.archive.ArchiveException.Reason;
import dev.trawl.grep.GrepOptions;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** xz, zstd, bzip2 and the rest, beside their own programs. */
class CompressionTest {
    @TempDir
    Path base;

    private Path pack(String name, PackOptions options) throws IOException {
        Shell.lines(base, "mkdir -p in/d; seq 30000 > in/d/numbers; : > in/empty");
        return Archives.pack(Trawl.find(base.resolve("in")), base.resolve(name), options)
                .archive();
    }

    @ParameterizedTest
    @CsvSource({"xz, xz, 0", "xz, xz, 6", "zstd, zst, 0", "zstd, zst, 9", "bzip2, bz2, 0", "bzip2, bz2, 9"})
    void eachSideReadsWhatTheOtherWrites(String program, String ending, int level) throws IOException {
        Shell.require("command -v " + program);
        pack("ours.tar." + ending, PackOptions.defaults().level(level));
        Shell.lines(base, """
                set -e -o pipefail; mkdir a; PROGRAM -t -q ours.*; PROGRAM -dc ours.* | tar -x -C a; diff -r in a
                tar -cf t -C in .; { head -c 5000 t | PROGRAM; tail -c +5001 t | PROGRAM; } > joined
                """.replace("PROGRAM", program));

        Archives.unpack(base.resolve("joined"), base.resolve("b"));
        assertThat(Shell.lines(base, "diff -r in b")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"xz", "zst", "bz2"})
    void aCutOrChangedArchiveIsRefusedWhole(String ending) throws IOException {
        Path archive = pack("p.tar." + ending, PackOptions.defaults().level(1));
        byte[] whole = Files.readAllBytes(archive);
        Seeds.check(20, random -> {
            int at = 12 + random.nextInt(whole.length - 16);
            byte[] bad = random.nextBoolean() ? Arrays.copyOf(whole, at + 3) : whole.clone();
            bad[at] ^= (byte) (bad.length == whole.length ? 0x5A : 0);
            Files.write(archive, bad);

            assertThatThrownBy(() -> Archives.unpack(archive, base.resolve("out")))
                    .isInstanceOf(ArchiveException.class);
            assertThat(base.resolve("out")).doesNotExist();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"xz", "zst", "bz2"})
    void aCancelledPackKeepsTheOlderArchive(String ending) throws IOException {
        Path archive = Files.writeString(base.resolve("p.tar." + ending), "older");
        PackOptions cancelled = PackOptions.defaults().level(1).onProgress(now -> {
            throw new CancellationException();
        });

        assertThatThrownBy(() -> pack("p.tar." + ending, cancelled)).isInstanceOf(CancellationException.class);
        assertThat(archive).hasContent("older");
    }

    @ParameterizedTest
    @ValueSource(strings = {"]\0\0\0\100\377\377\377\377\377\377\377\377\0\0\0\0\0", "(\265/\375\0\240\1\0\0"})
    void aHeaderThatAsksForGigabytesIsRefused(String bytes) throws IOException {
        Path archive = Files.write(base.resolve("p"), bytes.getBytes(ISO_8859_1));

        assertThatThrownBy(() -> Archives.unpack(archive, base.resolve("out")))
                .hasMessageContaining("larger than the limit of")
                .isInstanceOfSatisfying(
                        ArchiveException.class, e -> assertThat(e.reason()).isEqualTo(Reason.UNSUPPORTED));
    }

    @ParameterizedTest
    @CsvSource({
        "bzip2, bz2",
        "xz -1, xz",
        "xz -1 --format=lzma, lzma",
        "lz4, lz4",
        "lz4 -l, lz4",
        "brotli -q 5, br",
        "zstd, zst",
        "compress, Z",
        "gzip, zst"
    })
    void aSearchReadsEachFormatAndSurvivesAnyDamageToIt(String packer, String ending) throws IOException {
        Shell.require("command -v " + packer.split(" ", -1)[0]);
        Shell.lines(base, "seq 20000 | " + packer + " -c > f." + ending);
        Path file = base.resolve("f." + ending);
        byte[] whole = Files.readAllBytes(file);
        assertThat(search()).containsExactly("20000");

        Seeds.check(20, random -> {
            byte[] bad = whole.clone();
            bad[random.nextInt(random.nextBoolean() ? 40 : bad.length)] ^= (byte) (1 + random.nextInt(255));
            Files.write(file, bad);
            assertThat(search()).allMatch(said -> said.matches("20000|cannot be decompressed: .+|.*binary.*"));
        });
    }

    /** The lines found, and the errors. */
    private List<String> search() {
        List<String> said = new ArrayList<>();
        Trawl.find(base)
                .onError(error -> said.add(error.message()))
                .grep(GrepOptions.of("^20000$").searchZip())
                .forEach(hit -> said.add(hit.text()));
        return said;
    }

    @Test
    void theLibraryListsWhatItWouldUnpack() throws IOException {
        Path archive = pack("p.tar.zst", PackOptions.defaults());

        try (Stream<ArchiveMember> members =
                Archives.list(archive, UnpackOptions.defaults().matching("d").stripComponents(1))) {
            assertThat(members.map(member -> member.name() + " " + member.size()))
                    .containsExactly("numbers 168894");
        }
    }
}
