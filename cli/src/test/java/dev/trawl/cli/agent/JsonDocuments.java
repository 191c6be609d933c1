package dev.trawl.cli.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.trawl.agent.Agent;
import dev.trawl.cli.Cli;
import dev.trawl.testkit.Shell;
import java.util.List;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads what Trawl prints with a strict parser, and checks it with a validator that Trawl does not use. */
final class JsonDocuments {
    static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder -> builder.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    private JsonDocuments() {}

    static JsonNode parse(String json) {
        return JSON.readTree(json);
    }

    static JsonNode valid(JsonNode schema, JsonNode document) {
        assertThat(SCHEMAS.getSchema(schema).validate(document))
                .as("faults in %s", document)
                .isEmpty();
        return document;
    }

    /** What a command prints, which must go well and fit {@code trawl schema COMMAND}. */
    static JsonNode printed(String... words) {
        Shell.Ran ran = Cli.run(words);
        assertThat(ran.err()).isEmpty();
        assertThat(ran.status()).as(ran.out()).isZero();
        return valid(parse(Cli.run("schema", words[0]).out()).required("output"), parse(ran.out()));
    }

    /** The error of a command that must fail with the envelope and nothing else. */
    static JsonNode refusal(String... words) {
        Shell.Ran ran = Cli.run(words);
        assertThat(ran.err()).isEmpty();
        assertThat(ran.status()).as(ran.out()).isEqualTo(2);
        return errorOf(parse(ran.out()));
    }

    static JsonNode errorOf(JsonNode envelope) {
        valid(JSON.valueToTree(Agent.schemaFor("error_envelope")), envelope);
        assertThat(envelope.required("ok").asBoolean()).isFalse();
        return envelope.required("error");
    }

    /** One field of each item of a list, as text. */
    static List<String> each(JsonNode document, String list, String field) {
        return document.required(list)
                .valueStream()
                .map(item -> item.required(field).asString())
                .toList();
    }

    static List<String> names(JsonNode document) {
        return each(document, "results", "relative_path");
    }

    /** Less {@code bytes_read}, which is smaller where an index spared the reading. */
    static JsonNode answer(JsonNode document) {
        return ((ObjectNode) document.deepCopy()).without("bytes_read");
    }

    /** The bound that cut a result, or "whole". */
    static String cut(JsonNode document) {
        JsonNode reason = document.required("truncated_reason");
        assertThat(document.required("truncated").asBoolean()).isEqualTo(!reason.isNull());
        return reason.isNull() ? "whole" : reason.asString();
    }
}
