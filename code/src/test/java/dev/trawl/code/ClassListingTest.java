package dev.trawl.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassListingTest {
    private static Path compiled(String name) {
        return Path.of(URI.create("jrt:/java.base/java/" + name + ".class"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "util/Collections",
                "util/Map$Entry",
                "util/Objects",
                "io/DataInput",
                "io/ObjectStreamConstants",
                "lang/Math"
            })
    void listsWhatJavapLists(String name) throws IOException {
        StringWriter javap = new StringWriter();
        PrintWriter out = new PrintWriter(javap, true);
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-p", "-constants", "java." + name.replace('/', '.'));
        List<String> expected = javap.toString()
                .lines()
                .filter(line -> !line.matches("Compiled from.*|.*([Ll]ambda\\$|\\$assertionsDisabled|static \\{}).*"))
                .toList();
        Outline outline = Definitions.outline(compiled(name));
        assertThat(outline.lines(1, outline.lineCount())).isEqualTo(expected);
    }

    @Test
    void membersAreDefinitionsInTheListing() throws IOException {
        Outline outline = Definitions.outline(compiled("util/Map$Entry"));
        int line = outline.named("Map.Entry.getKey").getFirst().startLine();
        assertThat(outline.lines(line, line)).containsExactly("  public abstract K getKey();");
    }

    @Test
    void aClassThatIsCutShortIsSaidToBeDamaged() throws IOException {
        byte[] half = Arrays.copyOf(Files.readAllBytes(compiled("util/List")), 500);
        assertThat(ClassListing.outline(half).problem().orElseThrow().message()).isEqualTo("a damaged class file");
    }
}
