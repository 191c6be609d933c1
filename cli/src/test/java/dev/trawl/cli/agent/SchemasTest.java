package dev.trawl.cli.agent;

import static dev.trawl.cli.agent.JsonDocuments.each;
import static dev.trawl.cli.agent.JsonDocuments.parse;
import static dev.trawl.cli.agent.JsonDocuments.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import dev.trawl.agent.Agent;
import dev.trawl.agent.GrepOptions;
import dev.trawl.cli.Cli;
import dev.trawl.cli.Commands;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code schema}, {@code describe} and the tools' definitions, and the promise that version 1.0 makes of them. */
class SchemasTest {
    private static final Schema DRAFT =
            JsonDocuments.SCHEMAS.getSchema(SchemaLocation.of("https://json-schema.org/draft/2020-12/schema"));

    @TempDir
    Path base;

    /** If this fails, restore the name or the type: to change one takes a new major version of the contract. */
    @Test
    void nothingOfVersionOneIsRemovedOrRenamed() throws IOException {
        Set<String> today = new TreeSet<>();
        printed("schema", "--all").properties().forEach(schema -> addFields(schema.getKey(), schema.getValue(), today));
        try (Session session = new Session(base, "--no-index")) {
            session.tools().forEach((name, tool) -> addFields(name, tool.required("inputSchema"), today));
        }
        for (String command : Commands.TABLE.names()) {
            for (JsonNode option : printed("describe", command).required("options")) {
                option.required("flags").forEach(flag -> today.add("trawl-" + command + " " + flag.asString()));
            }
        }
        Set<String> lost = new TreeSet<>();
        try (InputStream file = getClass().getResourceAsStream("version-1.0.txt")) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> {
                        List<String> words = List.of(line.split(" ", -1));
                        words.stream().skip(1).forEach(word -> lost.add(words.getFirst() + " " + word));
                    });
        }
        assertThat(lost).hasSizeGreaterThan(1000);
        lost.removeAll(today);
        assertThat(lost).isEmpty();
    }

    /** Each as {@code owner name:type}, and each allowed word as {@code owner name=word}. */
    private static void addFields(String owner, JsonNode schema, Set<String> into) {
        for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
            JsonNode type = field.getValue().path("type");
            JsonNode inner = field.getValue().has("items") ? field.getValue().get("items") : field.getValue();
            String name = owner + " " + field.getKey();
            into.add(name + ":" + type.toString().replaceAll("[\\[\\]\"]", ""));
            inner.path("enum")
                    .valueStream()
                    .filter(JsonNode::isString)
                    .forEach(word -> into.add(name + "=" + word.asString()));
            addFields(owner + "." + field.getKey(), inner, into);
        }
    }

    @Test
    void everySchemaIsOfTheDraftAndCarriesItsIdentity() {
        JsonNode all = printed("schema", "--all");
        assertThat(all).isEqualTo(parse(Agent.toJson(Agent.allSchemas())));
        List<JsonNode> schemas = new ArrayList<>(all.values());
        assertThat(schemas).extracting(schema -> schema.get("$id")).doesNotHaveDuplicates();
        for (String command : Commands.TABLE.names()) {
            JsonNode pair = printed("schema", command);
            assertThat(pair.propertyNames()).containsExactly("input", "output");
            assertThat(printed("describe", command).required("schemas")).isEqualTo(pair);
            schemas.addAll(pair.values());
        }
        for (JsonNode schema : schemas) {
            assertThat(DRAFT.validate(schema)).isEmpty();
            assertThat(schema.required("$id").asString()).startsWith("urn:trawl:schema:1.2:");
            assertThat(schema.required("version").asString()).isEqualTo("1.2");
        }
    }

    @Test
    void schemasRefuseWhatIsWrong() {
        JsonNode schemas = printed("schema", "grep");
        Schema input = JsonDocuments.SCHEMAS.getSchema(schemas.get("input"));
        assertThat(input.validate(parse(Agent.toJson(GrepOptions.builder("x").build()))))
                .isEmpty();
        for (String bad :
                List.of("{}", "{'pattern': 1}", "{'pattern': 'x', 'limit': -1}", "{'pattern': 'x', 'typo': 1}")) {
            assertThat(input.validate(parse(bad.replace('\'', '"')))).as(bad).isNotEmpty();
        }
        Schema output = JsonDocuments.SCHEMAS.getSchema(schemas.get("output"));
        ObjectNode good = (ObjectNode) printed("grep", "x", "--base=" + base, "--json");
        assertThat(output.validate(good.deepCopy().without("errors"))).hasSize(1);
        assertThat(output.validate(good.deepCopy().put("truncated_reason", "other")))
                .hasSize(1);
        assertThat(output.validate(good.deepCopy().put("of_a_later_version", 1)))
                .isEmpty();
    }

    @Test
    void everyFieldOfTheOptionsHasAFlagOrAnOperand() {
        for (String command : List.of("find", "grep", "count")) {
            JsonNode description = printed("describe", command);
            List<String> names = new ArrayList<>(each(description, "options", "name"));
            names.addAll(each(description, "arguments", "name"));
            // The globs of grep are its paths.
            names.add("patterns");
            assertThat(names)
                    .containsAll(
                            description.requiredAt("/schemas/input/properties").propertyNames());
        }
    }

    @Test
    void toolsAreReadOnlyAndTheirInputsFlat() throws IOException {
        try (Session session = new Session(base, "--no-index")) {
            assertThat(session.tools())
                    .containsOnlyKeys(
                            "find_files",
                            "grep_content",
                            "count_lines",
                            "find_duplicate_files",
                            "directory_tree",
                            "describe_subcommand");
            for (JsonNode tool : session.tools().values()) {
                JsonNode input = tool.required("inputSchema");
                assertThat(tool.requiredAt("/annotations/readOnlyHint").asBoolean())
                        .isTrue();
                assertThat(DRAFT.validate(input)).isEmpty();
                assertThat(DRAFT.validate(tool.required("outputSchema"))).isEmpty();
                assertThat(input.toString()).doesNotContain("$ref", "anyOf", "oneOf", "allOf", "\"type\":[");

                String description = tool.required("description").asString();
                JsonNode example =
                        parse(description.substring(description.indexOf("Example: ") + "Example: ".length()));
                JsonDocuments.valid(input, example);
            }
        }
    }

    @Test
    void versionsAndCapabilities() {
        assertThat(Cli.run("agent-version").out()).isEqualTo("\"1.2\"\n");
        JsonNode report = printed("capabilities");
        assertThat(report).isEqualTo(parse(Agent.toJson(Agent.capabilities())));
        assertThat(report.required("mcp")).isEqualTo(parse("{\"available\": true, \"transport\": \"stdio\"}"));
        assertThat(report.requiredAt("/predicates/uid").asString()).isEqualTo("POSIX-only");
        assertThat(report.requiredAt("/extras/formats").asBoolean()).isTrue();
    }
}
