package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.JSON;
import static dev.trawl.cli.agent.JsonDocuments.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.agent.internal.run.FixedInvocation;
import dev.trawl.cli.CommandLine;
import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.StreamInfo;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code trawl mcp} on a thread of this JVM. Every reply is held to what the contract says of all replies. */
final class Session implements AutoCloseable {
    private static final Pattern CURSOR = Pattern.compile("cursor=(\\w+)]$");

    private final OutputStream requests;
    private final BufferedReader replies;
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final CompletableFuture<Integer> status;
    private final Map<String, JsonNode> tools = new HashMap<>();

    Session(Path root, String... more) throws IOException {
        this(root, Stream.concat(Stream.of("--root=" + root), Stream.of(more)).toList());
    }

    /** With no root but what the flags give. */
    Session(Path directory, List<String> flags) throws IOException {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        requests = Channels.newOutputStream(in.sink());
        replies = new BufferedReader(Channels.newReader(out.source(), UTF_8));
        List<String> words = new ArrayList<>(List.of("mcp"));
        words.addAll(flags);
        status = CompletableFuture.supplyAsync(
                () -> {
                    try (var input = Channels.newInputStream(in.source());
                            var output = Channels.newOutputStream(out.sink())) {
                        return CommandLine.run(
                                words,
                                new FixedInvocation(
                                        directory,
                                        System.getenv(),
                                        input,
                                        output,
                                        err,
                                        StreamInfo.of(StreamInfo.Type.PIPE),
                                        new Cancellation(),
                                        null));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> Thread.ofPlatform().daemon().start(task));
        request("tools/list", Map.of())
                .required("tools")
                .forEach(tool -> tools.put(tool.required("name").asString(), tool));
    }

    Map<String, JsonNode> tools() {
        return tools;
    }

    String err() {
        return err.toString(UTF_8);
    }

    JsonNode request(String method, Map<String, ?> params) throws IOException {
        send(Map.of("id", 1, "method", method, "params", params));
        return receive().required("result");
    }

    void send(Map<String, ?> message) throws IOException {
        requests.write(
                JSON.writeValueAsBytes(JSON.<ObjectNode>valueToTree(message).put("jsonrpc", "2.0")));
        requests.write('\n');
    }

    JsonNode receive() throws IOException {
        return parse(replies.readLine());
    }

    /** The reply of a code tool. */
    String text(String tool, String arguments) throws IOException {
        return text(reply(tool, arguments), false);
    }

    /** The reply of a code tool that must fail. */
    String textRefusal(String tool, String arguments) throws IOException {
        return text(reply(tool, arguments), true);
    }

    static String text(JsonNode result, boolean fails) {
        String text = result.requiredAt("/content/0/text").asString();
        assertThat(text).isNotEmpty().hasSizeLessThan(32_000);
        assertThat(result.has("structuredContent")).isFalse();
        assertThat(result.required("isError").asBoolean()).as(text).isEqualTo(fails);
        return text;
    }

    /** Follows a code tool's cursors to the end. */
    List<String> textPages(String tool, String arguments) throws IOException {
        List<String> pages = new ArrayList<>(List.of(text(tool, arguments)));
        while (CURSOR.matcher(pages.getLast()).find()) {
            assertThat(pages).hasSizeLessThan(2000);
            pages.add(text(tool, arguments + cursorOf(pages.getLast())));
        }
        return pages;
    }

    /** What to add to the arguments for the page after this one. */
    static String cursorOf(String page) {
        Matcher cursor = CURSOR.matcher(page);
        assertThat(cursor.find()).as(page).isTrue();
        return ", 'cursor': '" + cursor.group(1) + "'";
    }

    /** The arguments are the inside of a JSON object, with single quotes for double ones. */
    JsonNode call(String tool, String arguments) throws IOException {
        return call(tool, arguments(arguments), false);
    }

    /** The error of a call that must fail. */
    JsonNode refusal(String tool, String arguments) throws IOException {
        return JsonDocuments.errorOf(call(tool, arguments(arguments), true));
    }

    /** The whole result of a call that may go either way. */
    JsonNode reply(String tool, String arguments) throws IOException {
        return request("tools/call", Map.of("name", tool, "arguments", arguments(arguments)));
    }

    /** Follows the cursors to the end. */
    List<JsonNode> pages(String tool, String arguments) throws IOException {
        List<JsonNode> pages = new ArrayList<>(List.of(call(tool, arguments)));
        while (!pages.getLast().required("next_cursor").isNull()) {
            JsonNode cursor = pages.getLast().required("next_cursor");
            assertThat(pages).hasSizeLessThan(2000);
            assertThat(pages.getLast().required("truncated").asBoolean()).isTrue();
            pages.add(call(tool, arguments(arguments).set("cursor", cursor), false));
        }
        return pages;
    }

    private static ObjectNode arguments(String inside) {
        return (ObjectNode) parse("{" + inside.replace('\'', '"') + "}");
    }

    private JsonNode call(String tool, JsonNode arguments, boolean fails) throws IOException {
        JsonNode result = request("tools/call", Map.of("name", tool, "arguments", arguments));
        String text = result.requiredAt("/content/0/text").asString();
        assertThat(text).hasSizeLessThan(32_000);
        assertThat(parse(text)).isEqualTo(result.required("structuredContent"));
        assertThat(result.required("isError").asBoolean()).as(text).isEqualTo(fails);
        return JsonDocuments.valid(tools.get(tool).required("outputSchema"), parse(text));
    }

    @Override
    public void close() throws IOException {
        requests.close();
        assertThat(status.join()).isZero();
        assertThat(replies.readLine()).isNull();
        replies.close();
    }
}
