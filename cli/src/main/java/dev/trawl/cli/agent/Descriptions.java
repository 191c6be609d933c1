package dev.trawl.cli.agent;

import dev.trawl.agent.Agent;
import dev.trawl.agent.internal.command.Catalog;
import dev.trawl.agent.internal.command.CommandDescription;
import dev.trawl.agent.internal.command.CommandDescription.Flag;
import dev.trawl.agent.internal.command.CommandDescription.Operand;
import dev.trawl.agent.internal.json.Schemas;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.WalkFlags;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.CommandTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Describes a command from the options that its parser uses and the records that it prints. */
final class Descriptions {
    private Descriptions() {}

    static CommandDescription describe(String name, CommandTable table) {
        Command command = table.named(name);
        return new CommandDescription(
                name,
                command.summary(),
                Agent.AGENT_API_VERSION,
                Agent.SCHEMA_VERSION,
                command.operands().stream()
                        .map(operand -> new Operand(
                                operand.field(), Command.usage(operand), operand.isRequired(), operand.repeats()))
                        .toList(),
                command.flags().stream().map(Descriptions::flag).toList(),
                schemas(name, command),
                CommandDescription.Limits.DEFAULT,
                Agent.capabilities().extras().entrySet().stream()
                        .filter(Map.Entry::getValue)
                        .map(Map.Entry::getKey)
                        .toList());
    }

    private static Flag flag(Option<?> option) {
        List<String> flags = new ArrayList<>(option.letter() == 0 ? List.of() : List.of("-" + option.letter()));
        flags.add("--" + option.name());
        option.aliases().forEach(alias -> flags.add("--" + alias));
        // On the command line a size is always text.
        String type = option.type().json.contains("string")
                ? "string"
                : option.type().json.getFirst();
        return new Flag(
                option.field(),
                flags,
                type,
                option.type() == Option.Type.CHOICE ? option.choices() : List.of(),
                option.repeats(),
                option.help(),
                option.defaultValue());
    }

    static Map<String, Object> schemas(String name, Command command) {
        Class<?> input = command.input();
        Class<?> output = command.output();
        Map<String, Object> schemas = new LinkedHashMap<>();
        schemas.put(
                "input",
                input != null
                        ? Catalog.schema(input)
                        : Schemas.document(
                                name + ":input",
                                "The input of " + name,
                                Schemas.input(command.fields(), WalkFlags.STRUCTURED, false)));
        if (output != null && output.isRecord()) {
            schemas.put("output", Catalog.schema(output));
        } else {
            Map<String, Object> plain = output == null
                    ? Map.of("not", Map.of())
                    : Map.of("type", output == String.class ? "string" : "object");
            schemas.put("output", Schemas.document(name + ":output", "The output of " + name, plain));
        }
        return schemas;
    }
}
