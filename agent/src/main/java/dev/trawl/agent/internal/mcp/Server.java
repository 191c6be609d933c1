package dev.trawl.agent.internal.mcp;

import dev.trawl.agent.internal.command.CommandDescription;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The MCP server, on a pair of streams.
 *
 * @param directories the roots; with none, the client's for the code tools, or else the working directory
 * @param gitignore the default of {@code respect_gitignore}
 * @param indexMemory the bytes that the indexes may hold together; empty for no index
 * @param notices told, on any thread, why an index does less than it could
 * @param describer does what {@code trawl describe} does
 */
public record Server(
        List<Path> directories,
        ToolSet tools,
        boolean gitignore,
        OptionalLong indexMemory,
        Consumer<String> notices,
        Function<String, CommandDescription> describer) {

    /** Which tools are offered. */
    public enum ToolSet {
        CLASSIC,
        CODE,
        ALL
    }

    /**
     * Returns when input has ended and every call has been answered, or when the client has stopped reading. Throws
     * before it reads anything if a root is no directory.
     */
    public void serve(Invocation process) throws IOException {
        List<Path> served = directories.isEmpty() ? List.of(Path.of(".")) : directories;
        try (OpenToolbox code = new OpenToolbox(served, process, indexMemory, notices)) {
            ClientRoots roots = new ClientRoots(code.roots, tools == ToolSet.CODE && directories.isEmpty());
            if (!roots.follows()) {
                code.indexed();
            }
            List<Tool> offered = new ArrayList<>();
            List<String> instructions = new ArrayList<>();
            if (tools != ToolSet.CLASSIC) {
                offered.addAll(code.tools);
                instructions.add(roots.follows() ? CodeTools.instructions(null) : code.instructions());
            }
            if (tools != ToolSet.CODE) {
                offered.addAll(ClassicTools.of(code.cursors, gitignore, describer));
                instructions.add(ClassicTools.instructions(code.roots, gitignore));
            }
            Protocols protocols = new Protocols(
                    roots,
                    String.join(
                            "\n\nThe other tools give JSON records, and have defaults of their own. ", instructions),
                    offered,
                    new Resource(
                            "trawl://index",
                            "index",
                            "The state of the index that speeds up repeated searches. It never changes an answer.",
                            code::status));
            new Transport(protocols, process.in(), process.out()).serve();
        }
    }
}
