package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.path.TreeCopyOption.FOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.internal.file.FileModes;
import dev.trawl.testkit.Trees;
import dev.trawl.walk.Kind;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Disk.class)
@ExtendWith(Disk.Closer.class)
class EverydayOperationsTest {
    @Parameter
    Disk disk;

    TypedPath base;

    @BeforeEach
    void makeBase(@TempDir Path temporary) throws IOException {
        base = TypedPath.of(disk.base(temporary));
    }

    private void tree(String... entries) {
        Trees.tree(base, disk.held(entries));
    }

    private TypedPath at(String path) {
        return base.resolve(path);
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    @Test
    void createFileAndCreateDirectoryDoNotGuess() throws IOException {
        tree("old: kept");

        at("a/.env").createFile();
        at("b/v1.0").createDirectory().createDirectory();
        at("old").createFile();
        at("c/d/e").createParentDirectories().writeText("1");

        assertThatThrownBy(at("b")::createFile).hasMessageEndingWith("Is a directory");
        assertThatThrownBy(at("old")::createDirectory).isInstanceOf(NotDirectoryException.class);
        assertThatThrownBy(at("new").asFile()::createDirectory).isInstanceOf(WrongKindException.class);
        assertThat(contents(base))
                .containsExactly("a/", "a/.env", "b/", "b/v1.0/", "c/", "c/d/", "c/d/e: 1", "old: kept");
    }

    @Test
    void readsLinesSizesKindsAndHashes() throws IOException {
        tree("abc: abc", "lines: one\r\ntwo\n\nlast", "d/");

        assertThat(at("lines").readLines()).containsExactly("one", "two", "", "last");
        assertThat(at("abc").size()).isEqualTo(3);
        assertThat(at("abc").sha256()).isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        assertThat(at("abc").hash("MD5")).isEqualTo("900150983cd24fb0d6963f7d28e17f72");
        assertThat(Stream.of("abc", "d", "missing.txt", "missing")
                        .map(name -> at(name).isFile() + " " + at(name).isDirectory()))
                .containsExactly("true false", "false true", "false false", "false false");
        assertThatThrownBy(at("d")::size).hasMessageContaining("Is a directory");
        assertThatThrownBy(() -> at("abc").hash("none")).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void makesLinksAndSetsPermissions() throws IOException {
        assumeTrue(disk.hasLinks());
        tree("a: 1");

        at("soft").symlinkTo(base.getFileSystem().getPath("a"));
        at("hard").hardlinkTo(at("a")).appendText("2");

        assertThat(contents(base)).containsExactly("a: 12", "hard: 12", "soft -> a");
        assumeTrue(FileModes.areKept(base));
        assertThat(mode(at("a").setPermissions(0666))).isEqualTo("rw-rw-rw-");
        assertThat(mode(at("a").setPermissions("r-x------"))).isEqualTo("r-x------");
        assertThatThrownBy(() -> at("a").setPermissions(644)).hasMessageContaining("octal");
    }

    @Test
    void copyIntoAndMoveIntoKeepTheNameAndMakeTheDirectory() throws IOException {
        tree("s/a: 1", "f: 2");

        assertThat((Object) at("s/.").copyInto(at("x/y").unwrap())).isEqualTo(at("x/y/s"));
        assertThat((Object) at("f").moveInto(at("z")).moveInto(at("z"))).isEqualTo(at("z/f"));

        assertThatThrownBy(() -> at("s").copyInto(at("x/y"))).isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> at("missing").copyInto(at("never"))).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> at("s").moveInto(at("s/never"))).hasMessageContaining("overlap");
        assertThatThrownBy(() -> at("s").moveInto(at("z/f"))).isInstanceOf(NotDirectoryException.class);
        assertThatThrownBy(() -> at("s").moveInto(at("never").asFile())).isInstanceOf(WrongKindException.class);
        assertThat(contents(base))
                .containsExactly("s/", "s/a: 1", "x/", "x/y/", "x/y/s/", "x/y/s/a: 1", "z/", "z/f: 2");
    }

