package dev.trawl.cli.search;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class IndexCommandTest {
    @TempDir
    Path folder;

    private List<String> lines(String script) throws IOException {
        tree(folder, "tree/a: apples", "tree/.b: berries", "home/");
        String prefix = "unset TRAWL_INDEX_DIR XDG_CACHE_HOME; export HOME=$PWD/home; exec 2>&1\n";
        String real = folder.toRealPath().toString();
        return Cli.script(folder, prefix + script).lines().stream()
                .map(line -> line.replace(real, ""))
                .toList();
    }

    @Test
    void itBuildsInTheUsersCacheAndLeavesNothingAfterClearing() throws IOException {
        assertThat(lines("""
                        trawl index build tree --hidden
                        trawl index status
                        trawl grep 'no such phrase here' tree --json | grep -o '"bytes_read": *[0-9]*' | tr -d ' '
                        trawl index clear
                        ls -A home/.cache
                        """))
                .containsExactly(
                        "/tree: 2 files, 512 B",
                        "Directory: /home/.cache/trawl/index (at most 2.0 GB)",
                        "/tree: 2 files, 512 B",
                        "\"bytes_read\":0",
                        "Removed 512 B");
    }

    @Test
    void whatCannotBeStoredIsOneLine() throws IOException {
        assertThat(lines("""
                        TRAWL_INDEX_DIR= trawl index build tree; echo $?
                        trawl index build tree/a; echo $?
                        TRAWL_INDEX_DIR=tree/a trawl index build tree; echo $?
                        """))
                .containsExactly(
                        "trawl: TRAWL_INDEX_DIR is empty, so no index is stored",
                        "2",
                        "trawl: 'tree/a': Not a directory; give a directory, such as . or ~/src",
                        "2",
                        "trawl: '/tree/a': not a directory",
                        "2");
    }
}
