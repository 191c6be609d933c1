package dev.trawl.internal.source;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class LeaseTest {
    /** Takes a write lease. When a reader comes, it writes a line and only then lets go. */
    private static final String HOLDER = """
            import fcntl, os, signal
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGIO])
            file = os.open('leased', os.O_RDWR | os.O_APPEND)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_WRLCK)
            print('held', flush=True)
            signal.sigwait([signal.SIGIO])
            os.system('sleep 0.1')
            os.write(file, b'needle')
            """;

    @Test
    void aSearchWaitsForAFileUnderAWriteLease(@TempDir Path folder) throws Exception {
        Shell.require("python3 -V");
        Path root = tree(folder, "leased");
        Process holder = new ProcessBuilder("python3", "-c", HOLDER)
                .directory(root.toFile())
                .start();
        try {
            assertThat(holder.inputReader().readLine()).isEqualTo("held");
            assertThat(Trawl.find(root).grep("needle")).hasSize(1);
        } finally {
            holder.destroyForcibly().waitFor();
        }
    }
}
