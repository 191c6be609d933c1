package dev.trawl.archive;

import static dev.trawl.archive.ArchiveException.Reason.DAMAGED;
import static dev.trawl.archive.ArchiveException.Reason.DIRECTORY_IN_THE_WAY;
import static dev.trawl.archive.ArchiveException.Reason.EXISTS;
import static dev.trawl.archive.ArchiveException.Reason.UNSUPPORTED;
import static dev.trawl.archive.SampleArchives.assertRefused;
import static dev.trawl.archive.SampleArchives.contents;
import static dev.trawl.archive.SampleArchives.state;
import static dev.trawl.archive.SampleArchives.tar;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.trawl.testkit.Shell;
import dev.trawl.testkit.Unprivileged;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** How an archive meets what is already in its target, and what a failure leaves behind. */
@ParameterizedClass
@EnumSource(TestDisk.class)
class UnpackTest {
    private static final UnpackOptions OVERWRITE = UnpackOptions.defaults().overwrite();

    @TempDir
    Path temp;

    private Path archive;
    private Path target;

    private Path folder;
    private final TestDisk disk;

    UnpackTest(TestDisk disk) {
        this.disk = disk;
    }

    @BeforeEach
    void nameFiles() throws IOException {
        folder = disk.open(temp);
        archive = temp.resolve("a.tar");
        target = folder.resolve("target");
    }

    @AfterEach
    void close() throws IOException {
        disk.close(folder);
    }

    @Test
    void directoriesMergeWithThoseThatAreThere() throws IOException {
        Archives.unpack(tar(archive, "./", "./d/", "./d//new: 2", "e/f: 3"), tree(target, "d/old: 1"));
        assertThat(contents(target)).containsExactly("d/", "d/new: 2", "d/old: 1", "e/", "e/f: 3");
    }

    @Test
    void aDirectoryThatIsThereKeepsItsMode() throws IOException {
        disk.requireShell();
        Shell.lines(tree(target, "private/"), "chmod 700 . private");
        Archives.unpack(tar(archive, "./", "private/", "private/a"), target, OVERWRITE);
        assertThat(Shell.lines(target, "stat -c %a . private")).containsExactly("700", "700");
    }

    @Test
    void oneExistingFileRefusesTheWholeArchive() throws IOException {
        assertRefused(EXISTS, tar(archive, "a: new", "d/b: new"), tree(target, "d/b: old"))
                .hasMessageContaining(target + "/d/b already exists");
    }

    @Test
    void aBrokenLinkExistsToo() throws IOException {
        disk.requireLinks();
        assertRefused(EXISTS, tar(archive, "l: new"), tree(target, "l -> nowhere"));
    }

    @Test
    void overwriteReplacesFilesAndCountsThem() throws IOException {
        disk.requireLinks();
        tree(target, "a: old", "b: old", "c: old", "other: kept");
        UnpackResult result = Archives.unpack(tar(archive, "a: new", "b -> a", "c/d: x", "e"), target, OVERWRITE);
        assertThat(contents(target)).containsExactly("a: new", "b -> a", "c/", "c/d: x", "e", "other: kept");
        assertThat(result).isEqualTo(new UnpackResult(target, 4, 4, 3, List.of()));
    }

    @Test
    void aDirectoryIsNeverReplaced() throws IOException {
        assertRefused(DIRECTORY_IN_THE_WAY, tar(archive, "d: file"), tree(target, "d/work: kept"), OVERWRITE);
    }

    @Test
    void theLaterOfTwoEntriesWithOneNameWins() throws IOException {
        disk.requireLinks();
        Archives.unpack(tar(archive, "a: 1", "a: 2", "a => a", "b: 1", "b -> a", "c -> a", "c: 3"), target);
        assertThat(contents(target)).containsExactly("a: 2", "b -> a", "c: 3");
    }

    @Test
    void aNameCannotBeBothFileAndDirectory() throws IOException {
        assertRefused(DAMAGED, tar(archive, "a", "a/b"), target);
        assertRefused(DAMAGED, tar(archive, "a/b", "a"), target);
    }

    @Test
    void aFileThatIsLaterADirectoryReplacesOneInTheTarget() throws IOException {
        Archives.unpack(
                tar(archive, "a: 1", "a/", "a/b/c: 2", "d/e: new"), tree(target, "a: old", "d/e: old"), OVERWRITE);
        assertThat(contents(target)).containsExactly("a/", "a/b/", "a/b/c: 2", "d/", "d/e: new");
    }

    @Test
    void aRefusalDuringTheCommitPutsBackWhatWasMoved() throws IOException {
        tar(archive, "a: new", "b/c/d: new", "z: new");
        UnpackOptions racing = OVERWRITE.onProgress(now -> {
            if (now.entries() == 3) {
                tree(target, "z/");
            }
        });
        assertThatThrownBy(() -> Archives.unpack(archive, tree(target, "a: old"), racing))
                .hasMessageContaining("would replace the directory");
        assertThat(contents(target)).containsExactly("a: old", "z/");
    }

