package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.Protocols.MAPPER;

import dev.trawl.agent.internal.command.Installation;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.modern.JsonRpc;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpStatelessServerFeatures.AsyncResourceSpecification;
import io.modelcontextprotocol.server.McpStatelessServerHandler;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpStatelessServerTransport;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The SDK's server for the revisions in which {@code initialize} begins a session. */
final class SessionServer implements Function<JsonRpc.JSONRPCRequest, Object> {
    private final McpStatelessServerHandler handler;

    SessionServer(Protocols.Offer offer) {
        Socket socket = new Socket();
        var server = McpServer.async(socket)
                .serverInfo(Protocols.SERVER_NAME, Installation.version())
                .instructions(offer.instructions())
                .capabilities(McpSchema.ServerCapabilities.builder()
                        .tools(false)
                        .resources(false, false)
                        .build())
                .jsonMapper(MAPPER)
                .jsonSchemaValidator(offer.validator())
                .validateToolInputs(false);
        for (Tool tool : offer.tools()) {
            server.toolCall(
                    MAPPER.convertValue(tool.definition(), McpSchema.Tool.class),
                    (context, request) -> Mono.fromSupplier(
                            () -> result(tool.call(request.arguments(), offer.roots()::await, offer.invocation()))));
        }
        Resource resource = offer.resource();
        server.resources(new AsyncResourceSpecification(
                MAPPER.convertValue(resource.definition(), McpSchema.Resource.class),
                (context, request) -> Mono.fromSupplier(() -> contents(resource, offer.roots()))));
        server.build();
        handler = Objects.requireNonNull(socket.handler);
    }

    private static McpSchema.CallToolResult result(Tool.Reply reply) {
        var result =
                McpSchema.CallToolResult.builder().addTextContent(reply.text()).isError(reply.failed());
        return (reply.isJson() ? result.structuredContent(reply.structured()) : result).build();
    }

    private static McpSchema.ReadResourceResult contents(Resource resource, ClientRoots roots) {
        var text = McpSchema.TextResourceContents.builder(resource.uri(), resource.read(roots.real()))
                .mimeType(Resource.TYPE);
        return McpSchema.ReadResourceResult.builder(List.of(text.build())).build();
    }

    @Override
    public Object apply(JsonRpc.JSONRPCRequest request) {
        // The SDK takes missing parameters for a fault of its own.
        Object params = Objects.requireNonNullElse(request.params(), Map.of());
        var complete = new McpSchema.JSONRPCRequest(request.method(), request.id(), params);
        return Objects.requireNonNull(
                handler.handleRequest(McpTransportContext.EMPTY, complete).block());
    }

    /** Where the SDK leaves its handler. */
    private static final class Socket implements McpStatelessServerTransport {
        private @Nullable McpStatelessServerHandler handler;

        @Override
        public void setMcpHandler(McpStatelessServerHandler made) {
            handler = made;
        }

        @Override
        public List<String> protocolVersions() {
            return List.of(
                    ProtocolVersions.MCP_2024_11_05,
                    ProtocolVersions.MCP_2025_03_26,
                    ProtocolVersions.MCP_2025_06_18,
                    ProtocolVersions.MCP_2025_11_25);
        }

        @Override
        public Mono<Void> closeGracefully() {
            return Mono.empty();
        }
    }
}
