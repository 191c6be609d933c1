package dev.trawl.cli.agent;

import dev.trawl.LiveIndex;
import dev.trawl.agent.internal.mcp.Server;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.PathValue;
import dev.trawl.agent.internal.request.Request;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.CommandTable;
import dev.trawl.cli.terminal.Terminal;
import dev.trawl.internal.name.ByteSizes;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/** {@code trawl mcp}. */
public final class McpCommand {
    private static final Option<String> TOOLS = Option.choice(
                    "tools",
                    "Offer the tools that give JSON, those for coding agents, or both",
                    "classic",
                    "code",
                    "all")
            .byDefault("classic");
    private static final Option<List<PathValue>> ROOT = Option.directory(
                    "root", "Serve this directory (default: the client's roots for --tools code, or else .)")
            .repeating();
    private static final Option<Boolean> GITIGNORE =
            Option.flag("gitignore", "Have the classic tools skip what git would ignore, unless a call says otherwise");
    private static final Option<Boolean> NO_INDEX =
            Option.flag("no-index", "Keep no index, and read the disk for every call");
    private static final Option<String> INDEX_MEMORY = Option.size(
            Option.Type.SIZE,
            "index-memory",
            "The most memory for the index, for all the roots together (default: 256M)");

    private McpCommand() {}

    public static Command define(CommandTable table) {
        return new Command(
                        "Serve read-only search to an MCP client, over stdio",
                        (runner, sink) -> run(runner, sink.terminal(), table))
                .taking("mcp takes no operands; write --root DIR")
                .with(List.of(TOOLS, ROOT, GITIGNORE, NO_INDEX, INDEX_MEMORY))
                .with(Command.Trait.OWN_PROCESS)
                .example("--tools code", "The six tools for a coding agent, in the client's roots")
                .example("--gitignore", "The working directory, less what git ignores")
                .example("--root ~/src/app --root ~/notes", "Two directories, and nothing outside them");
    }

    private static int run(Runner runner, Terminal terminal, CommandTable table) throws IOException {
        Request request = runner.request();
        Server server = new Server(
                request.get(ROOT).stream().map(PathValue::path).toList(),
                Server.ToolSet.valueOf(request.get(TOOLS).toUpperCase(Locale.ROOT)),
                request.get(GITIGNORE),
                indexMemory(request),
                terminal::aside,
                name -> Descriptions.describe(name, table));
        if (terminal.isTerminal()) {
            terminal.note("waiting for an MCP client on standard input; press Ctrl-D to stop");
        }
        server.serve(runner.invocation());
        return Command.DONE;
    }

    private static OptionalLong indexMemory(Request request) {
        String size = request.find(INDEX_MEMORY);
        long bytes;
        try {
            bytes = size == null ? LiveIndex.defaultMemoryBudget() : ByteSizes.parse(size, RoundingMode.FLOOR);
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException("--index-memory: " + refusal.getMessage(), refusal);
        }
        // An index that filled the heap would fail the searches that it is there to help.
        long most = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > most) {
            throw new IllegalArgumentException(
                    "--index-memory " + size + " is over half of the largest heap; write " + (most >> 20)
                            + "M or less, or allow more with TRAWL_JAVA_OPTIONS=-Xmx" + ((bytes >> 29) + 1) + "g");
        }
        return request.get(NO_INDEX) ? OptionalLong.empty() : OptionalLong.of(bytes);
    }
}
