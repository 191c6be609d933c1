package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.path.MkdirOption.EXIST_OK;
import static dev.trawl.path.MkdirOption.PARENTS;
import static dev.trawl.path.PathKind.DIRECTORY;
import static dev.trawl.path.PathKind.FILE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.Trawl;
import dev.trawl.testkit.Trees;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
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
class TypedPathTest {
    @Parameter
    Disk disk;

    TypedPath base;

    @BeforeEach
    void makeBase(@TempDir Path temporary) throws IOException {
        base = TypedPath.of(disk.base(temporary));
    }

    private void tree(Path top, String... entries) {
        Trees.tree(top, disk.held(entries));
    }

    private void needsLinks() {
        assumeTrue(disk.hasLinks());
    }

    private TypedPath at(String path) {
        return base.resolve(path);
    }

    private List<String> names(List<TypedPath> paths) {
        return paths.stream().map(path -> path.relativeTo(base).toSlashString()).toList();
    }

    @Test
    void whatExistsHasItsOwnKindAndTheRestIsGuessedFromTheName() {
        tree(base, "Makefile", "conf.d/", "link -> conf.d", "broken -> nowhere");
        assertThat(List.of("Makefile", disk.hasLinks() ? "broken" : "new.c", "new.txt"))
                .allMatch(name -> at(name).kind() == FILE);
        assertThat(List.of("conf.d", "link", "new", ".cache", "new.d/")).allMatch(name -> at(name).kind() == DIRECTORY);
        assertThat(at("new").asFile().kind()).isEqualTo(FILE);
        assertThat(at("v1.0/a").getParent().kind()).isEqualTo(DIRECTORY);
    }

    @Test
    void aWrongDeclaredKindStopsEverythingBeforeItTouchesAnything() throws IOException {
        tree(base, "dir/kept: 1", "empty/", "file: 2");
        TypedPath notAFile = TypedPath.of(base, "dir").asFile();
        TypedPath notADirectory = at("file").asDirectory();
        List<ThrowingCallable> mistakes = List.of(
                notAFile::create,
                notAFile::remove,
                notAFile::clear,
                notAFile::list,
                notAFile::readText,
                () -> notAFile.moveTo(at("moved")),
                () -> Files.delete(at("empty").asFile()),
                notADirectory::create,
                notADirectory::remove,
                notADirectory::touch,
                () -> notADirectory.replaceText(""),
                () -> Files.newOutputStream(notADirectory).close(),
                () -> FileChannel.open(notADirectory, StandardOpenOption.WRITE).close(),
                () -> AtomicFile.create(notADirectory).close(),
                () -> Files.deleteIfExists(notADirectory),
                () -> at("new/a").asFile().mkdir(PARENTS),
                () -> at("new").asDirectory().writeText(""),
                () -> Files.copy(at("file"), at("new").asDirectory()));
        assertThat(mistakes).allSatisfy(call -> assertThatThrownBy(call).isInstanceOf(WrongKindException.class));
        assertThatThrownBy(() -> Files.createDirectories(at("new/a").asFile()))
                .hasCauseInstanceOf(WrongKindException.class);
        assertThatThrownBy(notAFile::remove)
                .hasMessage("%s: Declared a file, but is a directory (made from \"%s\", \"dir\")", notAFile, base);
        assertThat(contents(base)).containsExactly("dir/", "dir/kept: 1", "empty/", "file: 2");
    }

    @Test
    void createMakesParentsAndLeavesWhatIsThere() throws IOException {
        tree(base, "old.txt: kept");
        for (String path : List.of("a/b.txt", "c/d", "old.txt", "a")) {
            at(path).create();
        }
        at("e/Makefile").asFile().create();
        assertThat(contents(base)).containsExactly("a/", "a/b.txt", "c/", "c/d/", "e/", "e/Makefile", "old.txt: kept");
    }

    @Test
    void createSaysWhatIsInTheWay() {
        tree(base, "file", "broken -> nowhere");
        assertThatThrownBy(at("file/a/b.txt")::create)
                .isInstanceOf(NotDirectoryException.class)
                .hasMessage(at("file").toString());
        needsLinks();
        assertThatThrownBy(at("broken")::create).hasMessageEndingWith("Is a broken link");
    }

