package dev.trawl.cli.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Fuzz;
import dev.trawl.walk.Entry;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The input is a {@code --format} template. */
public class TemplateFuzzTest {
    private static final Entry FILE = Trawl.find(Path.of(System.getProperty("java.home")), "./release")
            .entries()
            .toList()
            .getFirst();

    public static void fuzzerTestOneInput(byte[] input) {
        String text = Names.decode(input);
        String escaped = text.replace("\\", "\\\\").replace("{", "{{").replace("}", "}}");
        assertThat(print(new Template(escaped + "{name}" + escaped))).isEqualTo(text + "release" + text);
        Template template = Fuzz.unlessRefused("bad format '", () -> new Template(text));
        if (template != null) {
            assertThat(print(new Template(text + " {name}"))).isEqualTo(print(template) + " release");
        }
    }

    private static String print(Template template) {
        var bytes = new ByteArrayOutputStream();
        try (Output out = new Output(bytes, false, false)) {
            template.print(FILE, new byte[0], out);
        }
        return Names.decode(bytes.toByteArray());
    }

    @Test
    void samplesAndTheirMixes() {
        Fuzz.replay(
                TemplateFuzzTest::fuzzerTestOneInput,
                1000,
                "{path}\\t{size_mb:>8.2f}\\n",
                "{{{name:<30}}} é\\0\\\\",
                "{rel:9}{size:d}{size_kb}{mtime}");
    }
}
