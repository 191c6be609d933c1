package dev.trawl.cli.rg;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import dev.trawl.testkit.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks what a comparison with ripgrep through pipes cannot: terminals, messages, settings and other callers. */
class RgCommandTest {
    @TempDir
    Path temporary;

    private Path root;

    @BeforeEach
    void plant() {
        root = tree(temporary.resolve("tree"), "a.txt: one\nTwo\n", "sub/b.txt: two\n", ".hidden: two\n");
    }

    private RgCall rg(String... words) {
        return RgCall.in(root, words);
    }

    private RgCall configured(String config, String... words) throws IOException {
        Files.writeString(temporary.resolve("config"), config);
        return rg(words).with("RIPGREP_CONFIG_PATH", "../config");
    }

    private static boolean needsOwnProcess(RgCall call) throws IOException {
        var nowhere = OutputStream.nullOutputStream();
        return RgCommand.needsOwnProcess(call.words(), call.invocation(nowhere, StreamInfo.Type.PIPE, nowhere));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (                   ; rg: regex parse error: bad regex '('
            --engine=auto (     ; rg: regex parse error:
            -P (                ; rg: PCRE2: error compiling pattern: bad regex '('
            -g [ two            ; rg: error parsing glob '[':
            -E klingon two      ; rg: error parsing flag -E: grep config error: unknown encoding: klingon
            """)
    void aMistakeStartsWithThePhraseThatEditorsLookFor(String command, String start) throws IOException {
        Shell.Ran ran = rg(command.split(" ", -1)).trawl();
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).startsWith(start);
    }

    @ParameterizedTest
    @CsvSource({"tree/.ignore", "tree/.git/info/exclude", ".ignore", "home/.config/git/ignore", "named"})
    void anIgnoreFilePastTheLimitIsAnError(String file) throws IOException {
        tree(temporary, "named", "tree/.git/");
        tree(temporary, file + ": " + "#".repeat((8 << 20) + 1));
        Shell.Ran ran = rg("--ignore-file=../named", "two").trawl();
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(Path.of(file).getFileName() + ": larger than 8 MiB");
    }

    @Test
    void aConfigFilePastALimitIsRefused() throws IOException {
        for (String config : List.of("-i\n".repeat(100_001), ("#".repeat(1023) + "\n").repeat(65 * 1024))) {
            Shell.Ran ran = configured(config, "two").trawl();
            assertThat(ran.status()).isEqualTo(2);
            assertThat(ran.out()).isEmpty();
            assertThat(ran.err()).contains("../config", "than the limit");
        }
    }

    @Test
    void tooManyPatternsAreRefusedWithoutBlamingOne() throws IOException {
        Files.write(
                temporary.resolve("patterns"),
                IntStream.range(0, 30_000).mapToObj(i -> i + "x".repeat(70)).toList());
        assertThat(rg("-f", "../patterns").trawl().err())
                .contains("the patterns are together longer than 2000000 characters")
                .doesNotContain("xxx", "-F");
    }

    @Test
    void theVersionParsesAsRipgrepsAndNamesTrawl() throws IOException {
        assertThat(rg("-V").trawl().out()).matches("ripgrep 15\\.\\d+\\.\\d+ \\(Trawl \\S+\\)\n");
        assertThat(rg("--version").trawl().out())
                .startsWith(rg("-V").trawl().out())
                .contains("features:+pcre2");
    }

    @Test
    void aTerminalGetsHeadingsAndLineNumbers() throws IOException {
        assertThat(rg("-i", "two").trawl(StreamInfo.Type.TERMINAL).out())
                .isEqualTo("a.txt\n2:Two\n\nsub/b.txt\n1:two\n");
        assertThat(rg("one")
                        .reading(root.resolve("a.txt"))
                        .trawl(StreamInfo.Type.TERMINAL)
                        .out())
                .isEqualTo("one\n");
    }

    @Test
    void aTerminalGetsColourUnlessItsVariablesSayNo() throws IOException {
        RgCall call = rg("-N", "one", "a.txt").with("TERM", "xterm");
        assertThat(call.trawl(StreamInfo.Type.TERMINAL).out()).isEqualTo("\033[0m\033[1m\033[31mone\033[0m\n");
        assertThat(call.with("NO_COLOR", "").trawl(StreamInfo.Type.TERMINAL).out())
                .isEqualTo("one\n");
        assertThat(call.with("TERM", "dumb").trawl(StreamInfo.Type.TERMINAL).out())
                .isEqualTo("one\n");
    }

    @Test
    void theConfigFileComesBeforeTheCommandsOwnWords() throws IOException {
        String config = "# mine\n\n  --smart-case \r\n--glob\n!sub\n";
        assertThat(configured(config, "two").trawl().out()).isEqualTo("a.txt:Two\n");
        assertThat(configured(config, "-s", "two").trawl().status()).isEqualTo(1);
        assertThat(configured(config, "--no-config", "two").trawl().out()).isEqualTo("sub/b.txt:two\n");
    }

    @Test
    void aFaultInTheConfigFileNamesTheFile() throws IOException {
        assertThat(configured("--glob *.c\n", "two").trawl().err()).contains("../config", "--glob *.c");
        Shell.Ran missing = rg("two").with("RIPGREP_CONFIG_PATH", "absent").trawl();
        assertThat(missing.status()).isZero();
        assertThat(missing.err()).contains("absent: No such file");
    }

    @Test
    void onlyCommandsThatStartProgramsNeedTheirOwnProcess() throws IOException {
        assertThat(needsOwnProcess(rg("-iz", "x"))).isFalse();
        assertThat(needsOwnProcess(rg("--pre=cat", "x"))).isTrue();
        assertThat(needsOwnProcess(rg("--hostname-bin", "hostname", "x"))).isTrue();
        assertThat(needsOwnProcess(configured("--search-zip\n", "x"))).isFalse();
        assertThat(needsOwnProcess(configured("--pre=cat\n", "x"))).isTrue();
        assertThat(needsOwnProcess(configured("--pre=cat\n", "--no-pre", "x"))).isFalse();
        assertThat(needsOwnProcess(rg("-e", "-z", "--", "--pre"))).isFalse();
        assertThat(needsOwnProcess(rg("--pre=cat", "--pre=", "x"))).isFalse();
        assertThat(needsOwnProcess(rg("--nonsense"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --hiden x | did you mean --hidden?
            x -A | -A needs a value
            -A -1 x | -A takes a whole number
            --count=1 x | --count takes no value
            -uuuu x | at most three times
            -n | a pattern is needed
            --max-filesize 1k x | a size such as
            --max-filesize 34359738368G x | fits in 64 bits
            --sort size x | one of path, modified
            -E klingon x | such as utf-16le
            --colors match:fg:256 x | a colour
            --hyperlink-format {path} x | a scheme
            --path-separator ab x | exactly one byte
            --regex-size-limit 1K x | --regex-size-limit under 10M
            -f absent | absent: No such file
            -f - - | both the patterns and the text
            -t absent x | absent
            -g *.none x | No files were searched
            x absent | absent: No such file
            """)
    void badInputGetsOneLineAndStatus2(String words, String message) throws IOException {
        Shell.Ran ran = rg(words.split(" ", -1)).trawl();
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out()).isEmpty();
        assertThat(ran.err()).startsWith("rg: ").contains(message).hasLineCount(1);
    }

    @Test
    void linksNameTheRealPathAndTheGivenHost() throws IOException {
        tree(root, "é x#.txt: one\n", "link -> é x#.txt", "host: #!/bin/sh\necho ' far '\n");
        Shell.lines(root, "chmod +x host");
        String format = "--hyperlink-format=app://{host}{path}?{{{line}}}";
        String out = rg("-l", "--color=always", "--hostname-bin=./host", format, "one", "link")
                .trawl()
                .out();
        assertThat(Names.decode(out.getBytes(StandardCharsets.ISO_8859_1)))
                .startsWith("\033]8;;app://far" + root.toRealPath() + "/é%20x%23.txt?{1}\033\\");
    }

    @Test
    void aPreprocessorReadsOnlyTheFilesOfItsGlobs() throws IOException {
        tree(root, "sub/c.rev: owt\n", "d.txt: owt\n");
        assertThat(rg("--pre", "rev", "--pre-glob", "*.rev", "two").trawl().lines())
                .containsExactly("sub/b.txt:two", "sub/c.rev:two");
    }

    private static OutputStream failing(String reason) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(reason);
            }
        };
    }

