package dev.trawl.agent.internal.mcp;

import static dev.trawl.agent.internal.mcp.Protocols.MAPPER;

import dev.trawl.agent.internal.command.Installation;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.McpSchema;
import io.modelcontextprotocol.modern.server.McpAsyncResponse;
import io.modelcontextprotocol.modern.server.McpHeaders;
import io.modelcontextprotocol.modern.server.McpRequestContext;
import io.modelcontextprotocol.modern.server.McpServer;
import io.modelcontextprotocol.modern.server.McpTransportResponse;
import io.modelcontextprotocol.modern.server.feature.McpAsyncResource;
import io.modelcontextprotocol.modern.server.feature.McpAsyncResourceRepository;
import io.modelcontextprotocol.modern.server.feature.McpAsyncTool;
import io.modelcontextprotocol.modern.server.feature.McpAsyncToolRepository;
import io.modelcontextprotocol.modern.server.feature.ResourcesFeature;
import io.modelcontextprotocol.modern.server.feature.ResourcesPage;
import io.modelcontextprotocol.modern.server.feature.ToolsFeature;
import io.modelcontextprotocol.modern.server.feature.ToolsPage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The SDK's server for revision 2026-07-28, in which each request stands alone. */
final class StatelessServer implements Function<JSONRPCRequest, Object> {
    private static final String ROOTS = "roots";
    private static final McpTransportContext NO_HEADERS =
            McpTransportContext.create(Map.of(McpHeaders.TRANSPORT_CONTEXT_KEY, McpHeaders.NOT_MIRRORED));

    private final McpServer server;

    StatelessServer(Protocols.Offer offer) {
        Map<String, McpAsyncTool> tools = new LinkedHashMap<>();
        for (Tool tool : offer.tools()) {
            tools.put(
                    tool.name(),
                    McpAsyncTool.of(
                            MAPPER.convertValue(tool.definition(), McpSchema.Tool.class),
                            (context, request) -> Mono.fromSupplier(() -> call(tool, context, request, offer))));
        }
        server = McpServer.builder()
                .serverInfo(McpSchema.Implementation.builder(Protocols.SERVER_NAME, Installation.version())
                        .build())
                .instructions(offer.instructions())
                .jsonMapper(MAPPER)
                .feature(ToolsFeature.ofAsync(
                        new Repository(tools), MAPPER, offer.validator(), 0, McpSchema.CacheScope.PRIVATE))
                .feature(ResourcesFeature.ofAsync(new Shelf(offer), MAPPER, 0, McpSchema.CacheScope.PRIVATE))
                .build();
    }

    /**
     * The roots of one request, which no other request sees. Null means that the client must be asked for them, and will
     * then repeat the request.
     */
    @SuppressWarnings("deprecation") // This revision means to drop roots, but its clients may still offer them.
    private static @Nullable Supplier<Roots> rootsOf(
            McpRequestContext context, @Nullable Map<String, ?> answers, ClientRoots roots) {
        if (!roots.follows() || context.clientCapabilities().roots() == null) {
            return () -> roots.forRequest(Map.of());
        }
        Object listed = answers == null ? null : answers.get(ROOTS);
        return listed == null ? null : () -> roots.forRequest(listed);
    }

    @SuppressWarnings("deprecation") // As above.
    private static McpSchema.InputRequiredResult askForRoots() {
        return McpSchema.InputRequiredResult.builder().listRoots(ROOTS).build();
    }

    private static McpAsyncResponse<McpSchema.CallToolOutcome> call(
            Tool tool, McpRequestContext context, McpSchema.CallToolRequest request, Protocols.Offer offer) {
        Supplier<Roots> roots = rootsOf(context, request.inputResponses(), offer.roots());
        return roots == null
                ? McpAsyncResponse.result(askForRoots())
                : result(tool.call(request.arguments(), roots, offer.invocation()));
    }

    private static McpAsyncResponse<McpSchema.CallToolOutcome> result(Tool.Reply reply) {
        var result = McpSchema.CallToolResult.builder()
                .addContent(McpSchema.TextContent.builder(reply.text()).build())
                .isError(reply.failed());
        return McpAsyncResponse.result(
                (reply.isJson() ? result.structuredContent(reply.structured()) : result).build());
    }

    @Override
    public Object apply(JSONRPCRequest request) {
        McpTransportResponse response =
                Objects.requireNonNull(server.handle(NO_HEADERS, request).block());
        // Only subscriptions and progress are streamed, and this server has neither.
        return response instanceof McpTransportResponse.Error error
                ? error.response()
                : ((McpTransportResponse.Result) response).response();
    }

    private record Shelf(Protocols.Offer offer) implements McpAsyncResourceRepository {
        @Override
        public Mono<ResourcesPage> list(McpRequestContext context, @Nullable String cursor) {
            return Mono.just(ResourcesPage.of(
                    List.of(MAPPER.convertValue(offer.resource().definition(), McpSchema.Resource.class))));
        }

        @Override
        public Mono<McpAsyncResource> find(McpRequestContext context, String uri) {
            return uri.equals(offer.resource().uri())
                    ? Mono.just(McpAsyncResource.of((again, request) ->
                            Mono.fromSupplier(() -> contents(rootsOf(again, request.inputResponses(), offer.roots())))))
                    : Mono.empty();
        }

        private McpAsyncResponse<McpSchema.ReadResourceOutcome> contents(@Nullable Supplier<Roots> roots) {
            if (roots == null) {
                return McpAsyncResponse.result(askForRoots());
            }
            Resource resource = offer.resource();
            var text = McpSchema.TextResourceContents.builder(
                            resource.uri(), resource.read(roots.get().real()))
                    .mimeType(Resource.TYPE);
            return McpAsyncResponse.result(
                    McpSchema.ReadResourceResult.builder(List.of(text.build())).build());
        }
    }

    private record Repository(Map<String, McpAsyncTool> tools) implements McpAsyncToolRepository {
        @Override
        public Mono<ToolsPage> list(McpRequestContext context, @Nullable String cursor) {
            return Mono.just(ToolsPage.of(
                    tools.values().stream().map(McpAsyncTool::definition).toList()));
        }

        @Override
        public Mono<McpAsyncTool> find(McpRequestContext context, String name) {
            return Mono.justOrEmpty(tools.get(name));
        }
    }
}
