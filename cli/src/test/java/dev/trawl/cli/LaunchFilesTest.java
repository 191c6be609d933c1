package dev.trawl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaunchFilesTest {
    @Test
    void eachCommandGetsTheCacheAndTheCompilersForItsWork(@TempDir Path folder) throws IOException {
        LaunchFiles.main(new String[] {folder.toString()});

        assertThat(Commands.TABLE.names())
                .allSatisfy(
                        name -> assertThat(folder.resolve("command." + name)).isNotEmptyFile());
        assertThat(folder.resolve("command.find"))
                .content()
                .startsWith("# dev.trawl.cli.Main text.aot\n")
                .contains("TieredStopAtLevel=1");
        assertThat(folder.resolve("command.pack"))
                .content()
                .startsWith("# dev.trawl.cli.Main full.aot\n")
                .doesNotContain("TieredStopAtLevel");
        assertThat(folder.resolve("link.rg")).exists();
        assertThat(folder.resolve("link.fd")).exists();
        assertThat(folder.resolve("link.find")).doesNotExist();
    }

    /** The JVM says nothing of a pattern that matches no class, and searches would only get slower. */
    @Test
    void eachPatternOfHotClassesMatchesAClassOfCore() throws IOException {
        try (Stream<Path> sources = Files.walk(Path.of(System.getProperty("trawl.root"), "core/src/main/java"))) {
            List<String> classes = sources.map(Path::toString)
                    .filter(path -> path.endsWith(".java"))
                    .map(path -> path.replaceFirst("\\.java$", "").replace(File.separatorChar, '.'))
                    .toList();

            for (String pattern : LaunchFiles.HOT_CLASSES) {
                String regex = pattern.replace(".", "\\.").replace("*", ".*");
                assertThat(classes.stream().anyMatch(name -> name.matches(regex)))
                        .as(pattern)
                        .isTrue();
            }
        }
    }
}
