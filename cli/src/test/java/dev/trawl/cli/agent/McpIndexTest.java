package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.cli.agent.JsonDocuments.parse;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.Agent;
import dev.trawl.cli.Cli;
import dev.trawl.testkit.Leaks;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** How the server uses the live index. The index itself is tested in the library. */
@EnabledOnOs(OS.LINUX)
class McpIndexTest {
    @TempDir
    Path base;

    @Test
    @Timeout(120)
    void aWarmIndexChangesNoReplyAndSeesEachChange() throws Exception {
        tree(base, "a: needle\n", "d/b: straw\n", "d/c: straw\n", "z: \0");
        try (Session indexed = new Session(base);
                Session plain = new Session(base, "--no-index")) {
            while (status(indexed).requiredAt("/roots/0/files").asInt() < 3) {
                indexed.call("grep_content", "'pattern': 'needle'");
                Thread.sleep(50);
            }
            for (String change :
                    List.of("true", "echo needle >d/b", "mv d e", "rm a", "mkdir -p f/g; echo needle >f/g/h")) {
                Shell.lines(base, change);
                for (String tool : List.of(
                        "grep_content", "find_files", "count_lines", "find_duplicate_files", "directory_tree")) {
                    String arguments = tool.equals("grep_content") ? "'pattern': 'needle'" : "";
                    assertThat(JsonDocuments.answer(indexed.call(tool, arguments)))
                            .as(change)
                            .isEqualTo(JsonDocuments.answer(plain.call(tool, arguments)));
                }
            }
            assertThat(names(indexed.call("grep_content", "'pattern': 'needle'")))
                    .containsExactly("e/b", "f/g/h");
            assertThat(each(status(indexed), "roots", "mode")).containsExactly("watching");
            assertThat(each(status(plain), "roots", "mode")).containsExactly("off");
            assertThat(indexed.err()).isEmpty();
        }
        assertThat(Leaks.descriptors(base)).isEmpty();
    }

    @Test
    void eachRootHasAnIndexUnlessItIsInsideAnother() throws IOException {
        tree(base, "a/inner/x", "b/d/y");
        try (Session session = new Session(base.resolve("a/inner"), "--root=" + base + "/a", "--root=" + base + "/b")) {
            assertThat(each(status(session), "roots", "path")).containsExactly(base + "/a", base + "/b");
            session.call("find_files", "");
            assertThat(status(session).requiredAt("/roots/0/watches").asInt()).isPositive();
            assertThat(status(session).requiredAt("/roots/1/watches").asInt()).isZero();
        }
    }

    @Test
    void aSpentBudgetIsSaidOnceOnStandardError() throws IOException {
        tree(base, "d/a: x");
        try (Session session = new Session(base, "--index-memory=1")) {
            for (int i = 0; i < 2; i++) {
                assertThat(names(session.call("grep_content", "'pattern': 'x'")))
                        .containsExactly("d/a");
            }
            assertThat(each(status(session), "roots", "mode")).containsExactly("partial");
            assertThat(session.err())
                    .hasLineCount(1)
                    .startsWith("trawl: index of ")
                    .contains(": the memory budget");
        }
    }

    @Test
    void aServerThatCannotStartSaysWhyOnStandardError() {
        tree(base, "file");
        Map.of(
                        "--index-memory=lots",
                        "--index-memory: bad size",
                        "--index-memory=1T",
                        "over half of the largest heap",
                        "--root=" + base + "/none",
                        "No such file",
                        "--root=" + base + "/file",
                        "Not a directory")
                .forEach((flag, cause) -> {
                    Shell.Ran ran = Cli.run("mcp", flag);
                    assertThat(ran.status()).isEqualTo(2);
                    assertThat(ran.out()).isEmpty();
                    assertThat(ran.err()).hasLineCount(1).contains(cause);
                });
    }

    private static JsonNode status(Session session) throws IOException {
        JsonNode read = session.request("resources/read", Map.of("uri", "trawl://index"));
        return JsonDocuments.valid(
                JsonDocuments.JSON.valueToTree(Agent.schemaFor("index_status")),
                parse(read.requiredAt("/contents/0/text").asString()));
    }
}
