import org.jspecify.annotations.NullMarked;

/** The contract for coding agents. Start at {@link dev.trawl.agent.Agent}. */
@NullMarked
@SuppressWarnings("requires-automatic") // The MCP SDK has no descriptors.
module dev.trawl.agent {
    requires transitive dev.trawl;
    // Not static, since the schemas learn from it at run time which fields may be null.
    requires transitive org.jspecify;
    requires tools.jackson.core;
    requires static dev.trawl.code;
    requires static io.modelcontextprotocol.sdk.mcp.core;
    requires static io.modelcontextprotocol.sdk.mcp.json.jackson3;
    requires static org.reactivestreams;
    requires static reactor.core;
    requires static tools.jackson.databind;

    exports dev.trawl.agent;
}
