package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code Files.copy} and {@code Files.move} with one typed and one plain path. */
@ParameterizedClass
@EnumSource(Disk.class)
@ExtendWith(Disk.Closer.class)
class MixedTransfersTest {
    @Parameter
    Disk disk;

    Path base;
    Path a;
    Path b;

    @BeforeEach
    void makeFiles(@TempDir Path temporary) throws IOException {
        base = tree(disk.base(temporary), "a: 1", "b: 2");
        a = base.resolve("a");
        b = base.resolve("b");
    }

    @Test
    void aWrongDeclaredKindCostsNoTarget() throws IOException {
        Path empty = Files.createDirectory(base.resolve("d"));
        List<ThrowingCallable> mistakes = List.of(
                () -> Files.copy(TypedPath.of(a).asDirectory(), b, REPLACE_EXISTING),
                () -> Files.move(TypedPath.of(a).asDirectory(), b, REPLACE_EXISTING),
                () -> Files.copy(TypedPath.of(empty).asFile(), b, REPLACE_EXISTING),
                () -> Files.copy(a, TypedPath.of(b).asDirectory(), REPLACE_EXISTING),
                () -> Files.move(a, TypedPath.of(empty).asDirectory(), REPLACE_EXISTING),
                () -> Files.copy(empty, TypedPath.of(b).asFile(), REPLACE_EXISTING),
                () -> Files.move(empty, TypedPath.of(b).asFile(), REPLACE_EXISTING));

        assertThat(mistakes).allSatisfy(call -> assertThatThrownBy(call).hasMessageContaining("Declared a"));
        assertThat(contents(base)).containsExactly("a: 1", "b: 2", "d/");
    }

    @Test
    void aFileThatIsBothSourceAndTargetKeepsItsContents() throws IOException {
        Files.setLastModifiedTime(a, FileTime.fromMillis(4000));

        assertThatThrownBy(() -> Files.copy(TypedPath.of(a), a, REPLACE_EXISTING))
                .hasMessageEndingWith("same file");
        assertThatThrownBy(() -> Files.move(TypedPath.of(a), a, REPLACE_EXISTING))
                .hasMessageEndingWith("same file");
        assertThat(Files.getLastModifiedTime(a).toMillis()).isEqualTo(4000);
        Files.copy(a, TypedPath.of(a), REPLACE_EXISTING);

        assertThat(contents(base)).containsExactly("a: 1", "b: 2");
    }

    @Test
    void aPlainFileThatIsMovedOntoItsTypedSelfIsLeftUnderATemporaryName() throws IOException {
        assertThatThrownBy(() -> Files.move(a, TypedPath.of(a), REPLACE_EXISTING))
                .isInstanceOf(NoSuchFileException.class);

        assertThat(contents(base)).hasSize(2).first().asString().matches("\\.trawl-\\w+\\.tmp: 1");
    }

    @Test
    void aDirectoryThatHoldsAnythingSurvivesBeingItsOwnTarget() throws IOException {
        Path plain = tree(base.resolve("d"), "f: 3");
        TypedPath typed = TypedPath.literal(plain);
        List<ThrowingCallable> mistakes = List.of(
                () -> Files.copy(typed, plain, REPLACE_EXISTING),
                () -> Files.copy(plain, typed, REPLACE_EXISTING),
                () -> Files.move(typed, plain, REPLACE_EXISTING),
                () -> Files.move(plain, typed, REPLACE_EXISTING));

        assertThat(mistakes)
                .allSatisfy(call -> assertThatThrownBy(call).isInstanceOf(DirectoryNotEmptyException.class));
        assertThat(contents(base)).containsExactly("a: 1", "b: 2", "d/", "d/f: 3");
    }

    @Test
    void differentFilesAreCopiedAndMovedAsEver() throws IOException {
        tree(base, "c: 3", "d: 4", "e: 5", "f: 6", "full/g");

        assertThatThrownBy(() -> Files.copy(TypedPath.of(a), b)).isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> Files.move(a, TypedPath.of(base, "full"), REPLACE_EXISTING))
                .isInstanceOf(DirectoryNotEmptyException.class);
        Files.move(a, TypedPath.of(b), REPLACE_EXISTING);
        Files.copy(b, TypedPath.of(base, "c"), REPLACE_EXISTING);
        Files.move(TypedPath.of(base, "d"), base.resolve("e"), REPLACE_EXISTING);
        Files.copy(TypedPath.of(base, "e"), base.resolve("f"), REPLACE_EXISTING);
        Files.copy(b, TypedPath.of(base, "new"), REPLACE_EXISTING);

        assertThat(contents(base)).containsExactly("b: 1", "c: 1", "e: 4", "f: 4", "full/", "full/g", "new: 1");
    }
}
