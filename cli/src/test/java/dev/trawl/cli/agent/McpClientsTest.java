package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.JSON;
import static dev.trawl.cli.agent.JsonDocuments.names;
import static dev.trawl.testkit.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.cli.Cli;
import dev.trawl.cli.Main;
import dev.trawl.testkit.Shell;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.transport.ServerParameters;
import io.modelcontextprotocol.client.transport.StdioClientTransport;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.modern.client.transport.StdioMcpClientTransport;
import io.modelcontextprotocol.spec.McpSchema;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SDK's two clients, which check replies against the declared schemas, drive a real process over stdio. */
class McpClientsTest {
    private static final McpJsonMapper MAPPER = new JacksonMcpJsonMapper(JSON);
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @TempDir
    Path base;

    private final List<String> err = new CopyOnWriteArrayList<>();
    private ServerParameters server;

    @BeforeEach
    void plant() {
        tree(base, "é/a.txt: hello\n");
        server = ServerParameters.builder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString())
                .args(
                        "-XX:TieredStopAtLevel=1",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "mcp",
                        "--root=" + base)
                .build();
    }

    @Test
    void aClientThatBeginsWithInitialize() {
        StdioClientTransport transport = new StdioClientTransport(server, MAPPER);
        transport.setStdErrorHandler(err::add);
        try (var client = McpClient.sync(transport)
                .initializationTimeout(PATIENCE)
                .requestTimeout(PATIENCE)
                .enableCallToolSchemaCaching(true)
                .build()) {
            assertThat(client.initialize().instructions()).contains(base.toString());
            assertThat(client.listTools().tools()).hasSize(6);
            var grep = McpSchema.CallToolRequest.builder("grep_content");
            assertThat(client.callTool(grep.arguments(Map.of("pattern", "(")).build())
                            .isError())
                    .isTrue();
            var found =
                    client.callTool(grep.arguments(Map.of("pattern", "hel+o")).build());
            assertThat(names(JSON.valueToTree(found.structuredContent()))).containsExactly("é/a.txt");
            assertThat(client.readResource(client.listResources().resources().getFirst())
                            .toString())
                    .contains("watches");
            assertThat(err).isEmpty();
        }
    }

    @Test
    void aClientOfTheRevisionWithoutSessions() {
        try (var transport = StdioMcpClientTransport.builder(server)
                .jsonMapper(MAPPER)
                .stderrConsumer(err::add)
                .start()) {
            var client = io.modelcontextprotocol.modern.client.McpClient.sync(transport)
                    .roundTimeout(PATIENCE)
                    .build();
            assertThat(client.discover().supportedVersions()).contains("2026-07-28");
            assertThat(client.listTools().list().tools()).hasSize(6);
            assertThat(client.tool("grep_content")
                            .arguments(Map.of("pattern", "("))
                            .call()
                            .isError())
                    .isTrue();
            var found = client.tool("grep_content")
                    .arguments(Map.of("pattern", "hel+o"))
                    .call();
            assertThat(names(JSON.valueToTree(found.structuredContent()))).containsExactly("é/a.txt");
            assertThat(client.resource("trawl://index").read().toString()).contains("watches");
            assertThat(err).isEmpty();
        }
    }

    @Test
    void aCallFromAShellIsAnsweredAfterInputEndsInAnyLocale() {
        Shell.Ran ran = Cli.script(base, """
                printf '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"find_files","arguments":{"base":"é"}}}' |
                    LC_ALL=C trawl mcp
                """);
        assertThat(ran.err()).isEmpty();
        assertThat(ran.status()).isZero();
        assertThat(JsonDocuments.parse(ran.out())
                        .requiredAt("/result/structuredContent/results/0/path")
                        .asString())
                .endsWith("/é/a.txt");
    }
}
