package dev.trawl.archive;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Trawl;
import dev.trawl.inventory.Inventory;
import dev.trawl.path.TypedPath;
import dev.trawl.path.WrongKindException;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packing and unpacking from, into and within each kind of file system. */
@ParameterizedClass
@EnumSource(TestDisk.class)
class EachFileSystemTest {
    private static final List<String> TREE = List.of("a: alpha", "d/", "d/e/", "d/e/f: deep", "d/empty/", "é: accent");

    private final TestDisk disk;

    @TempDir
    Path temp;

    private Path folder;
    private Path base;

    EachFileSystemTest(TestDisk disk) {
        this.disk = disk;
    }

    @BeforeEach
    void open() throws IOException {
        folder = disk.open(temp);
        base = tree(folder.resolve("base"), TREE.toArray(String[]::new));
    }

    @AfterEach
    void close() throws IOException {
        disk.close(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.zip", "a.tar", "a.tgz"})
    void aTreeComesBackWithItsTimesWhereverTheArchiveLies(String name) throws IOException {
        FileTime time = FileTime.fromMillis(1_600_000_000_000L);
        for (String entry : List.of("a", "d/e/f", "d/e")) {
            Files.setLastModifiedTime(base.resolve(entry), time);
        }
        for (Path archive : List.of(folder.resolve(name), temp.resolve("real-" + name))) {
            Path out = folder.resolve("out-" + archive.getFileName());
            Archives.pack(Trawl.find(base), archive);
            Archives.unpack(archive, out);
            assertThat(SampleArchives.contents(out)).isEqualTo(TREE);
            for (String entry : List.of("a", "d/e/f", "d/e")) {
                assertThat(Files.getLastModifiedTime(out.resolve(entry))).isEqualTo(time);
            }
        }
    }

    @Test
    void anArchiveInItsOwnBaseReplacesItsOlderSelfAndHoldsNeither() throws IOException {
        Path archive = base.resolve("d/a.zip");
        Archives.pack(Trawl.find(base), archive);
        Archives.pack(Trawl.find(base), archive);
        Archives.unpack(archive, folder.resolve("out"));
        assertThat(SampleArchives.contents(folder.resolve("out"))).isEqualTo(TREE);
    }

    @Test
    void theRootOfAZipCanBeTheTarget() throws IOException {
        Archives.pack(Trawl.find(base), folder.resolve("a.tar"));
        try (FileSystem zip = FileSystems.newFileSystem(temp.resolve("new.zip"), Map.of("create", "true"))) {
            Archives.unpack(folder.resolve("a.tar"), zip.getPath("/"));
        }
        Archives.unpack(temp.resolve("new.zip"), temp.resolve("out"));
        assertThat(SampleArchives.contents(temp.resolve("out"))).isEqualTo(TREE);
    }

    @Test
    void hardLinksAndHolesKeepTheirBytes() throws IOException {
        Shell.lines(
                temp,
                "truncate -s 200K holes; echo mid >> holes; truncate -s 400K holes; ln holes h; tar Scf a.tar holes h");
        Archives.unpack(temp.resolve("a.tar"), base);
        for (String name : List.of("holes", "h")) {
            assertThat(Files.readAllBytes(base.resolve(name))).isEqualTo(Files.readAllBytes(temp.resolve("holes")));
        }
    }

    @Test
    void whatTheFileSystemCannotHoldIsRefusedWhole() throws IOException {
        for (String entry : List.of("l -> a", "d\\..\\..\\x: text")) {
            Path archive = SampleArchives.tar(temp.resolve("a.tar"), "ok", entry);
            if (disk == TestDisk.ZIP) {
                SampleArchives.assertRefused(ArchiveException.Reason.UNSUPPORTED, archive, base);
            } else {
                Archives.unpack(archive, base, UnpackOptions.defaults().overwrite());
                assertThat(SampleArchives.contents(base)).contains(entry);
            }
        }
    }

    @Test
    void aDeclaredKindIsChecked() throws IOException {
        Path archive = Archives.pack(Trawl.find(base), folder.resolve("a.zip")).archive();
        Path fresh = folder.resolve("fresh.zip");
        List<String> before = SampleArchives.contents(folder);
        List<ThrowingCallable> calls = List.of(
                () -> Archives.pack(Trawl.find(base), TypedPath.of(fresh).asDirectory()),
                () -> Archives.pack(Trawl.find(TypedPath.of(base).asFile()), fresh),
                () -> Archives.unpack(TypedPath.of(archive).asDirectory(), fresh),
                () -> Archives.unpack(archive, TypedPath.of(fresh).asFile()),
                () -> Archives.unpack(archive, TypedPath.of(base).asFile()),
                () -> Inventory.save(
                        Trawl.find(base), TypedPath.of(folder.resolve("a.csv")).asDirectory()));
        assertThat(calls).allSatisfy(call -> assertThatThrownBy(call).isInstanceOf(WrongKindException.class));
        assertThat(SampleArchives.contents(folder)).isEqualTo(before);
        Archives.unpack(TypedPath.of(archive).asFile(), TypedPath.of(fresh).asDirectory());
        assertThat(SampleArchives.contents(fresh)).isEqualTo(TREE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"999999999999999999", "-999999999999999999.5"})
    void aTimeThatNoCalendarHasCostsNoContents(String time) throws IOException {
        Path archive = RawArchives.write(
                temp.resolve("a.tar"),
                RawArchives.pax('x', "mtime=" + time),
                RawArchives.file("f", "x"),
                RawArchives.END);
        Archives.unpack(archive, base);
        assertThat(SampleArchives.contents(base)).contains("f: x");
    }

    @Test
    void nothingExcludedIsPackedHoweverItIsSpelled() throws IOException {
        tree(base, "Plan [final].doc", "keep/key", "keep/sub/key", "{a,b}/key", "d/e/star*");
        for (String name : List.of("Plan [final].doc", "keep", "keep/sub", "{a,b}", "d/e/star*")) {
            for (String spelling : List.of(name, "./" + name, base + "/" + name, base + "/d/../" + name)) {
                Archives.pack(Trawl.find(base, "*").exclude(spelling), temp.resolve("a.tar"));
                assertThat(Shell.lines(temp, "tar tf a.tar"))
                        .as(spelling)
                        .contains("d/e/f")
                        .noneMatch(packed -> packed.startsWith(name));
            }
        }
    }
}
