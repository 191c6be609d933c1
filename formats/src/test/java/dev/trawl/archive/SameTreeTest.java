package dev.trawl.archive;

import static dev.trawl.archive.RawArchives.DOS_DIRECTORY;
import static dev.trawl.archive.RawArchives.DOS_FILE;
import static dev.trawl.archive.RawArchives.DOS_READ_ONLY;
import static dev.trawl.archive.RawArchives.END;
import static dev.trawl.archive.RawArchives.bytes;
import static dev.trawl.archive.RawArchives.crc;
import static dev.trawl.archive.RawArchives.dosZip;
import static dev.trawl.archive.RawArchives.extra;
import static dev.trawl.archive.RawArchives.file;
import static dev.trawl.archive.RawArchives.header;
import static dev.trawl.archive.RawArchives.member;
import static dev.trawl.archive.RawArchives.number;
import static dev.trawl.archive.RawArchives.pax;
import static dev.trawl.archive.RawArchives.write;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.trawl.archive.ArchiveWarning.Reason;
import dev.trawl.archive.RawArchives.DosEntry;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd archives give the tree that GNU tar or unzip gives, and a warning where something may be missing. */
class SameTreeTest {
    private static final String TAR = "tar xpf ../archive";
    private static final String UNZIP = "unzip -qo ../archive";

    @TempDir
    Path temp;

    private Path archive;
    private Path ours;
    private final List<Reason> warnings = new ArrayList<>();
    private final UnpackOptions options = UnpackOptions.defaults().onWarning(warning -> warnings.add(warning.reason()));

    @BeforeEach
    void nameFiles() {
        archive = temp.resolve("archive");
        ours = tree(temp.resolve("ours"));
        tree(temp.resolve("theirs"));
    }

    @AfterEach
    void allowRemoval() {
        Shell.lines(temp, "chmod -R u+rwX .");
    }

    static Stream<Arguments> oddTars() {
        String a = file("a", "x".repeat(600));
        String rest = file("c", "hi") + file("d", "ho") + END;
        return Stream.of(
                argumentSet("a hard link with a size", a + header("b", '1', 600, "a") + rest),
                argumentSet("the same, last", a + header("b", '1', 600, "a") + END),
                argumentSet("the same, in pax", a + pax('x', "size=600") + header("b", '1', 0, "a") + rest),
                argumentSet("a link with a size", a + header("b", '2', 600, "a") + rest),
                argumentSet("a directory with a size", header("b", '5', 4096, "") + rest),
                argumentSet("an entry for the root", header("/", '5', 0, "") + rest),
                argumentSet("stale bytes after the marker", a + END + "stale".repeat(300)),
                argumentSet("half a marker", a + "\0".repeat(512)),
                argumentSet("a global header alone", pax('g', "comment=x") + END),
                argumentSet("a global time", pax('g', "mtime=77") + a + pax('x', "mtime=88") + rest),
                argumentSet("Solaris's pax header", pax('X', "path=long") + rest),
                argumentSet("an unknown type", member("u", 'Q', "text") + rest),
                argumentSet("a file, then a directory", a + header("a/", '5', 0, "") + file("a/b", "x") + END),
                argumentSet("a link, then a directory", header("a", '2', 0, "c") + header("a/", '5', 0, "") + rest),
                argumentSet("an empty directory, then a file", header("a/", '5', 0, "") + a + END),
                argumentSet("a pipe, then a file", header("a", '6', 0, "") + a + header("b", '1', 0, "a") + END));
    }

    @ParameterizedTest
    @MethodSource("oddTars")
    void aTar(String bytes) throws IOException {
        write(archive, bytes);
        assertSameTree(TAR);
        assertThat(warnings).isEmpty();
    }

