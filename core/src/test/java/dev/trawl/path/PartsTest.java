package dev.trawl.path;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.SecureClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
    @TempDir
    Path base;

    private static List<String> randomPaths(long seed, String... names) {
        Random random = new Random(seed);
        return Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, names.length)
                        .mapToObj(i -> names[i])
                        .collect(Collectors.joining("/")))
                .limit(300)
                .toList();
    }

    @Test
    void partsAgreeWithPathlib() throws IOException {
        assumeTrue(Shell.has("command -v python3"));
        List<String> paths = randomPaths(1, "a", "a.b", "/a.tar.gz", ".rc", ".rc.bak", "a..b", "é f.x");
        Files.write(base.resolve("paths"), paths);
        List<String> expected = Shell.lines(base, """
                python3 -c '
                import pathlib
                for line in open("paths", encoding="utf-8").read().splitlines():
                    p = pathlib.PurePosixPath(line)
                    parents = [str(q) for q in p.parents if str(q) != "."]
                    print(p.name, p.stem, p.suffix, ",".join(p.suffixes), ",".join(p.parts), ",".join(parents),
                          p.anchor, p.with_suffix(".z"), p.with_suffix(""), p.with_stem("s"), p.with_name("n"), sep="|")'
                """);
        assertThat(paths.stream()
                        .map(TypedPath::of)
                        .map(p -> String.join(
                                "|",
                                p.name(),
                                p.stem(),
                                p.suffix(),
                                String.join(",", p.suffixes()),
                                String.join(",", p.parts()),
                                p.parents().stream().map(Path::toString).collect(Collectors.joining(",")),
                                p.anchor(),
                                p.withSuffix(".z").toString(),
                                p.withSuffix("").toString(),
                                p.withStem("s").toString(),
                                p.withName("n").toString())))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void realPathAgreesWithRealpath() throws IOException {
        tree(base, "a/b/file", "a/up -> ..", "in -> a/b", "broken -> a/new", "abs -> " + base + "/a");
        List<String> paths = randomPaths(2, "a", "b", "up", "in", "broken", "abs", "new", "..", ".", "file");
        Files.write(base.resolve("paths"), paths);
        List<String> actual = new ArrayList<>();
        for (String path : paths) {
            actual.add(TypedPath.of(base, path).realPath().toString());
        }
        assertThat(actual).isEqualTo(Shell.lines(base, "xargs realpath -m < paths"));
    }

    @Test
    void windowsPathsHaveADriveAndASlashSpelling() throws IOException {
        TypedPath path = TypedPath.of(Disk.WINDOWS.base(base), "d", "a.txt");
        assertThat(path.parts()).containsExactly("C:\\", "work", "base", "d", "a.txt");
        assertThat(path.toSlashString()).isEqualTo("C:/work/base/d/a.txt");
        assertThatIllegalArgumentException().isThrownBy(() -> path.withName("x\\y"));
    }

    @Test
    void aReplacementMustBeOneName() {
        TypedPath path = TypedPath.of("d/a.txt");
        for (String name : List.of("", ".", "..", "x/y", "/x")) {
            assertThatIllegalArgumentException().isThrownBy(() -> path.withName(name));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> path.withSuffix("md"))
                .withMessageContaining("'.txt'");
        assertThatIllegalArgumentException().isThrownBy(() -> TypedPath.of("/").withName("x"));
    }

    @Test
    void insideMeansInsideWhateverTheSpelling() {
        assertThat(TypedPath.of("/a/b/c").relativeTo(Path.of("/a"))).hasToString("b/c");
        assertThat(TypedPath.of("b").isRelativeTo(TypedPath.cwd())).isTrue();
        assertThat(TypedPath.of("/a/../b").isRelativeTo(Path.of("/a"))).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TypedPath.of("/ab").relativeTo(Path.of("/a")))
                .withMessage("'/ab' is not inside '/a'");
    }

    @Test
    void aGlobMatchesTheNameOrElseTheWholePath() {
        assertThat(List.of("*.java", "src/**/*.{java,kt}", "**/a/?.java"))
                .allMatch(TypedPath.of("src/a/B.java")::matches)
                .allMatch(TypedPath.of("./src/a/B.java")::matches);
        assertThat(List.of("a/*.java", "src/*.java", "*.java/")).noneMatch(TypedPath.of("src/a/B.java")::matches);
        assertThat(List.of("/etc/*", "**/hosts", "hosts")).allMatch(TypedPath.of("/etc/hosts")::matches);
        assertThat(TypedPath.of("etc/hosts").matches("/etc/*")).isFalse();
    }

    @Test
    void aLeadingTildeIsTheHome() {
        String home = System.getenv("HOME");
        assertThat(TypedPath.of("~", "a", "/b")).hasToString(home + "/a/b");
        assertThat(TypedPath.of(Path.of("~/a"), Path.of("~"))).hasToString(home + "/a/~");
        assertThat(TypedPath.home()).hasToString(home);
        assertThat(TypedPath.of("~root/a"))
                .hasToString(Shell.lines(base, "echo ~root/a").getFirst());
        assertThat(TypedPath.of("~$draft.docx")).hasToString("~$draft.docx");
        assertThat(TypedPath.of("~/a").describe()).contains("made from \"~/a\"");
    }

    @Test
    void anEntryNamedTildeIsNotTheHome() {
        assertThat(Program.run(tree(base, "~/a"), "$PROGRAM list .")).containsExactly("[./~, ./~/a]");
    }

    @Test
    void findsWhereAClassCameFrom() {
        assertThat(TypedPath.locationOf(PartsTest.class)
                        .resolve("dev/trawl/path/PartsTest.class")
                        .exists())
                .isTrue();
        assertThat(TypedPath.locationOf(Test.class).suffix()).isEqualTo(".jar");
        assertThatIllegalArgumentException().isThrownBy(() -> TypedPath.locationOf(String.class));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jar:nested:%s/!BOOT-INF/classes/!/",
                "jar:nested:%s/!BOOT-INF/lib/tool.jar!/",
                "jar:file:%s!/BOOT-INF/classes!/",
                "jar:file:%s!/BOOT-INF/lib/tool.jar!/",
                "jar:file:%s!/"
            })
    void aClassInASpringBootJarCameFromTheOuterJar(String form) throws IOException {
        Path jar = base.resolve("my app/shop.jar");
        URL url = URL.of(URI.create(form.formatted(jar.toUri().getRawPath())), new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL unused) throws IOException {
                throw new IOException("it is never read");
            }
        });
        byte[] code = TypedPath.locationOf(PartsTest.class)
                .resolve("dev/trawl/path/PartsTest.class")
                .readBytes();
        Class<?> loaded = new SecureClassLoader() {
            Class<?> define() {
                return defineClass(null, code, 0, code.length, new CodeSource(url, (CodeSigner[]) null));
            }
        }.define();

        assertThat(TypedPath.locationOf(loaded).unwrap()).isEqualTo(jar);
    }

    @Test
    void namesThatAreNotUtf8KeepTheirBytes() throws IOException {
        Shell.lines(base, "mkdir s; echo 1 > s/$'caf\\xe9.txt'");
        TypedPath file =
                TypedPath.of(base, "s").copyTo(base.resolve("t")).list().getFirst();
        file.moveTo(file.withSuffix(".md"));
        TypedPath.of(base, "s").remove();
        assertThat(Shell.lines(base, "find . -type f | cat -v")).containsExactly("./t/cafM-i.md");
    }
}
