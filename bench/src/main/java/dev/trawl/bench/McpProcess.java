package dev.trawl.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A running {@code trawl mcp}, with the least client that can talk to it. */
final class McpProcess implements AutoCloseable {
    /**
     * A tool's reply.
     *
     * @param millis from the first byte of the request to the last of the reply
     */
    record Reply(JsonNode structured, double millis) {}

    private final Process process;
    private final OutputStream requests;
    private final BufferedReader replies;
    private int id;

    /** Starts it in the tree, with these words after {@code mcp}, and greets it. */
    McpProcess(Bench bench, String... arguments) throws IOException {
        ProcessBuilder builder = bench.bash("exec \"$trawl\" mcp \"$@\"");
        List<String> command = new ArrayList<>(builder.command());
        command.add("bash");
        command.addAll(List.of(arguments));
        process = builder.command(command).start();
        requests = process.getOutputStream();
        replies = process.inputReader(UTF_8);
        request(
                "initialize",
                Map.of(
                        "protocolVersion", "2025-11-25",
                        "capabilities", Map.of(),
                        "clientInfo", Map.of("name", "bench", "version", "1")));
        send(line(Map.of("jsonrpc", "2.0", "method", "notifications/initialized")));
    }

    /** Throws if the tool fails. */
    Reply call(String tool, Map<String, ?> arguments) throws IOException {
        Reply reply = request("tools/call", Map.of("name", tool, "arguments", arguments));
        JsonNode structured = reply.structured().required("structuredContent");
        if (reply.structured().path("isError").asBoolean(false)) {
            throw new IllegalStateException(tool + " failed: " + structured);
        }
        return new Reply(structured, reply.millis());
    }

    /** The text of a reply, which is what a model reads. Throws if the tool fails. */
    String text(String tool, Map<String, ?> arguments) throws IOException {
        JsonNode result = request("tools/call", Map.of("name", tool, "arguments", arguments))
                .structured();
        String text = result.requiredAt("/content/0/text").asString();
        if (result.path("isError").asBoolean(false)) {
            throw new IllegalStateException(tool + " failed: " + text);
        }
        return text;
    }

    /** The entries of {@code tools/list}. */
    JsonNode tools() throws IOException {
        return request("tools/list", Map.of()).structured().required("tools");
    }

    /** A lap of a race: every page of a call, with a line for each result as the answer, in any order. */
    Race.Lap lap(String tool, Map<String, ?> arguments, Function<JsonNode, String> describe) throws IOException {
        Map<String, Object> page = new HashMap<>(arguments);
        List<String> lines = new ArrayList<>();
        double millis = 0;
        while (true) {
            Reply reply = call(tool, page);
            millis += reply.millis();
            reply.structured().required("results").forEach(result -> lines.add(describe.apply(result)));
            JsonNode cursor = reply.structured().required("next_cursor");
            if (cursor.isNull()) {
                return new Race.Lap(millis, Race.anyOrder(lines));
            }
            page.put("cursor", cursor.asString());
        }
    }

    /** The first root's entry in {@code trawl://index}. */
    JsonNode indexStatus() throws IOException {
        JsonNode read =
                request("resources/read", Map.of("uri", "trawl://index")).structured();
        return JsonMapper.shared()
                .readTree(read.requiredAt("/contents/0/text").asString())
                .requiredAt("/roots/0");
    }

    /** Of the JVM, since the launcher replaces itself. */
    long pid() {
        return process.pid();
    }

    private Reply request(String method, Map<String, ?> params) throws IOException {
        byte[] request = line(Map.of("jsonrpc", "2.0", "id", ++id, "method", method, "params", params));
        long start = System.nanoTime();
        send(request);
        String line = replies.readLine();
        double millis = (System.nanoTime() - start) / 1e6;
        JsonNode reply = JsonMapper.shared().readTree(line == null ? "{}" : line);
        if (!reply.has("result")) {
            throw new IllegalStateException(method + " got " + (line == null ? "no reply" : line));
        }
        return new Reply(reply.required("result"), millis);
    }

    private static byte[] line(Map<String, ?> message) {
        return (JsonMapper.shared().writeValueAsString(message) + "\n").getBytes(UTF_8);
    }

    private void send(byte[] line) throws IOException {
        requests.write(line);
        requests.flush();
    }

    /** Ends its input, and waits for it to leave. */
    @Override
    public void close() throws IOException {
        requests.close();
        process.onExit().join();
        replies.close();
    }
}
