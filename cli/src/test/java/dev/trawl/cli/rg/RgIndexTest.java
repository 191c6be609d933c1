package dev.trawl.cli.rg;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.engine.Engine;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Checks that {@code trawl rg} uses an index, and prints what it would without one. */
@EnabledOnOs(OS.LINUX)
class RgIndexTest {
    private static final long MEMORY = 16 << 20;

    /** The times, and the total of bytes read, which an index is there to lower. */
    private static final Pattern EFFORT = Pattern.compile("\"elapsed\\w*\":\\{[^}]*}|\\d+\\.\\d{6} seconds"
            + "|\\d+ bytes searched|\"bytes_searched\":\\d+(?=,\"elapsed)");

    @TempDir
    Path folder;

    /** The exit status, standard output without measures of effort, and standard error. It then waits for the index. */
    private static List<Object> run(IndexPool pool, Path directory, List<String> words) throws InterruptedException {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = RgCommand.run(
                words,
                new FixedInvocation(
                        directory,
                        RgCall.in(directory).environment(),
                        InputStream.nullInputStream(),
                        out,
                        err,
                        StreamInfo.of(StreamInfo.Type.OTHER),
                        new Cancellation(),
                        pool));
        while (!pool.status().stream().allMatch(IndexPool.TreeStatus::complete)) {
            Thread.sleep(1);
        }
        return List.of(
                status,
                EFFORT.matcher(out.toString(ISO_8859_1)).replaceAll(""),
                err.toString(ISO_8859_1).lines().sorted().toList());
    }

    @Test
    void randomCommandsPrintTheSameWithAnIndex() {
        Seeds.check(25, random -> {
            RandomSearches searches = new RandomSearches(random, Files.createTempDirectory(folder, ""));
            Path root = searches.caller().directory();
            try (IndexPool pool =
                    Engine.openIndexes(MEMORY, Invocation.ofProcess().home(), why -> {})) {
                pool.add(root.toRealPath());
                run(pool, root, List.of("-uuu", "absent"));
                for (int command = 0; command < 20; command++) {
                    List<String> words = new ArrayList<>(List.of("--no-index"));
                    searches.parts().forEach(words::addAll);
                    List<Object> expected = run(pool, root, words);
                    words.removeFirst();
                    // The second run goes by what the first has taught the index.
                    assertThat(run(pool, root, words)).as("%s", words).isEqualTo(expected);
                    assertThat(run(pool, root, words)).as("again: %s", words).isEqualTo(expected);
                }
            }
        });
    }

    /** Brotli's bytes can pass for text, of which the index keeps a signature. */
    @Test
    void aCompressedFileIsNeverRuledOutByItsPackedBytes() throws IOException, InterruptedException {
        Shell.require("command -v brotli");
        Path root = tree(folder.toRealPath().resolve("tree"), "a/straw: straw", "b/straw: straw");
        Shell.lines(root, "printf 'needle %.0s' {1..300} | brotli > a/f.br; echo needle | gzip > b/f.gz");
        assertThat(Files.readString(root.resolve("a/f.br"), ISO_8859_1)).doesNotContain("\0", "needle needle");
        try (IndexPool pool = Engine.openIndexes(MEMORY, Invocation.ofProcess().home(), why -> {})) {
            pool.add(root);
            for (int search = 0; search < 3; search++) {
                assertThat(run(pool, root, List.of("-l", "needle needle")).get(1))
                        .isEqualTo("");
            }
            for (int search = 0; search < 3; search++) {
                assertThat(run(pool, root, List.of("-zl", "needle needle")).get(1))
                        .isEqualTo("a/f.br\n");
                assertThat(run(pool, root, List.of("-zl", "^needle$")).get(1)).isEqualTo("b/f.gz\n");
            }
        }
    }

    @Test
    void aRepositoryIsIndexedAsFarAsItsIgnoreFilesAllowUnlessThatIsTurnedOff()
            throws IOException, InterruptedException {
        Path root = tree(
                folder.toRealPath().resolve("tree"),
                ".git/HEAD",
                ".gitignore: build",
                "build/out: needle",
                "src/.gitignore: {unclosed",
                "src/a: straw",
                "top: needle");
        try (IndexPool pool = Engine.openIndexes(MEMORY, Invocation.ofProcess().home(), why -> {})) {
            List<Object> expected = run(pool, root, List.of("--no-index", "needle"));
            run(pool, root, List.of("--no-index", "needle"));
            assertThat(pool.status()).isEmpty();
            assertThat(expected.get(1)).isEqualTo("top:needle\n");
            assertThat(expected.get(2).toString()).contains("{unclosed");

            for (int search = 0; search < 4; search++) {
                assertThat(run(pool, root, List.of("needle"))).isEqualTo(expected);
            }
            assertThat(pool.status().getFirst().files()).isEqualTo(2);

            Files.writeString(root.resolve(".gitignore"), "top");
            assertThat(run(pool, root, List.of("needle")).get(1)).isEqualTo("build/out:needle\n");
        }
    }
}
