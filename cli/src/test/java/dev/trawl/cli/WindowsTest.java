package dev.trawl.cli;

import static dev.trawl.testkit.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.path.RemovalGuard;
import dev.trawl.path.AtomicFile;
import dev.trawl.testkit.Shell.Ran;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What differs on Windows. The tests that go through {@code trawl.cmd} need the runnable jar to have been built. */
@EnabledOnOs(OS.WINDOWS)
class WindowsTest {
    private static final Path ROOT = Path.of(System.getProperty("trawl.root"));

    @TempDir
    Path temporary;

    private Path base;

    @BeforeEach
    void makeTree() {
        base = tree(temporary.resolve("my work"), "src/A.java: class A { int x; }\n", "src/deep/b.txt: y\n");
    }

    /** Runs a line in cmd.exe, with this input on a pipe. {@code trawl} and what is in {@code tools} are on the PATH. */
    private Ran cmd(String line, String input) throws IOException, InterruptedException {
        Path script = Files.writeString(temporary.resolve("line.cmd"), "@" + line + "\r\n");
        Path errors = temporary.resolve("errors");
        ProcessBuilder builder = new ProcessBuilder("cmd", "/c", script.toString())
                .directory(base.toFile())
                .redirectError(errors.toFile());
        builder.environment().keySet().removeIf("PATH"::equalsIgnoreCase);
        builder.environment().put("PATH", ROOT + ";" + temporary.resolve("tools") + ";" + System.getenv("PATH") + ";");
        Process process = builder.start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ran(process.waitFor(), out, Files.readString(errors));
    }

    @Test
    void rgSearchesAPipeOrARedirectedFileButNotNul() throws Exception {
        assertThat(cmd("trawl rg \"x|z\"", "piped x\n")).isEqualTo(new Ran(0, "piped x\n", ""));
        assertThat(cmd("trawl rg -H x -", "piped x\n")).isEqualTo(new Ran(0, "<stdin>:piped x\n", ""));
        assertThat(cmd("trawl rg y < src\\deep\\b.txt", "")).isEqualTo(new Ran(0, "y\n", ""));
        assertThat(cmd("trawl rg y < NUL", "")).isEqualTo(new Ran(0, "src/deep/b.txt:y\n", ""));
    }

    @Test
    void aSearchDoesNotReadItsOwnOutput() throws Exception {
        Path found = Files.writeString(base.resolve("found.txt"), "y from before\n");

        assertThat(cmd("trawl rg y . >> found.txt", "").status()).isZero();
        assertThat(found).hasContent("y from before\n./src/deep/b.txt:y\n");
        assertThat(cmd("trawl grep y FOUND.TXT >> found.txt", "").err()).contains("it is also the output");
    }