    @Test
    void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() throws IOException {
        var err = new ByteArrayOutputStream();
        assertThat(RgCommand.run(List.of("one"), rg().invocation(failing("Broken pipe"), StreamInfo.Type.PIPE, err)))
                .isZero();
        assertThat(err.size()).isZero();
        assertThat(RgCommand.run(
                        List.of("one"), rg().invocation(failing("No space left on device"), StreamInfo.Type.FILE, err)))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8)).isEqualTo("rg: cannot write the output: No space left on device\n");
    }

    @Test
    void aCancelledSearchStopsPartWay() throws IOException {
        Files.writeString(root.resolve("large"), "one\n".repeat(10_000_000));
        AtomicReference<Invocation> caller = new AtomicReference<>();
        var out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int from, int length) {
                super.write(bytes, from, length);
                caller.get().cancellation().cancel();
            }
        };
        var err = new ByteArrayOutputStream();
        caller.set(rg().invocation(out, StreamInfo.Type.PIPE, err));
        assertThat(RgCommand.run(List.of("one", "large"), caller.get())).isEqualTo(2);
        assertThat(out.size()).isBetween(1, 20_000_000);
        assertThat(err.size()).isZero();
    }

    @Test
    void commandsInOneJvmKeepToTheirOwnFolders() throws Exception {
        List<Callable<Void>> commands = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            String word = "word" + i;
            Path folder = tree(temporary.resolve(word), "file: " + (word + "\n").repeat(30_000));
            commands.add(() -> {
                assertThat(RgCall.in(folder, "-r", "<$1>", "(w.*)").trawl().out())
                        .isEqualTo(("file:<" + word + ">\n").repeat(30_000));
                return null;
            });
        }
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            for (Future<Void> command : threads.invokeAll(commands)) {
                command.get();
            }
        }
    }
}
