package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.parse;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.Agent;
import dev.trawl.agent.CountOptions;
import dev.trawl.agent.GrepOptions;
import dev.trawl.agent.Search;
import dev.trawl.agent.WalkOptions;
import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The Java calls, {@code --json}, {@code --jsonl} and MCP, with its index and without, all give {@code golden.json}. */
class GoldenTest {
    @TempDir
    static Path base;

    private static JsonNode golden;
    private static Session plain;
    private static Session indexed;

    @BeforeAll
    static void plant() throws IOException {
        Shell.lines(base, """
                mkdir src
                printf '# one\\n\\nx = TODO\\nend\\n' | tee src/a.py >'src/copy "é".py'
                printf 'TODO caf\\xe9\\n' >$'src/caf\\xe9.txt'
                printf 'echo hello\\r\\n' >run.sh && chmod +x run.sh
                printf 'TODO\\0' >z.bin
                ln -s src/a.py to-a
                touch -h -d 2024-02-29T12:00:00.5Z * src/*
                """);
        try (InputStream file = GoldenTest.class.getResourceAsStream("golden.json")) {
            golden = parse(new String(file.readAllBytes(), UTF_8).replace("BASE", base.toString()));
        }
        plain = new Session(base, "--no-index");
        indexed = new Session(base);
    }

    @AfterAll
    static void stop() throws IOException {
        plain.close();
        indexed.close();
        Shell.lines(base, "rm src/caf*");
    }

    @Test
    void find() throws IOException {
        JsonNode expected = everywhere("find", Agent.searchAll(walk()), "find_files", "", "find");
        String line = Cli.run("find", "--base=" + base, "--jsonl").out();
        assertThat(line).hasLineCount(1);
        assertThat(parse(line)).isEqualTo(expected);
        assertThat(lazily(Agent.search(walk()))).isEqualTo(expected.get("results"));
    }

    @Test
    void grep() throws IOException {
        grep("grep", GrepOptions.builder("TODO").context(1), "'pattern': 'TODO', 'context': 1", "TODO", "-C1");
    }

    @Test
    void grepCounts() throws IOException {
        grep(
                "grep-counts",
                GrepOptions.builder("N").ignoreCase(true).countOnly(true).paths("*.py"),
                "'pattern': 'N', 'ignore_case': true, 'count_only': true, 'paths': ['*.py']",
                "N",
                "-ic",
                "*.py");
    }

    @Test
    void grepFiles() throws IOException {
        grep(
                "grep-files",
                GrepOptions.builder("hello$").filesWithMatches(true).paths("run.sh"),
                "'pattern': 'hello$', 'files_with_matches': true, 'paths': ['run.sh']",
                "hello$",
                "-l",
                "run.sh");
    }

    @Test
    void count() throws IOException {
        var code = CountOptions.builder()
                .walk(walk("*.py"))
                .noEmpty(true)
                .noComments(true)
                .build();
        everywhere(
                "count",
                Agent.count(code),
                "count_lines",
                "'pattern': '*.py', 'no_empty': true, 'no_comments': true",
                "count",
                "*.py",
                "--no-empty",
                "--no-comments");
    }

    @Test
    void duplicates() throws IOException {
        everywhere("dupes", Agent.findDuplicates(walk()), "find_duplicate_files", "", "dupes");
    }

    @Test
    void treeIsTheDiagramOfTheCommand() throws IOException {
        JsonNode document = printed("tree", base.toString(), "--json");
        assertThat(document.required("tree").asString())
                .isEqualTo(Cli.run("tree", base.toString()).out().replace("\uFFFD", "\\xe9"))
                .contains("├── a.py");
        assertThat(indexed.call("directory_tree", "")).isEqualTo(document);
    }

    @Test
    void describeIsTheSameOverMcp() throws IOException {
        assertThat(plain.call("describe_subcommand", "'name': 'grep'")).isEqualTo(printed("describe", "grep"));
    }

    private static void grep(String name, GrepOptions.Builder search, String arguments, String... words)
            throws IOException {
        GrepOptions options = search.walk(walk()).build();
        List<String> command = new ArrayList<>(List.of("grep"));
        command.addAll(List.of(words));
        JsonNode expected =
                everywhere(name, Agent.grepAll(options), "grep_content", arguments, command.toArray(String[]::new));
        assertThat(lazily(Agent.grep(options))).isEqualTo(expected.get("results"));

        List<JsonNode> lines = new ArrayList<>();
        expected.get("results").forEach(match -> lines.add(((ObjectNode) match.deepCopy()).put("kind", "match")));
        lines.add(((ObjectNode) expected.deepCopy()).put("kind", "summary").without("results"));
        assertThat(Cli.run(with(command, "--jsonl")).lines().stream().map(JsonDocuments::parse))
                .isEqualTo(lines);
    }

    private static JsonNode everywhere(String name, Record java, String tool, String arguments, String... words)
            throws IOException {
        assertThat(parse(Agent.toJson(java))).as("Java").isEqualTo(golden.required(name));
        JsonNode expected = ((ObjectNode) golden.required(name).deepCopy()).set("hints", parse("[]"));
        assertThat(printed(with(List.of(words), "--json"))).as("--json").isEqualTo(expected);
        assertThat(plain.call(tool, arguments)).as("MCP").isEqualTo(expected);
        assertThat(JsonDocuments.answer(indexed.call(tool, arguments)))
                .as("MCP, indexed")
                .isEqualTo(JsonDocuments.answer(expected));
        return expected;
    }

    private static String[] with(List<String> words, String format) {
        List<String> all = new ArrayList<>(words);
        all.addAll(List.of("--base=" + base, format));
        return all.toArray(String[]::new);
    }

    private static WalkOptions walk(String... patterns) {
        return WalkOptions.builder().base(base).patterns(patterns).build();
    }

    private static JsonNode lazily(Search<?> search) {
        ArrayNode results = JsonDocuments.JSON.createArrayNode();
        search.forEach(result -> results.add(parse(Agent.toJson(result))));
        return results;
    }
}
