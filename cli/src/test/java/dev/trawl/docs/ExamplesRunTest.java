package dev.trawl.docs;

import static dev.trawl.testkit.Trees.tree;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.docs.DocPage.Example;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the manual's examples in a sample project, inside a made-up home. */
class ExamplesRunTest {
    private static final DocPage RECIPES = DocPage.named("docs/recipes.md");

    @TempDir
    Path temp;

    private Path home;
    private Path project;

    @BeforeEach
    void plant() {
        home = tree(temp.resolve("home"), "Documents/lease.pdf: lease", "src/Tool.java: class Tool {}\n");
        String photo = ": " + "sand".repeat(640);
        tree(
                home.resolve("Pictures"),
                "2023/beach.jpg" + photo,
                "backup/beach.jpg" + photo,
                "backup/beach (copy).jpg" + photo);
        tree(
                home.resolve("hello"),
                "hello/__init__.py",
                "hello/hello.py",
                "tests/test_hello.py",
                "setup.py",
                "latest -> setup.py");
        project = tree(
                home.resolve("project"),
                ".git/HEAD: ref: refs/heads/main\n",
                ".env: PORT=1 # TODO\n",
                ".gitignore: build/\nnode_modules/\n__pycache__/\n",
                "README.md: " + "A sample project.\n".repeat(60),
                "app/__init__.py",
                "app/__pycache__/main.pyc: \0TODO",
                "app/main.py: import sys\n\n\ndef main():\n    # TODO: read the port from a file\n    return 80\n",
                "build/app.log: started\n",
                "node_modules/left/index.js: // TODO\n",
                "run.sh: python3 -m app\n",
                "src/Main.java: class Main {}\n",
                "tests/__pycache__/test_main.pyc: \0",
                "tests/test_main.py: import app\n",
                "web/app.js: start()\n");
        Shell.lines(
                project,
                "chmod +x run.sh && touch -d 2020-01-01 README.md && touch -d 2025-04-03T09:12:45Z ../Documents/lease.pdf");
    }

    /** Standard output and standard error together, from a script that must succeed. */
    private String run(String script) {
        Shell.Ran ran = Cli.script(project, """
                set -e -o pipefail
                exec </dev/null 2>&1
                export HOME=${PWD%/*}
                unset ${!XDG_*}
                """ + script);
        assertThat(ran.status()).as(script + ran.out()).isZero();
        return ran.out();
    }

    static Stream<Example> sessions() {
        return Stream.of(
                        "commands",
                        "recipes",
                        "reports",
                        "paths",
                        "file-sets",
                        "app-dirs",
                        "archives",
                        "choosing",
                        "exec")
                .flatMap(name -> DocPage.named("docs/" + name + ".md").blocks("console").stream());
    }

    @ParameterizedTest
    @MethodSource("sessions")
    void aSessionPrintsWhatThePageShows(Example session) {
        Map<Boolean, List<String>> typed =
                session.code().lines().collect(partitioningBy(line -> line.startsWith("$ ")));

        String printed =
                run(typed.get(true).stream().map(line -> line.substring(2)).collect(joining("\n")));

        assertThat(printed.lines().map(String::stripTrailing)).containsExactlyElementsOf(typed.get(false));
    }

    static Stream<Arguments> translations() {
        return Pattern.compile("(?m)^\\| `([^`]+)` \\| `(trawl [^`]+)` \\|$")
                .matcher(RECIPES.text())
                .results()
                .map(row -> Arguments.of(row.group(1), row.group(2).replace("\\|", "|")));
    }

