package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Every name and line outside the roots has "secret" in it, and no reply may. */
@ParameterizedClass
@ValueSource(strings = {"--no-index", "--index-memory=16M"})
class McpConfinementTest {
    private static final List<String> TOOLS =
            List.of("find_files", "grep_content", "count_lines", "find_duplicate_files", "directory_tree");
    private static final Map<String, String> CODE_TOOLS =
            Map.of("search", "'pattern': '.', ", "find", "'query': '*', ", "read", "", "list", "");
    private static final String UNBOUNDED = "'follow_symlinks': true, 'strict_base': false, 'hidden': true";

    private final String flag;

    @TempDir
    Path top;

    private Path root;
    private Session session;

    McpConfinementTest(String flag) {
        this.flag = flag;
    }

    @BeforeEach
    void start() throws IOException {
        tree(
                top,
                "out/secret-1: secret",
                "out/secret-2: secret",
                "out/a: secret",
                "root-2/secret: secret",
                "other/b: ours",
                "root/d/a: ours",
                "root/dir -> ../out",
                "root/file -> ../out/a",
                "root/up -> ..",
                "root/broken -> ../none",
                "root/chain -> dir",
                "root/side -> ../other");
        root = top.resolve("root");
        session = new Session(root, flag, "--tools=all");
    }

    @AfterEach
    void stop() throws IOException {
        session.close();
    }

    @Test
    void noPathOutsideIsTakenWhetherItExistsOrNot() throws IOException {
        for (String path : List.of(
                "..",
                "../out",
                "../none",
                "d/../../out",
                "../root-2",
                top + "/out",
                "~",
                "~/none",
                "dir",
                "dir/a",
                "dir/none",
                "file",
                "chain",
                "up/out",
                "broken")) {
            for (String tool : TOOLS) {
                assertRefused(tool, "'base': '" + path + "'");
                assertRefused(tool, "'files_from': '" + path + "'");
                assertRefused(tool, "'newer_than_file': '" + path + "'");
                assertRefused(tool, "'ignore_file': ['" + path + "']");
            }
            for (Map.Entry<String, String> tool : CODE_TOOLS.entrySet()) {
                assertThat(session.textRefusal(tool.getKey(), tool.getValue() + "'path': '" + path + "'"))
                        .isEqualTo("path: outside the allowed roots; give a path in " + root);
            }
        }
        for (String glob : List.of("../out/*", "d/../../out/a", top + "/out/**", "~/*")) {
            assertRefused("grep_content", "'paths': ['" + glob + "']");
            assertRefused("find_files", "'patterns': ['" + glob + "']");
        }
    }

    @Test
    void aListOfFilesLeadsNowhereOutside() throws IOException {
        tree(root, "list: d/a\n../out/a\ndir/a\nfile\nup/out/a\n" + top + "/out/a\n");
        JsonNode reply = session.call("grep_content", "'pattern': '.', 'files_from': 'list', " + UNBOUNDED);
        assertThat(reply.get("results")).hasSize(1);
        assertThat(reply.get("errors")).hasSize(5);
        assertThat(reply.toString()).contains("ours").doesNotContain("secret");
    }

    private void assertRefused(String tool, String argument) throws IOException {
        JsonNode error = session.refusal(tool, everything(tool) + ", " + argument);
        assertThat(error.get("code").asString()).as(argument).isEqualTo("PERM");
        assertThat(error.get("message").asString()).contains("outside the allowed roots");
    }

    private static String everything(String tool) {
        return UNBOUNDED + (tool.equals("grep_content") ? ", 'pattern': '.'" : "");
    }

    @Test
    void linksOutAreListedAndNeverFollowed() throws IOException {
        for (String tool : TOOLS) {
            JsonNode reply = session.call(tool, everything(tool));
            assertThat(reply.toString()).doesNotContain("secret");
            assertThat(each(reply, "errors", "code")).containsOnly("PERM");
        }
        assertThat(session.call("count_lines", UNBOUNDED).get("bytes").asInt()).isEqualTo("ours".length());
        assertThat(session.call("find_files", UNBOUNDED + ", 'pattern': 'file'")
                        .requiredAt("/results/0/size")
                        .asInt())
                .isZero();
        for (String path : List.of("dir/a", "dir/**", "file", "up/out/*", "{dir,x}/*")) {
            assertThat(names(session.call("grep_content", everything("grep_content") + ", 'paths': ['" + path + "']")))
                    .isEmpty();
        }
    }

    @Test
    void aCursorDoesNotLeadThroughWhatHasBecomeALink() throws IOException {
        tree(root, "d/b", "d/c");
        String cursor = ", 'cursor': "
                + session.call("find_files", UNBOUNDED + ", 'limit': 4").get("next_cursor");
        assertThat(names(session.call("find_files", UNBOUNDED + cursor))).startsWith("d/b");
        Files.move(root.resolve("d"), top.resolve("moved"));
        tree(root, "d -> ../out");
        assertThat(session.call("find_files", UNBOUNDED + cursor).toString()).doesNotContain("secret");
    }

