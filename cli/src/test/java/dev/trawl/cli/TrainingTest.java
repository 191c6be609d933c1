package dev.trawl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
    @Test
    void everyCommandRunsAndNothingIsLeft(@TempDir Path temp) {
        String java =
                "\"$JDK/bin/java\" -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED -Djava.io.tmpdir=. ";
        assertThat(Cli.script(temp, java + "dev.trawl.cli.Training full && ls -A"))
                .isEqualTo(new Shell.Ran(0, "", ""));
    }
}