    @Test
    void theLauncherPassesOnTheStatusAndSaysWhenJavaIsMissing() throws Exception {
        assertThat(cmd("trawl grep -q absent src", "").status()).isEqualTo(1);

        Ran lost = cmd("set \"TRAWL_JAVA_HOME=" + base + "\"\r\n@trawl --version", "");
        assertThat(lost.status()).isEqualTo(2);
        assertThat(lost.err()).startsWith("trawl: found no Java");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grep x src\\A.java                    | src/A.java:1:class A { int x; }
            grep -l y .\\src\\deep\\              | src/deep/b.txt
            rg -l x src\\                         | src/A.java
            rg -l x src\\A.java                   | src/A.java
            rg -l --path-separator \\ y src\\deep | src\\deep\\b.txt
            fd txt src\\deep\\                    | src/deep/b.txt
            find src\\*.java                      | src/A.java
            find **\\DEEP\\*.TXT                  | src/deep/b.txt
            find --base src\\deep                 | src/deep/b.txt
            find *.java *.txt -E src\\deep        | src/A.java
            """)
    void aBackslashIsASeparatorAndASlashIsPrinted(String line, String printed) {
        assertThat(Cli.in(base, line.split(" "))).isEqualTo(new Ran(0, printed + "\n", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "find --absolute",
                "find --json",
                "grep y",
                "grep y --json",
                "rg y",
                "rg y --json",
                "fd .",
                "fd -a .",
                "tree",
                "top",
                "dupes",
                "symbol A",
                "clean deep"
            })
    void noCommandPrintsABackslashInAPath(String line) {
        tree(base, "src/deep/copy.txt: y\n", "src/deep/A.java: class A {}\n");
        String place = base.resolve("src").toString();

        Ran ran = Cli.in(
                base, (line.replace(' ', '|') + (line.startsWith("clean") ? "|--base|" : "|") + place).split("\\|"));

        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(ran.out().replace("\\n", "")).contains("deep").doesNotContain("\\");
    }

    @Test
    void execStartsABatchFileWithNamesThatStayText() throws Exception {
        tree(temporary.resolve("tools"), "tool: #!/bin/sh\n", "tool.cmd: @echo [%1] [%2]\r\n");
        // The PATH ends with a semicolon, which must not stand for the working directory.
        tree(base, "planted.cmd: @echo planted\r\n", "a b,c.dat", "d=e.dat", "f&mkdir made.dat", "%OS%.dat");

        Ran ran = cmd("trawl find \"*.dat\" --exec tool {} \";\"", "");

        assertThat(ran.lines()).containsExactlyInAnyOrder("[\"./a b,c.dat\"] []", "[\"./d=e.dat\"] []");
        assertThat(ran.err()).contains("would not keep './f&mkdir made.dat' as text", "'./%OS%.dat'");
        assertThat(ran.status()).isNotZero();
        assertThat(base.resolve("made.dat")).doesNotExist();
        assertThat(cmd("trawl fd java -x planted", "").err())
                .doesNotContain("planted.cmd")
                .contains("planted");
    }

    @Test
    void cleanDeletesWhatMatchesEvenIfItIsReadOnly() throws IOException {
        Files.setAttribute(base.resolve("src/deep/b.txt"), "dos:readonly", true);

        Ran ran = Cli.in(base, "clean", "src\\deep", "--yes");

        assertThat(ran.status()).as(ran.err()).isZero();
        assertThat(Cli.in(base, "find").lines()).containsExactly("src", "src/A.java");
    }

    @ParameterizedTest
    @ValueSource(strings = {"src\\deep", "src/DEEP", ".\\src\\deep\\"})
    void cleanKeepsWhatIsExcludedInAnySpelling(String kept) {
        assertThat(Cli.in(base, "clean", "src", "-E", kept, "--yes").status()).isZero();
        assertThat(Cli.in(base, "find").lines()).containsExactly("src", "src/deep", "src/deep/b.txt");
    }

    /** It only asks the guard, which deletes nothing. */
    @ParameterizedTest
    @ValueSource(strings = {"src\\deep", "SRC\\Deep\\", "src\\deep.", "src\\deep\\..\\deep", "src", "SRC.", "\\"})
    void theGuardKnowsAHomeAndADriveInAnySpelling(String spelling) throws IOException {
        Invocation caller = new FixedInvocation(
                base,
                Map.of("HOME", base.resolve("src/deep").toString()),
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                StreamInfo.of(StreamInfo.Type.OTHER),
                new Cancellation(),
                null);
        RemovalGuard guard = RemovalGuard.of(caller);

        guard.checkRemovable(base.resolve("src/A.java"));
        assertThatIOException()
                .isThrownBy(() -> guard.checkRemovable(base.resolve(spelling)))
                .withMessageContaining("Refusing to delete");
    }

    private static void replace(Path file, String text) throws IOException {
        try (AtomicFile replacement = AtomicFile.create(file)) {
            replacement.stream().write(text.getBytes(UTF_8));
            replacement.commit();
        }
    }

    @Test
    void aFileIsReplacedWholeOrNotAtAll() throws IOException {
        Path file = base.resolve("src/deep/b.txt");
        try (AtomicFile abandoned = AtomicFile.create(file)) {
            abandoned.stream().write('n');
        }
        // Windows replaces no file that is open in this way.
        try (InputStream reader = new FileInputStream(file.toFile())) {
            assertThatIOException().isThrownBy(() -> replace(file, "new"));
            assertThat(reader).hasContent("y\n");
        }
        Files.setAttribute(file, "dos:readonly", true);
        assertThatIOException().isThrownBy(() -> replace(file, "new"));
        assertThat(file).hasContent("y\n");

        Files.setAttribute(file, "dos:readonly", false);
        replace(file, "new");

        assertThat(file).hasContent("new");
        assertThat(file.getParent().toFile().list()).containsExactly("b.txt");
    }

    @Test
    void replacingNulMakesNoFile() {
        // Whether a device can be written to in this way is up to the system.
        assertThat(catchThrowable(() -> replace(base.resolve("NUL"), "gone")))
                .matches(failure -> failure == null || failure instanceof IOException);
        assertThat(base.toFile().list()).containsExactly("src");
    }

    @Test
    void anArchiveComesBackTheSame() {
        assertThat(Cli.in(base, "pack", "..\\all.tar.zst", "src\\deep").status())
                .isZero();
        assertThat(Cli.in(base, "unpack", "..\\all.tar.zst", "--to", "out\\here")
                        .status())
                .isZero();
        assertThat(base.resolve("out/here/src/deep/b.txt")).hasContent("y\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NUL", "a/nul.txt", "Aux/b", "a.", "a /b", "a:stream", "a?"})
    void unpackRefusesANameThatWindowsReserves(String name) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(base.resolve("odd.zip")))) {
            for (String member : List.of("console.txt", name)) {
                zip.putNextEntry(new ZipEntry(member));
                zip.write('x');
            }
        }

        Ran ran = Cli.in(base, "unpack", "odd.zip", "--to", "out");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("'" + name + "'").hasLineCount(1);
        assertThat(base.toFile().list()).containsExactlyInAnyOrder("src", "odd.zip");
    }
}
