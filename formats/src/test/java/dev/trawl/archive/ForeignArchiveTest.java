package dev.trawl.archive;

import static dev.trawl.archive.SampleArchives.contents;
import static dev.trawl.archive.SampleArchives.zip;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dialects and habits of other programs. */
class ForeignArchiveTest {
    @TempDir
    Path temp;

    private Path source;
    private Path out;

    @BeforeEach
    void makeSource() {
        source = tree(temp.resolve("source"), "a: alpha", "d/b: beta");
        out = temp.resolve("out");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tar --format=v7 -cf ../x .",
                "tar --format=ustar -cf ../x .",
                "tar --format=oldgnu -cf ../x .",
                "tar --label=backup -cf ../x .",
                "tar --listed-incremental=../snapshot -cf ../x .",
                "tar --format=pax --pax-option=comment=global -cf ../x .",
                "tar -b 2048 -czf ../x .",
                "tar -cf - . | split -b 1000 --filter=gzip > ../x",
                "(tar -czf - .; head -c 1000 /dev/zero) > ../x",
                "git init -q && git add . && git archive -o ../x $(git write-tree) && rm -rf .git",
                "zip -qr - . | cat > ../x",
                "zip -qr0D ../x.zip . && mv ../x.zip ../x",
                "zip -qr -fz ../x.zip . && mv ../x.zip ../x",
                "echo a comment | zip -qrz ../x.zip . && mv ../x.zip ../x"
            })
    void theFormatIsToldByTheContents(String command) throws IOException {
        Shell.lines(source, command);
        Archives.unpack(temp.resolve("x"), out);
        assertThat(contents(out)).containsExactly("a: alpha", "d/", "d/b: beta");
    }

    @Test
    void anArchiveWithNoEntriesMakesAnEmptyTarget() throws IOException {
        Shell.lines(temp, "tar cf x.tar -T /dev/null");
        assertThat(Archives.unpack(temp.resolve("x.tar"), out).entries()).isZero();
        assertThat(Archives.unpack(zip(temp.resolve("x.zip")), out).entries()).isZero();
        assertThat(out).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--format=gnu", "--format=pax", "--format=pax --sparse-version=0.1"})
    void sparseFilesKeepTheirBytesAndTheirHoles(String format) throws IOException {
        Shell.lines(source, """
                for at in 1 3 5 7 9 11; do seq 30000 | dd of=holes bs=1M seek=$at conv=notrunc status=none; done
                truncate -s 20M holes
                tar --sparse\s""" + format + " -czf ../x.tgz holes a");
        Archives.unpack(temp.resolve("x.tgz"), out);
        assertThat(Files.mismatch(source.resolve("holes"), out.resolve("holes")))
                .isEqualTo(-1);
        assertThat(Integer.parseInt(Shell.lines(out, "du -k holes | cut -f1").getFirst()))
                .isLessThan(4096);
        assertThat(out.resolve("a")).hasContent("alpha");
    }

    @Test
    void zipNamesThatAreNotUtf8AreCp437() throws IOException {
        Path zip = zip(temp.resolve("x.zip"), "cafX.txt: hi");
        Files.writeString(zip, Files.readString(zip, ISO_8859_1).replace("cafX", "caf\202"), ISO_8859_1);
        Archives.unpack(zip, out);
        assertThat(contents(out)).containsExactly("café.txt: hi");
    }

    @Test
    void backslashesSeparateTheNamesOfAZipFromWindows() throws IOException {
        Archives.unpack(zip(temp.resolve("x.zip"), "d\\", "d\\e\\f.txt: hi"), out);
        assertThat(contents(out)).containsExactly("d/", "d/e/", "d/e/f.txt: hi");
    }

    @Test
    void withoutModesTheUmaskDecides() throws IOException {
        Archives.unpack(zip(temp.resolve("x.zip"), "a", "d/"), out);
        assertThat(Shell.lines(out, "stat -c %a a d")).isEqualTo(Shell.lines(source, "stat -c %a a d"));
    }

    @Test
    void paxKeepsFractionsOfASecond() throws IOException {
        Shell.lines(source, "touch -d @1000.123456789 a && tar --format=pax -cf ../x.tar a");
        Archives.unpack(temp.resolve("x.tar"), out);
        assertThat(Shell.lines(out, "stat -c %.9Y a")).containsExactly("1000.123456789");
    }

    @Test
    void setUserIdIsDroppedButAStickyDirectoryStaysSo() throws IOException {
        Shell.lines(source, "chmod 6755 a && chmod 1777 d && tar cf ../x.tar a d");
        Archives.unpack(temp.resolve("x.tar"), out);
        assertThat(Shell.lines(out, "stat -c %a a d")).containsExactly("755", "1777");
    }

    @Test
    void pipesAreLeftOutAndListed() throws IOException {
        Shell.lines(source, "mkfifo pipe && tar cf ../x.tar a pipe");
        assertThat(Archives.unpack(temp.resolve("x.tar"), out).skipped()).containsExactly("pipe");
        assertThat(contents(out)).containsExactly("a: alpha");
    }
}
