package dev.trawl;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Jimfs;
import dev.trawl.LiveIndex.Mode;
import dev.trawl.grep.LineHit;
import dev.trawl.internal.os.Libc;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Shell;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class LiveIndexTest {
    private static final Duration AMPLE = Duration.ofMinutes(5);

    @TempDir
    Path root;

    private List<String> inotifyInstances() {
        return Shell.lines(
                root,
                "find /proc/%d/fd -ignore_readdir_race -lname 'anon_inode:inotify'"
                        .formatted(ProcessHandle.current().pid()));
    }

    @Test
    void readsOnlyWhatSearchesHaveCovered() throws Exception {
        tree(root, "src/a.c: one", "src/b.txt: two", "node_modules/x/c.c: three", ".gitignore: node_modules");
        try (LiveIndex index = LiveIndex.open(root)) {
            assertThat(index.status()).isEqualTo(new LiveIndex.Status(Mode.WATCHING, "", true, 0, 0, 0));

            assertThat(index.find().respectGitignore().list()).hasSize(3);
            assertThat(index.awaitComplete(AMPLE)).isTrue();
            assertThat(index.status().files()).isZero();

            assertThat(index.find("*.c").respectGitignore().grep("one")).hasSize(1);
            assertThat(index.awaitComplete(AMPLE)).isTrue();
            assertThat(index.status().files()).isEqualTo(1);
            assertThat(index.status().watches())
                    .as("two folders, a.c and .gitignore")
                    .isEqualTo(4);
        }
    }

    @Test
    void closingLeavesNoWatchThreadOrNativeMemory() throws Exception {
        IntStream.range(0, 300).forEach(file -> tree(root, "d%d/f%d: text".formatted(file % 7, file)));
        List<String> instances = inotifyInstances();
        int buffers = Libc.unclosed();
        LiveIndex index = LiveIndex.open(root);
        assertThat(index.find().grep("text")).hasSize(300);
        assertThat(inotifyInstances()).hasSize(instances.size() + 1);

        index.close();

        assertThat(inotifyInstances()).isEqualTo(instances);
        assertThat(Leaks.under(root)).isEmpty();
        assertThat(Libc.unclosed()).isLessThanOrEqualTo(buffers);
        assertThat(index.status()).isEqualTo(new LiveIndex.Status(Mode.OFF, "it is closed", true, 0, 0, 0));
    }

    @Test
    void queriesOutliveTheIndex() throws Exception {
        IntStream.range(0, 300).forEach(file -> tree(root, "d%d/f: text".formatted(file)));
        LiveIndex index = LiveIndex.open(root);
        Query query = index.find().threads(1);
        assertThat(query.grep("text")).hasSize(300);
        assertThat(index.awaitComplete(AMPLE)).isTrue();
        try (Stream<LineHit> hits = query.grep("text")) {
            Iterator<LineHit> underWay = hits.iterator();
            underWay.next();
            index.close();
            assertThat(underWay).toIterable().hasSize(299);
        }
        tree(root, "d0/f: fresh");
        assertThat(query.grep("fresh")).hasSize(1);
    }

    @Test
    void eachThreadSeesItsOwnLastWrite() throws Exception {
        try (LiveIndex index = LiveIndex.open(root);
                ExecutorService pool = Executors.newFixedThreadPool(8)) {
            List<Callable<Void>> editors = new ArrayList<>();
            for (int thread = 0; thread < 8; thread++) {
                Path file = root.resolve("file" + thread);
                editors.add(() -> {
                    for (int edit = 0; edit < 100; edit++) {
                        String text = file.getFileName() + " edit " + edit;
                        Files.writeString(file, text);
                        assertThat(index.find().grep(text).map(LineHit::path)).containsExactly(file);
                    }
                    return null;
                });
            }
            for (Future<Void> editor : pool.invokeAll(editors)) {
                editor.get();
            }
        }
    }

    @Test
    void saysWhyItDoesLess() throws Exception {
        List<String> notices = new ArrayList<>();
        try (FileSystem memory = Jimfs.newFileSystem();
                LiveIndex index = LiveIndex.open(tree(memory.getPath("/r"), "a: text"), 1 << 20, notices::add)) {
            assertThat(index.find().grep("text")).hasSize(1);
            assertThat(index.status().mode()).isEqualTo(Mode.OFF);
            assertThat(notices)
                    .singleElement()
                    .asString()
                    .contains(index.status().reason(), "default file system");
        }
        try (LiveIndex index = LiveIndex.open(tree(root, "a: text"), 0, notice -> {})) {
            assertThat(index.find().grep("text")).hasSize(1);
            assertThat(index.status().mode()).isEqualTo(Mode.PARTIAL);
            assertThat(index.status().reason()).contains("memory budget");
        }
    }

    @Test
    void refusesABadRootOrBudget() {
        tree(root, "file");
        assertThatThrownBy(() -> LiveIndex.open(root.resolve("no"))).hasCauseInstanceOf(NoSuchFileException.class);
        assertThatThrownBy(() -> LiveIndex.open(root.resolve("file"))).hasCauseInstanceOf(NotDirectoryException.class);
        assertThatThrownBy(() -> LiveIndex.open(root, -1)).hasMessageContaining("memory budget '-1'");
    }
}