    @Test
    void threadsMayRaceToCreate() throws Exception {
        assumeTrue(disk != Disk.ZIP, "a zip replaces an entry whole when a write to it ends");
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<Void> creator = () -> {
            start.await();
            for (int i = 0; i < 50; i++) {
                at(i + "/a/b/c.txt").create().appendText("x");
                at(i + "/d/e").create();
            }
            return null;
        };
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            for (Future<Void> result : threads.invokeAll(Collections.nCopies(4, creator))) {
                result.get();
            }
        }
        assertThat(base.rglob("c.txt"))
                .hasSize(50)
                .allSatisfy(file -> assertThat(file.readText()).isEqualTo("xxxx"));
    }

    @Test
    void mkdirIsStrictUnlessToldOtherwise() throws IOException {
        tree(base, "file");
        assertThatThrownBy(at("a/b.d")::mkdir).isInstanceOf(NoSuchFileException.class);
        at("a/b.d").mkdir(0700, PARENTS).mkdir(EXIST_OK);
        assertThatThrownBy(at("a/b.d")::mkdir).isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> at("file").mkdir(EXIST_OK)).isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> at("c").mkdir(755)).hasMessageContaining("octal");
        assertThat(contents(base)).containsExactly("a/", "a/b.d/", "file");
    }

    @Test
    void readsWritesAppendsAndReplaces() throws IOException {
        assertThat(at("a").readTextOr("default")).isEqualTo("default");
        assertThat(at("a").readBytesOr(new byte[] {7})).containsExactly(7);
        assertThat(at("a").appendText("é").appendBytes(new byte[] {'!'}).readTextOr("default"))
                .isEqualTo("é!");
        assertThat(at("a").writeText("é", ISO_8859_1).readBytes()).containsExactly(0xE9);
        assertThatThrownBy(() -> at("a").readTextOr("default")).isInstanceOf(CharacterCodingException.class);
        assertThat(at("a").replaceText("new").readText()).isEqualTo("new");
        assertThatThrownBy(() -> at("a").writeText("€", ISO_8859_1)).isInstanceOf(CharacterCodingException.class);
        assertThatThrownBy(() -> at("a").replaceText("\uD800")).isInstanceOf(CharacterCodingException.class);
        assertThat(contents(base)).containsExactly("a: new");
    }

    @Test
    void touchMakesAFileOrMovesItsTimeOn() throws IOException {
        tree(base, "old: kept");
        Files.setLastModifiedTime(at("old"), FileTime.fromMillis(0));
        assertThat(Files.getLastModifiedTime(at("old").touch())).isGreaterThan(FileTime.fromMillis(1_000_000));
        at("d/stamp").touch();
        assertThat(contents(base)).containsExactly("d/", "d/stamp", "old: kept");
    }

    @Test
    void listsAndGlobs() throws IOException {
        tree(base, ".h.txt", "a.txt", "b.md", "d/c.txt", "d/e/f.txt", "link -> d");
        assertThat(names(base.list()))
                .startsWith(".h.txt", "a.txt", "b.md", "d")
                .hasSize(disk.hasLinks() ? 5 : 4);
        assertThat(names(base.directories())).containsExactly("d");
        assertThat(names(base.glob("*.txt"))).containsExactly(".h.txt", "a.txt");
        assertThat(names(base.glob("{*.md,d/*.txt}"))).containsExactly("b.md", "d/c.txt");
        assertThat(names(base.rglob("*.txt"))).containsExactly(".h.txt", "a.txt", "d/c.txt", "d/e/f.txt");
        assertThat(names(base.rglob("e/*"))).containsExactly("d/e/f.txt");
        assertThat(names(base.rglob("*/"))).containsExactly("d", "d/e");
        assertThat(Trawl.find(base, "f.*").list())
                .map(Path::toString)
                .containsExactly(at("d/e/f.txt").toString());
        assertThatThrownBy(at("missing")::list).isInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(at("a.txt")::list).isInstanceOf(NotDirectoryException.class);
    }

    @Test
    void walkGoesTopDownAndCanBePruned() throws IOException {
        tree(base, "a/1", "a/b/2", "skip/c/3", "z/", "4", "link -> a");
        List<String> steps = new ArrayList<>();
        base.walk().forEach(step -> {
            step.prune(directory -> directory.name().equals("skip"));
            steps.add(step.directory().relativeTo(base).toSlashString()
                    + names(step.subdirectories())
                    + names(step.files()));
        });
        assertThat(steps)
                .containsExactly(
                        disk.hasLinks() ? "[a, z][4, link]" : "[a, z][4]", "a[a/b][a/1]", "a/b[][a/b/2]", "z[][]");
    }

    @Test
    void realPathWorksWhereTheTailIsMissing() throws IOException {
        assertThat((Object) at("x/../y.txt").realPath())
                .isEqualTo(base.toRealPath().resolve("y.txt"));
        needsLinks();
        tree(base, "a/b/", "link -> a/b", "broken -> a/new", "loop -> loop");
        TypedPath real = base.toRealPath();
        assertThat((Object) at("link/x/y.txt").realPath()).isEqualTo(real.resolve("a/b/x/y.txt"));
        assertThat((Object) at("broken/x").realPath()).isEqualTo(real.resolve("a/new/x"));
        assertThatThrownBy(at("loop/x")::realPath).hasMessageContaining("Too many levels");
    }

    @Test
    void copiesATreeWithItsLinksAndTimes() throws IOException {
        tree(base, "s/a: 1", "s/empty/", "s/link -> a");
        Files.setLastModifiedTime(at("s/a"), FileTime.fromMillis(5000));
        Files.setLastModifiedTime(at("s"), FileTime.fromMillis(7000));
        assertThat(contents(at("s").copyTo(at("t").unwrap())))
                .containsExactly(disk.held("a: 1", "empty/", "link -> a"));
        assertThat(Files.getLastModifiedTime(at("t/a")).toMillis()).isEqualTo(5000);
        assertThat(Files.getLastModifiedTime(at("t")).toMillis()).isEqualTo(7000);
    }

    @Test
    void copyMergesOnlyWhenAskedAndNeverWritesThroughALink() throws IOException {
        tree(base, "s/a: new", "s/d/b: new", "t/a -> ../outside", "t/c: old", "outside: old");
        assertThatThrownBy(() -> at("s").copyTo(at("t"))).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(contents(at("s").copyTo(at("t"), REPLACE_EXISTING)))
                .containsExactly("a: new", "c: old", "d/", "d/b: new");
        assertThat(at("outside").readText()).isEqualTo("old");
    }

    @Test
    void nothingIsCopiedOrMovedOntoItself() throws IOException {
        tree(base, "s/a: 1", "link -> s", "alias -> s/a");
        assertThatThrownBy(() -> at("s").moveTo(at("s/inner"))).hasMessageContaining("overlap");
        assertThatThrownBy(() -> at("s/a").copyTo(at("s/./a"), REPLACE_EXISTING))
                .hasMessageContaining("overlap");
        assertThat(contents(at("s").moveTo(at("s/../s")))).containsExactly("a: 1");
        needsLinks();
        List<ThrowingCallable> overlaps = List.of(
                () -> at("s").copyTo(at("link/inner")),
                () -> at("s/a").copyTo(at("link/a").unwrap(), REPLACE_EXISTING),
                () -> at("alias").moveTo(at("s/a"), REPLACE_EXISTING));
        assertThat(overlaps).allSatisfy(call -> assertThatThrownBy(call).hasMessageContaining("overlap"));
        at("s/a").moveTo(at("link/a").unwrap(), REPLACE_EXISTING);
        assertThat(contents(base)).containsExactly(disk.held("alias -> s/a", "link -> s", "s/", "s/a: 1"));
    }

    @Test
    void movesATreeAlsoToAnotherFileSystem() throws IOException {
        tree(base, "s/d/a: 1", "s/link -> d", "other: 2");
        assertThatThrownBy(() -> at("s/d/a").moveTo(at("other"))).isInstanceOf(FileAlreadyExistsException.class);
        TypedPath moved = at("s").moveTo(at("t")).moveTo(Disk.UNIX.base(base).resolve("u"));
        assertThat(contents(moved)).containsExactly(disk.held("d/", "d/a: 1", "link -> d"));
        assertThat(contents(base)).containsExactly("other: 2");
    }

    @Test
    void removeDeletesAllButWhatLinksLeadTo() throws IOException {
        tree(base, "keep/a: 1", "go/.h", "go/1/2/3/4/5/6/7/f", "go/1/z/", "go/in -> ../keep", "link -> keep", "file");
        for (String path : List.of("go", "link", "file", "missing", "missing/too")) {
            at(path).remove();
        }
        assertThat(contents(base)).containsExactly("keep/", "keep/a: 1");
    }

    @Test
    void clearEmptiesAndClearFilesSparesSubdirectories() throws IOException {
        tree(base, "d/.h", "d/sub/a", "d/empty/", "d/in -> sub", "link -> d", "file");
        if (disk.hasLinks()) {
            assertThatThrownBy(at("link")::clear).hasMessageContaining("Is a link");
        }
        assertThatThrownBy(at("file")::clear).isInstanceOf(NotDirectoryException.class);
        assertThat(contents(at("d").clearFiles())).containsExactly("empty/", "sub/", "sub/a");
        at("missing").clear();
        at("d").clear();
        assertThat(contents(base)).containsExactly(disk.held("d/", "file", "link -> d"));
    }

    @Test
    void anAttemptFallsBackInOneLine() throws IOException {
        Attempt<TypedPath> first = at("missing/a").attempt(path -> path.writeText("x"));
        assertThat(first.failure().orElseThrow().cause()).isEqualTo(PathFailure.Cause.MISSING);
        assertThat((Object) first.orTry(at("b")).orTry(at("c")).orElseThrow()).isEqualTo(at("b"));
        assertThat(contents(base)).containsExactly("b: x");

        Attempt<TypedPath> both = first.orTry(base);
        assertThat((Object) both.path()).isEqualTo(base);
        assertThat(both.failure().orElseThrow().cause())
                .isEqualTo(disk == Disk.ZIP ? PathFailure.Cause.ALREADY_EXISTS : PathFailure.Cause.WRONG_KIND);
        assertThatThrownBy(both::orElseThrow)
                .satisfies(e -> assertThat(e.getSuppressed()).hasExactlyElementsOfTypes(NoSuchFileException.class));
    }

    @Test
    void theValidatorLeavesNoTraceUnlessAsked() throws IOException {
        tree(base, "file: kept");
        WriteValidator validator = WriteValidator.of(at("file/no.txt"), at("a/b/c.txt"), at("never"));
        assertThat((Object) validator.first()).isEqualTo(at("a/b/c.txt"));
        assertThat((Object) WriteValidator.of(at("file")).first()).isEqualTo(at("file"));
        assertThat((Object) WriteValidator.of(at("d/e")).needing("1K").first()).isEqualTo(at("d/e"));
        assertThatThrownBy(validator.needing(Long.MAX_VALUE).keepCreated()::first)
                .hasMessageContaining("Not enough space");
        assertThat(contents(base)).containsExactly("file: kept");
        validator.keepCreated().first();
        assertThat(contents(base)).containsExactly("a/", "a/b/", "a/b/c.txt", "file: kept");
    }

    @Test
    void describesItself() throws IOException {
        tree(base, "a.txt: 123", "link -> a.txt");
        assertThat(at("new").asFile().describe()).endsWith("file, declared a file, missing, not a link");
        assertThat(at("new/b.tar.gz").info())
                .extracting(PathInfo::exists, PathInfo::stem, PathInfo::kind, PathInfo::writable)
                .containsExactly(false, "b.tar", FILE, true);
        assertThat(at("a.txt/b").info().notWritableReason()).isEqualTo("Not a directory");
        needsLinks();
        assertThat(at("link").describe())
                .isEqualTo("%s (made from \"%s\", \"link\"): file, exists, a link", at("link"), base);
        assertThat(at("link").info())
                .extracting(PathInfo::size, info -> info.linkTarget().toString(), PathInfo::writable)
                .containsExactly(3L, "a.txt", true);
    }

    @Test
    void everyMethodCanBeCalledByReflectionFromAnotherPackage() {
        assertThat(TypedPath.class.getMethods())
                .filteredOn(method -> !method.isBridge()
                        && !Modifier.isPublic(method.getDeclaringClass().getModifiers()))
                .isEmpty();
    }
}