    @Test
    void namesBeyondTheSystemsLongestPathAreUnpackedAndMerged() throws IOException {
        disk.requireShell();
        String deep = ("é" + "d".repeat(240) + "/").repeat(40);
        tar(archive, deep, deep + "f: 1", deep + "l -> f", deep + "h => " + deep + "f");
        String listing = "find . -mindepth 41 -printf '%f %y %n\\n' -execdir cat {} \\; -printf '\\n' | sort";
        try {
            Archives.unpack(archive, target);
            assertThat(Shell.lines(target, listing)).containsExactly("1", "1", "1", "f f 2", "h f 2", "l l 1");
            assertThatThrownBy(() -> Archives.unpack(archive, target)).hasMessageEndingWith("/f already exists");
            assertThatThrownBy(() -> Archives.unpack(tar(archive, deep + "out -> " + "../".repeat(41)), target))
                    .hasMessageContaining("would leave");
            Archives.unpack(tar(archive, deep + "f: 2", deep + "g: 3"), target, OVERWRITE);
            assertThat(Shell.lines(target, listing))
                    .containsExactly("1", "2", "2", "3", "f f 1", "g f 1", "h f 1", "l l 1");
            assertThat(Shell.lines(target, "ls -A")).hasSize(1);
        } finally {
            Shell.lines(temp, "rm -rf target");
        }
    }

    @Test
    void whereCaseIsIgnoredOneFileDoesNotSwallowAnother() throws IOException {
        try (FileSystem mac = Jimfs.newFileSystem(Configuration.osX())) {
            assertRefused(UNSUPPORTED, tar(archive, "Makefile: 1", "makefile: 2"), mac.getPath("/out"), OVERWRITE)
                    .hasMessageContaining("same name");
        }
    }

    @Test
    void aRefusalRemovesTheTargetAndParentsThatItMade() throws IOException {
        assertRefused(DAMAGED, tar(archive, "a", "a/b"), target.resolve("x/y"));
        assertThat(target).doesNotExist();
    }

    @Test
    void aTargetThatIsAFileIsNamed() throws IOException {
        tar(archive, "a");
        assertThatThrownBy(() -> Archives.unpack(archive, archive.resolve("sub")))
                .hasMessage(archive + ": Not a directory");
    }

    @Test
    void aFailureHalfWayThroughTheCommitPutsBackWhatWasReplaced() throws Exception {
        disk.requireShell();
        tree(target, "a: old", "b -> a", "c: old", "d/", "z/");
        Shell.lines(target, "chmod 555 z");
        tar(archive, "a: new", "b: new", "c/x: new", "d/x: new", "e/x: new", "z/denied: new");
        List<String> before = state(target);
        assertThatThrownBy(() -> Unprivileged.call(() -> Archives.unpack(archive, target, OVERWRITE)))
                .isInstanceOf(AccessDeniedException.class)
                .hasMessage(target + "/z/denied");
        assertThat(state(target)).isEqualTo(before);
    }

    @Test
    void aFileThatAppearsMeanwhileIsNotReplaced() throws IOException {
        tar(archive, "a: new", "b: new");
        UnpackOptions racing = UnpackOptions.defaults().onProgress(now -> {
            if (now.entries() == 2) {
                tree(target, "b: theirs");
            }
        });
        assertThatThrownBy(() -> Archives.unpack(archive, target, racing)).hasMessageContaining("already exists");
        assertThat(contents(target)).containsExactly("b: theirs");
    }

    @Test
    void aFullDiskLeavesTheTargetAsItWas() throws IOException {
        Configuration small =
                Configuration.unix().toBuilder().setMaxSize(100_000).build();
        try (FileSystem full = Jimfs.newFileSystem(small)) {
            Path into = tree(full.getPath("/out"), "a: old");
            tar(archive, "a: new", "big: " + "x".repeat(200_000));
            List<String> before = state(into);
            assertThatThrownBy(() -> Archives.unpack(archive, into, OVERWRITE))
                    .isInstanceOf(FileSystemException.class)
                    .hasMessage("/out/big: out of disk space");
            assertThat(state(into)).isEqualTo(before);
        }
    }

    @Test
    void anInterruptLeavesTheTargetAsItWasAndStaysSet() throws IOException {
        tar(archive, "a: new", "b: new");
        List<String> before = state(tree(target, "a: old"));
        UnpackOptions interrupting =
                OVERWRITE.onProgress(now -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> Archives.unpack(archive, target, interrupting))
                .isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(state(target)).isEqualTo(before);
    }

    @Test
    void theListenerCanCancel() throws IOException {
        tar(archive, "a", "b");
        UnpackOptions cancelling = OVERWRITE.onProgress(now -> {
            throw new CancellationException();
        });
        assertThatThrownBy(() -> Archives.unpack(archive, target, cancelling))
                .isInstanceOf(CancellationException.class);
        assertThat(target).doesNotExist();
    }

    @Test
    void progressRisesWithinALargeFileAndEndsAtTheTotals() throws IOException {
        String[] entries = {"big: " + "x".repeat(300_000), "small: y"};
        for (Path packed : List.of(tar(archive, entries), SampleArchives.zip(temp.resolve("a.zip"), entries))) {
            List<ArchiveProgress> seen = new ArrayList<>();
            Archives.unpack(packed, target, OVERWRITE.onProgress(seen::add));
            assertThat(seen.stream().map(now -> now.fraction().orElseThrow()).toList())
                    .isSorted()
                    .anyMatch(fraction -> fraction > 0.3 && fraction < 0.7)
                    .endsWith(1.0);
            assertThat(seen.getLast().entries()).isEqualTo(2);
            assertThat(seen.getLast().bytes()).isEqualTo(300_001);
        }
    }
}
