package dev.trawl.cli;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that share a JVM share nothing else. */
@Timeout(60)
class InvocationTest {
    @TempDir
    Path temp;

    /** A caller whose first write waits until the test lets it go, so that two runs surely overlap. */
    private static final class Caller extends OutputStream {
        final ByteArrayOutputStream out = new ByteArrayOutputStream();
        final ByteArrayOutputStream err = new ByteArrayOutputStream();
        final Cancellation cancellation = new Cancellation();
        final CountDownLatch writing = new CountDownLatch(1);
        final CountDownLatch goOn = new CountDownLatch(1);
        final FutureTask<Integer> status;

        Caller(Path home, InputStream in, String... words) {
            Invocation invocation = new FixedInvocation(
                    home.resolve("work"),
                    Map.of("HOME", home.toString()),
                    in,
                    this,
                    err,
                    StreamInfo.of(StreamInfo.Type.PIPE),
                    cancellation,
                    null);
            status = new FutureTask<>(() -> CommandLine.run(List.of(words), invocation));
            Thread.ofPlatform().daemon().start(status);
        }

        @Override
        public void write(int b) throws InterruptedIOException {
            writing.countDown();
            try {
                goOn.await();
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
            out.write(b);
        }
    }

    @Test
    void twoCommandsRunAtOnceAndOneIsCancelled() throws Exception {
        Path one = tree(temp.resolve("one"), "work/a.txt: hit here\n", "notes: hit at home\n");
        Path two = tree(temp.resolve("two"), "work/b.txt: hit there\n", "notes: hit in another home\n");
        InputStream endless = new InputStream() {
            private int at;

            @Override
            public int read() {
                return "hit\n".charAt(at++ & 3);
            }

            @Override
            public int read(byte[] into, int from, int most) {
                into[from] = (byte) read();
                return 1;
            }
        };
        Caller first = new Caller(
                one,
                new ByteArrayInputStream("hit piped\n".getBytes(UTF_8)),
                "grep",
                "hit",
                ".",
                "~/notes",
                "-",
                "gone");
        Caller second = new Caller(two, endless, "grep", "hit", ".", "~/notes", "-");
        first.writing.await();
        second.writing.await();

        second.cancellation.cancel();
        second.goOn.countDown();
        assertThat(second.status.get()).isEqualTo(130);
        assertThat(first.status.isDone()).isFalse();
        first.goOn.countDown();

        assertThat(first.status.get()).isEqualTo(2);
        assertThat(first.out.toString(UTF_8))
                .isEqualTo("a.txt:1:hit here\n" + one + "/notes:1:hit at home\n(standard input):1:hit piped\n");
        assertThat(first.err.toString(UTF_8)).startsWith("trawl: 'gone': No such file");
        assertThat(second.out.toString(UTF_8)).startsWith("b.txt:1:hit there\n").doesNotContain(one.toString());
        assertThat(second.err.size()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "find",
                "find --json",
                "find --newer-than-file a.c",
                "grep hit d",
                "grep hit d/b.c --json",
                "tree d",
                "count",
                "tsize",
                "stats",
                "top --json",
                "dupes",
                "inventory",
                "info d/../a.c",
                "clean *.c",
                "find d *.c"
            })
    void anotherWorkingDirectoryGivesWhatAProcessThereGives(String line) {
        tree(temp, "a.c: hit\n", "d/b.c: hit\n");
        assertThat(Cli.in(temp, line.split(" ", -1))).isEqualTo(Cli.script(temp, "set -f; trawl " + line));
    }

    @Test
    void filesAreWrittenInTheCallersDirectory() {
        tree(temp, "d/b.c: hit\n");
        for (String line : List.of(
                "pack a.zip d", "unpack a.zip --to out", "tree d -o t.md", "inventory -o i.csv", "clean ./d --yes")) {
            assertThat(Cli.in(temp, line.split(" ", -1)).status()).as(line).isZero();
        }
        assertThat(Shell.lines(temp, "find . -type f | sort"))
                .containsExactly("./a.zip", "./i.csv", "./out/d/b.c", "./t.md");
    }

    @ParameterizedTest
    @CsvSource({
        "find, false",
        "grep x, false",
        "tree, false",
        "dirs a, false",
        "nonsense, false",
        "tree -o t, true",
        "inventory --output-file=a.csv, true",
        "dirs a --create, true",
        "clean x, true",
        "pack a.zip, true",
        "unpack a.zip, true",
        "mcp, true"
    })
    void whatChangesAFileNeedsAProcessOfItsOwn(String line, boolean needed) {
        assertThat(CommandLine.needsOwnProcess(List.of(line.split(" ", -1)), Invocation.ofProcess()))
                .isEqualTo(needed);
    }
}