    @ParameterizedTest
    @MethodSource("translations")
    void aPeersCommandAndItsTranslationGiveTheSameLines(String theirs, String translation) {
        String peer = theirs.replaceFirst("^fd ", "\"\\$(command -v fd || echo fdfind)\" ");
        String program = theirs.startsWith("fd ") ? "fdfind || command -v fd" : theirs.split(" ", 2)[0];
        Shell.require("command -v " + program);

        assertThat(run(translation).replace("./", "").lines())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        run(peer).replace("./", "").lines().toList());
    }

    @Test
    void theShellRecipesDoWhatTheySay() {
        run(
                "git init -q -b main && git -c user.name=test -c user.email=test@example.invalid commit -q --allow-empty -m start");
        run("echo TODO >changed.txt && git add changed.txt");
        String printed = run(RECIPES.blocks("sh").stream().map(Example::code).collect(joining()));

        assertThat(printed).contains("Would delete 2 matches", "project/README.md", "changed.txt:1:TODO");
        assertCachesAreGoneAndTheInventoryIsThere();
        assertThat(run("tar tf ../project.tar.gz")).contains("app/main.py").doesNotContain("app.log");
    }

    @Test
    void theJavaRecipesDoWhatTheySay() throws IOException {
        runJava(RECIPES);

        assertThat(project.resolve("out/2025/april")).isEmptyDirectory();
        assertThat(project.resolve("out/2025/may/notes.txt")).isEmptyFile();
        assertThat(project.resolve("out/conf.d")).isEmptyDirectory();
        assertThat(home.resolve(".config/my-app/settings.ini")).hasContent("theme = dark");
        assertCachesAreGoneAndTheInventoryIsThere();
    }

    private void assertCachesAreGoneAndTheInventoryIsThere() {
        assertThat(run("find app tests").lines())
                .containsExactlyInAnyOrder("app", "app/__init__.py", "app/main.py", "tests", "tests/test_main.py");
        assertThat(project.resolve("documents.xlsx")).isNotEmptyFile();
    }

    @Test
    void theReadmesJavaRuns() throws IOException {
        assertThat(runJava(DocPage.named("README.md"))).isEqualTo(home + "/src/Tool.java\n");
        assertThat(home.resolve(".config/my-app/config.toml")).hasContent("debug = true");
    }

    @Test
    void theReadmesClientConfigurationStartsAServer() {
        String configuration =
                DocPage.named("README.md").blocks("json").getFirst().code();
        JsonNode server = JsonMapper.shared()
                .readTree(configuration.replace("/path/to/project", project.toString()))
                .at("/mcpServers/trawl");
        String arguments = server.get("args")
                .valueStream()
                .map(word -> " '" + word.asString() + "'")
                .collect(joining());

        String replies = run(server.get("command").asString() + arguments + """
                 <<'END'
                {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18",\
                "capabilities":{},"clientInfo":{"name":"test","version":"1"}}}
                {"jsonrpc":"2.0","method":"notifications/initialized"}
                {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"find","arguments":{"query":"*.js"}}}
                END
                """);

        assertThat(replies).contains("web/app.js").doesNotContain("node_modules");
    }

    @Test
    void theLibraryPagesJavaRuns() throws IOException {
        assertThat(runJava(DocPage.named("docs/library.md")))
                .contains("build/app.log 8 ", "app/main.py:5:     # TODO: read the port from a file[    return 80]");
    }

    @Test
    void theFileSetPagesJavaRuns() throws IOException {
        Shell.lines(project, "touch -d 2020-01-01 build/app.log");
        assertThat(runJava(DocPage.named("docs/file-sets.md"))).isEqualTo("build/app.log\n2 files, 6 bytes\n");
        assertThat(run("tar tf old-logs.tar.gz; ls build")).isEqualTo("app.log\n");
    }

    private String runJava(DocPage page) throws IOException {
        List<Example> blocks = page.blocks("java");
        assertThat(JavaExamples.compile(blocks, tree(temp.resolve("classes")))).isEmpty();
        return run("\"$JDK/bin/java\" -XX:TieredStopAtLevel=1 -Duser.home=\"$HOME\" -cp \"../../classes:$CLASSPATH\" "
                + JavaExamples.class.getName() + " " + blocks.size());
    }
}
