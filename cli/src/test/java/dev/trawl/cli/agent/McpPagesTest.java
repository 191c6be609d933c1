package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.cut;
import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.testkit.Seeds;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Cursors lose and repeat nothing, and {@link Session} holds every reply to its size. */
class McpPagesTest {
    @TempDir
    Path base;

    private Session session;

    @BeforeEach
    void start() throws IOException {
        session = new Session(base);
    }

    @AfterEach
    void stop() throws IOException {
        session.close();
    }

    @Test
    void aPageMayEndBetweenTheMatchesOfOneLine(@TempDir Path other) throws IOException {
        tree(other, "a: x1 é x2 x3\nx4\nx5 x6", "b: x7 x8", "c: none", "d: none");
        try (Session small = new Session(other)) {
            for (int limit = 1; limit < 5; limit++) {
                assertThat(small.pages("grep_content", "'pattern': 'x.', 'only_matching': true, 'limit': " + limit))
                        .flatMap(page -> JsonDocuments.each(page, "results", "content"))
                        .containsExactly("x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8");
            }
            assertThat(small.pages("grep_content", "'pattern': 'x', 'files_without_match': true, 'limit': 1"))
                    .flatMap(JsonDocuments::names)
                    .containsExactly("c", "d");
        }
    }

    @Test
    void pagesAddUpToTheWholeResult() {
        Seeds.check(30, random -> {
            Path tree = plant(random);
            String where = "'base': '" + tree + "', 'limit': " + random.nextInt(1, 8);
            int cap = random.nextInt(1, 30);
            same(tree, "find_files", where, "find");
            same(tree, "find_duplicate_files", where, "dupes");
            // Every file fits in this budget, so each page gets somewhere.
            String grep = where + ", 'pattern': 'x'"
                    + (random.nextBoolean() ? ", 'max_bytes': " + random.nextInt(30, 90) : "");
            same(tree, "grep_content", grep + ", 'context': 1", "grep", "x", "-C1");
            same(tree, "grep_content", grep + ", 'files_with_matches': true", "grep", "x", "-l");
            same(tree, "grep_content", grep + ", 'count_only': true", "grep", "x", "-c");
            same(tree, "grep_content", grep + ", 'max_count': " + cap, "grep", "x", "-m" + cap);
            same(
                    tree,
                    "grep_content",
                    grep + ", 'count_only': true, 'max_count': " + cap,
                    "grep",
                    "x",
                    "-c",
                    "-m" + cap);
        });
    }

    private Path plant(Random random) throws IOException {
        Path tree = Files.createTempDirectory(base, "tree");
        for (int i = 0; i < 25; i++) {
            // Around the slash in byte order, where the walk's order and that of whole paths differ.
            String folder = Seeds.join(random, 0, 2, "a/", "a-/", "a0/", "é/", "a b/");
            String name = Seeds.pick(random, "a.x", "a+", "b", "c", "😀");
            // A file that the byte budget cuts short is judged binary by what was read, so the NUL comes first.
            String text = (random.nextInt(5) == 0 ? "\0" : "") + Seeds.join(random, 0, 4, "x\n", "x x\n", "y\n");
            tree(tree, folder + name + ": " + text);
        }
        return tree;
    }

    private void same(Path tree, String tool, String arguments, String... command) throws IOException {
        List<String> words = new ArrayList<>(List.of(command));
        words.addAll(List.of("--base=" + tree, "--json"));
        JsonNode whole = printed(words.toArray(String[]::new));
        List<JsonNode> pages = session.pages(tool, arguments);
        assertThat(cut(pages.getLast())).as("%s gave %s", arguments, pages).isEqualTo(cut(whole));
        assertThat(all(pages, "results")).as(arguments).containsExactlyElementsOf(whole.get("results"));
        if (cut(whole).equals("whole")) {
            assertThat(all(pages, "errors")).as(arguments).containsExactlyElementsOf(whole.get("errors"));
        }
    }

    private static List<JsonNode> all(List<JsonNode> pages, String list) {
        return pages.stream().flatMap(page -> page.get(list).valueStream()).toList();
    }

