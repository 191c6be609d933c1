package dev.trawl.agent;

import dev.trawl.agent.internal.field.Field;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The versions of this installation, and what it can do on this system.
 *
 * {@snippet :
 * boolean canFilterByOwner = !"unsupported".equals(Agent.capabilities().predicates().get("uid"));
 * }
 */
public record CapabilityReport(
        @Field("The version of this contract.") String agentApiVersion,
        @Field("The version that the schemas carry.") String schemaVersion,
        @Field("The version of Trawl.") String packageVersion,
        @Field("Whether each optional part is there.") Map<String, Boolean> extras,

        @Field("For each filter: supported, POSIX-only or unsupported.")
        Map<String, String> predicates,

        @Field("The MCP server.") Mcp mcp,
        @Field("native or portable.") String engine) {

    /** Copies the collections. */
    public CapabilityReport {
        extras = Collections.unmodifiableMap(new TreeMap<>(extras));
        predicates = Collections.unmodifiableMap(new TreeMap<>(predicates));
    }

    /** Whether the MCP server can run, and how it is reached. */
    public record Mcp(
            @Field("Whether it can run.") boolean available,
            @Field("Always stdio.") String transport) {}
}
