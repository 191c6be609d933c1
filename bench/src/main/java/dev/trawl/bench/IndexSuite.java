package dev.trawl.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Indexed searches of a copy of the tree. No query is asked twice, and a peer then asks the same one. */
final class IndexSuite implements Suite {
    /** A query with more results than this is not rare, and another is drawn. */
    static final int RARE = 50;

    private static final String RIPGREP = "rg -u -n \"$(<\"$scratch/asked\")\" .";
    private static final String FD = "fd -I -s -g \"$(<\"$scratch/asked\")\"";

    /** Times one query. The answer is empty if the query is not rare. */
    private interface Asker {
        Race.Lap ask(String query) throws Exception;
    }

    private String lastAnswer = "";

    @Override
    public void run(Bench original) throws Exception {
        if (!original.has("fd", "fd-find") || !original.has("rg", "ripgrep")) {
            return;
        }
        original.run("cp -a . \"$scratch/tree\" && sync -f \"$scratch/tree\"");
        Bench bench = original.in(original.scratch().resolve("tree"));
        Samples samples = new Samples(bench.tree());
        command(bench, samples);
        mcp(bench, samples);
    }

    private void command(Bench bench, Samples samples) throws Exception {
        try (Resident resident = Resident.indexing(bench)) {
            String search = resident.command() + " grep --json no_such_word_anywhere || [ $? = 1 ]";
            double text = Long.parseLong(bench.run("{ " + search + "; } | grep bytes_read | tr -dc 0-9"));
            long start = System.nanoTime();
            bench.run(search);
            JsonNode status = resident.awaitIndexes().required(0);
            double buildMillis = (System.nanoTime() - start) / 1e6;
            System.out.println("\nindex after " + Math.round(buildMillis) + " ms: " + status);

            Race grep = bench.race("grep for a rare identifier, indexed");
            Asker word = query -> resident.lap(grep, "grep " + query, ifRare(Ripgrep::places));
            Callable<String> afterEdit = () -> {
                save(samples.file());
                return samples.identifier();
            };
            grep.custom("trawl, after an edit", () -> rare(bench, afterEdit, word))
                    .custom("trawl", () -> rare(bench, samples::identifier, word))
                    .process("ripgrep", RIPGREP, output -> agreed(Ripgrep.places(output)))
                    .run();
            Bench.figure("rare identifier: trawl / ripgrep", grep.millis("trawl") / grep.millis("ripgrep"));
            Bench.figure("the same after an edit", grep.millis("trawl, after an edit") / grep.millis("ripgrep"));
            Bench.figure("second search and complete index / ripgrep", buildMillis / grep.millis("ripgrep"));

            Race find = bench.race("find a selective glob, indexed");
            Asker glob = query -> resident.lap(find, "find '" + query + "'", ifRare(Race::anyOrder));
            find.custom("trawl", () -> rare(bench, samples::glob, glob))
                    .process("fd", FD, this::agreedWithFd)
                    .run();
            Bench.figure("selective glob: trawl / fd", find.millis("trawl") / find.millis("fd"));
            double memory =
                    resident.awaitIndexes().required(0).required("memory_bytes").asDouble();
            Bench.figure("index's memory / text", memory / text);
        }
    }

    private void mcp(Bench bench, Samples samples) throws Exception {
        try (McpProcess server = new McpProcess(bench)) {
            server.call("grep_content", Map.of("pattern", "no_such_word_anywhere"));
            while (!server.indexStatus().required("complete").asBoolean()) {
                Thread.sleep(50);
            }
            Function<JsonNode, String> path =
                    result -> result.required("relative_path").asString();
            Asker word = tool(server, "grep_content", hit -> path.apply(hit) + ":" + hit.required("line_number"));
            Race grep = bench.race("grep_content, a rare identifier")
                    .custom("MCP", () -> rare(bench, samples::identifier, word))
                    .process("ripgrep", RIPGREP, output -> agreed(Ripgrep.places(output)))
                    .run();
            Bench.figure("rare identifier: MCP / ripgrep", grep.millis("MCP") / grep.millis("ripgrep"));

            Race find = bench.race("find_files, a selective glob")
                    .custom("MCP", () -> rare(bench, samples::glob, tool(server, "find_files", path)))
                    .process("fd", FD, this::agreedWithFd)
                    .run();
            Bench.figure("selective glob: MCP / fd", find.millis("MCP") / find.millis("fd"));
        }
    }

    private static Race.Judge ifRare(Race.Judge judge) {
        return output -> output.lines().count() > RARE ? "" : judge.answer(output);
    }

    private static Asker tool(McpProcess server, String name, Function<JsonNode, String> describe) {
        return query -> {
            McpProcess.Reply reply = server.call(name, Map.of("pattern", query, "limit", RARE));
            List<String> lines = new ArrayList<>();
            reply.structured().required("results").forEach(result -> lines.add(describe.apply(result)));
            boolean cut = reply.structured().required("truncated").asBoolean();
            return new Race.Lap(reply.millis(), cut ? "" : Race.anyOrder(lines));
        };
    }

    /** Draws until a query is rare, and leaves that one for the peer. */
    private Race.Lap rare(Bench bench, Callable<String> draw, Asker asker) throws Exception {
        while (true) {
            String query = draw.call();
            Race.Lap lap = asker.ask(query);
            if (!lap.answer().isEmpty()) {
                lastAnswer = lap.answer();
                Files.writeString(bench.scratch().resolve("asked"), query);
                return new Race.Lap(lap.millis(), "");
            }
        }
    }

    /** As an editor does, which changes the directory too. */
    private static void save(Path file) throws IOException {
        Path draft = Files.copy(file, file.resolveSibling("draft~"));
        Files.writeString(draft, "\n", StandardOpenOption.APPEND);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private String agreedWithFd(String output) {
        return agreed(Race.anyOrder(output.replace("/\n", "\n")));
    }

    private String agreed(String peersAnswer) {
        if (!peersAnswer.equals(lastAnswer)) {
            throw new IllegalStateException("Trawl gave " + lastAnswer + ", not " + peersAnswer);
        }
        return "";
    }
}
