package dev.trawl.agent;

import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Jimfs;
import dev.trawl.Trawl;
import dev.trawl.path.TypedPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.json.JsonFactory;

/** The code tools, called from Java. */
class ToolboxTest {
    @TempDir
    Path top;

    @Test
    void aCallGoesFromJsonToTextAndSeesEveryChange() throws IOException {
        tree(top, "a.txt: one\nhit\n", "b.md: hit\n");
        CodeTool search;
        try (Toolbox tools = Agent.openTools(TypedPath.of(top.toString()))) {
            search = tools.get("search");
            assertThat(tools.instructions()).contains(top.toString());
            assertThat(search.inputSchema()).contains("\"required\":[\"pattern\"]");
            assertThat(search.call("""
                    {"pattern": "HIT", "glob": ["*.txt"], "ignore_case": true, "context": 1, "path": null}""")).isEqualTo("a.txt\n1-one\n2:hit");
            Files.writeString(top.resolve("b.md"), "fresh\n");
            assertThat(search.call("{\"pattern\": \"fresh\"}")).isEqualTo("b.md\n1:fresh");
            assertThat(tools.get("list").call("")).isEqualTo("a.txt\nb.md");
        }
        assertThat(search.call("{\"pattern\": \"fresh\"}")).isEqualTo("b.md\n1:fresh");
    }

    @Test
    void nothingOutsideTheRootsIsRead() {
        tree(top, "in/link -> ../secret", "secret: hit\n");
        try (Toolbox tools = Agent.openTools(List.of(top.resolve("in")), 0)) {
            for (String path : List.of("../secret", "link")) {
                assertThat(tools.get("read").call("{\"path\": \"" + path + "\"}"))
                        .startsWith("Error: path: outside the allowed roots");
            }
        }
    }

    @Test
    void badArgumentsAreAReplyOfOneLine() {
        try (Toolbox tools = Agent.openTools(List.of(top), 0)) {
            for (String bad : List.of(
                    "{",
                    "[]",
                    "{} {}",
                    "{\"a\": [",
                    "{\"a\": " + "[".repeat(9000),
                    "{\"depth\": {}}",
                    "{\"deep\": 1}")) {
                CodeTool.Reply reply = tools.get("list").reply(bad);
                assertThat(reply.failed()).as(bad).isTrue();
                assertThat(reply.text()).hasLineCount(1).matches("(arguments: |depth: |unknown field).*");
            }
            assertThatThrownBy(() -> tools.get("grep"))
                    .hasMessageStartingWith("unknown tool 'grep'; the tools are search");
        }
    }

    @Test
    void withoutTheOptionalLibrariesTextSearchGoesOnAndSaysWhatToAdd() throws Exception {
        tree(top, "a.py: hit = 1\n");
        URL[] required = Stream.of(Agent.class, Trawl.class, JsonFactory.class, Nullable.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        // The platform's loader would find this JVM's own modules.
        try (URLClassLoader loader = new URLClassLoader(required, null);
                AutoCloseable tools = (AutoCloseable) loader.loadClass(Agent.class.getName())
                        .getMethod("openTools", List.class, long.class)
                        .invoke(null, List.of(top), 0)) {
            Method get = loader.loadClass(Toolbox.class.getName()).getMethod("get", String.class);
            Method call = loader.loadClass(CodeTool.class.getName()).getMethod("call", String.class);
            String missing = "definitions need the library dev.trawl:trawl-code, which is missing";
            assertThat(call.invoke(get.invoke(tools, "search"), "{\"pattern\": \"hit\", \"enclosing\": true}"))
                    .isEqualTo("a.py\n1:hit = 1\n[" + missing + "]");
            assertThat(call.invoke(get.invoke(tools, "read"), "{\"path\": \"a.py\"}"))
                    .isEqualTo("1:hit = 1");
            assertThat(call.invoke(get.invoke(tools, "symbol"), "{\"name\": \"hit\"}"))
                    .isEqualTo("Error: " + missing + "; use search and read");
        }
    }

    @Test
    void aRootMustBeADirectoryOnTheDisk() throws IOException {
        assertThatThrownBy(() -> Agent.openTools(top.resolve("missing"))).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(Agent::openTools).hasMessage("give at least one root");
        try (FileSystem memory = Jimfs.newFileSystem()) {
            assertThatThrownBy(() -> Agent.openTools(memory.getPath(""))).hasMessageContaining("default file system");
        }
    }
}
