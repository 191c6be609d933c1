package dev.trawl.path;

import static dev.trawl.path.Disk.contents;
import static dev.trawl.testkit.Trees.tree;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is done inside a zip is still so when it has been closed, as unzip reads it. */
class ZipFileSystemTest {
    @TempDir
    Path base;

    private FileSystem open(boolean modes) throws IOException {
        return FileSystems.newFileSystem(
                base.resolve("a.zip"), Map.of("create", true, "enablePosixFileAttributes", modes));
    }

    private List<String> unzipped() throws IOException {
        Shell.require("command -v unzip");
        Shell.lines(base, "unzip -q a.zip -d unzipped");
        return contents(base.resolve("unzipped"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void treesGoIntoWithinAndOutOfAZip(boolean modes) throws IOException {
        TypedPath disk = TypedPath.of(tree(base, "moved/d/a: 1", "moved/empty/", "copied/d/b: 2"));
        try (FileSystem zip = open(modes)) {
            disk.resolve("moved").moveTo(zip.getPath("/m"));
            disk.resolve("copied").copyTo(zip.getPath("c"));
        }
        try (FileSystem zip = open(modes)) {
            TypedPath root = TypedPath.of(zip.getPath("/"));
            root.resolve("m").moveTo(root.resolve("n")).moveInto(root.resolve("deep/er"));
            root.resolve("c").copyTo(root.resolve("deep/er/n"), REPLACE_EXISTING);
            root.resolve("c").copyTo(root.resolve("twin")).resolve("d/b").replaceText("3");
            root.resolve("c").moveTo(base.resolve("back"));
        }

        assertThat(unzipped())
                .containsExactly(
                        "deep/",
                        "deep/er/",
                        "deep/er/n/",
                        "deep/er/n/d/",
                        "deep/er/n/d/a: 1",
                        "deep/er/n/d/b: 2",
                        "deep/er/n/empty/",
                        "twin/",
                        "twin/d/",
                        "twin/d/b: 3");
        assertThat(contents(base.resolve("back"))).containsExactly("d/", "d/b: 2");
        assertThat(base.resolve("moved")).doesNotExist();
    }

    @Test
    void aDirectoryWithNoEntryOfItsOwnIsMovedWithItsTimes() throws IOException {
        Shell.require("command -v zip");
        tree(base, "s/d/a: 1", "s/stored: 2");
        Shell.lines(base, "seq 1000 > s/d/long; touch -d @1000000000 s/d/* s/stored; zip -qrD a.zip s");
        try (FileSystem zip = open(false)) {
            TypedPath.of(zip.getPath("/s")).moveTo(zip.getPath("/t")).copyTo(zip.getPath("/u"));
        }

        assertThat(unzipped()).hasSize(10);
        assertThat(
                        Shell.lines(
                                base,
                                "diff -r s unzipped/t; diff -r s unzipped/u; ls unzipped; stat -c %Y unzipped/?/{d/long,stored} | uniq"))
                .containsExactly("t", "u", "1000000000");
    }

    @Test
    void whatAZipCannotHoldStaysWhereItIs() throws IOException {
        TypedPath disk = TypedPath.of(tree(base, "linked/a: 1", "linked/l -> a", "odd/a\\b: 2", "file: 3"));
        try (FileSystem zip = open(false)) {
            tree(zip.getPath("/"), "plain: 4", "full/a", "d/b");
            assertThatThrownBy(() -> disk.resolve("linked").moveTo(zip.getPath("/t")))
                    .hasMessageContaining("Is a link");
            assertThatThrownBy(() -> disk.resolve("odd").moveTo(zip.getPath("/t")))
                    .hasMessageContaining("Not a name");
            assertThatThrownBy(() -> disk.resolve("file").moveTo(zip.getPath("/plain/t")))
                    .isInstanceOf(IOException.class);
            assertThatThrownBy(() -> TypedPath.of(zip.getPath("/d")).moveTo(zip.getPath("/full"), REPLACE_EXISTING))
                    .isInstanceOf(DirectoryNotEmptyException.class);
        }

        assertThat(unzipped()).containsExactly("d/", "d/b", "full/", "full/a", "plain: 4");
        assertThat(Shell.lines(base, "cat linked/l odd/* file")).containsExactly("123");
    }
}
