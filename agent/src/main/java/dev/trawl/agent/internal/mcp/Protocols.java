package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.request.Suggestions;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Printable;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse;
import io.modelcontextprotocol.modern.McpSchema;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands each request to the SDK's server for its generation of the protocol. The choice is made for every request, so a
 * client may try {@code server/discover} and then fall back to {@code initialize}.
 */
final class Protocols {
    static final String SERVER_NAME = "trawl";
    static final McpJsonMapper MAPPER = new JacksonMcpJsonMapper(MessageReader.JSON);

    /** What both servers offer. */
    record Offer(ClientRoots roots, String instructions, List<Tool> tools, Resource resource) {
        Invocation invocation() {
            return roots.own().invocation();
        }

        /**
         * Passes everything. The SDK's check would refuse a bad argument in its own words, where the contract wants the
         * envelope, and replies are made from the same records as their schemas.
         */
        JsonSchemaValidator validator() {
            return (schema, value) -> JsonSchemaValidator.ValidationResponse.asValid("");
        }
    }

    private final Offer offer;
    private volatile boolean takesBatches;
    private @Nullable Function<JSONRPCRequest, Object> session;
    private @Nullable Function<JSONRPCRequest, Object> stateless;

    Protocols(ClientRoots roots, String instructions, List<Tool> tools, Resource resource) {
        offer = new Offer(roots, instructions, tools, resource);
    }

    ClientRoots roots() {
        return offer.roots();
    }

    /** The response, worked out on the calling thread. */
    Object answer(JSONRPCRequest request) {
        String refusal = request.params() instanceof Map<?, ?> params ? refusal(request.method(), params) : null;
        if (refusal != null) {
            return JSONRPCResponse.error(
                    request.id(), new JSONRPCResponse.JSONRPCError(McpSchema.ErrorCodes.INVALID_PARAMS, refusal));
        }
        return serverFor(request).apply(request);
    }

    /** Whether the client began with the one revision that has batches. */
    boolean takesBatches() {
        return takesBatches;
    }

    /** What the SDK would let pass, or refuse with no way out. */
    private @Nullable String refusal(String method, Map<?, ?> params) {
        if (method.equals("initialize")) {
            takesBatches = "2025-03-26".equals(params.get("protocolVersion"));
            offer.roots().greet(params.get("capabilities"));
        } else if (method.endsWith("/list") && params.get("cursor") != null && !"".equals(params.get("cursor"))) {
            return "Invalid cursor: this list has one page, so leave the cursor out";
        } else if (method.equals(McpSchema.METHOD_TOOLS_CALL) && params.get("name") instanceof String name) {
            List<String> names = offer.tools().stream().map(Tool::name).toList();
            String near = Suggestions.nearest(name, names);
            return names.contains(name)
                    ? null
                    : "Unknown tool " + Printable.quoted(name) + "; "
                            + (near == null ? "the" : "did you mean '" + near + "'? The") + " tools are "
                            + String.join(", ", names);
        }
        return null;
    }

    /** A client speaks one generation, so the other is never loaded. */
    private synchronized Function<JSONRPCRequest, Object> serverFor(JSONRPCRequest request) {
        if (isStateless(request)) {
            stateless = stateless == null ? new StatelessServer(offer) : stateless;
            return stateless;
        }
        session = session == null ? new SessionServer(offer) : session;
        return session;
    }

    private static boolean isStateless(JSONRPCRequest request) {
        boolean namesRevision = request.params() instanceof Map<?, ?> params
                && params.get("_meta") instanceof Map<?, ?> meta
                && meta.containsKey(McpSchema.MetaKeys.PROTOCOL_VERSION);
        return request.method().equals(McpSchema.METHOD_SERVER_DISCOVER)
                || (namesRevision && !request.method().equals("initialize"));
    }
}
