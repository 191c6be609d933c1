package dev.trawl.internal.ignore;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file of rules that the user names is decoded as a search would decode it. */
class NamedIgnoreFileTest {
    @TempDir
    Path temporary;

    private List<String> keptBy(byte[] rules) throws IOException {
        Path base = tree(temporary.resolve("base"), "first", "café €.log", "last", "other");
        return Trawl.find(base).ignoreFile(Files.write(temporary.resolve("rules"), rules)).list().stream()
                .map(path -> path.getFileName().toString())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "windows-1252,false"})
    void everyEncodingWorksWithEveryLineEnding(Charset encoding, boolean marked) throws IOException {
        for (String ending : List.of("\n", "\r\n", "\r")) {
            String rules = (marked ? "\uFEFF" : "") + String.join(ending, "first", "# note", "café €.log", "last");
            assertThat(keptBy(rules.getBytes(encoding))).containsExactly("other");
            assertThat(keptBy((rules + ending).getBytes(encoding))).containsExactly("other");
        }
    }

    @Test
    void aLineThatIsNotUtf8StillMatchesItsOwnBytes() throws IOException {
        Shell.run(tree(temporary.resolve("base"), "other"), "touch \"$(printf 'na\\357ve')\"");
        assertThat(keptBy("naïve\n".getBytes(ISO_8859_1))).containsExactly("café €.log", "first", "last", "other");
    }

    @Test
    void anEmptyFileHasNoRules() throws IOException {
        assertThat(keptBy(new byte[0])).hasSize(4);
    }

    @Test
    void utf16WithoutAMarkIsRefused() {
        assertThatThrownBy(() -> keptBy("first\n".getBytes(UTF_16LE))).hasMessageContaining("rules: holds NUL bytes");
    }
}