    @Test
    void aLongResultIsCutByItsSize() throws IOException {
        tree(base, "a: " + ("x\"\u0001😀".repeat(20) + "\n").repeat(400));
        Shell.lines(base, "for i in {100..499}; do printf '\\0' >$i-" + "n".repeat(200) + "; done");
        List<JsonNode> pages = session.pages("grep_content", "'pattern': 'x'");
        assertThat(cut(pages.getFirst())).isEqualTo("max_output");
        assertThat(all(pages, "results"))
                .containsExactlyElementsOf(
                        printed("grep", "x", "--base=" + base, "--json").get("results"));
        assertThat(all(session.pages("find_files", ""), "results")).hasSize(401).doesNotHaveDuplicates();

        JsonNode tree = session.call("directory_tree", "");
        assertThat(cut(tree)).isEqualTo("max_output");
        assertThat(printed("tree", base.toString(), "--json").get("tree").asString())
                .startsWith(tree.get("tree").asString());
    }

    @Test
    void aLaterPageReadsNoEarlierFile() throws IOException {
        tree(base, "a/big: " + "y\n".repeat(100_000) + "x\n", "b: x\n");
        List<JsonNode> pages = session.pages("grep_content", "'pattern': 'x', 'limit': 1");
        assertThat(pages).hasSize(2);
        assertThat(pages.getLast().get("bytes_read").asLong()).isEqualTo(2);
    }

    @Test
    void aCursorOutlivesItsFileAndItsServerButNotItsSearch() throws IOException {
        Shell.lines(base, "touch a $'b\\xfe' $'b\\xff' c");
        String cursor = "'cursor': " + session.call("find_files", "'limit': 2").get("next_cursor");
        assertThat(names(session.call("find_files", cursor))).containsExactly("b\uFFFD", "c");
        Shell.lines(base, "rm b*");
        try (Session later = new Session(base)) {
            assertThat(names(later.call("find_files", cursor))).containsExactly("c");
            assertThat(later.refusal("find_files", cursor + ", 'hidden': true")
                            .get("message")
                            .asString())
                    .startsWith("cursor:");
        }
    }

    @Test
    void aTimeoutBeforeAnyProgressGivesNoCursorToFollowForEver() throws IOException {
        tree(base, "a: x");
        List<JsonNode> pages = session.pages("grep_content", "'pattern': 'x', 'timeout_seconds': 0");
        assertThat(cut(pages.getLast())).isEqualTo("timeout");
        assertThat(each(pages.getLast(), "errors", "code")).containsExactly("TIMEOUT");
    }

    @Test
    void aMatchTooLargeForAReplyKeepsItsNearestContext() throws IOException {
        String filler = ("y".repeat(1000) + "\n").repeat(50);
        tree(base, "a: " + filler + "above\nx\nbelow\n" + filler, "b: x" + "\n".repeat(20_000));
        List<JsonNode> matches = all(session.pages("grep_content", "'pattern': 'x', 'context': 2000000000"), "results");
        assertThat(matches)
                .hasSize(2)
                .allMatch(match -> match.get("content_truncated").asBoolean());
        assertThat(matches.getFirst().get("before")).last().hasToString("\"above\"");
        assertThat(matches.getFirst().get("after")).first().hasToString("\"below\"");
    }

    @Test
    void aGroupTooLargeForAReplyCountsTheFilesLeftOut() throws IOException {
        Shell.lines(base, "for i in {100..399}; do echo same >$i-" + "n".repeat(100) + "; done");
        JsonNode reply = session.call("find_duplicate_files", "");
        JsonNode group = reply.requiredAt("/results/0");
        assertThat(group.get("paths").size() + group.get("paths_omitted").asInt())
                .isEqualTo(300);
        assertThat(cut(reply)).isEqualTo("max_output");
    }

    @Test
    void pathsTooLongForAReplyAreShortenedAndPaged() throws IOException {
        String name = "n".repeat(250);
        Shell.lines(
                base, "for i in {1..70}; do mkdir " + name + " && cd " + name + " || exit; done; echo x | tee a >b");
        try {
            List<JsonNode> files = all(session.pages("find_files", "'kinds': ['f'], 'limit': 1"), "results");
            assertThat(files)
                    .hasSize(2)
                    .allMatch(file -> each(file, "errors", "message").getFirst().contains("too long"));
            assertThat(files.getLast().get("relative_path").asString())
                    .contains("...")
                    .endsWith("n/b");
            assertThat(all(session.pages("grep_content", "'pattern': 'x'"), "results"))
                    .hasSize(2);
            assertThat(session.call("find_duplicate_files", "").requiredAt("/results/0/paths"))
                    .hasSize(2);
        } finally {
            // JUnit cannot reach so deep.
            Shell.lines(base, "rm -r " + name);
        }
    }
}