    @Test
    void aDirectoryThatKeepsBecomingALinkShowsNothingOutside() throws Exception {
        tree(root, "swapped/a: ours", "swapped/deep/a: ours", "link -> ../out");
        tree(top, "out/deep/a: secret");
        AtomicBoolean stop = new AtomicBoolean();
        FutureTask<Integer> swaps = new FutureTask<>(() -> {
            int count = 0;
            for (; !stop.get(); count++) {
                Files.move(root.resolve("swapped"), root.resolve("aside"));
                Files.move(root.resolve("link"), root.resolve("swapped"));
                Files.move(root.resolve("aside"), root.resolve("link"));
            }
            return count;
        });
        Thread.ofPlatform().start(swaps);
        try {
            for (int i = 0; i < 400; i++) {
                String tool = TOOLS.get(i % 2);
                String base = List.of(".", "swapped", "swapped/deep").get(i % 3);
                assertThat(session.reply(tool, everything(tool) + ", 'base': '" + base + "'")
                                .toString())
                        .doesNotContain("secret");
                String code = List.of("search", "find", "read", "list").get(i % 4);
                String path = code.equals("read") ? base + "/a" : base;
                assertThat(session.reply(code, CODE_TOOLS.get(code) + "'path': '" + path + "'")
                                .toString())
                        .doesNotContain("secret");
            }
        } finally {
            stop.set(true);
        }
        assertThat(swaps.get()).isPositive();
    }

    @Test
    void ignoreFilesAboveTheRootApplyAndAreNeverShown() throws IOException {
        tree(top, ".git/HEAD: ref: refs/heads/main", ".gitignore: # secret\n*.log\n[secret\n", "root/x.log: ours");
        JsonNode reply = session.call("grep_content", everything("grep_content") + ", 'respect_gitignore': true");
        assertThat(names(reply)).containsExactly("d/a");
        assertThat(reply.toString()).doesNotContain("secret");
        assertThat(session.text("search", "'pattern': '.'")).isEqualTo("d/a\n1:ours");
    }

    @Test
    void anIgnoreFileInsideApplies() throws IOException {
        tree(root, "d/b: ours", "rules: b\nrules\n");
        assertThat(names(session.call("grep_content", "'pattern': '.', 'ignore_file': ['rules']")))
                .containsExactly("d/a");
    }

    @Test
    void theCodeToolsNameNothingOutsideInAResultOrASuggestion() throws IOException {
        assertThat(session.text("list", "'ignored': true"))
                .isEqualTo("d/\n  a\nbroken (link)\nchain (link)\ndir (link)\nfile (link)\nside (link)\nup (link)");
        for (String glob : List.of("../out/*", "dir/*", "dir/**", "up/**/a", top + "/out/*", "~/*")) {
            assertThat(session.text("find", "'query': '" + glob + "'"))
                    .startsWith("No path")
                    .doesNotContain(";");
            assertThat(session.text("search", "'pattern': 'ecre', 'glob': '" + glob + "'"))
                    .isEqualTo("No matches in 0 files; glob lets none through.");
        }
        assertThat(session.text("find", "'query': 'ecret'")).isEqualTo("No path resembles 'ecret'.");
        assertThat(session.text("search", "'pattern': 'ECRE', 'path': 'd'")).isEqualTo("No matches in 1 file.");
        for (String path : List.of("dirr/secret-1", "secret-1", "chai/secret-2")) {
            assertThat(session.textRefusal("read", "'path': '" + path + "'")).isEqualTo(path + " does not exist.");
        }
    }

    @Test
    void aRootThatIsALinkWorksByBothNamesAndLinksMayLeadToAnotherRoot() throws IOException {
        tree(top, "alias -> root");
        try (Session two = new Session(top.resolve("alias"), flag, "--root=" + top + "/other")) {
            assertThat(each(two.call("find_files", "'base': 'd'"), "results", "path"))
                    .containsExactly(top + "/alias/d/a");
            assertThat(each(two.call("find_files", "'base': '" + root + "/d'"), "results", "path"))
                    .containsExactly(root + "/d/a");
            assertThat(names(two.call("find_files", "'base': '../other'"))).containsExactly("b");
            assertThat(names(two.call("grep_content", everything("grep_content"))))
                    .containsExactly("d/a", "side/b");
            assertThat(names(two.call("grep_content", "'pattern': '.', 'follow_symlinks': true")))
                    .containsExactly("d/a");
        }
    }

    @Test
    void aRootThatBecomesALinkIsNotFollowed() throws IOException {
        Files.move(root, top.resolve("moved"));
        tree(top, "root -> out");
        assertRefused("grep_content", "'base': '.'");
        assertThat(session.textRefusal("list", "")).contains("outside the allowed roots");
    }
}