    @Test
    void aCopyMayFollowLinksButNotForEver() throws IOException {
        assumeTrue(disk.hasLinks());
        tree(
                "data/a: 1",
                "s/d -> ../data",
                "s/f -> ../data/a",
                "top -> s",
                "loop/up -> ../loop",
                "broken/l -> none",
                "out/",
                "own/o -> ../out");

        assertThat(contents(at("top").copyTo(at("t"), FOLLOW_LINKS))).containsExactly("d/", "d/a: 1", "f: 1");

        assertThatThrownBy(() -> at("loop").copyInto(at("out"), FOLLOW_LINKS)).hasMessageContaining("never end");
        assertThatThrownBy(() -> at("own").copyInto(at("out"), FOLLOW_LINKS)).hasMessageContaining("overlap");
        assertThatThrownBy(() -> at("broken").copyInto(at("out"), FOLLOW_LINKS))
                .isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> at("s").moveInto(at("out"), FOLLOW_LINKS))
                .isInstanceOf(UnsupportedOperationException.class);
        assertThat(contents(at("out"))).isEmpty();
    }

    @Test
    void copiesWhatAQueryChoseWithItsLayout() throws IOException {
        tree("s/a.md: 1", "s/d/e/b.md: 2", "s/d/c.txt", "s/l.md -> a.md", "s/dir.md/x");
        Files.setLastModifiedTime(at("s/d"), FileTime.fromMillis(6000));
        Query notes = Trawl.find(at("s"), "*.md");

        assertThat(contents(at("t/u").copyFrom(notes)))
                .containsExactly(disk.held("a.md: 1", "d/", "d/e/", "d/e/b.md: 2", "dir.md/", "l.md -> a.md"));
        assertThat(Files.getLastModifiedTime(at("t/u/d")).toMillis()).isEqualTo(6000);
        assertThat(at("v").copyFrom(notes, FOLLOW_LINKS).rglob("*"))
                .noneMatch(TypedPath::isLink)
                .hasSize(disk.hasLinks() ? 6 : 5);
        assertThat(TypedPath.listOf(notes.kinds(Kind.FILE))).containsExactly(at("s/a.md"), at("s/d/e/b.md"));
        assertThat(TypedPath.streamOf(notes.limit(1)).map(TypedPath::stem)).containsExactly("a");
    }

    @Test
    void aQuerysCopyStartsOnlyIfNothingIsInTheWayAndSkipsItself() throws IOException {
        tree("s/a: 1", "s/z: 2", "s/s/a: 3", "t/z: old");
        Query files = Trawl.find(at("s"), "./[az]");

        assertThatThrownBy(() -> at("t").copyFrom(files)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(contents(at("t"))).containsExactly("z: old");
        assertThat(contents(at("t").copyFrom(files, REPLACE_EXISTING))).containsExactly("a: 1", "z: 2");
        assertThatThrownBy(() -> base.copyFrom(Trawl.find(at("s")), REPLACE_EXISTING))
                .hasMessageContaining("overlap");
        assertThat(contents(at("s/s").copyFrom(Trawl.find(at("s")), REPLACE_EXISTING)))
                .containsExactly("a: 1", "z: 2");
    }

    @Test
    void aQuerysCopyNeverWritesThroughALink() throws IOException {
        assumeTrue(disk.hasLinks());
        tree("s/d/a: 1", "t/d -> ../outside", "outside/");

        assertThatThrownBy(() -> at("t").copyFrom(Trawl.find(at("s"), "a"), REPLACE_EXISTING))
                .hasMessageEndingWith("Not a directory");
        assertThat(contents(at("outside"))).isEmpty();
    }

    @Test
    void anUntrustedNameCannotLeaveItsBase() throws IOException {
        tree("up/d/", "up/in -> d", "up/out -> ../secret", "up/broken -> ../none", "secret/back -> ../up/d");
        TypedPath uploads = at("up");
        List<String> hostile =
                new ArrayList<>(List.of("..", "../up/a", "d/../../a", at("up/a").toString(), "", ".", "d/..", "a\0b"));
        hostile.addAll(disk.hasLinks() ? List.of("out", "out/new/a", "out/back", "broken", "broken/a") : List.of());

        assertThat(hostile)
                .allSatisfy(name -> assertThatThrownBy(() -> uploads.resolveInside(name))
                        .isInstanceOf(AccessDeniedException.class));
        assertThat(List.of(
                        uploads.resolveInside("new/../d/a"),
                        uploads.resolveInside("in/a"),
                        uploads.resolveInside("~/..a")))
                .containsExactly(at("up/d/a"), at("up/in/a"), at("up/~/..a"));
    }

    @Test
    void aTemporaryPathGoesOnClosingUnlessItWasMovedAway() throws IOException {
        tree("kept/a");
        try (TempPath directory = TempPath.directoryIn(base);
                TempPath file = TempPath.fileIn(base, ".csv");
                TempPath moved = TempPath.fileIn(base, ".csv")) {
            Trees.tree(directory.path(), disk.held("d/b", "l -> ../kept"));
            assertThat(file.path().writeText("1").suffix()).isEqualTo(".csv");
            moved.path().writeText("2").moveTo(at("report"));
        }

        assertThat(contents(base)).containsExactly("kept/", "kept/a", "report: 2");
    }

    @Test
    void aTemporaryPathIsPrivateAndInTheSystemsDirectory() throws IOException {
        assumeTrue(disk == Disk.REAL);
        List<TypedPath> made;
        try (TempPath file = TempPath.file();
                TempPath directory = TempPath.directory()) {
            made = List.of(file.path(), directory.path());
            assertThat(made).allMatch(path -> path.startsWith(System.getProperty("java.io.tmpdir")));
            assertThat(List.of(mode(file.path()), mode(directory.path()))).containsExactly("rw-------", "rwx------");
        }
        assertThat(made).noneMatch(TypedPath::exists);
    }

    @Test
    void everyWayToMakeAnApplicationsDirectoryGivesTheSameMode() throws IOException {
        assumeTrue(disk != Disk.WINDOWS);
        tree("source: 1");
        List<Attempt.Action<?>> ways = List.of(
                config -> config.resolve("c.toml").replaceText(""),
                config -> config.resolve("sub/c.toml").writeText(""),
                config -> config.resolve("c.toml").createFile(),
                config -> config.resolve("c.toml").create(),
                config -> config.mkdir(MkdirOption.PARENTS),
                config -> at("source").copyTo(config.resolve("c.toml")),
                config -> at("source").copyInto(config),
                config -> WriteValidator.of(config).keepCreated().first(),
                config -> Files.createDirectories(config),
                TypedPath::createDirectory);
        AppDirs dirs = AppDirs.of("app")
                .platform(AppDirs.Platform.LINUX)
                .fileSystem(base.getFileSystem())
                .environment(Map.of("HOME", base.toString()));

        for (Attempt.Action<?> way : ways) {
            way.apply(dirs.userConfig());

            assertThat(at(".config/app").isDirectory()).isTrue();
            if (FileModes.areKept(base)) {
                assertThat(List.of(mode(at(".config")), mode(at(".config/app"))))
                        .containsOnly("rwx------");
            }
            at(".config").remove();
        }
        assertThatThrownBy(() -> dirs.userConfig().resolve("../other/a").writeText(""))
                .isInstanceOf(NoSuchFileException.class);
    }
}
