package dev.trawl.agent.internal.command;

import dev.trawl.agent.internal.field.Field;
import dev.trawl.agent.internal.run.Records;
import dev.trawl.agent.internal.run.RunLog;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code describe} says of a command. */
public record CommandDescription(
        @Field("The command.") String name,
        @Field("What it does.") String summary,
        @Field("The version of this contract.") String agentApiVersion,
        @Field("The version that the schemas carry.") String schemaVersion,
        @Field("Its operands, in order.") List<Operand> arguments,
        @Field("Its options.") List<Flag> options,

        @Field("The JSON Schemas of its input and its output.")
        Map<String, Object> schemas,

        @Field("The bounds that hold unless a call sets others.")
        Limits defaultLimits,

        @Field("The optional parts that are installed.") List<String> supportedExtras) {

    /** One operand. */
    public record Operand(
            @Field("Its name in the input schema.") String name,
            @Field("How usage shows it.") String usage,
            @Field("Whether it must be given.") boolean required,
            @Field("Whether there may be several.") boolean repeats) {}

    /** One option. */
    public record Flag(
            @Field("The field that it sets, or its own name in snake case.")
            String name,

            @Field("How it is typed.") List<String> flags,
            @Field("The JSON type of one value.") String type,

            @Field("The only values allowed, if there is such a list.")
            List<String> choices,

            @Field("Whether it may be given several times.") boolean repeats,
            @Field("What it does.") String description,

            @Field(value = "Its value on the command line unless it is given; null for none.", name = "default")
            @Nullable
            Object usual) {}

    /** The default bounds, of which null is none. */
    public record Limits(
            @Field("Results, on the command line.") @Nullable
            Long limit,

            @Field("Seconds, on the command line.") @Nullable
            Double timeoutSeconds,

            @Field("Failures that a result lists.") int errors,
            @Field("Characters in a line.") int lineCharacters,
            @Field("Results in an MCP reply.") long mcpLimit,
            @Field("Seconds for an MCP call.") double mcpTimeoutSeconds,

            @Field("An MCP reply's text is shorter than this.")
            int mcpReplyCharacters,

            @Field("Bytes in an MCP request.") int mcpRequestBytes,

            @Field("MCP calls that run at once; more wait their turn.")
            int mcpConcurrentCalls) {
        public static final Limits DEFAULT =
                new Limits(null, null, RunLog.MAX_ERRORS, Records.LONGEST_LINE, 5000, 30, 32_000, 1 << 20, 8);
    }
}
