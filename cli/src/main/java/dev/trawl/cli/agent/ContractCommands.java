package dev.trawl.cli.agent;

import dev.trawl.agent.Agent;
import dev.trawl.agent.CapabilityReport;
import dev.trawl.agent.internal.command.CommandDescription;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.CommandTable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The commands that print a document about Trawl itself. */
public final class ContractCommands {
    private static final Option<String> NAME = Option.text("command", "COMMAND", "A command of trawl");
    private static final Option<Boolean> ALL = Option.flag("all", "Print every record's schema, by its name");

    private ContractCommands() {}

    public static Command describe(CommandTable table) {
        return define(
                        "Describe a command's options, schemas and limits, as JSON",
                        CommandDescription.class,
                        request -> Descriptions.describe(request.get(NAME), table))
                .taking("give one command, as in 'trawl describe find'", NAME.required())
                .example("grep", "All that a program needs to call grep and read its output");
    }

    public static Command schema(CommandTable table) {
        String misuse = "give one command or --all, as in 'trawl schema find'";
        return define("Print the JSON Schemas of a command's input and output", Map.class, request -> {
                    if (request.has(NAME) == request.get(ALL)) {
                        throw new IllegalArgumentException(misuse);
                    }
                    return request.get(ALL)
                            ? Agent.allSchemas()
                            : Descriptions.schemas(request.get(NAME), table.named(request.get(NAME)));
                })
                .taking(misuse, NAME)
                .with(List.of(ALL))
                .example("find", "The options of find, and what find --json prints")
                .example("--all", "Every schema, to pin or to generate types from");
    }

    public static Command capabilities() {
        return define(
                        "Print the versions and what works on this system, as JSON",
                        CapabilityReport.class,
                        request -> Agent.capabilities())
                .example("", "Which filters work here, and which engine lists directories");
    }

    public static Command agentVersion() {
        return define("Print the version of the contract for agents", String.class, request -> Agent.AGENT_API_VERSION)
                .example("", "The version, as a JSON string");
    }

    private static Command define(String summary, Class<?> type, Function<Request, Object> document) {
        return new Command(summary, (runner, sink) -> sink.print(() -> {}, () -> document.apply(runner.request())))
                .printing(type)
                .with(Command.Trait.ALWAYS_JSON);
    }
}
