package dev.trawl.bench;

import dev.trawl.Query;
import dev.trawl.Trawl;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * What a call costs over MCP: in time, beside the same call in the library, and in characters. The server has no index,
 * so both read the disk.
 */
final class AgentSuite implements Suite {
    private static final String GLOB = "*suspend*.c";
    private static final String LITERAL = "PM_RESUME";
    private static final String COMMON = "EXPORT_SYMBOL_GPL";

    @Override
    public void run(Bench bench) throws Exception {
        try (McpProcess server = new McpProcess(bench, "--no-index", "--tools=all")) {
            find(bench, server);
            grep(bench, server);
            pages(bench, server);
            ReplySizes.measure(bench, server);
        }
    }

    private static void find(Bench bench, McpProcess server) throws Exception {
        Query query = Trawl.find(bench.tree(), GLOB);
        Race race = bench.race("find_files '" + GLOB + "'")
                .library(
                        "library",
                        () -> query.entries()
                                .map(entry -> entry.relativePath() + " " + entry.size())
                                .toList(),
                        Race::anyOrder)
                .custom("MCP", () -> server.lap("find_files", Map.of("pattern", GLOB), file -> name(file, "size")))
                .run();
        Bench.figure("find_files / library", race.millis("MCP") / race.millis("library"));
    }

    private static void grep(Bench bench, McpProcess server) throws Exception {
        Race race = grepRace(bench, server, "grep_content '" + LITERAL + "'", LITERAL);
        Bench.figure("grep_content / library", race.millis("MCP") / race.millis("library"));
    }

    /** It has no target. It shows that a page starts at its cursor, or the time would grow with the pages squared. */
    private static void pages(Bench bench, McpProcess server) throws Exception {
        grepRace(bench, server, "grep_content '" + COMMON + "', every page", COMMON);
    }

    private static Race grepRace(Bench bench, McpProcess server, String title, String regex) throws Exception {
        Query query = Trawl.find(bench.tree());
        return bench.race(title)
                .library(
                        "library",
                        () -> query.grep(regex).toList(),
                        hits -> Race.anyOrder(hits.stream()
                                .map(hit -> hit.entry().relativePath() + " " + hit.lineNumber())
                                .toList()))
                .custom(
                        "MCP",
                        () -> server.lap("grep_content", Map.of("pattern", regex), hit -> name(hit, "line_number")))
                .run();
    }

    private static String name(JsonNode result, String number) {
        return result.required("relative_path").asString() + " "
                + result.required(number).asLong();
    }
}
