package dev.trawl.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.Query;
import dev.trawl.Trawl;
import dev.trawl.testkit.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiskUsageTest {
    @TempDir
    Path base;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreesWithDu(boolean portable) {
        Shell.require("du -B1 /dev/null && stat -c %b /dev/null");
        Shell.lines(base, """
                mkdir -p .cache/deep vm empty many
                head -c 200000 /dev/urandom > .cache/deep/c.bin
                ln .cache/deep/c.bin .cache/deep/same.bin
                truncate -s 1G vm/disk
                echo x > $'vm/a\\n\\377.txt'
                ln -s $(printf %0200d 0) vm/link
                mkfifo vm/pipe
                touch many/$(printf %0100d 0){1..400}
                sync -f .
                """);
        Query query = (portable ? Trawl.find(base).portable() : Trawl.find(base)).diskUsage();

        assertThat(query.totalSize().bytes()).isEqualTo(du("."));
        assertThat(query.totalSize().files()).isEqualTo(403);
        assertThat(query.stats().bytes()).isEqualTo(du("."));
        assertThat(query.extensions("bin", "txt").totalSize().bytes()).isEqualTo(du(".cache/deep/c.bin vm/*.txt"));
        assertThat(query.minSize("1M").totalSize().bytes()).isEqualTo(du("vm/disk"));
        assertThat(query.largestFiles(1).items().getFirst().relativePath()).isEqualTo(".cache/deep/c.bin");
        List<Largest.Item> directories = query.largestDirectories(10).items();
        assertThat(directories)
                .hasSize(5)
                .allSatisfy(item -> assertThat(item.bytes()).isEqualTo(du(item.relativePath())));
        assertThat(directories.getFirst().relativePath()).isEqualTo(".cache");
    }

    private long du(String paths) {
        return Long.parseLong(
                Shell.lines(base, "du -scB1 " + paths + " | tail -1 | cut -f1").getFirst());
    }
}
