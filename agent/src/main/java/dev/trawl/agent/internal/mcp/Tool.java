package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.internal.command.ErrorEnvelope;
import dev.trawl.agent.internal.json.Binder;
import dev.trawl.agent.internal.json.Json;
import dev.trawl.agent.internal.json.Schemas;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Failures;
import dev.trawl.internal.host.Invocation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.RawValue;

/**
 * One tool, in terms that hold for every revision of the protocol.
 *
 * @param output the record that it replies with, or null if it replies in plain text
 */
record Tool(
        String name,
        String title,
        String description,
        List<Option<?>> options,
        Request defaults,
        @Nullable Class<? extends Record> output,
        BiFunction<Request, Roots, ?> work) {

    record Reply(String text, boolean isJson, boolean failed) {
        /** The same JSON, for the SDK to write as it is. */
        Object structured() {
            return new RawValue(text);
        }
    }

    static Tool ofText(
            String name,
            String description,
            List<Option<?>> options,
            Request defaults,
            BiFunction<Request, Roots, String> work) {
        return new Tool(name, "", description, options, defaults, null, work);
    }

    Map<String, Object> inputSchema() {
        return Schemas.input(options, defaults, true);
    }

    /** Its entry in {@code tools/list}. */
    Map<String, Object> definition() {
        if (output == null) {
            // The other hints mean nothing for a tool that is read-only, and a model pays for every word.
            return Map.of(
                    "name",
                    name,
                    "description",
                    description.strip(),
                    "inputSchema",
                    inputSchema(),
                    "annotations",
                    Map.of("readOnlyHint", true, "openWorldHint", false));
        }
        return Map.of(
                "name",
                name,
                "title",
                title,
                "description",
                description.strip(),
                "inputSchema",
                inputSchema(),
                "outputSchema",
                outputSchema(output),
                "annotations",
                Map.of(
                        "readOnlyHint", true,
                        "destructiveHint", false,
                        "idempotentHint", true,
                        "openWorldHint", false));
    }

    /** It admits the envelope too, since some clients check the structured content of a failed call as well. */
    private static Map<String, Object> outputSchema(Class<? extends Record> output) {
        Map<String, Object> result = Schemas.output(output);
        Map<String, Object> envelope = Schemas.output(ErrorEnvelope.class);
        Map<String, Object> properties = Schemas.properties(result);
        List<?> either = List.of(
                Map.of("required", result.getOrDefault("required", List.of())),
                Map.of("required", List.copyOf(Schemas.properties(envelope).keySet())));
        properties.putAll(Schemas.properties(envelope));
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", "object");
        schema.put("properties", properties);
        schema.put("anyOf", either);
        return schema;
    }

    /** The roots belong to this call alone. If they cannot be had, that is the call's error. */
    Reply call(@Nullable Map<String, Object> arguments, Supplier<Roots> roots, Invocation invocation) {
        try {
            Request call = Binder.bind(options, defaults, Objects.requireNonNullElse(arguments, Map.of()));
            Object result = work.apply(call, roots.get());
            return output == null ? plain(result.toString(), false) : new Reply(Json.text(result), true, false);
        } catch (RuntimeException | VirtualMachineError failure) {
            ErrorInfo error = Failures.withField(failure, invocation);
            if (output == null) {
                return plain(error.message(), true);
            }
            String json = Json.text(ErrorEnvelope.of(error));
            return new Reply(
                    json.length() < JsonPage.MAX_CHARACTERS
                            ? json
                            : Json.text(ErrorEnvelope.of(new ErrorInfo(error.code(), error.message(), null))),
                    true,
                    true);
        }
    }

    private static Reply plain(String text, boolean failed) {
        return new Reply(Json.wellFormed(text), false, failed);
    }
}
