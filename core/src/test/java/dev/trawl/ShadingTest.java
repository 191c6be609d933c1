package dev.trawl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Merges the library into a program's jar, as a build that shades it does. */
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(min = JRE.JAVA_22)
class ShadingTest {
    static final class App {
        public static void main(String[] args) {
            try (LiveIndex index = LiveIndex.open(Path.of("."), 1 << 20, notice -> {})) {
                System.out.println(
                        Trawl.find(".").isNative() ? "native" : index.status().reason());
            }
        }
    }

    @TempDir
    Path folder;

    @Test
    void nativeAccessTakesTwoLinesInTheManifestAndTheReasonNamesTheOneThatIsMissing() {
        Shell.require("command -v zip");
        Shell.Ran ran = Shell.run(
                folder, Map.of("ROOT", System.getProperty("trawl.root"), "JDK", System.getProperty("java.home")), """
                set -e
                app=$PWD/app.jar
                (cd "$ROOT/core/target/classes" && zip -qr0 "$app" dev META-INF/versions)
                (cd "$ROOT/core/target/test-classes" && zip -q "$app" 'dev/trawl/ShadingTest$App.class')
                mkdir META-INF
                run() {
                    printf '%s\\n' 'Main-Class: dev.trawl.ShadingTest$App' "$@" >META-INF/MANIFEST.MF
                    zip -q app.jar META-INF/MANIFEST.MF
                    "$JDK/bin/java" -XX:TieredStopAtLevel=1 -jar app.jar
                }
                run 'Enable-Native-Access: ALL-UNNAMED'
                run 'Multi-Release: true'
                run 'Multi-Release: true' 'Enable-Native-Access: ALL-UNNAMED'
                """);

        assertThat(ran.err()).isEmpty();
        List<String> lines = ran.lines();
        assertThat(lines.get(0)).contains("'Multi-Release: true'").doesNotContain("native-access");
        assertThat(lines.get(1)).contains("--enable-native-access=ALL-UNNAMED").doesNotContain("Multi-Release");
        assertThat(lines.get(2)).isEqualTo("native");
    }
}
