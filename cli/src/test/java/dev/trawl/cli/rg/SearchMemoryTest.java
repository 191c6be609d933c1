package dev.trawl.cli.rg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Main;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks, in a JVM with a small heap, that millions of short lines or patterns cost little more than their text. */
class SearchMemoryTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rg -n -B 99999999 end lines | tail -n 2   ; 3000000-a 3000001:end
            grep -B 99999999 end lines | tail -n 2    ; lines-3000000-a lines:3000001:end
            rg -U -c a.? lines --multiline-dotall     ; 3000000
            grep --multiline -c "a\\s" lines          ; lines:3000000
            grep -c -f lines lines                    ; lines:3000001
            """)
    void itFitsIn48MiB(String command, String expected, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("lines"), "a\n".repeat(3_000_000) + "end\n");
        Shell.Ran ran = Shell.run(
                folder,
                Map.of(
                        "JAVA",
                        System.getProperty("java.home") + "/bin/java",
                        "CLASSPATH",
                        System.getProperty("java.class.path")),
                "\"$JAVA\" -Xmx48m -XX:+UseSerialGC " + Main.class.getName() + " " + command);
        assertThat(String.join(" ", ran.lines())).as(ran.err()).isEqualTo(expected);
    }
}