    @Test
    void randomTarsThatGnuTarExtractsCleanly() {
        List<Boolean> compared = new ArrayList<>();
        Seeds.check(40, random -> {
            StringBuilder tar = new StringBuilder();
            for (int left = random.nextInt(1, 6); left > 0; left--) {
                String name = Seeds.pick(random, "a", "b", "./a", "d/a", "d//b", "d");
                int size = random.nextBoolean() ? 0 : random.nextInt(1100);
                tar.append(
                        switch (random.nextInt(5)) {
                            case 0 -> header(name + "/", '5', size, "");
                            case 1 -> header(name, '1', size, Seeds.pick(random, "a", "b"));
                            case 2 -> header(name, '2', size, "nowhere");
                            default -> file(name, "x".repeat(size));
                        });
            }
            write(archive, tar.toString(), Seeds.pick(random, "", END, END + "stale"));
            if (Shell.run(temp, "rm -rf ours theirs; mkdir theirs; cd theirs; " + TAR)
                            .status()
                    == 0) {
                Archives.unpack(archive, ours);
                compared.add(true);
                assertThat(SampleArchives.contents(ours)).isEqualTo(SampleArchives.contents(temp.resolve("theirs")));
            }
        });
        assertThat(compared).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat", "gzip"})
    void aTarWithNoEndMarkerGetsAWarning(String filter) throws IOException {
        write(temp.resolve("plain"), file("a", "x"), file("b", ""));
        Shell.lines(temp, filter + " < plain > archive");
        assertSameTree(TAR);
        assertThat(warnings).containsExactly(Reason.NO_END_MARKER);
    }

    @Test
    void entriesAfterTheEndMarkerAreNotPassedOverInSilence() throws IOException {
        write(archive, file("a", "x"), END, file("b", "y"), END);
        assertSameTree(TAR);
        assertThat(warnings).containsExactly(Reason.DATA_LEFT_OUT);
    }

    @Test
    void aWarningsListenerCanRefuseTheArchive() throws IOException {
        write(archive, file("a", "x"));
        UnpackOptions strict = options.onWarning(warning -> {
            throw new IllegalStateException(warning.message());
        });
        assertThatThrownBy(() -> Archives.unpack(archive, ours, strict))
                .hasMessageStartingWith(archive + ": it has no");
        assertThat(ours).isEmptyDirectory();
    }

    @Test
    void aHardLinkMayBringItsContentsAsPaxAllows() throws IOException {
        String link = header("b", '1', 2, "a") + file("", "hi").substring(512);
        Archives.unpack(write(archive, file("a", "hi"), link, file("c", "x"), END), ours);
        assertThat(SampleArchives.contents(ours)).containsExactly("a: hi", "b: hi", "c: x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-152391232.5", "-0.25", "-1", "0.5"})
    void aPaxTime(String time) throws IOException {
        write(archive, pax('x', "mtime=" + time), file("a", "x"), END);
        assertSameTree(TAR);
    }

    @Test
    void gitsArchiveOfAnEmptyTree() throws IOException {
        Shell.lines(temp, """
                git init -q repository && cd repository
                git -c user.name=t -c user.email=t@example.invalid commit -q --allow-empty -m empty
                git archive -o ../archive HEAD""");
        assertSameTree(TAR);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnu", "pax --sparse-version=0.0", "pax --sparse-version=0.1", "pax"})
    void aSparseFileOfNineGibibytes(String format) throws IOException {
        Shell.lines(temp, """
                for at in $(seq 30); do echo $at | dd of=disk bs=300M seek=$at conv=notrunc status=none; done
                truncate -s 9G disk; echo after > after
                tar --sparse --format=""" + format + " -cf archive disk after");
        assertThat(Archives.unpack(archive, ours).bytes()).isEqualTo((9L << 30) + 6);
        String probe = """
                stat -c %s disk; cat after; test $(du -k disk | cut -f1) -lt 10000 && echo sparse
                for at in $(seq 30); do dd if=disk bs=1 skip=$((at * 300 << 20)) count=3 status=none; done | od -c""";
        assertThat(Shell.lines(ours, probe)).isEqualTo(Shell.lines(temp, probe)).contains("sparse");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,5,3,5", "0,20", "-1,10", "0,4", "5"})
    void aSparseMapThatDoesNotFitIsRefused(String map) throws IOException {
        write(archive, pax('x', "GNU.sparse.size=15", "GNU.sparse.map=" + map), file("a", "0123456789"), END);
        SampleArchives.assertRefused(ArchiveException.Reason.DAMAGED, archive, ours)
                .hasMessageContaining("sparse");
    }

    static Stream<Arguments> oddZips() {
        String times = number(1_000_000_000, 4) + number(1_620_302_401, 4);
        String unicode = "\1" + number(crc("_"), 4) + "renamed";
        return Stream.of(
                zip("read-only", new DosEntry("d/", "", DOS_DIRECTORY | 1), new DosEntry("d/f", "x", DOS_READ_ONLY)),
                zip("macOS's time", new DosEntry("f", "x", DOS_FILE, extra(0x5855, times))),
                zip("PKWARE's time", new DosEntry("f", "x", DOS_FILE, extra(0x000d, times + number(0, 4)))),
                zip("junk after the extra fields", new DosEntry("f", "x", DOS_FILE, extra(0x5855, times) + "\0\0")),
                zip("a Unicode name", new DosEntry("_", "x", DOS_FILE, extra(0x7075, unicode))),
                zip("a volume label", new DosEntry("DISK1", "", 0x08), new DosEntry("f", "x", DOS_FILE)),
                zip(
                        "PKZIP for Unix",
                        new DosEntry("f", "x", 0100640 << 16),
                        new DosEntry("g", "x", 0100550 << 16),
                        new DosEntry("l", "f", 0120644 << 16)),
                argumentSet("bytes after the end", dosZip(new DosEntry("f", "x", DOS_FILE)) + "signature"));
    }

    private static Arguments zip(String name, DosEntry... entries) {
        return argumentSet(name, dosZip(entries));
    }

    @ParameterizedTest
    @MethodSource("oddZips")
    void aZip(String bytes) throws IOException {
        write(archive, bytes);
        assertSameTree(UNZIP);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"'',true", "-fz,true", "'',zip -qA archive.zip", "-Z bzip2,true"})
    void aZipAfterALauncherUnderAnyName(String flags, String adjust) throws IOException {
        tree(temp.resolve("in"), "a: " + "alpha".repeat(100), "d/b: beta");
        Shell.lines(
                temp,
                "(cd in; zip -qr " + flags + " ../plain.zip .); (echo '#!/bin/sh'; cat plain.zip) > archive.zip; "
                        + adjust + " && mv archive.zip archive");
        assertSameTree("unzip -q ../plain.zip");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "#!/bin/sh\n"})
    void aCutZipIsNotTakenForOneThatItHolds(String launcher) throws IOException {
        String inner = dosZip(new DosEntry("inner", "x", DOS_FILE));
        String outer = dosZip(new DosEntry("lib.jar", inner, DOS_FILE), new DosEntry("b", "x".repeat(500), DOS_FILE));
        write(archive, launcher, outer.substring(0, 400));
        SampleArchives.assertRefused(ArchiveException.Reason.DAMAGED, archive, ours)
                .hasMessageContaining("truncated");
    }

    @Test
    void aZipsRootEntryAndDirectoriesMarkedOnlyByAttributeAreDirectories() throws IOException {
        write(
                archive,
                dosZip(
                        new DosEntry("/", "", DOS_DIRECTORY),
                        new DosEntry("docs", "", DOS_DIRECTORY),
                        new DosEntry("docs/a", "x", DOS_FILE),
                        new DosEntry("empty", "", DOS_DIRECTORY)));
        Archives.unpack(archive, ours);
        assertThat(SampleArchives.contents(ours)).containsExactly("docs/", "docs/a: x", "empty/");
    }

    @Test
    void aZipsDirectoriesGetNoSpecialModeBits() throws IOException {
        Shell.lines(temp, "mkdir -m 7777 all && mkdir -m 2755 shared && zip -q a.zip all shared && mv a.zip archive");

        assertSameTree(UNZIP);
    }

    @Test
    void theContentsOfADirectoryEntryAreNotDroppedInSilence() throws IOException {
        write(archive, dosZip(new DosEntry("d/", "text", DOS_DIRECTORY)));
        assertSameTree(UNZIP);
        assertThat(warnings).containsExactly(Reason.DATA_LEFT_OUT);
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS,予定表", "Big5,成功", "GBK,乗"})
    void aNameWhoseSecondByteIsABackslash(String encoding, String name) throws IOException {
        write(archive, dosZip(new DosEntry(bytes("d\\" + name, encoding), "monday", DOS_FILE)));
        Archives.unpack(archive, temp.resolve("guessed"), options);
        assertThat(Shell.lines(temp, "cat guessed/d/*")).containsExactly("monday");
        Archives.unpack(archive, ours, options.encoding(Charset.forName(encoding)));
        assertThat(SampleArchives.contents(ours)).containsExactly("d/", "d/" + name + ": monday");
        assertThat(warnings).containsExactly(Reason.ENCODING_GUESSED);
    }

    @Test
    void anEncodingAppliesToATarAndRefusesBytesThatItLacks() throws IOException {
        write(archive, file("caf\351", "x"), header("l", '2', 0, "caf\351"), END);
        SampleArchives.assertRefused(ArchiveException.Reason.UNSUPPORTED, archive, ours, options.encoding(UTF_8))
                .hasMessageContaining("not in UTF-8");
        Archives.unpack(archive, ours, options.encoding(ISO_8859_1));
        assertThat(SampleArchives.contents(ours)).containsExactly("café: x", "l -> café");
        assertThatThrownBy(() -> options.encoding(StandardCharsets.UTF_16)).hasMessageContaining("UTF-16");
    }

    @Test
    void deflate64() throws IOException {
        // A deflate stream with no match of the greatest length is also a Deflate64 stream.
        SampleArchives.zip(archive, "f: " + "short text ".repeat(5));
        StringBuilder bytes = new StringBuilder(Files.readString(archive, ISO_8859_1));
        bytes.setCharAt(8, '\11');
        bytes.setCharAt(bytes.indexOf("PK\1\2") + 10, '\11');
        write(archive, bytes.toString());
        assertSameTree(UNZIP);
    }

    @Test
    void whatIsMadeInASetGroupIdDirectoryGetsItsGroup() throws IOException {
        Shell.require("test $(id -u) = 0");
        Shell.lines(temp, """
                for top in ours theirs; do
                  mkdir $top/shared $top/plain; chgrp 4242 $top; chgrp 4343 $top/shared; chmod g+s $top $top/shared
                done""");
        write(archive, file("a", ""), file("plain/b", ""), file("shared/c", ""));
        write(
                archive,
                Files.readString(archive, ISO_8859_1),
                header("shared/d/", '5', 0, ""),
                file("shared/d/e", ""),
                END);
        Archives.unpack(archive, ours);
        Shell.lines(temp.resolve("theirs"), "tar xf ../archive --no-same-owner --no-same-permissions");
        String groups = "find . -printf '%p %G\\n' -perm -2000 -printf '%p inherits\\n' | sort";
        assertThat(Shell.lines(ours, groups))
                .isEqualTo(Shell.lines(temp.resolve("theirs"), groups))
                .contains("./shared/d/e 4343", "./shared/d inherits");
    }

    private void assertSameTree(String extract) throws IOException {
        Shell.lines(temp.resolve("theirs"), extract);
        Archives.unpack(archive, ours, options);
        String listing = """
                (find . -mindepth 1 -type l -printf '%p -> %l\\n' -o -printf '%p %y %m %n %Ts\\n'
                find . -type f -exec md5sum {} +) | sort""";
        assertThat(Shell.lines(ours, listing)).isEqualTo(Shell.lines(temp.resolve("theirs"), listing));
    }
}
