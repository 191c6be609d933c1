package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Trawl;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.path.TreeCopy;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a copy or move must not cost, when links join its two ends or another program is at work in them. */
class TransferSafetyTest {
    @TempDir
    Path base;

    private TypedPath path(String name) {
        return TypedPath.literal(base.resolve(name));
    }

    @Test
    void aMergeDoesNotReplaceAFileByALinkToIt() throws IOException {
        tree(base, "real/d/f: only copy", "links/d/f -> ../../real/d/f");
        List<String> before = contents(base);

        assertThatThrownBy(() -> path("links").copyTo(path("real"), REPLACE_EXISTING))
                .hasMessageEndingWith("overlap");
        assertThatThrownBy(() -> path("real").copyFrom(Trawl.find(path("links")), REPLACE_EXISTING))
                .hasMessageEndingWith("overlap");
        path("links").copyTo(path("real"), REPLACE_EXISTING, TreeCopyOption.FOLLOW_LINKS);

        assertThat(contents(base)).isEqualTo(before);
    }

    @Test
    void aTargetThatAppearsAfterTheCheckIsNotReplaced() throws IOException {
        tree(base, "source: mine");
        Path source = base.resolve("source");
        Path copy = base.resolve("copy");
        Path moved = base.resolve("moved");

        assertThatThrownBy(() -> TreeCopy.copy(
                        source, copy, new TreeCopy.Options(false, false), () -> Files.writeString(copy, "theirs")))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> TreeCopy.move(
                        source, moved, false, Invocation.ofProcess(), () -> Files.writeString(moved, "theirs")))
                .isInstanceOf(FileAlreadyExistsException.class);

        assertThat(contents(base)).containsExactly("copy: theirs", "moved: theirs", "source: mine");
    }

    @Test
    void whereCaseIsIgnoredOneCopyDoesNotSwallowAnother() throws IOException {
        tree(base, "Makefile: 1", "makefile: 2");
        TypedPath target = TypedPath.literal(Disk.MACOS.base(base));

        assertThatThrownBy(() -> target.copyFrom(Trawl.find(base))).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(contents(target)).containsExactly("Makefile: 1");
    }

    @Test
    void whatHasTheSourcesNameAfterAMoveIsLeftAlone() throws IOException {
        tree(base, "v1/next -> v2", "v2/next: keep", "current -> v1");

        path("current/next").moveTo(path("current"), REPLACE_EXISTING);

        assertThat(contents(base)).containsExactly("current -> v2", "v1/", "v2/", "v2/next: keep");
    }

    @Test
    void aFileMovedOverItsHardLinkKeepsOneName() throws IOException {
        tree(base, "a: text");
        path("b").hardlinkTo(path("a"));

        path("a").moveTo(path("b"), REPLACE_EXISTING);

        assertThat(contents(base)).containsExactly("b: text");
    }
}
